use std::ops::ControlFlow;

use dffsp_model::{
    Criteria, Decimal, FlowShop, FuzzyTime, Genome, Instance, ObjectiveKind, Schedule,
};
use fearless_simd::Level;
use moea_core::{Algorithm, Archive, Budget, Context, Error, Population, Rng, RngExt, SeedableRng};

use super::measure::RiskMeasure;
use super::order::Simulator;
use super::scenarios::Scenarios;
use super::walk::{JobOrders, Walk, steps_of};
use crate::anneal::cooled;
use crate::engine::insert_evaluated;
use crate::orders::allowed_start;
use crate::parallel::Threads;
use crate::shop::{Clock, beyond_rules, free_jobs, shortlist, table_count};
use crate::step_budget::{StepBudget, budget_in_steps, charge};
use crate::tuning::*;

/// Makes a good schedule safer. It minimises the 90th percentile of the finish; with a deadline, the
/// chance of missing it; and otherwise, if tardiness is an objective, the mean tardiness.
///
/// It anneals on up to 128 fixed scenarios, drawn as a [`Simulation`](dffsp_model::Simulation) draws
/// them, and validates what it finds on up to 512 others. Its population is the one safest schedule so
/// far, whatever the fuzzy scores say of it. To report that schedule's risk, simulate it afresh.
///
/// ```
/// use dffsp_model::{Criteria, FlowShop, Instance, Schedule};
/// use dffsp_search::RiskSearch;
/// use moea_core::{Budget, Driver, Population};
///
/// // Both sites take 10 on the fuzzy scores, but the first is erratic.
/// let instance = Instance::builder().with_job_by_factory("Gate", [[[4, 10, 16]], [[9, 10, 11]]]).build()?;
/// let search = RiskSearch::new(&Schedule::from_names(&instance, [["Gate"]])?);
/// let problem = FlowShop::new(&instance, Criteria::default());
/// let outcome = Driver::new(Budget::Generations(1), 1).run(&search, &problem)?;
/// assert_eq!(outcome.front.genomes()[0].to_schedule().factories(), [vec![], vec![0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RiskSearch {
    /// The start, then its rivals.
    starts: Vec<Genome>,
    deadline: Option<Decimal>,
    threads: usize,
    /// The instruction set, which only tests choose.
    pub(super) level: Level,
}

/// What a [`RiskSearch`] remembers during a run.
#[derive(Debug)]
pub struct RiskSearchState {
    /// The walks see the first, and the second validates what they find.
    scenarios: [Scenarios; 2],
    measure: RiskMeasure,
    /// The unit of temperature.
    scale: f32,
    walks: Vec<JobOrders>,
    least: [f32; 2],
    safest: Archive<Genome, FuzzyTime>,
    threads: Threads,
}

impl RiskSearch {
    /// A search from this schedule, on one thread.
    pub fn new(start: &Schedule) -> Self {
        Self {
            starts: vec![start.into()],
            deadline: None,
            threads: 1,
            level: Level::new(),
        }
    }

    /// A counted budget that grows with the instance, up to some seconds on one thread.
    pub fn default_budget(instance: &Instance) -> Budget {
        let [free, all] = [free_jobs(instance).count(), instance.job_count()]
            .map(|jobs| (jobs * instance.machine_count()) as u64);
        let steps = (free * DEFAULT_EVALUATIONS_FOR_RISK)
            .clamp(LEAST_DEFAULT_STEPS, 2 * MOST_DEFAULT_STEPS);
        Budget::Evaluations(steps / all)
    }

    /// The score in which a start should be good.
    pub fn start_by(criteria: Criteria, has_deadline: bool) -> ObjectiveKind {
        if !has_deadline && criteria.objectives.contains(&ObjectiveKind::Tardiness) {
            ObjectiveKind::Tardiness
        } else {
            ObjectiveKind::Makespan
        }
    }

    /// Validates these schedules too, and starts from the safest of all. A large instance has time for
    /// only the first few, so give the likeliest first.
    #[must_use]
    pub fn with_rivals<'s>(mut self, schedules: impl IntoIterator<Item = &'s Schedule>) -> Self {
        self.starts.extend(schedules.into_iter().map(Genome::from));
        self
    }

    /// Minimises the chance of finishing after this time.
    #[must_use]
    pub fn with_deadline(mut self, deadline: Decimal) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Sets the number of threads. With a counted budget it changes no result.
    ///
    /// # Errors
    /// If `count` is not from 1 to 4,096.
    pub fn with_threads(mut self, count: usize) -> Result<Self, Error> {
        self.threads = Error::check_range("the number of threads", count, 1..=4096)?;
        Ok(self)
    }

    /// Checks that it can search an instance, and returns the instance's operations.
    ///
    /// # Errors
    /// If there are more than two million, counted for each factory where times differ by factory,
    /// or the shop has a feature that the scenarios would leave out.
    pub fn check(instance: &Instance) -> Result<usize, Error> {
        let unknown = beyond_rules(instance);
        if !unknown.is_empty() {
            let allowed = "without features that the scenarios leave out";
            return Err(Error::parameter("for risk, the shop", allowed, unknown));
        }
        let tables = table_count(instance, instance.factory_count());
        let operations = tables * instance.job_count() * instance.machine_count();
        let name = "for risk, the number of operations";
        Error::check_range(name, operations, 1..=MOST_OPERATIONS_FOR_RISK)
    }
}

impl RiskSearchState {
    fn validate(&self, schedule: &JobOrders, level: Level) -> [f32; 2] {
        let mut simulator = Simulator::new(&self.scenarios[1], self.measure.quantity(), level);
        self.measure.of(&simulator.evaluate(schedule).1)
    }

    fn keep(&mut self, safest: &JobOrders, risk: [f32; 2], shop: &FlowShop) -> Result<(), Error> {
        let mut orders = vec![Vec::new(); shop.instance().factory_count()];
        for (jobs, &factory) in safest.iter().zip(&self.scenarios[0].factories) {
            orders[factory].extend(jobs.iter().map(|&job| job as usize));
        }
        (self.least, self.safest) = (risk, Archive::new());
        insert_evaluated(&mut self.safest, shop, orders)
    }
}

impl Algorithm<FlowShop> for RiskSearch {
    type State = RiskSearchState;

    fn start(&self, context: &mut Context<'_, FlowShop>) -> Result<RiskSearchState, Error> {
        let (problem, instance) = (context.problem(), context.problem().instance());
        let affordable = MOST_SCENARIO_VECTORS / Self::check(instance)?;
        let blocks = [SCENARIO_BLOCKS, VALIDATION_BLOCKS].map(|most| affordable.clamp(1, most));
        let vectors = instance.job_count() * instance.machine_count() * blocks[1];
        let starts = (self.starts.iter()).take(VECTORS_FOR_STARTS.div_ceil(vectors));
        let starts = starts.map(|start| allowed_start(problem, start));
        let starts = starts.collect::<Result<Vec<_>, _>>()?;
        // A factory that is slower for every job may yet be steadier.
        let factories = match instance.times_differ_by_factory() {
            true => (0..instance.factory_count()).collect(),
            false => shortlist(instance, &starts),
        };
        let draw = |blocks| Scenarios::draw(instance, factories.clone(), blocks, context.rng());
        let scenarios = blocks.map(draw);
        let measure = match (self.deadline, Self::start_by(problem.criteria(), false)) {
            (Some(time), _) => RiskMeasure::MissedDeadline(Clock::new(instance).moment(time)),
            (None, ObjectiveKind::Tardiness) => RiskMeasure::MeanTardiness,
            (None, _) => RiskMeasure::LateFinish,
        };
        let walks = match context.budget() {
            Budget::Time(_) => self.threads,
            _ => RISK_WALKS,
        };
        let mut state = RiskSearchState {
            scale: temperature_scale(instance, &starts[0].to_schedule(), measure)?,
            scenarios,
            measure,
            walks: Vec::new(),
            least: [f32::INFINITY; 2],
            safest: Archive::new(),
            threads: Threads::new(self.threads.min(walks)),
        };
        for start in starts.iter().map(Genome::to_schedule) {
            let order = |&factory: &usize| {
                Vec::from_iter(start.factories()[factory].iter().map(|&job| job as u32))
            };
            let schedule: JobOrders = factories.iter().map(order).collect();
            let risk = state.validate(&schedule, self.level);
            if state.walks.is_empty() || risk < state.least {
                state.keep(&schedule, risk, problem)?;
                state.walks = vec![schedule; walks];
            }
        }
        Ok(state)
    }

    fn step(
        &self,
        state: &mut RiskSearchState,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let (problem, instance) = (context.problem(), context.problem().instance());
        let (jobs, free) = (instance.job_count(), free_jobs(instance).count());
        // A walk begins and ends with an evaluation, which must not be most of what it does.
        let overhead: u64 = state.scenarios.iter().map(|set| steps_of(set, jobs)).sum();
        let round = match context.budget() {
            Budget::Generations(_) => STEPS_PER_GENERATION,
            _ => budget_in_steps(context) / RISK_ROUNDS,
        };
        let most = 1 << 27.max(overhead.ilog2() + 4);
        let quota =
            (round / state.walks.len() as u64).clamp(8 * overhead, most) * u64::from(free > 0);
        let range = match free {
            ..=FEW_JOBS_FOR_RISK => RISK_TEMPERATURES_OF_FEW,
            _ => RISK_TEMPERATURES,
        };
        let temperature = state.scale * cooled(range, context.progress().spent as f32);
        let schedules = std::mem::take(&mut state.walks).into_iter();
        let tasks = Vec::from_iter(schedules.map(|schedule| (schedule, context.rng().random())));
        let (measure, interrupt) = (state.measure, context.interrupt());
        let walk = |(): &mut (), (from, seed)| {
            let mut steps = StepBudget::new(quota, interrupt);
            let rng = &mut Rng::seed_from_u64(seed);
            let simulator = Simulator::new(&state.scenarios[0], measure.quantity(), self.level);
            let last = Walk::new(simulator, measure, from).run(temperature, &mut steps, rng);
            ControlFlow::Break((state.validate(&last, self.level), last, steps.spent()))
        };
        let (mut steps, workspaces) = (0, &mut vec![(); self.threads]);
        for (risk, last, spent) in state.threads.run_in_slices(workspaces, tasks, walk) {
            if risk < state.least {
                state.keep(&last, risk, problem)?;
            }
            state.walks.push(last);
            steps += spent + overhead;
        }
        charge(steps, context);
        if free == 0 {
            context.declare_proved();
        }
        Ok(())
    }

    fn population<'s>(&self, state: &'s RiskSearchState) -> &'s dyn Population<Genome, FuzzyTime> {
        &state.safest
    }
}

/// A mean operation's ticks, over the factories. For tardiness, times the weight that a delay meets:
/// that of half the jobs that may be late, and of one more.
fn temperature_scale(
    instance: &Instance,
    start: &Schedule,
    measure: RiskMeasure,
) -> Result<f32, Error> {
    let (mut work, mut late, mut heaviest) = (0.0, 0.0, 0.0f64);
    for (job, delivery) in start.deliveries(instance)?.iter().enumerate() {
        let ticks = instance.ticks(delivery.factory, job);
        work += ticks.iter().map(|time| time.peak() as f64).sum::<f64>();
        if delivery.lateness.is_some_and(|by| by.usual() > 0.into()) {
            late += instance.weight(job).to_f64();
        }
        heaviest = heaviest.max(instance.weight(job).to_f64());
    }
    let (jobs, factories) = (instance.job_count(), instance.factory_count());
    let mean = work / (jobs * instance.machine_count() * factories.min(jobs)) as f64;
    Ok(match measure {
        RiskMeasure::MeanTardiness => (mean * (late / 2.0 + heaviest)) as f32,
        _ => mean as f32,
    })
}

use dffsp_model::{
    Criteria, Decimal, FlowShop, FuzzyTime, Genome, Instance, ObjectiveKind, Schedule,
};
use fearless_simd::Level;
use moea_core::{
    Algorithm, Archive, Budget, Context, Error, Population, Problem, Rng, RngExt, SeedableRng,
};

use super::clock::Clock;
use super::exposure::Exposure;
use super::order::Setting;
use super::scenarios::Scenarios;
use super::walk::{Plan, Walk, evaluate, steps_of};
use crate::anneal::cooled;
use crate::parallel::Team;
use crate::shop::{allowed_start, free_jobs, shortlist};
use crate::step_budget::{StepBudget, budget_in_steps};
use crate::tuning::{
    DEFAULT_EVALUATIONS_FOR_RISK, FEW_JOBS_FOR_RISK, JUDGING_BLOCKS, LEAST_DEFAULT_STEPS,
    MOST_DEFAULT_STEPS, MOST_SCENARIO_VECTORS, RISK_ROUNDS, RISK_TEMPERATURES,
    RISK_TEMPERATURES_OF_FEW, RISK_WALKS, SCENARIO_BLOCKS, STEPS_PER_GENERATION,
    VECTORS_FOR_RIVALS,
};

/// Makes a good schedule safer. It minimises the 90th percentile of the finish; with a deadline, the
/// chance of missing it; and otherwise, if tardiness is an objective, the mean tardiness.
///
/// It anneals on up to 128 fixed scenarios, drawn as a [`Simulation`](dffsp_model::Simulation) draws
/// them, and judges what it finds on up to 512 others. Its population is the one safest schedule so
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
    /// The walks see the first, and the second judges them.
    scenarios: [Scenarios; 2],
    exposure: Exposure,
    /// The unit of temperature.
    scale: f32,
    walks: Vec<Plan>,
    least: [f32; 2],
    safest: Archive<Genome, FuzzyTime>,
    team: Team,
}

impl RiskSearch {
    /// The most operations, counted for each factory where times differ by factory. Each takes about
    /// 300 bytes.
    pub const MAX_OPERATIONS: usize = 2_000_000;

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
            .map(|it| (it * instance.machine_count()) as u64);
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

    /// Judges these schedules too, and starts from the safest of all. A large instance has time for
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

    /// Checks that an instance is small enough, and returns its operations.
    ///
    /// # Errors
    /// If it has more than [`MAX_OPERATIONS`](Self::MAX_OPERATIONS).
    pub fn check_size(instance: &Instance) -> Result<usize, Error> {
        let tables = if instance.times_differ_by_factory() {
            instance.factory_count()
        } else {
            1
        };
        let operations = tables * instance.job_count() * instance.machine_count();
        Error::check_range(
            "for risk, the number of operations",
            operations,
            1..=Self::MAX_OPERATIONS,
        )
    }

    fn exposure(&self, problem: &FlowShop) -> Exposure {
        let clock = Clock::new(problem.instance());
        match (self.deadline, Self::start_by(problem.criteria(), false)) {
            (Some(deadline), _) => Exposure::MissedDeadline(clock.moment(deadline)),
            (None, ObjectiveKind::Tardiness) => Exposure::MeanTardiness,
            (None, _) => Exposure::LateFinish,
        }
    }
}

impl RiskSearchState {
    fn setting(&self, which: usize, level: Level) -> Setting<'_> {
        Setting {
            scenarios: &self.scenarios[which],
            measure: self.exposure.measure(),
            level,
        }
    }

    fn judge(&self, plan: &Plan, level: Level) -> [f32; 2] {
        self.exposure.of(&evaluate(self.setting(1, level), plan).1)
    }

    fn keep(&mut self, plan: &Plan, exposure: [f32; 2], problem: &FlowShop) -> Result<(), Error> {
        let mut orders = vec![Vec::new(); problem.instance().factory_count()];
        for (jobs, &factory) in plan.iter().zip(&self.scenarios[0].factories) {
            orders[factory].extend(jobs.iter().map(|&job| job as usize));
        }
        let genome = Genome::from(&Schedule::new(problem.instance(), orders)?);
        let mut objectives = vec![FuzzyTime::default(); problem.objective_count()];
        problem.evaluate(&genome, &mut objectives)?;
        (self.least, self.safest) = (exposure, Archive::new());
        self.safest.insert(genome, &objectives).map(drop)
    }
}

impl Algorithm<FlowShop> for RiskSearch {
    type State = RiskSearchState;

    fn start(&self, context: &mut Context<'_, FlowShop>) -> Result<RiskSearchState, Error> {
        let (problem, instance) = (context.problem(), context.problem().instance());
        let affordable = MOST_SCENARIO_VECTORS / Self::check_size(instance)?;
        let blocks = [SCENARIO_BLOCKS, JUDGING_BLOCKS].map(|most| affordable.clamp(1, most));
        let vectors = instance.job_count() * instance.machine_count() * blocks[1];
        let starts = self
            .starts
            .iter()
            .take(VECTORS_FOR_RIVALS.div_ceil(vectors));
        let starts = starts.map(|start| allowed_start(problem, start));
        let starts = starts.collect::<Result<Vec<_>, _>>()?;
        // A factory that is slower for every job may yet be steadier.
        let factories = match instance.times_differ_by_factory() {
            true => (0..instance.factory_count()).collect(),
            false => shortlist(instance, &starts),
        };
        let draw = |blocks| Scenarios::draw(instance, factories.clone(), blocks, context.rng());
        let (scenarios, exposure) = (blocks.map(draw), self.exposure(problem));
        let walks = if matches!(context.budget(), Budget::Time(_)) {
            self.threads
        } else {
            RISK_WALKS
        };
        let mut state = RiskSearchState {
            scale: temperature_scale(instance, &starts[0].to_schedule(), exposure)?,
            scenarios,
            exposure,
            walks: Vec::new(),
            least: [f32::INFINITY; 2],
            safest: Archive::new(),
            team: Team::new(self.threads.min(walks)),
        };
        for start in starts.iter().map(Genome::to_schedule) {
            let order = |&factory: &usize| {
                Vec::from_iter(start.factories()[factory].iter().map(|&it| it as u32))
            };
            let plan: Plan = factories.iter().map(order).collect();
            let exposure = state.judge(&plan, self.level);
            if state.walks.is_empty() || exposure < state.least {
                state.keep(&plan, exposure, problem)?;
                state.walks = vec![plan; walks];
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
        let (jobs, operations) = (
            instance.job_count(),
            (instance.job_count() * instance.machine_count()) as u64,
        );
        // A walk begins and ends with an evaluation, which must not be most of what it does.
        let overhead = state
            .scenarios
            .iter()
            .map(|it| steps_of(it, jobs))
            .sum::<u64>();
        let round = match context.budget() {
            Budget::Generations(_) => STEPS_PER_GENERATION,
            budget => budget_in_steps(operations, budget) / RISK_ROUNDS,
        };
        let quota = match free_jobs(instance).next() {
            Some(_) => (round / state.walks.len() as u64)
                .clamp(8 * overhead, 1 << 27.max(overhead.ilog2() + 4)),
            None => 0,
        };
        let range = match free_jobs(instance).count() {
            ..=FEW_JOBS_FOR_RISK => RISK_TEMPERATURES_OF_FEW,
            _ => RISK_TEMPERATURES,
        };
        let temperature = state.scale * cooled(range, context.progress().spent as f32);
        let plans = std::mem::take(&mut state.walks).into_iter();
        let tasks = Vec::from_iter(plans.map(|plan| (plan, context.rng().random())));
        let (shared, interrupt) = (&*state, context.interrupt());
        let results = shared
            .team
            .map(&mut vec![(); self.threads], tasks, |(), (plan, seed)| {
                let (mut steps, rng) = (
                    StepBudget::new(quota, interrupt),
                    &mut Rng::seed_from_u64(seed),
                );
                let walk = Walk::new(shared.setting(0, self.level), shared.exposure, plan, rng);
                let plan = walk.run(temperature, &mut steps, rng);
                (
                    shared.judge(&plan, self.level),
                    plan,
                    steps.spent() + overhead,
                )
            });
        let mut steps = 0;
        for (exposure, plan, spent) in results {
            if exposure < state.least {
                state.keep(&plan, exposure, problem)?;
            }
            state.walks.push(plan);
            steps += spent;
        }
        context.charge(
            steps
                .div_ceil(operations)
                .min(context.evaluations_left().unwrap_or(u64::MAX)),
        );
        if quota == 0 {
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
    exposure: Exposure,
) -> Result<f32, Error> {
    let (mut work, mut late, mut heaviest) = (0.0, 0.0, 0.0f64);
    for (job, delivery) in start.deliveries(instance)?.iter().enumerate() {
        work += instance
            .ticks(delivery.factory, job)
            .iter()
            .map(|it| it.peak() as f64)
            .sum::<f64>();
        if delivery.lateness.is_some_and(|it| it.usual() > 0.into()) {
            late += instance.weight(job).to_f64();
        }
        heaviest = heaviest.max(instance.weight(job).to_f64());
    }
    let (jobs, factories) = (instance.job_count(), instance.factory_count());
    let mean = work / (jobs * instance.machine_count() * factories.min(jobs)) as f64;
    Ok((mean
        * if exposure == Exposure::MeanTardiness {
            late / 2.0 + heaviest
        } else {
            1.0
        }) as f32)
}

//! Runs a round: independent tasks in parallel, whose findings then join the shared archive in the
//! tasks' order.

use std::array::from_fn;
use std::ops::ControlFlow;

use dffsp_model::{FlowShop, FuzzyTime, Genome, Schedule};
use fearless_simd::Level;
use moea_core::{Archive, Context, Error, Population, Problem};

use crate::anneal::{LocalArchive, Noise, Scales};
use crate::construct::complete_by_round_robin;
use crate::exact;
use crate::objectives::Point;
use crate::orders::{Orders, allowed_start};
use crate::parallel::Threads;
use crate::scoring::mean_changes;
use crate::shop::{Gates, Times, shortlist};
use crate::step_budget::{self, StepBudget, full_evaluation_steps, overrun};
use crate::task::{Round, ScoredOrders, Task, Work, Worker, new_worker};
use crate::thinning::survivors;
use crate::tuning::{MOST_JOBS_TO_ENUMERATE, MOST_POINTS, SAMPLED_SWAPS};

/// The work of a round. Each piece gets `quota` steps, shared among so many slices.
pub(crate) struct RoundPlan {
    pub(crate) work: Vec<Work>,
    pub(crate) quota: u64,
    pub(crate) slices: u64,
}

impl RoundPlan {
    pub(crate) fn in_one_slice(work: impl IntoIterator<Item = Work>, quota: u64) -> Self {
        Self {
            work: work.into_iter().collect(),
            quota,
            slices: 1,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Engine {
    pub(crate) times: Times,
    /// The front so far, with exact values.
    pub(crate) archive: Archive<Genome, FuzzyTime>,
    /// The steps of the whole run so far.
    pub(crate) steps: u64,
    /// The objectives of the user's start, which some member must always match.
    start: Option<Vec<FuzzyTime>>,
    /// What a random swap does to each objective, where the scorer cannot know.
    changes: Option<Point>,
    noise: Noise,
    threads: Threads,
    workers: Vec<Box<dyn Worker>>,
}

impl Engine {
    /// The archive begins with `start` and a round-robin schedule.
    pub(crate) fn new(
        start: Option<&Genome>,
        gates: Gates,
        threads: usize,
        level: Level,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Self, Error> {
        let (problem, instance) = (context.problem(), context.problem().instance());
        let start = start.map(|start| allowed_start(problem, start));
        let mut first: Vec<_> = Result::from_iter(start)?;
        let factories = match gates.shortlist {
            true => shortlist(instance, &first),
            false => (0..instance.factory_count()).collect(),
        };
        let times = Times::new(problem, gates, factories);
        let empty = vec![Vec::new(); times.factories];
        first.push(complete_by_round_robin(&times, empty, &times.by_work).to_genome(&times)?);
        let first = context.evaluate(first)?;
        let mut archive = Archive::new();
        for (genome, objectives) in first.iter() {
            archive.insert(genome.clone(), objectives)?;
        }
        Ok(Self {
            archive,
            steps: 0,
            start: (first.len() > 1).then(|| first.objectives(0).to_vec()),
            changes: None,
            noise: Noise::new(context.rng()),
            threads: Threads::new(threads),
            workers: (0..threads).map(|_| new_worker(&times, level)).collect(),
            times,
        })
    }

    pub(crate) fn archived_orders(&self) -> impl Iterator<Item = Orders> {
        (self.archive.genomes().iter()).map(|genome| Orders::from_genome(genome, &self.times))
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        (self.archive.iter()).map(|(_, values)| self.times.approximate(values))
    }

    pub(crate) fn scales(&self) -> Scales {
        let (mut ideal, mut nadir) = (Point::default().map(|_| f32::INFINITY), Point::default());
        for point in self.points() {
            ideal = from_fn(|objective| ideal[objective].min(point[objective]));
            nadir = from_fn(|objective| nadir[objective].max(point[objective]));
        }
        Scales::new(&self.times, ideal, nadir, self.changes)
    }

    /// Where the scorer knows nothing of the objectives, samples how much moves change them.
    pub(crate) fn measure_changes(&mut self, context: &mut Context<'_, FlowShop>) {
        if !self.times.scorer.by_factory {
            let middle = &self.archive.genomes()[self.archive.len() / 2];
            let from = Orders::from_genome(middle, &self.times);
            self.changes = Some(mean_changes(&self.times, &from, context.rng()));
            let steps = SAMPLED_SWAPS as u64 * full_evaluation_steps(&self.times);
            self.charge(steps, context);
        }
    }

    pub(crate) fn may_prove(&self) -> bool {
        self.times.gates.enumeration && self.times.jobs <= MOST_JOBS_TO_ENUMERATE
    }

    /// Whether the only objective is zero, as when no job can be late, or there is no other schedule.
    pub(crate) fn is_unbeatable(&self) -> bool {
        self.archive.values() == [FuzzyTime::default()] || self.times.jobs == 0 && !self.may_prove()
    }

    /// A front that may be proved keeps all.
    fn thin_archive(&mut self) -> Result<(), Error> {
        let objectives = self.times.objectives.chosen().len();
        if objectives < 3 || self.archive.len() <= MOST_POINTS || self.may_prove() {
            return Ok(());
        }
        let matches_start = |start: &Vec<FuzzyTime>| {
            (self.archive.iter())
                .position(|(_, values)| values.iter().zip(start).all(|(a, b)| a <= b))
        };
        let protected = self.start.as_ref().and_then(matches_start);
        let stays = survivors(&Vec::from_iter(self.points()), protected);
        let all = std::mem::take(&mut self.archive);
        for ((genome, values), _) in all.iter().zip(stays).filter(|member| member.1) {
            self.archive.insert(genome.clone(), values)?;
        }
        Ok(())
    }

    /// Cuts the plan down to what the run's budget still allows. Returns each piece of work's last
    /// schedule; work that the run's end leaves undone has none.
    pub(crate) fn run_round(
        &mut self,
        plan: RoundPlan,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Vec<ScoredOrders>, Error> {
        let (mut work, mut quota) = (plan.work, plan.quota);
        let (operations, overrun) = (self.times.operations() as u64, overrun(&self.times));
        if let Some(left) = context.evaluations_left().filter(|_| !work.is_empty()) {
            let steps_left = left.saturating_mul(operations);
            work.truncate(usize::try_from(steps_left / (2 * overrun)).unwrap_or(usize::MAX));
            if work.is_empty() {
                // Too little for a move.
                context.charge(left);
                return Ok(Vec::new());
            }
            quota = quota.min(steps_left / work.len() as u64 - overrun);
        }
        let seeded = |work| Task::new(work, quota, plan.slices, context.rng());
        let tasks = work.into_iter().map(seeded).collect();
        let round = Round {
            problem: context.problem(),
            times: &self.times,
            noise: &self.noise,
            archived: self.archive.genomes(),
            archive: LocalArchive::new(self.points(), &self.times),
            scales: self.scales(),
            interrupt: context.interrupt(),
        };
        let results = (self.threads).run_in_slices(&mut self.workers, tasks, |worker, task| {
            match task.slices_run > 0 || !round.interrupt.is_due() {
                true => worker.run_slice(&round, task).map_break(Some),
                false => ControlFlow::Break(None),
            }
        });

        let (mut last_schedules, mut steps) = (Vec::new(), 0);
        for result in results.into_iter().flatten() {
            let result = result?;
            debug_assert!(result.steps <= quota + overrun);
            // Each schedule found was also evaluated with the fixed jobs, which no move counts.
            let fixed = self.times.numbering.jobs.len() - self.times.jobs;
            steps += result.steps + self.times.steps_of(fixed * result.genomes.len());
            let objectives = (result.objectives).chunks_exact(context.problem().objective_count());
            for (genome, objectives) in result.genomes.into_iter().zip(objectives) {
                self.archive.insert(genome, objectives)?;
            }
            last_schedules.push(result.last);
        }
        self.thin_archive()?;
        self.charge(steps, context);
        Ok(last_schedules)
    }

    /// Tries for `quota` steps to complete the archive by enumeration, and ends the run if it does.
    pub(crate) fn try_to_prove(
        &mut self,
        quota: u64,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<bool, Error> {
        let problem = context.problem();
        let mut steps = StepBudget::new(quota, context.interrupt());
        let missing = exact::missing_schedules(problem, &self.archive, &mut steps);
        self.charge(steps.spent(), context);
        let Some(missing) = missing else {
            return Ok(false);
        };
        for orders in missing {
            insert_evaluated(&mut self.archive, problem, orders)?;
        }
        context.declare_proved();
        Ok(true)
    }

    fn charge(&mut self, steps: u64, context: &mut Context<'_, FlowShop>) {
        self.steps += steps;
        step_budget::charge(steps, context);
    }
}

/// Offers the archive the schedule in which each factory has these of the instance's jobs.
pub(crate) fn insert_evaluated(
    archive: &mut Archive<Genome, FuzzyTime>,
    problem: &FlowShop,
    orders: Vec<Vec<usize>>,
) -> Result<(), Error> {
    let genome = Genome::from(&Schedule::new(problem.instance(), orders)?);
    let mut objectives = vec![FuzzyTime::default(); problem.objective_count()];
    problem.evaluate(&genome, &mut objectives)?;
    archive.insert(genome, &objectives).map(drop)
}

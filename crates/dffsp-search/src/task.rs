//! The pieces of work that threads take. A task reads the round's shared data and changes none of it.

use std::fmt::Debug;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};

use dffsp_model::{FlowShop, FuzzyTime, Genome};
use fearless_simd::Level;
use moea_core::{Error, Interrupt, Problem, Rng, RngExt, SeedableRng};

use crate::anneal::{
    Annealer, EXACT_BELOW, LocalArchive, Noise, Scalarisation, Scales, WalkSettings,
    pareto_local_search, walk,
};
use crate::construct::{Beam, TwoEndedBeam, complete_by_neh};
use crate::int16::{FlatSchedule, Int16Annealer};
use crate::objectives::{Aggregate, MAKESPAN, Point, TARDINESS};
use crate::orders::Orders;
use crate::scoring::{Candidates, FullScorer, GeneralScorer, PlainScorer, Scorer, WorkingSchedule};
use crate::shop::{ScorerKind, Times};
use crate::step_budget::StepBudget;

pub(crate) enum Work {
    /// Only scores a schedule, so that a walk can start from it.
    Score(Orders),
    Beam(Beam),
    TwoEndedBeam(TwoEndedBeam),
    /// Keeps the first `share` of each order, and inserts the other jobs by NEH.
    Neh {
        from: Orders,
        share: f32,
    },
    /// Anneals at one temperature.
    Walk {
        from: ScoredOrders,
        settings: WalkSettings,
    },
    /// With the objective in focus, if one is.
    LocalSearch(Option<usize>),
    /// Aims short walks in 16 bits at the gaps of the front.
    FillGaps,
}

/// Work in one or more slices. Between two slices it may pass to another thread, so that all threads
/// finish a round at about the same time.
pub(crate) struct Task {
    work: Work,
    /// One for each slice.
    seeds: Vec<u64>,
    pub(crate) slices_run: usize,
    /// The steps that it may take, and has taken.
    quota: u64,
    spent: u64,
    /// As the last slice left it.
    archive: Option<LocalArchive>,
}

impl Task {
    /// Only walks and local search can go on in a second slice.
    pub(crate) fn new(work: Work, quota: u64, slices: u64, rng: &mut Rng) -> Self {
        Self {
            work,
            seeds: (0..slices).map(|_| rng.random()).collect(),
            slices_run: 0,
            quota,
            spent: 0,
            archive: None,
        }
    }
}

/// A task's result after its last slice, and otherwise what is left of it.
pub(crate) type SliceEnd = ControlFlow<Result<TaskResult, Error>, Task>;

/// A schedule from which a walk can go on.
#[derive(Clone, Debug)]
pub(crate) struct ScoredOrders {
    pub(crate) orders: Orders,
    pub(crate) aggregate: Aggregate,
}

impl ScoredOrders {
    /// Whether the values that a scorer kept up are the model's, as far as `f32` can tell.
    fn agrees_with_the_model(&self, times: &Times) -> bool {
        let found = times.objectives.of(self.aggregate);
        let mut sizes = found;
        sizes[TARDINESS] += self.aggregate.max[MAKESPAN] * times.mean_weight;
        let is_near = |exact: f32, axis: usize| {
            (found[axis] - exact).abs() <= 1e-4 * (sizes[axis].abs() + 1.0)
        };
        let agrees = |exact: Point| {
            (times.objectives.chosen().iter()).all(|&axis| is_near(exact[axis], axis))
        };
        self.aggregate.max[MAKESPAN] >= EXACT_BELOW || self.orders.evaluate(times).is_ok_and(agrees)
    }
}

pub(crate) struct TaskResult {
    pub(crate) last: ScoredOrders,
    pub(crate) steps: u64,
    /// The schedules that may enter the archive, and their exact objectives.
    pub(crate) genomes: Vec<Genome>,
    pub(crate) objectives: Vec<FuzzyTime>,
}

impl TaskResult {
    fn new(
        round: &Round<'_>,
        archive: LocalArchive,
        last: ScoredOrders,
        steps: u64,
    ) -> Result<Self, Error> {
        let to_genome = |orders: Orders| orders.to_genome(round.times);
        let genomes: Vec<_> = Result::from_iter(archive.into_found().map(to_genome))?;
        let count = round.problem.objective_count() * genomes.len();
        let mut objectives = vec![FuzzyTime::default(); count];
        round.problem.evaluate_batch(&genomes, &mut objectives)?;
        Ok(Self {
            last,
            steps,
            genomes,
            objectives,
        })
    }
}

/// What all tasks of a round read.
pub(crate) struct Round<'a> {
    pub(crate) problem: &'a FlowShop,
    pub(crate) times: &'a Times,
    pub(crate) noise: &'a Noise,
    pub(crate) archived: &'a [Genome],
    /// Each task starts from a copy.
    pub(crate) archive: LocalArchive,
    pub(crate) scales: Scales,
    pub(crate) interrupt: &'a Interrupt,
}

/// One thread's memory. It hides which [`Scorer`] the shop needs.
pub(crate) trait Worker: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn run_slice(&mut self, round: &Round<'_>, task: Task) -> SliceEnd;
}

pub(crate) fn new_worker(times: &Times, level: Level) -> Box<dyn Worker> {
    match times.scorer.kind {
        ScorerKind::Plain => Box::new(Workspace::<PlainScorer>::new(level)),
        ScorerKind::General => Box::new(Workspace::<GeneralScorer>::new(level)),
        ScorerKind::Full => Box::new(Workspace::<FullScorer>::new(level)),
    }
}

#[derive(Debug)]
struct Workspace<S: Scorer> {
    schedule: WorkingSchedule<S>,
    /// Walks prefer it, where the shop fits 16 bits.
    flat: FlatSchedule,
}

impl<S: Scorer> Workspace<S> {
    fn new(level: Level) -> Self {
        let (schedule, flat) = (WorkingSchedule::new(level), FlatSchedule::default());
        Self { schedule, flat }
    }
}

impl<S: Scorer> Worker for Workspace<S>
where
    Self: Send + Sync + UnwindSafe + RefUnwindSafe,
{
    fn run_slice(&mut self, round: &Round<'_>, mut task: Task) -> SliceEnd {
        let (times, seed) = (round.times, task.seeds[task.slices_run]);
        let mut archive = task.archive.take().unwrap_or_else(|| round.archive.clone());
        let quota = (task.quota - task.spent) / (task.seeds.len() - task.slices_run) as u64;
        let mut steps = StepBudget::new(task.spent + quota, round.interrupt);
        steps.spend(task.spent);
        let annealer = Annealer {
            times,
            noise: round.noise,
            schedule: &mut self.schedule,
            archive: &mut archive,
            steps: &mut steps,
            rng: Rng::seed_from_u64(seed),
            scalarisation: Scalarisation::default(),
            offers_all: false,
            scanned: (seed % times.jobs.max(1) as u64) as usize,
            candidates: Candidates::default(),
        };
        carry_out(&task.work, round, annealer, &mut self.flat);

        steps.spend(self.schedule.evaluate(times));
        let last = ScoredOrders {
            orders: self.schedule.to_orders(),
            aggregate: self.schedule.aggregate(times),
        };
        debug_assert!(last.agrees_with_the_model(times), "{last:?}");
        archive.tie_allowance += 1;
        archive.offer(last.aggregate, || last.orders.clone());
        (task.spent, task.slices_run) = (steps.spent(), task.slices_run + 1);
        let is_done = task.slices_run == task.seeds.len() || task.spent >= task.quota;
        if is_done || round.interrupt.is_due() {
            return ControlFlow::Break(TaskResult::new(round, archive, last, task.spent));
        }
        if let Work::Walk { from, .. } = &mut task.work {
            *from = last;
        }
        task.archive = Some(archive);
        ControlFlow::Continue(task)
    }
}

/// Leaves the work's last schedule loaded.
fn carry_out<S: Scorer>(
    work: &Work,
    round: &Round<'_>,
    mut annealer: Annealer<'_, '_, S>,
    flat: &mut FlatSchedule,
) {
    let times = round.times;
    let shared = |member: usize| Orders::from_genome(&round.archived[member], times);
    let built = match *work {
        Work::Score(ref orders) => orders.clone(),
        Work::Beam(beam) => beam.run(times, annealer.schedule.level, annealer.steps),
        Work::TwoEndedBeam(beam) => beam.run(times, annealer.schedule.level, annealer.steps),
        Work::Neh { ref from, share } if S::CAN.by_factory => {
            complete_by_neh(times, annealer.schedule, annealer.steps, from, share)
        }
        // NEH scores schedules that lack jobs, so it goes by the part of the shop that rules describe.
        Work::Neh { ref from, share } => {
            let mut relaxed = WorkingSchedule::<GeneralScorer>::new(annealer.schedule.level);
            complete_by_neh(times, &mut relaxed, annealer.steps, from, share)
        }
        Work::Walk { ref from, settings } => {
            let (orders, makespan) = (&from.orders, from.aggregate.max[MAKESPAN]);
            let mut fast = Int16Annealer::new(flat, &mut annealer, round.scales);
            if settings.shares[MAKESPAN] > 0.0 && fast.load(orders, makespan) {
                fast.walk(settings, None, usize::MAX);
                flat.to_orders()
            } else {
                annealer.steps.spend(annealer.schedule.load(times, orders));
                annealer.scalarisation = Scalarisation::new(times, round.scales, settings);
                walk(&mut annealer, usize::MAX);
                return;
            }
        }
        Work::LocalSearch(focus) => {
            return pareto_local_search(&mut annealer, shared, round.scales, focus);
        }
        Work::FillGaps => {
            if !Int16Annealer::new(flat, &mut annealer, round.scales).fill_gaps(&shared) {
                return pareto_local_search(&mut annealer, shared, round.scales, None);
            }
            shared(0)
        }
    };
    annealer.steps.spend(annealer.schedule.load(times, &built));
}

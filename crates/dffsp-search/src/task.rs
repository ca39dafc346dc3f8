//! The pieces of work that threads take. A task reads the round's shared data and changes none of it.

use std::fmt::Debug;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};

use dffsp_model::{FlowShop, FuzzyTime, Genome};
use fearless_simd::Level;
use moea_core::{Error, Interrupt, Problem, Rng, RngExt, SeedableRng};

use crate::anneal::{
    LocalArchive, Mover, Noise, Scalarisation, Scales, WalkSettings, pareto_local_search, walk,
};
use crate::construct::{Beam, TwoEndedBeam, complete_by_neh};
use crate::objectives::{Aggregate, MAKESPAN};
use crate::orders::Orders;
use crate::scoring::{CachedOrder, Candidates, GeneralOrder, OrderScorer, WorkingSchedule};
use crate::shop::Times;
use crate::step_budget::StepBudget;
use crate::strip::{Strip, StripWalker};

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
    /// Aims short walks on the strip at the gaps of the front.
    FillGaps,
}

/// Work in one or more legs. Between two legs it may pass to another thread, so that all threads
/// finish a round at about the same time.
pub(crate) struct Task {
    work: Work,
    /// One for each leg.
    seeds: Vec<u64>,
    legs_run: usize,
    /// The steps that it may take, and has taken.
    quota: u64,
    spent: u64,
    /// As the last leg left it.
    archive: Option<LocalArchive>,
}

impl Task {
    /// Only walks and local search can go on in a second leg.
    pub(crate) fn new(work: Work, quota: u64, legs: u64, rng: &mut Rng) -> Self {
        Self {
            work,
            seeds: (0..legs).map(|_| rng.random()).collect(),
            legs_run: 0,
            quota,
            spent: 0,
            archive: None,
        }
    }

    pub(crate) fn has_begun(&self) -> bool {
        self.legs_run > 0
    }
}

/// A task's result after its last leg, and otherwise what is left of it.
pub(crate) type Leg = ControlFlow<Result<TaskResult, Error>, Task>;

/// A schedule from which a walk can go on.
#[derive(Clone, Debug)]
pub(crate) struct ScoredOrders {
    pub(crate) orders: Orders,
    pub(crate) aggregate: Aggregate,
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
        let found = archive.into_found().map(|it| it.to_genome(round.times));
        let genomes = found.collect::<Result<Vec<_>, _>>()?;
        let mut objectives =
            vec![FuzzyTime::default(); round.problem.objective_count() * genomes.len()];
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

/// One thread's memory. It hides which [`OrderScorer`] the shop needs.
pub(crate) trait Worker: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn run_leg(&mut self, round: &Round<'_>, task: Task) -> Leg;
}

/// The one place that chooses a scorer.
pub(crate) fn new_worker(times: &Times, level: Level) -> Box<dyn Worker> {
    match times.rules {
        Some(_) => Box::new(Workspace::<GeneralOrder>::new(level)),
        None => Box::new(Workspace::<CachedOrder>::new(level)),
    }
}

#[derive(Debug)]
struct Workspace<O: OrderScorer> {
    schedule: WorkingSchedule<O>,
    /// Walks prefer it, where the shop fits.
    strip: Strip,
}

impl<O: OrderScorer> Workspace<O> {
    fn new(level: Level) -> Self {
        Self {
            schedule: WorkingSchedule::new(level),
            strip: Strip::default(),
        }
    }
}

impl<O: OrderScorer> Worker for Workspace<O>
where
    Self: Send + Sync + UnwindSafe + RefUnwindSafe,
{
    fn run_leg(&mut self, round: &Round<'_>, mut task: Task) -> Leg {
        let (times, seed) = (round.times, task.seeds[task.legs_run]);
        let mut archive = task.archive.take().unwrap_or_else(|| round.archive.clone());
        let quota = (task.quota - task.spent) / (task.seeds.len() - task.legs_run) as u64;
        let mut steps = StepBudget::new(task.spent + quota, round.interrupt);
        steps.spend(task.spent);
        let mover = Mover {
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
        carry_out(&task.work, round, mover, &mut self.strip);

        steps.spend(self.schedule.evaluate(times));
        let last = ScoredOrders {
            orders: self.schedule.to_orders(),
            aggregate: self.schedule.aggregate(times),
        };
        archive.tie_allowance += 1;
        archive.offer(last.aggregate, || last.orders.clone());
        (task.spent, task.legs_run) = (steps.spent(), task.legs_run + 1);
        if task.legs_run == task.seeds.len() || task.spent >= task.quota || round.interrupt.is_due()
        {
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
fn carry_out<O: OrderScorer>(
    work: &Work,
    round: &Round<'_>,
    mut mover: Mover<'_, '_, O>,
    strip: &mut Strip,
) {
    let times = round.times;
    let shared = |member: usize| Orders::from_genome(&round.archived[member], times);
    let built = match *work {
        Work::Score(ref orders) => orders.clone(),
        Work::Beam(beam) => beam.run(times, mover.schedule.level, mover.steps),
        Work::TwoEndedBeam(beam) => beam.run(times, mover.schedule.level, mover.steps),
        Work::Neh { ref from, share } => {
            complete_by_neh(times, mover.schedule, mover.steps, from, share)
        }
        Work::Walk { ref from, settings } => {
            let (orders, makespan) = (&from.orders, from.aggregate.max[MAKESPAN]);
            let mut walker = StripWalker::new(strip, &mut mover, round.scales);
            if settings.shares[MAKESPAN] > 0.0 && walker.load(orders, makespan) {
                walker.walk(settings, None, usize::MAX);
                strip.to_orders()
            } else {
                mover.steps.spend(mover.schedule.load(times, orders));
                mover.scalarisation = Scalarisation::new(times, round.scales, settings);
                walk(&mut mover, usize::MAX);
                return;
            }
        }
        Work::LocalSearch(focus) => {
            return pareto_local_search(&mut mover, shared, round.scales, focus);
        }
        Work::FillGaps => {
            if !StripWalker::new(strip, &mut mover, round.scales).fill_gaps(&shared) {
                return pareto_local_search(&mut mover, shared, round.scales, None);
            }
            shared(0)
        }
    };
    mover.steps.spend(mover.schedule.load(times, &built));
}

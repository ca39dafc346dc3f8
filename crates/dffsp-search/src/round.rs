//! One generation of the search: independent tasks, whose finds then join the archive.

use dffsp_model::{FlowShop, FuzzyTime, Genome};
use moea_core::{Error, Interrupt, Problem, Rng, SeedableRng};

use crate::construct::Beam;
use crate::finds::Finds;
use crate::guide::{Aim, Guide, Pair, Spread};
use crate::kernel::Noise;
use crate::meter::Meter;
use crate::plan::Plan;
use crate::shop::{Edited, Shop};
use crate::times::Times;
use crate::walk::Walk;
use crate::{Focus, construct};

pub(crate) enum Work {
    /// Only measures a schedule, so that a walk can start from it.
    Adopt(Plan),
    Beam(Beam),
    /// Keeps the first `share` of each order, and inserts the other jobs by NEH.
    Complete {
        from: Plan,
        share: f32,
    },
    Anneal {
        from: Plan,
        aim: Aim,
    },
    Polish(Focus),
}

pub(crate) struct Task {
    pub(crate) work: Work,
    pub(crate) seed: u64,
    pub(crate) quota: u64,
}

/// Where a task ended.
#[derive(Clone, Debug)]
pub(crate) struct Position {
    pub(crate) plan: Plan,
    pub(crate) spread: Spread,
}

pub(crate) struct Report {
    pub(crate) end: Position,
    pub(crate) steps: u64,
    pub(crate) genomes: Vec<Genome>,
    /// The exact objectives of `genomes`.
    pub(crate) objectives: Vec<FuzzyTime>,
}

/// What all tasks of a round read.
pub(crate) struct Round<'a> {
    pub(crate) problem: &'a FlowShop,
    pub(crate) times: &'a Times,
    pub(crate) noise: &'a Noise,
    pub(crate) archived: &'a [Genome],
    pub(crate) finds: Finds,
    pub(crate) ideal: Pair,
    pub(crate) interrupt: &'a Interrupt,
}

impl Round<'_> {
    /// `None` if the run was over before the task began.
    pub(crate) fn run(&self, shop: &mut Shop, task: Task) -> Result<Option<Report>, Error> {
        if self.interrupt.is_due() {
            return Ok(None);
        }
        let (times, mut finds) = (self.times, self.finds.clone());
        shop.steps = 0;
        self.work(shop, &mut finds, task);
        shop.measure(times);
        let end = Position {
            plan: shop.plan(),
            spread: shop.spread(times),
        };
        finds.tie_allowance += 1;
        finds.offer(end.spread.objectives(times), || end.plan.clone());

        let genomes = finds
            .into_plans()
            .map(|plan| plan.to_genome())
            .collect::<Result<Vec<_>, _>>()?;
        let mut objectives = vec![FuzzyTime::default(); 2 * genomes.len()];
        self.problem.evaluate_batch(&genomes, &mut objectives)?;
        Ok(Some(Report {
            end,
            steps: shop.steps,
            genomes,
            objectives,
        }))
    }

    /// Leaves the task's last schedule in `shop`.
    fn work(&self, shop: &mut Shop, finds: &mut Finds, task: Task) {
        let (times, mut meter) = (self.times, Meter::new(task.quota, self.interrupt));
        let built = match task.work {
            Work::Adopt(plan) => plan,
            Work::Beam(beam) => beam.run(times, shop, &mut meter),
            Work::Complete { from, share } => {
                construct::complete(times, shop, &mut meter, &from, share)
            }
            Work::Anneal { from, aim } => {
                shop.load(times, &from);
                let mut walk = self.walk(shop, finds, meter, task.seed);
                walk.guide = Guide::new(times, self.ideal, aim);
                walk.run(usize::MAX);
                return;
            }
            Work::Polish(focus) => {
                return self.walk(shop, finds, meter, task.seed).polish(
                    self.archived,
                    self.ideal,
                    focus,
                );
            }
        };
        shop.load(times, &built);
    }

    fn walk<'w>(
        &'w self,
        shop: &'w mut Shop,
        finds: &'w mut Finds,
        meter: Meter<'w>,
        seed: u64,
    ) -> Walk<'w> {
        let (times, noise, rng) = (self.times, self.noise, Rng::seed_from_u64(seed));
        Walk {
            times,
            noise,
            shop,
            finds,
            meter,
            rng,
            guide: Guide::default(),
            harvests: false,
            scores: Edited::default(),
        }
    }
}

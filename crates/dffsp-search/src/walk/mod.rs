//! A random walk over schedules at one temperature.

mod moves;

use dffsp_model::Genome;
use moea_core::{Rng, RngExt};

use crate::Focus;
use crate::finds::{Finds, Origin};
use crate::guide::{Aim, Guide, Pair};
use crate::kernel::Noise;
use crate::meter::Meter;
use crate::plan::Plan;
use crate::shop::{Edited, Shop};
use crate::times::Times;

/// Ties get one exact evaluation for this many evaluations' worth of other work.
const WORK_PER_TIE: u64 = 16;
const POLISHING_HEAT: f32 = 0.01;
const POLISHING_SHARE_OF_MAX: f32 = 0.7;

pub(crate) struct Walk<'a> {
    pub(crate) times: &'a Times,
    pub(crate) noise: &'a Noise,
    pub(crate) shop: &'a mut Shop,
    pub(crate) finds: &'a mut Finds,
    pub(crate) meter: Meter<'a>,
    pub(crate) rng: Rng,
    pub(crate) guide: Guide,
    /// Whether every candidate is offered to the archive, and not only the one taken.
    pub(crate) harvests: bool,
    pub(crate) scores: Edited,
}

impl Walk<'_> {
    /// Moves on from the loaded schedule until the quota or `moves` are used up.
    /// Returns whether some of the quota is left.
    pub(crate) fn run(&mut self, moves: usize) -> bool {
        let steps_per_tie = WORK_PER_TIE * (self.times.operations() as u64 + 256);
        let mut next_tie = self.shop.steps.next_multiple_of(steps_per_tie);
        for _ in 0..moves {
            if !self.meter.allows(self.shop.steps) {
                return false;
            }
            if self.make_move() && !self.harvests {
                self.offer_current();
            }
            if self.shop.steps > next_tie {
                next_tie += steps_per_tie;
                self.finds.tie_allowance += 1;
            }
        }
        self.meter.allows(self.shop.steps)
    }

    fn offer_current(&mut self) {
        let mut point = self.shop.spread(self.times).objectives(self.times);
        if !self.guide.has_flow_time() {
            // Flow times are not kept up. They are worth finding for a new least makespan, and now
            // and then on its plateau.
            let least = self.finds.least_makespan();
            if point[0] > least || point[0] == least && !self.rng.random_ratio(1, 16) {
                return;
            }
            self.shop.measure(self.times);
            point = self.shop.spread(self.times).objectives(self.times);
        }
        self.finds.offer(point, || self.shop.plan());
    }

    /// Pareto local search: short, cold walks from members of the front that offer every neighbour.
    pub(crate) fn polish(&mut self, archived: &[Genome], ideal: Pair, focus: Focus) {
        self.harvests = true;
        loop {
            let (last, draw) = (self.finds.points().len() - 1, self.rng.random::<f32>());
            // A weight of 1 would leave the neighbours' flow times unknown.
            let (member, weight) = match focus {
                Focus::Both => (self.rng.random_range(0..=last as u32) as usize, 0.99 * draw),
                Focus::Makespan => (0, 0.99 - 0.2 * draw),
                Focus::FlowTime => (last, 0.1 * draw),
            };
            self.guide = Guide::new(
                self.times,
                ideal,
                Aim {
                    weight,
                    heat: POLISHING_HEAT,
                    share_of_max: POLISHING_SHARE_OF_MAX,
                },
            );
            match self.finds.origin(member) {
                Origin::Archive(member) => self
                    .shop
                    .load(self.times, &Plan::from_genome(&archived[*member])),
                Origin::Found(plan) => self.shop.load(self.times, plan),
            }
            if !self.run(2 * self.times.jobs) {
                return;
            }
        }
    }
}

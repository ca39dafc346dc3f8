//! The three moves. Each takes a random job, scores many new places for it, and draws one.

use std::ops::Range;

use moea_core::RngExt;

use super::Walk;
use crate::guide::Spread;
use crate::kernel::{self, LANES};
use crate::plan::{Edit, Place};
use crate::shop::{Spreads, Totals, totals_in_lane};
use crate::tune;

const STEPS_PER_MOVE: u64 = 96;

#[derive(Clone, Copy)]
pub(crate) struct Mix {
    exchange: [f32; 2],
    transfer: [f32; 2],
    swap: f32,
    width: [usize; 4],
    far: f32,
    critical: f32,
}

impl Mix {
    pub(crate) fn new() -> Self {
        Self {
            exchange: [tune("EXM", 0.5) as f32, tune("EXF", 0.4) as f32],
            transfer: [tune("TRM", 0.3) as f32, tune("TRF", 0.2) as f32],
            swap: tune("SWAP", 0.15) as f32,
            width: [
                tune("WM", 256.0) as usize,
                tune("WF", 32.0) as usize,
                tune("XM", 256.0) as usize,
                tune("XF", 32.0) as usize,
            ],
            far: tune("FAR", 0.1) as f32,
            critical: tune("CRIT", 0.0) as f32,
        }
    }
}

/// The best candidate so far, with its noisy cost.
struct Choice {
    cost: f32,
    edit: Option<(Edit, Totals)>,
}

impl Walk<'_> {
    /// Returns whether the schedule changed.
    pub(super) fn make_move(&mut self) -> bool {
        self.shop.steps += STEPS_PER_MOVE + 4 * self.times.factories as u64;
        let own = self.random_place();
        let mode = usize::from(self.guide.has_flow_time());
        let draw: f32 = self.rng.random();
        let other = self.other_factory(own.factory);
        match other {
            Some(other)
                if draw < self.mix.exchange[mode] && !self.shop.lines[other].jobs().is_empty() =>
            {
                self.exchange(own, other)
            }
            _ if mode == 1 && draw > 1.0 - self.mix.swap => self.exchange(own, own.factory),
            _ => {
                let other = other.filter(|_| self.rng.random::<f32>() < self.mix.transfer[mode]);
                self.reinsert(own, other)
            }
        }
    }

    fn random_place(&mut self) -> Place {
        if self.mix.critical > 0.0 && self.rng.random::<f32>() < self.mix.critical {
            let lines = &self.shop.lines;
            let o = usize::from(self.guide.has_flow_time() && self.rng.random::<bool>());
            let factory = (0..lines.len())
                .max_by(|&a, &b| lines[a].totals[0][o].total_cmp(&lines[b].totals[0][o]))
                .unwrap();
            if !lines[factory].jobs().is_empty() {
                return Place {
                    factory,
                    position: self.rng.random_range(0..lines[factory].jobs().len() as u32) as usize,
                };
            }
        }
        let mut place = Place {
            factory: 0,
            position: self.rng.random_range(0..self.times.jobs as u32) as usize,
        };
        while place.position >= self.shop.lines[place.factory].jobs().len() {
            place.position -= self.shop.lines[place.factory].jobs().len();
            place.factory += 1;
        }
        place
    }

    fn other_factory(&mut self, own: usize) -> Option<usize> {
        let others = self.times.factories as u32 - 1;
        let other = (others > 0).then(|| self.rng.random_range(0..others) as usize)?;
        Some(other + usize::from(other >= own))
    }

    /// Takes the job out, and puts it back in its own factory or in `other`.
    fn reinsert(&mut self, own: Place, other: Option<usize>) -> bool {
        let others = self.shop.others(self.times, [own.factory; 2]);
        let mut choice = self.staying(self.shop.including(self.times, others, own.factory));
        let before = self.shop.lines[own.factory].totals;
        let job = self.shop.lines[own.factory].remove(own.position);
        self.consider_insertions(job, own, &others, &mut choice);
        if let Some(factory) = other {
            self.shop.steps += self.shop.lines[own.factory].measure(self.times) as u64;
            let others = self.shop.others(self.times, [factory; 2]);
            self.consider_insertions(job, Place { factory, ..own }, &others, &mut choice);
        }
        let stay = Edit::Insert { job, at: own };
        let (edit, totals) = choice.edit.unwrap_or((stay, [before; 2]));
        self.shop.apply(self.times, edit, &totals);
        edit != stay
    }

    fn consider_insertions(
        &mut self,
        job: u32,
        near: Place,
        others: &Spreads,
        choice: &mut Choice,
    ) {
        let window = self.window(
            0..self.shop.lines[near.factory].jobs().len() + 1,
            near.position,
            0,
        );
        self.consider(
            Edit::Insert {
                job,
                at: Place {
                    position: window.start,
                    ..near
                },
            },
            window.len(),
            others,
            choice,
        );
    }

    /// Exchanges the job with one in `factory`; in its own, with a later one.
    fn exchange(&mut self, own: Place, factory: usize) -> bool {
        let others = self.shop.others(self.times, [own.factory, factory]);
        let mut all = self.shop.including(self.times, others, own.factory);
        let mut first = own.position + 1;
        if factory != own.factory {
            (all, first) = (self.shop.including(self.times, all, factory), 0);
        }
        let mut choice = self.staying(all);
        let window = self.window(
            first..self.shop.lines[factory].jobs().len(),
            own.position,
            2,
        );
        self.consider(
            Edit::Exchange(
                own,
                Place {
                    factory,
                    position: window.start,
                },
            ),
            window.len(),
            &others,
            &mut choice,
        );
        choice
            .edit
            .inspect(|(edit, totals)| self.shop.apply(self.times, *edit, totals))
            .is_some()
    }

    #[inline]
    fn staying(&mut self, all: Spreads) -> Choice {
        let noise = self.noise.draw(&mut self.rng)[0] * self.guide.temperature;
        Choice {
            cost: self
                .guide
                .cost(Spread::of_planes(&all[..self.times.planes]))
                + noise,
            edit: None,
        }
    }

    /// The positions to try: mostly those around `near`, where a job fits best and, for flow time,
    /// costs least to score for each candidate.
    fn window(&mut self, all: Range<usize>, near: usize, kind: usize) -> Range<usize> {
        let width = self.mix.width[kind + usize::from(self.guide.has_flow_time())];
        if all.len() <= width {
            return all;
        }
        let centre = if self.rng.random::<f32>() < self.mix.far {
            self.rng.random_range(all.start as u32..all.end as u32) as usize
        } else {
            near
        };
        let start = centre
            .saturating_sub(width / 2)
            .clamp(all.start, all.end - width);
        start..start + width
    }

    /// Scores `first` and the edits that aim later, `count` in all, and updates the choice.
    fn consider(&mut self, first: Edit, count: usize, others: &Spreads, choice: &mut Choice) {
        let others = &others[..self.times.planes];
        for offset in (0..count).step_by(LANES) {
            let (edit, lanes) = (first.later(offset), LANES.min(count - offset));
            let changed = self.shop.score(
                self.times,
                edit,
                self.guide.has_flow_time(),
                &mut self.scores,
            );
            let noise = self.noise.draw(&mut self.rng);
            if let Some((cost, lane)) = kernel::choose(
                self.shop.level,
                &self.guide,
                (&self.scores[..changed], others),
                lanes,
                noise,
                choice.cost,
            ) {
                *choice = Choice {
                    cost,
                    edit: Some((edit.later(lane), totals_in_lane(&self.scores, lane))),
                };
            }
            if self.harvests {
                self.harvest(edit, lanes, changed, others);
            }
        }
    }

    fn harvest(&mut self, first: Edit, lanes: usize, changed: usize, others: &[Spread]) {
        self.shop.steps += 16 * lanes as u64;
        for lane in 0..lanes {
            let all = Spread::of_candidate(&self.scores[..changed], lane, others);
            self.finds.offer(all.objectives(self.times), || {
                let mut plan = self.shop.plan();
                plan.apply(first.later(lane));
                plan
            });
        }
    }
}

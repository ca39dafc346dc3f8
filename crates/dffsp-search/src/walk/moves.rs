//! The three moves. Each takes a random job, scores many new places for it, and draws one.

use std::ops::Range;

use moea_core::RngExt;

use super::Walk;
use crate::guide::Spread;
use crate::kernel::{self, LANES};
use crate::line::Line;
use crate::plan::{Edit, Place};
use crate::shop::{Spreads, Totals, totals_in_lane};

/// Steps charged for setting a move up, and for offering one candidate to the archive.
const STEPS_PER_MOVE: u64 = 192;
const STEPS_PER_OFFER: u64 = 16;

// Chances, in 256ths.
/// That a move exchanges jobs between factories.
const EXCHANGE: u8 = 128;
/// That it exchanges jobs within one, which can only be scored with flow times.
const SWAP: u8 = 38;
/// That a job taken out is tried in another factory too.
const TRANSFER: u8 = 64;
/// That a walk for the makespan alone takes its job from the factory that finishes last.
const CRITICAL: u8 = 100;
/// That the positions tried lie anywhere, and not around the job's own.
const FAR: u8 = 64;

/// How many positions a move tries.
const INSERTION_WINDOW: usize = 2 * LANES;
const EXCHANGE_WINDOW: usize = LANES;

/// The best candidate so far, with its noisy cost.
struct Choice {
    cost: f32,
    edit: Option<(Edit, Totals)>,
}

impl Walk<'_> {
    /// Returns whether the schedule changed.
    pub(super) fn make_move(&mut self) -> bool {
        self.shop.steps += STEPS_PER_MOVE + 4 * self.times.factories as u64;
        let [kind, transfer, critical, ..] = self.rng.random::<u32>().to_le_bytes();
        let has_flow_time = self.guide.has_flow_time();
        let own = if !has_flow_time && critical < CRITICAL {
            self.critical_place()
        } else {
            self.random_place()
        };
        match self.other_factory(own.factory) {
            Some(other) if kind < EXCHANGE && !self.shop.lines[other].jobs().is_empty() => {
                self.exchange(own, other)
            }
            _ if has_flow_time && kind > u8::MAX - SWAP => self.exchange(own, own.factory),
            other => self.reinsert(own, other.filter(|_| transfer < TRANSFER)),
        }
    }

    fn critical_place(&mut self) -> Place {
        let makespan = |line: &Line| {
            line.totals[..self.times.planes]
                .iter()
                .map(|totals| totals[0])
                .sum::<f32>()
        };
        match self
            .shop
            .lines
            .iter()
            .enumerate()
            .max_by(|a, b| makespan(a.1).total_cmp(&makespan(b.1)))
        {
            Some((factory, line)) if !line.jobs().is_empty() => Place {
                factory,
                position: self.rng.random_range(0..line.jobs().len() as u32) as usize,
            },
            _ => self.random_place(),
        }
    }

    fn random_place(&mut self) -> Place {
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
            INSERTION_WINDOW,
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
            EXCHANGE_WINDOW,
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
    fn window(&mut self, all: Range<usize>, near: usize, width: usize) -> Range<usize> {
        if all.len() <= width {
            return all;
        }
        let centre = if self.rng.random::<u8>() < FAR {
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
        self.shop.steps += STEPS_PER_OFFER * lanes as u64;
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

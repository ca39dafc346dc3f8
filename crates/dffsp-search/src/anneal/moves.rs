//! The neighbourhood. A move takes a random job, scores many new places for it, and draws one of
//! them, or the old place, by the heat-bath rule.

use std::ops::Range;

use moea_core::RngExt;

use super::heat_bath;
use super::mover::Mover;
use crate::lanes::LANES;
use crate::objectives::Aggregate;
use crate::orders::{Move, Slot};
use crate::scoring::{Aggregates, FactoryValues, Needs, OrderScorer};
use crate::tuning::{
    CRITICAL_CHANCE, ESTIMATED_SWAP_CHANCE, EXCHANGE_CHANCE, EXCHANGE_WINDOW, INSERTION_WINDOW,
    STEPS_PER_FACTORY, STEPS_PER_MOVE, STEPS_PER_OFFER, SWAP_CHANCE, SWAP_WINDOW, TRANSFER_CHANCE,
};

/// The best candidate so far, with its noisy cost. Without a move, the job stays.
struct Choice {
    cost: f32,
    chosen: Option<(Move, [FactoryValues; 2])>,
}

impl<O: OrderScorer> Mover<'_, '_, O> {
    /// Returns whether the schedule changed.
    pub(super) fn make_move(&mut self) -> bool {
        self.steps
            .spend(STEPS_PER_MOVE + STEPS_PER_FACTORY * self.times.factories as u64);
        let [kind, transfer, critical, length] = self.rng.random::<u32>().to_le_bytes();
        let has_sums = self.scalarisation.needs() == Needs::AllObjectives;
        let own = if self.scans() {
            self.next_slot()
        } else if !has_sums && critical < CRITICAL_CHANCE {
            self.critical_slot()
        } else {
            self.random_slot()
        };
        match self.other_factory(own) {
            Some(other) if kind < EXCHANGE_CHANCE && self.len(other) > 0 => {
                self.exchange(own, other)
            }
            _ if O::ESTIMATES_SWAPS
                && !self.offers_all
                && kind > u8::MAX - ESTIMATED_SWAP_CHANCE =>
            {
                self.swap_by_estimate(own)
            }
            _ if !O::ESTIMATES_SWAPS && has_sums && kind > u8::MAX - SWAP_CHANCE => {
                self.exchange(own, own.factory)
            }
            other => {
                let positions = match &self.times.rules {
                    Some(rules) if O::SCORES_SEGMENTS => self.segment(rules, own, length),
                    _ => own.position..own.position + 1,
                };
                self.reinsert(
                    own.factory,
                    positions,
                    other.filter(|_| transfer < TRANSFER_CHANCE),
                )
            }
        }
    }

    /// Takes some jobs out, and puts them back in their own factory or in `other`.
    fn reinsert(&mut self, factory: usize, positions: Range<usize>, other: Option<usize>) -> bool {
        let (times, own) = (
            self.times,
            Slot {
                factory,
                position: positions.start,
            },
        );
        let unchanged = self.schedule.aggregate_without(times, [factory; 2]);
        let mut choice = self.staying(self.schedule.including(times, unchanged, factory));
        let before = self.schedule.values(factory);
        self.schedule.remove(factory, positions);
        self.consider_insertions(own, &unchanged, &mut choice);
        if let Some(other) = other
            && (self.schedule.segment().iter()).all(|&job| times.roster.allows(job, other))
        {
            self.steps
                .spend(self.schedule.evaluate_factory(times, factory));
            let unchanged = self.schedule.aggregate_without(times, [other; 2]);
            self.consider_insertions(
                Slot {
                    factory: other,
                    ..own
                },
                &unchanged,
                &mut choice,
            );
        }
        let stay = Move::Insert(own);
        let (chosen, values) = choice.chosen.unwrap_or((stay, [before; 2]));
        self.schedule.apply(times, chosen, &values);
        chosen != stay
    }

    fn consider_insertions(&mut self, near: Slot, unchanged: &Aggregates, choice: &mut Choice) {
        let window = self.window(
            0..self.len(near.factory) + 1,
            near.position,
            INSERTION_WINDOW,
        );
        let at = Slot {
            position: window.start,
            ..near
        };
        self.consider(Move::Insert(at), window.len(), unchanged, choice);
    }

    fn consider_exchanges(
        &mut self,
        own: Slot,
        factory: usize,
        window: Range<usize>,
        unchanged: &Aggregates,
        choice: &mut Choice,
    ) {
        let partner = Slot {
            factory,
            position: window.start,
        };
        self.consider(
            Move::Exchange(own, partner),
            window.len(),
            unchanged,
            choice,
        );
    }

    /// Exchanges the job with one in `factory`; in its own, with a later one.
    fn exchange(&mut self, own: Slot, factory: usize) -> bool {
        let times = self.times;
        let unchanged = self
            .schedule
            .aggregate_without(times, [own.factory, factory]);
        let mut all = self.schedule.including(times, unchanged, own.factory);
        let mut first = own.position + 1;
        if factory != own.factory {
            (all, first) = (self.schedule.including(times, all, factory), 0);
        }
        let mut choice = self.staying(all);
        let window = self.window(first..self.len(factory), own.position, EXCHANGE_WINDOW);
        self.consider_exchanges(own, factory, window, &unchanged, &mut choice);
        if let Some((chosen, values)) = &choice.chosen {
            self.schedule.apply(times, *chosen, values);
        }
        choice.chosen.is_some()
    }

    /// Swaps the job with another in its factory, and takes that back if the estimate misled.
    fn swap_by_estimate(&mut self, own: Slot) -> bool {
        let (times, factory) = (self.times, own.factory);
        let unchanged = self.schedule.aggregate_without(times, [factory; 2]);
        let mut choice = self.staying(self.schedule.including(times, unchanged, factory));
        let (staying, before) = (choice.cost, self.schedule.values(factory));
        let window = self.window(0..self.len(factory), own.position, SWAP_WINDOW);
        self.consider_exchanges(own, factory, window, &unchanged, &mut choice);
        let Some((swap, estimate)) = choice.chosen else {
            return false;
        };
        self.schedule.apply(times, swap, &estimate);
        let noise = choice.cost - self.scalarisation.cost(self.schedule.aggregate(times));
        self.steps
            .spend(self.schedule.evaluate_factory(times, factory));
        let stands = self.scalarisation.cost(self.schedule.aggregate(times)) + noise < staying;
        if !stands {
            self.schedule.apply(times, swap, &[before; 2]);
        }
        stands
    }

    #[inline]
    fn staying(&mut self, all: Aggregates) -> Choice {
        let noise = self.noise.draw(&mut self.rng)[0] * self.scalarisation.temperature;
        let all = Aggregate::total(all[..self.times.components].iter().copied());
        Choice {
            cost: self.scalarisation.cost(all) + noise,
            chosen: None,
        }
    }

    /// Scores `first` and the moves that aim later, `count` in all, and updates the choice.
    fn consider(&mut self, first: Move, count: usize, unchanged: &Aggregates, choice: &mut Choice) {
        let (unchanged, needs) = (
            &unchanged[..self.times.components],
            self.scalarisation.needs(),
        );
        for offset in (0..count).step_by(LANES) {
            let (first, lanes) = (first.later(offset), LANES.min(count - offset));
            self.steps.spend(
                self.schedule
                    .score(self.times, first, needs, &mut self.candidates),
            );
            let (forbidden, mut barred) = (self.forbidden_lanes(first, lanes), [0.0; LANES]);
            let mut noise = self.noise.draw(&mut self.rng);
            if forbidden != 0 {
                for (lane, (barred, &noise)) in barred.iter_mut().zip(noise).enumerate() {
                    *barred = if forbidden >> lane & 1 == 0 {
                        noise
                    } else {
                        f32::INFINITY
                    };
                }
                noise = &barred;
            }
            if let Some((cost, lane)) = heat_bath::choose(
                self.schedule.level,
                &self.scalarisation,
                (&self.candidates, unchanged),
                lanes,
                noise,
                choice.cost,
            ) {
                let chosen = Some((first.later(lane), self.candidates.values(lane)));
                *choice = Choice { cost, chosen };
            }
            if self.offers_all {
                self.steps.spend(STEPS_PER_OFFER * lanes as u64);
                for lane in (0..lanes).filter(|lane| forbidden >> lane & 1 == 0) {
                    let aggregate = self.candidates.aggregate(lane, unchanged);
                    (self.archive)
                        .offer(aggregate, || self.schedule.orders_after(first.later(lane)));
                }
            }
        }
    }

    /// A bit for each exchange whose other job may not come to this factory, or is too near for an
    /// estimate.
    #[inline]
    fn forbidden_lanes(&self, first: Move, lanes: usize) -> u16 {
        match first {
            Move::Exchange(own, other) if O::ESTIMATES_SWAPS && own.factory == other.factory => {
                let is_near = |lane: &usize| (other.position + lane).abs_diff(own.position) <= 1;
                (0..lanes).filter(is_near).map(|lane| 1 << lane).sum()
            }
            Move::Exchange(own, other) if self.times.roster.is_restricted => {
                let jobs = self.schedule.jobs(other.factory)[other.position..][..lanes].iter();
                let bit =
                    |(lane, &job)| u16::from(!self.times.roster.allows(job, own.factory)) << lane;
                jobs.enumerate().map(bit).sum()
            }
            _ => 0,
        }
    }
}

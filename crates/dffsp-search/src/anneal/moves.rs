//! The neighbourhood. A move takes a random job, scores many new places for it, and draws one of
//! them, or the old place, by the heat-bath rule.

use std::ops::Range;

use moea_core::RngExt;

use super::annealer::Annealer;
use super::heat_bath;
use crate::lanes::{LANES, set_bits};

use crate::orders::{Move, Slot};
use crate::scoring::{Aggregates, FactoryValues, Needs, Scorer};
use crate::tuning::*;

/// The best candidate so far, with its noisy cost. Without a move, the job stays.
struct Choice {
    cost: f32,
    chosen: Option<(Move, [FactoryValues; 2])>,
    /// The rest of the schedule, beside the factories that are being tried.
    unchanged: Aggregates,
}

impl<S: Scorer> Annealer<'_, '_, S> {
    /// Returns whether the schedule changed.
    pub(super) fn make_move(&mut self) -> bool {
        let steps = STEPS_PER_MOVE + STEPS_PER_FACTORY * self.times.factories as u64;
        self.steps.spend(steps);
        let [kind, transfer, critical, length] = self.rng.random::<u32>().to_le_bytes();
        let has_sums = self.scalarisation.needs() == Needs::AllObjectives;
        let own = if self.scans() {
            self.next_slot()
        } else if !has_sums && critical < CRITICAL_CHANCE {
            self.critical_slot()
        } else {
            self.random_slot()
        };
        let (estimates, swap) = (S::CAN.estimates_swaps, u8::MAX - kind);
        match self.other_factory(own) {
            Some(other) if kind < EXCHANGE_CHANCE && self.len(other) > 0 => {
                self.exchange(own, other)
            }
            _ if estimates && !self.offers_all && swap < ESTIMATED_SWAP_CHANCE => {
                self.swap_by_estimate(own)
            }
            _ if !estimates && has_sums && swap < SWAP_CHANCE => self.exchange(own, own.factory),
            other => {
                let other = other.filter(|_| transfer < TRANSFER_CHANCE);
                let positions = self.segment(own, length);
                self.reinsert(own.factory, positions, other)
            }
        }
    }

    /// Takes some jobs out, and puts them back in their own factory or in `other`.
    fn reinsert(&mut self, factory: usize, positions: Range<usize>, other: Option<usize>) -> bool {
        let (times, near) = (self.times, positions.start);
        let stay = Move::Insert(Slot::new(factory, near));
        let (mut choice, before) = (self.staying(stay), self.schedule.values(factory));
        self.schedule.remove(factory, positions);
        self.consider(
            stay,
            0..self.len(factory) + 1,
            INSERTION_WINDOW,
            &mut choice,
        );
        if let Some(other) = other
            && (self.schedule.segment.iter()).all(|&job| times.numbering.allows(job, other))
        {
            if S::CAN.by_factory {
                let steps = self.schedule.evaluate_factory(times, factory);
                self.steps.spend(steps);
            }
            choice.unchanged = self.schedule.aggregate_without(times, [other; 2]);
            let (transfer, all) = (Move::Insert(Slot::new(other, near)), 0..self.len(other) + 1);
            self.consider(transfer, all, INSERTION_WINDOW, &mut choice);
        }
        let (chosen, values) = choice.chosen.unwrap_or((stay, [before; 2]));
        self.schedule.apply(times, chosen, &values);
        chosen != stay
    }

    /// Exchanges the job with one in `factory`; in its own, with a later one.
    fn exchange(&mut self, own: Slot, factory: usize) -> bool {
        let aim = Move::Exchange(own, Slot::new(factory, own.position));
        let first = usize::from(factory == own.factory) * (own.position + 1);
        let mut choice = self.staying(aim);
        self.consider(aim, first..self.len(factory), EXCHANGE_WINDOW, &mut choice);
        if let Some((chosen, values)) = &choice.chosen {
            self.schedule.apply(self.times, *chosen, values);
        }
        choice.chosen.is_some()
    }

    /// Swaps the job with another in its factory, and takes that back if the estimate misled.
    fn swap_by_estimate(&mut self, own: Slot) -> bool {
        let (times, factory, aim) = (self.times, own.factory, Move::Exchange(own, own));
        let mut choice = self.staying(aim);
        let (staying, before) = (choice.cost, self.schedule.values(factory));
        self.consider(aim, 0..self.len(factory), SWAP_WINDOW, &mut choice);
        let Some((swap, estimate)) = choice.chosen else {
            return false;
        };
        self.schedule.apply(times, swap, &estimate);
        let noise = choice.cost - self.scalarisation.cost(self.schedule.aggregate(times));
        let steps = self.schedule.evaluate_factory(times, factory);
        self.steps.spend(steps);
        let stands = self.scalarisation.cost(self.schedule.aggregate(times)) + noise < staying;
        if !stands {
            self.schedule.apply(times, swap, &[before; 2]);
        }
        stands
    }

    /// The choice to change nothing, against which moves like `aim` are tried.
    #[inline(always)]
    fn staying(&mut self, aim: Move) -> Choice {
        let (times, factories) = (self.times, aim.factories());
        let unchanged = self.schedule.aggregate_without(times, factories);
        let all = (self.schedule).aggregate_with(&unchanged[..times.components], factories);
        let noise = self.noise.draw(&mut self.rng)[0] * self.scalarisation.temperature;
        Choice {
            cost: self.scalarisation.cost(all) + noise,
            chosen: None,
            unchanged,
        }
    }

    /// Tries a move at about `width` of `all` positions, mostly around its aim, and updates the choice.
    fn consider(&mut self, aim: Move, all: Range<usize>, width: usize, choice: &mut Choice) {
        let (times, needs) = (self.times, self.scalarisation.needs());
        let unchanged = &choice.unchanged[..times.components];
        let window = self.window(all, aim.target().position, width);
        for position in window.clone().step_by(LANES) {
            let (first, lanes) = (aim.at(position), LANES.min(window.end - position));
            let steps = (self.schedule).score(times, first, lanes, needs, &mut self.candidates);
            self.steps.spend(steps);
            let (forbidden, mut barred) = (self.forbidden_lanes(first, lanes), [0.0; LANES]);
            let mut noise = self.noise.draw(&mut self.rng);
            if forbidden != 0 {
                barred.copy_from_slice(noise);
                set_bits(forbidden).for_each(|lane| barred[lane] = f32::INFINITY);
                noise = &barred;
            }
            if let Some((cost, lane)) = heat_bath::choose(
                self.schedule.level,
                &self.scalarisation,
                &self.candidates,
                unchanged,
                lanes,
                noise,
                choice.cost,
            ) {
                choice.cost = cost;
                choice.chosen = Some((first.later(lane), self.candidates.values(lane)));
            }
            if self.offers_all {
                self.steps.spend(STEPS_PER_OFFER * lanes as u64);
                for lane in (0..lanes).filter(|lane| forbidden >> lane & 1 == 0) {
                    let aggregate = self.candidates.aggregate(lane, unchanged);
                    let orders = || self.schedule.orders_after(first.later(lane));
                    self.archive.offer(aggregate, orders);
                }
            }
        }
    }

    /// A bit for each exchange whose other job may not come to this factory, or is too near for an
    /// estimate.
    #[inline]
    fn forbidden_lanes(&self, first: Move, lanes: usize) -> u16 {
        match first {
            Move::Exchange(own, other)
                if S::CAN.estimates_swaps && own.factory == other.factory =>
            {
                let is_near = |lane: &usize| (other.position + lane).abs_diff(own.position) <= 1;
                (0..lanes).filter(is_near).map(|lane| 1 << lane).sum()
            }
            Move::Exchange(own, other) if self.times.numbering.is_restricted => {
                let jobs = self.schedule.jobs(other.factory)[other.position..][..lanes].iter();
                let bit = |(lane, &job)| {
                    u16::from(!self.times.numbering.allows(job, own.factory)) << lane
                };
                jobs.enumerate().map(bit).sum()
            }
            _ => 0,
        }
    }
}

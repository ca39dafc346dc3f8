//! A random walk on the strip, at one temperature. The heat-bath rule draws one of each probe's
//! moves, or none.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, i16x16};
use moea_core::{Rng, RngExt};

use super::goal::Penalty;
use super::layout::{Strip, load, widen};
use super::picker::Picker;
use super::probe::{Kind, Moves, Probe};
use super::tally::Tally;
use crate::anneal::{LocalArchive, Mover, Noise, Scalarisation, Scales, WalkSettings};
use crate::lanes::{LANES, least_lane};
use crate::objectives::{FLOW_TIME, MAKESPAN};
use crate::orders::Orders;
use crate::scoring::{Needs, OrderScorer};
use crate::shop::{Times, Units};
use crate::step_budget::{StepBudget, steps_on_strip};
use crate::tuning::{
    DELAYED_SHARE, HOPE, OFFSET_NOISE, OFFSET_NOISE_LEN, STEPS_PER_FACTORY, STEPS_PER_MOVE,
    STEPS_PER_PROBE,
};

/// All that it takes to walk on a strip. It borrows the parts of a [`Mover`] but not its scorer, so
/// that the kernels are compiled once.
pub(crate) struct StripWalker<'a, 'b> {
    pub(super) times: &'a Times,
    noise: &'a Noise,
    level: Level,
    scales: Scales,
    strip: &'a mut Strip,
    pub(super) archive: &'a mut LocalArchive,
    pub(super) steps: &'a mut StepBudget<'b>,
    pub(super) rng: &'a mut Rng,
}

impl<'a, 'b> StripWalker<'a, 'b> {
    pub(crate) fn new<O: OrderScorer>(
        strip: &'a mut Strip,
        mover: &'a mut Mover<'_, 'b, O>,
        scales: Scales,
    ) -> Self {
        Self {
            times: mover.times,
            noise: mover.noise,
            level: mover.schedule.level,
            scales,
            strip,
            archive: mover.archive,
            steps: mover.steps,
            rng: &mut mover.rng,
        }
    }

    /// Returns whether the shop, and a schedule of this makespan, fit the strip.
    #[must_use]
    pub(crate) fn load(&mut self, orders: &Orders, makespan: f32) -> bool {
        let Some(units) = Units::new(self.times, makespan) else {
            return false;
        };
        self.strip.set_units(self.times, units);
        self.strip.load(orders);
        self.spend_rows(self.times.jobs);
        true
    }

    /// Moves on from the loaded schedule until the steps or `probes` are used up, and offers the
    /// archive what it meets. A `target` has a makespan and a flow time to get below.
    pub(crate) fn walk(&mut self, settings: WalkSettings, target: Option<[f32; 2]>, probes: usize) {
        let (times, units) = (self.times, self.strip.units);
        let scalarisation = Scalarisation::new(times, self.scales, settings);
        let has_flow_time = scalarisation.needs() == Needs::AllObjectives;
        let temperature = settings.temperature * times.mean / units.size;
        let stretch = self.noise.stretch(OFFSET_NOISE_LEN + LANES, self.rng);
        let scaled = |noise: &f32| (noise * temperature * OFFSET_NOISE) as i16;
        let offset_noise: Vec<i16> = stretch.iter().map(scaled).collect();
        dispatch!(self.level, simd => Walk {
            simd,
            penalties: [MAKESPAN, FLOW_TIME].map(|it| Penalty::new(times, units, &scalarisation, it)),
            target,
            has_flow_time,
            temperature,
            offset_noise: &offset_noise,
            picker: Picker::new(self.strip, has_flow_time, self.rng),
            tally: Tally::new(self.strip, has_flow_time),
            scratch: vec![i16x16::splat(simd, 0); times.machines],
            walker: self,
        }
        .run(probes));
    }

    #[inline(always)]
    fn spend_rows(&mut self, rows: usize) {
        self.steps.spend(steps_on_strip(self.times, rows));
    }
}

struct Walk<'w, 'a, 'b, S: Simd> {
    simd: S,
    walker: &'w mut StripWalker<'a, 'b>,
    penalties: [Penalty; 2],
    target: Option<[f32; 2]>,
    has_flow_time: bool,
    /// In the strip's units, as is the noise by which a lane chooses its offset.
    temperature: f32,
    offset_noise: &'w [i16],
    picker: Picker,
    tally: Tally,
    scratch: Vec<i16x16<S>>,
}

impl<S: Simd> Walk<'_, '_, '_, S> {
    #[inline(always)]
    fn run(mut self, probes: usize) {
        self.evaluate_all();
        self.take_stock();
        for _ in 0..probes {
            if !self.walker.steps.allows_more() {
                return;
            }
            let probe = self.picker.next(self.walker.strip, self.walker.rng);
            let moves = self.score(probe);
            if let Some(lane) = self.choose(probe, &moves) {
                self.apply(probe, &moves, lane);
                self.take_stock();
            }
            self.walker.archive.earn_ties(self.walker.steps.spent());
        }
    }

    #[inline(always)]
    fn score(&mut self, probe: Probe) -> Moves<S> {
        let (simd, walker, noise) = (self.simd, &mut *self.walker, self.offset_noise);
        let mut swept = 0;
        for side in 0..probe.sides() {
            swept += (walker.strip).prepare(probe.arrival(side).first, self.has_flow_time);
        }
        // Steps of the golden ratio spread one draw over the noise.
        let mut draw = walker.rng.random::<u32>();
        let (moves, rows) = probe.score(
            simd,
            walker.strip,
            &mut self.scratch,
            #[inline(always)]
            || {
                draw = draw.wrapping_add(0x9e37_79b9);
                load(simd, noise, (draw >> 20) as usize % OFFSET_NOISE_LEN)
            },
        );
        walker.steps.spend(STEPS_PER_PROBE);
        walker.spend_rows(swept + 2 * rows);
        moves
    }

    /// The lane of least noisy cost, if that beats staying.
    #[inline(always)]
    fn choose(&mut self, probe: Probe, moves: &Moves<S>) -> Option<usize> {
        let (simd, walker) = (self.simd, &mut *self.walker);
        let noise = f32x16::from_slice(simd, walker.noise.draw(walker.rng));
        let noise = (noise - walker.noise.draw(walker.rng)[0]) * self.temperature;
        let is_valid = moves
            .are_valid
            .select(i16x16::splat(simd, 1), i16x16::splat(simd, 0));
        let never = f32x16::splat(simd, f32::INFINITY);
        let mut cost = widen(is_valid).simd_gt(0).select(noise, never);
        let mut delay = f32x16::splat(simd, 0.0);
        for side in 0..probe.sides() {
            let old = self.tally.lanes(simd, MAKESPAN, probe.arrival(side).first);
            let new = f32x16::float_from(widen(moves.makespans[side]));
            cost += self.penalties[MAKESPAN].change(old, new);
            delay += new - old;
        }
        if self.has_flow_time {
            // Flow times cost more to find, and a move that delays the end seldom lowers them.
            let hope = HOPE * walker.times.mean / walker.strip.units.size;
            let guess = (delay * DELAYED_SHARE - hope) * (1.0 - self.penalties[MAKESPAN].slope);
            if (cost + guess).simd_lt(0.0).all_false() {
                return None;
            }
            for side in 0..probe.sides() {
                let (growth, rows) =
                    probe.flow_growth(walker.strip, (moves, side), &mut self.scratch);
                let old = self.tally.lanes(simd, FLOW_TIME, probe.arrival(side).first);
                cost += self.penalties[FLOW_TIME].change(old, old + growth);
                walker.spend_rows(rows);
            }
        }
        if cost.simd_lt(0.0).all_false() {
            return None;
        }
        Some(least_lane(cost).1)
    }

    #[inline(always)]
    fn apply(&mut self, probe: Probe, moves: &Moves<S>, lane: usize) {
        let factory_of = &self.walker.strip.factory_of;
        let [own, other] = [probe.first, probe.partner].map(|it| factory_of[it + lane] as usize);
        let rows = probe.apply(self.walker.strip, moves, lane);
        self.walker.spend_rows(rows);
        for (side, factory) in [own, other].into_iter().enumerate().take(probe.sides()) {
            if self.has_flow_time {
                self.evaluate(factory);
            } else {
                let makespan = moves.makespans[side][lane].into();
                self.tally.set(self.walker.strip, factory, [makespan, 0.0]);
            }
        }
        if matches!(probe.kind, Kind::Segments(_) | Kind::Tails) {
            for shifted in own.min(other) + 1..own.max(other) {
                self.tally
                    .set(self.walker.strip, shifted, self.tally.of(shifted));
            }
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, factory: usize) {
        let (values, rows) = self.walker.strip.evaluate(factory);
        self.tally.set(self.walker.strip, factory, values);
        self.walker.spend_rows(rows);
    }

    #[inline(always)]
    fn evaluate_all(&mut self) {
        for factory in 0..self.walker.times.factories {
            self.evaluate(factory);
        }
    }

    /// Moves the knees, and offers the schedule to the archive.
    #[inline(always)]
    fn take_stock(&mut self) {
        let (factories, units) = (self.walker.times.factories, self.walker.strip.units);
        (self.walker.steps).spend(STEPS_PER_MOVE + STEPS_PER_FACTORY * factories as u64);
        let mut aggregate = self.tally.aggregate(units.size);
        for (objective, penalty) in self.penalties.iter_mut().enumerate() {
            let mean = aggregate.sum[objective] / factories as f32;
            penalty.knee = self.target.map_or(mean, |it| it[objective]) / units.size;
        }
        if !self.has_flow_time {
            if units.is_exact {
                // A factory that ends before the record need not be evened out.
                let to_beat = self.walker.archive.least_makespan() / units.size - 1.0;
                self.penalties[MAKESPAN].knee = self.penalties[MAKESPAN].knee.max(to_beat);
            }
            if !(self.walker.archive).wants_sums(aggregate.max[MAKESPAN], self.walker.rng) {
                return;
            }
            self.evaluate_all();
            aggregate = self.tally.aggregate(units.size);
        }
        (self.walker.archive).offer(aggregate, || self.walker.strip.to_orders());
    }
}

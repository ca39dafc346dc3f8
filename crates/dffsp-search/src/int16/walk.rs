//! A random walk in 16 bits, at one temperature. The heat-bath rule draws one of each batch's
//! moves, or none.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, i16x16};
use moea_core::{Rng, RngExt};

use super::batch::{BatchScores, Kind, MoveBatch};
use super::layout::{FlatSchedule, load, widen};
use super::penalty::Penalty;
use super::sampler::MoveSampler;
use super::values::ObjectiveValues;
use crate::anneal::{Annealer, LocalArchive, Noise, Scalarisation, Scales, WalkSettings};
use crate::lanes::{LANES, least_lane};
use crate::objectives::{FLOW_TIME, MAKESPAN};
use crate::orders::Orders;
use crate::scoring::{Needs, Scorer};
use crate::shop::{Int16Units, Times};
use crate::step_budget::{StepBudget, int16_steps};
use crate::tuning::*;

/// All that it takes to walk in 16 bits. It borrows the parts of an [`Annealer`] but not its scorer,
/// so that the kernels are compiled once.
pub(crate) struct Int16Annealer<'a, 'b> {
    pub(super) times: &'a Times,
    noise: &'a Noise,
    level: Level,
    scales: Scales,
    flat: &'a mut FlatSchedule,
    pub(super) archive: &'a mut LocalArchive,
    pub(super) steps: &'a mut StepBudget<'b>,
    pub(super) rng: &'a mut Rng,
}

impl<'a, 'b> Int16Annealer<'a, 'b> {
    pub(crate) fn new<S: Scorer>(
        flat: &'a mut FlatSchedule,
        annealer: &'a mut Annealer<'_, 'b, S>,
        scales: Scales,
    ) -> Self {
        Self {
            times: annealer.times,
            noise: annealer.noise,
            level: annealer.schedule.level,
            scales,
            flat,
            archive: annealer.archive,
            steps: annealer.steps,
            rng: &mut annealer.rng,
        }
    }

    /// Returns whether the shop, and a schedule of this makespan, fit 16 bits.
    #[must_use]
    pub(crate) fn load(&mut self, orders: &Orders, makespan: f32) -> bool {
        let Some(units) = Int16Units::new(self.times, makespan) else {
            return false;
        };
        self.flat.set_units(self.times, units);
        self.flat.load(orders);
        self.spend_rows(self.times.jobs);
        true
    }

    /// Moves on from the loaded schedule until the steps or `batches` are used up, and offers the
    /// archive what it meets. A `target` has a makespan and a flow time to get below.
    pub(crate) fn walk(
        &mut self,
        settings: WalkSettings,
        target: Option<[f32; 2]>,
        batches: usize,
    ) {
        let (times, units) = (self.times, self.flat.units);
        let scalarisation = Scalarisation::new(times, self.scales, settings);
        let has_flow_time = scalarisation.needs() == Needs::AllObjectives;
        let temperature = settings.temperature * times.mean / units.size;
        let stretch = self.noise.stretch(OFFSET_NOISE_LEN + LANES, self.rng);
        let scaled = |noise: &f32| (noise * temperature * OFFSET_NOISE) as i16;
        let offset_noise: Vec<i16> = stretch.iter().map(scaled).collect();
        dispatch!(self.level, simd => Walk {
            simd,
            penalties: [MAKESPAN, FLOW_TIME].map(|objective| Penalty::new(times, units, &scalarisation, objective)),
            target,
            has_flow_time,
            temperature,
            offset_noise: &offset_noise,
            sampler: MoveSampler::new(self.flat, has_flow_time, self.rng),
            values: ObjectiveValues::new(self.flat, has_flow_time),
            scratch: vec![i16x16::splat(simd, 0); times.machines],
            annealer: self,
        }
        .run(batches));
    }

    #[inline(always)]
    fn spend_rows(&mut self, rows: usize) {
        self.steps.spend(int16_steps(self.times, rows));
    }
}

struct Walk<'w, 'a, 'b, S: Simd> {
    simd: S,
    annealer: &'w mut Int16Annealer<'a, 'b>,
    penalties: [Penalty; 2],
    target: Option<[f32; 2]>,
    has_flow_time: bool,
    /// In 16-bit units, as is the noise by which a lane chooses its offset.
    temperature: f32,
    offset_noise: &'w [i16],
    sampler: MoveSampler,
    values: ObjectiveValues,
    scratch: Vec<i16x16<S>>,
}

impl<S: Simd> Walk<'_, '_, '_, S> {
    #[inline(always)]
    fn run(mut self, batches: usize) {
        self.evaluate_all();
        self.record();
        for _ in 0..batches {
            if !self.annealer.steps.allows_more() {
                return;
            }
            let batch = self.sampler.next(self.annealer.flat, self.annealer.rng);
            let moves = self.score(batch);
            if let Some(lane) = self.choose(batch, &moves) {
                self.apply(batch, &moves, lane);
                self.record();
            }
            self.annealer.archive.earn_ties(self.annealer.steps.spent());
        }
    }

    #[inline(always)]
    fn score(&mut self, batch: MoveBatch) -> BatchScores<S> {
        let (simd, annealer, noise) = (self.simd, &mut *self.annealer, self.offset_noise);
        let mut swept = 0;
        for side in 0..batch.sides() {
            swept += (annealer.flat).prepare(batch.arrival(side).first, self.has_flow_time);
        }
        // Steps of the golden ratio spread one draw over the noise.
        let mut draw = annealer.rng.random::<u32>();
        let (moves, rows) = batch.score(
            simd,
            annealer.flat,
            &mut self.scratch,
            #[inline(always)]
            || {
                draw = draw.wrapping_add(0x9e37_79b9);
                load(simd, noise, (draw >> 20) as usize % OFFSET_NOISE_LEN)
            },
        );
        annealer.steps.spend(STEPS_PER_BATCH);
        annealer.spend_rows(swept + 2 * rows);
        moves
    }

    /// The lane of least noisy cost, if that beats staying.
    #[inline(always)]
    fn choose(&mut self, batch: MoveBatch, moves: &BatchScores<S>) -> Option<usize> {
        let (simd, annealer) = (self.simd, &mut *self.annealer);
        let noise = f32x16::from_slice(simd, annealer.noise.draw(annealer.rng));
        let noise = (noise - annealer.noise.draw(annealer.rng)[0]) * self.temperature;
        let (one, zero) = (i16x16::splat(simd, 1), i16x16::splat(simd, 0));
        let is_valid = moves.are_valid.select(one, zero);
        let never = f32x16::splat(simd, f32::INFINITY);
        let mut cost = widen(is_valid).simd_gt(0).select(noise, never);
        let mut delay = f32x16::splat(simd, 0.0);
        for side in 0..batch.sides() {
            let old = self.values.lanes(simd, MAKESPAN, batch.arrival(side).first);
            let new = f32x16::float_from(widen(moves.makespans[side]));
            cost += self.penalties[MAKESPAN].change(old, new);
            delay += new - old;
        }
        if self.has_flow_time {
            // Flow times cost more to find, and a move that delays the end seldom lowers them.
            let slack = FLOW_TIME_SLACK * annealer.times.mean / annealer.flat.units.size;
            let guess = (delay * DELAYED_SHARE - slack) * (1.0 - self.penalties[MAKESPAN].linear);
            if (cost + guess).simd_lt(0.0).all_false() {
                return None;
            }
            for side in 0..batch.sides() {
                let (growth, rows) =
                    batch.flow_growth(annealer.flat, moves, side, &mut self.scratch);
                let old = (self.values).lanes(simd, FLOW_TIME, batch.arrival(side).first);
                cost += self.penalties[FLOW_TIME].change(old, old + growth);
                annealer.spend_rows(rows);
            }
        }
        if cost.simd_lt(0.0).all_false() {
            return None;
        }
        Some(least_lane(cost).1)
    }

    #[inline(always)]
    fn apply(&mut self, batch: MoveBatch, moves: &BatchScores<S>, lane: usize) {
        let factory_of = &self.annealer.flat.factory_of;
        let [own, other] =
            [batch.first, batch.partner].map(|slot| factory_of[slot + lane] as usize);
        let rows = batch.apply(self.annealer.flat, moves, lane);
        self.annealer.spend_rows(rows);
        for (side, factory) in [own, other].into_iter().enumerate().take(batch.sides()) {
            let makespan = moves.makespans[side][lane].into();
            if self.has_flow_time {
                self.evaluate(factory);
                debug_assert_eq!(makespan, self.values.by_factory[factory][MAKESPAN]);
            } else {
                (self.values).set(self.annealer.flat, factory, [makespan, 0.0]);
            }
        }
        if matches!(batch.kind, Kind::Segments(_) | Kind::Tails) {
            for shifted in own.min(other) + 1..own.max(other) {
                let values = self.values.by_factory[shifted];
                self.values.set(self.annealer.flat, shifted, values);
            }
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, factory: usize) {
        let (values, rows) = self.annealer.flat.evaluate(factory);
        self.values.set(self.annealer.flat, factory, values);
        self.annealer.spend_rows(rows);
    }

    #[inline(always)]
    fn evaluate_all(&mut self) {
        for factory in 0..self.annealer.times.factories {
            self.evaluate(factory);
        }
    }

    /// Moves the thresholds, and offers the schedule to the archive.
    #[inline(always)]
    fn record(&mut self) {
        let (factories, units) = (self.annealer.times.factories, self.annealer.flat.units);
        (self.annealer.steps).spend(STEPS_PER_MOVE + STEPS_PER_FACTORY * factories as u64);
        let mut aggregate = self.values.aggregate(units.size);
        for (objective, penalty) in self.penalties.iter_mut().enumerate() {
            let mean = aggregate.sum[objective] / factories as f32;
            penalty.threshold = self.target.map_or(mean, |target| target[objective]) / units.size;
        }
        if !self.has_flow_time {
            if units.is_exact {
                // A factory that ends before the record need not be evened out.
                let to_beat = self.annealer.archive.least_makespan() / units.size - 1.0;
                self.penalties[MAKESPAN].threshold =
                    self.penalties[MAKESPAN].threshold.max(to_beat);
            }
            if !(self.annealer.archive).wants_sums(aggregate.max[MAKESPAN], self.annealer.rng) {
                return;
            }
            self.evaluate_all();
            aggregate = self.values.aggregate(units.size);
        }
        (self.annealer.archive).offer(aggregate, || self.annealer.flat.to_orders());
    }
}

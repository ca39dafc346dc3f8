//! The 16-bit kernel against the plain evaluator, on every instruction set of this processor.

use dffsp_model::{Criteria, FlowShop, FlowTime, Genome, Instance, Maximum};
use fearless_simd::prelude::*;
use fearless_simd::{dispatch, i16x16};
use moea_core::{Problem, Rng, RngExt, SeedableRng};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::batch::{BatchScores, Kind, MoveBatch};
use super::layout::FlatSchedule;
use super::sampler::MoveSampler;
use crate::lanes::LANES;
use crate::objectives::KERNEL_OBJECTIVES;
use crate::orders::Orders;
use crate::shop::{Int16Units, Times};
use crate::tests::{levels, prepare, random};

fn times_of(instance: &Instance) -> (FlowShop, Times) {
    let problem = FlowShop::new(instance, Criteria::new(FlowTime::Sum, Maximum::Ranking));
    let times = prepare(&problem, &KERNEL_OBJECTIVES);
    (problem, times)
}

/// An order's makespan and flow time, one operation after another.
fn plainly(times: &Times, units: Int16Units, jobs: &[u32]) -> [f32; 2] {
    let (mut free_at, mut flow_time) = (vec![0; times.machines], 0);
    for &job in jobs {
        let mut completion = 0;
        for (free_at, &time) in free_at.iter_mut().zip(times.matrix(0, 0).row(job)) {
            completion = completion.max(*free_at) + i32::from(units.of(time));
            *free_at = completion;
        }
        flow_time += completion;
    }
    [free_at[times.machines - 1] as f32, flow_time as f32]
}

/// The orders after one lane's move, made by editing plain lists.
fn after<S: Simd>(
    flat: &FlatSchedule,
    batch: MoveBatch,
    moves: &BatchScores<S>,
    lane: usize,
) -> Vec<Vec<u32>> {
    let mut orders: Vec<_> = flat.to_orders().iter().map(<[u32]>::to_vec).collect();
    let places = [batch.first + lane, batch.partner + lane]
        .map(|slot| (flat.factory_of[slot] as usize, flat.behind[slot] as usize));
    let leaving = [0, 1].map(|side| {
        let (factory, at) = places[side];
        match batch.kind {
            Kind::Shift(_) | Kind::Exchange(_) => orders[factory][at..=at].to_vec(),
            Kind::Segments(lens) => orders[factory][at..at + lens[side]].to_vec(),
            Kind::Tails => orders[factory][at..].to_vec(),
        }
    });
    for (side, (factory, at)) in places.into_iter().enumerate().take(batch.sides()) {
        orders[factory].drain(at..at + leaving[side].len());
        let to = at.wrapping_add_signed(moves.offsets[side][lane].into());
        orders[factory].splice(to..to, leaving[1 - side].iter().copied());
    }
    orders
}

/// Checks every lane of some batches. One move of each is made, so stale caches show.
#[inline(always)]
fn check_batches<S: Simd>(simd: S, times: &Times, flat: &mut FlatSchedule, rng: &mut Rng) {
    let (units, has_flow_time) = (flat.units, rng.random());
    let mut sampler = MoveSampler::new(flat, has_flow_time, rng);
    let mut scratch = vec![i16x16::splat(simd, 0); times.machines];
    for _ in 0..24 {
        let batch = sampler.next(flat, rng);
        for side in 0..batch.sides() {
            flat.prepare(batch.arrival(side).first, has_flow_time);
        }
        let noise = || i16x16::from_fn(simd, |_| rng.random_range(-999..999));
        let (moves, _) = batch.score(simd, flat, &mut scratch, noise);
        let lanes = Vec::from_iter((0..LANES).filter(|&lane| moves.are_valid.test(lane)));
        for side in 0..batch.sides() {
            let growth =
                has_flow_time.then(|| batch.flow_growth(flat, &moves, side, &mut scratch).0);
            for &lane in &lanes {
                let factory = flat.factory_of[batch.arrival(side).first + lane] as usize;
                let jobs = &flat.jobs[flat.factories[factory].slots.clone()];
                let old = plainly(times, units, jobs);
                let new = plainly(times, units, &after(flat, batch, &moves, lane)[factory]);
                let makespan = f32::from(moves.makespans[side][lane]);
                assert_eq!(makespan, new[0], "{batch:?}, lane {lane}");
                let agrees = growth.is_none_or(|growth| growth[lane] == new[1] - old[1]);
                assert!(agrees, "{batch:?}, lane {lane}");
            }
        }
        if let Some(&lane) = lanes.get(rng.random_range(0..lanes.len().max(1))) {
            let expected = after(flat, batch, &moves, lane);
            batch.apply(flat, &moves, lane);
            assert!(flat.to_orders().iter().eq(&expected), "{batch:?}, {lane}");
        }
    }
    for (factory, jobs) in flat.to_orders().iter().enumerate() {
        assert_eq!(flat.evaluate(factory).0, plainly(times, units, jobs));
    }
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_lane_equals_a_full_evaluation(size in [1..90usize, 1..14, 1..7], is_rounded: bool, seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let instance = random::instance(size, if is_rounded { 1_000_000 } else { 30 }, false, rng);
        let (problem, times) = times_of(&instance);
        let orders = Orders::from_genome(&Genome::from(&problem.random_genome(rng).to_schedule()), &times);
        let [makespan, ..] = orders.evaluate(&times).unwrap();
        let units = Int16Units::new(&times, makespan).unwrap();
        for level in levels() {
            let mut flat = FlatSchedule::default();
            flat.set_units(&times, units);
            flat.load(&orders);
            let found = (0..times.factories).map(|factory| flat.evaluate(factory).0[0]).fold(0.0, f32::max);
            let rounding = if units.is_exact { 0 } else { size[0] + size[1] } as f32 / 2.0;
            assert!((found - makespan / units.size).abs() <= rounding);
            dispatch!(level, simd => check_batches(simd, &times, &mut flat, rng));
        }
    }
}

#[test]
fn without_noise_a_job_takes_its_best_place() {
    let rng = &mut Rng::seed_from_u64(1);
    let (_, times) = times_of(&random::instance([LANES, 7, 1], 99, false, rng));
    let units = Int16Units::new(&times, times.horizon).unwrap();
    let jobs = &times.by_work;
    let mut flat = FlatSchedule::default();
    flat.set_units(&times, units);
    flat.load(&Orders::new([&jobs[..]].into_iter()));
    let (kind, first) = (Kind::Shift(4), flat.slots().start);
    flat.prepare(first, false);
    let found = dispatch!(levels()[0], simd => {
        let (batch, zero) = (MoveBatch { kind, first, partner: first }, i16x16::splat(simd, 0));
        batch.score(simd, &flat, &mut [zero; 7], || zero).0.makespans[0].to_array()
    });
    for (from, found) in found.into_iter().enumerate() {
        let makespan = |to: usize| {
            let mut moved = jobs.clone();
            moved.remove(from);
            moved.insert(to, jobs[from]);
            plainly(&times, units, &moved)[0] as i16
        };
        let best = (0..LANES).filter(|&to| to != from).map(makespan).min();
        assert_eq!(Some(found), best);
    }
}

#[test]
fn units_are_exact_if_they_can_be_and_never_coarse() {
    let units = |jobs: usize, top: u64| {
        let instance = random::instance([jobs, 5, 1], top, false, &mut Rng::seed_from_u64(1));
        let (_, times) = times_of(&instance);
        Int16Units::new(&times, times.horizon).map(|units| units.is_exact)
    };
    let found = [20, 500, 5000].map(|jobs| units(jobs, 99));
    assert_eq!(found, [Some(true), Some(false), None]);
    let (_, crisp) = times_of(&Instance::taillard("ta111").unwrap());
    assert!(Int16Units::new(&crisp, crisp.horizon).unwrap().is_exact);
}

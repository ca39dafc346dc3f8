//! The strip against the plain evaluator, on every instruction set of this processor.

use dffsp_model::{Criteria, FlowShop, FlowTime, Genome, Instance, Maximum};
use fearless_simd::prelude::*;
use fearless_simd::{dispatch, i16x16};
use moea_core::{Problem, Rng, RngExt, SeedableRng};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::layout::Strip;
use super::picker::Picker;
use super::probe::{Kind, Moves, Probe};
use crate::lanes::LANES;
use crate::orders::Orders;
use crate::shop::{Times, Units};
use crate::tests::{levels, random};

fn times_of(instance: &Instance) -> (FlowShop, Times) {
    let problem = FlowShop::new(instance, Criteria::new(FlowTime::Sum, Maximum::Ranking));
    let times = Times::new(&problem, (0..instance.factory_count()).collect());
    (problem, times)
}

/// An order's makespan and flow time, one operation after another.
fn plainly(times: &Times, units: Units, jobs: &[u32]) -> [f32; 2] {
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
fn after<S: Simd>(strip: &Strip, probe: Probe, moves: &Moves<S>, lane: usize) -> Vec<Vec<u32>> {
    let mut orders: Vec<_> = strip.to_orders().iter().map(<[u32]>::to_vec).collect();
    let places = [probe.first + lane, probe.partner + lane]
        .map(|slot| (strip.factory_of[slot] as usize, strip.behind[slot] as usize));
    let leaving = [0, 1].map(|side| {
        let (factory, at) = places[side];
        match probe.kind {
            Kind::Shift(_) | Kind::Exchange(_) => orders[factory][at..=at].to_vec(),
            Kind::Segments(lens) => orders[factory][at..at + lens[side]].to_vec(),
            Kind::Tails => orders[factory][at..].to_vec(),
        }
    });
    for (side, (factory, at)) in places.into_iter().enumerate().take(probe.sides()) {
        orders[factory].drain(at..at + leaving[side].len());
        let to = at.wrapping_add_signed(moves.offsets[side][lane].into());
        orders[factory].splice(to..to, leaving[1 - side].iter().copied());
    }
    orders
}

/// Checks every lane of some probes. One move of each is made, so stale caches show.
#[inline(always)]
fn check_probes<S: Simd>(simd: S, times: &Times, strip: &mut Strip, rng: &mut Rng) {
    let (units, has_flow_time) = (strip.units, rng.random());
    let mut picker = Picker::new(strip, has_flow_time, rng);
    let mut scratch = vec![i16x16::splat(simd, 0); times.machines];
    for _ in 0..24 {
        let probe = picker.next(strip, rng);
        for side in 0..probe.sides() {
            strip.prepare(probe.arrival(side).first, has_flow_time);
        }
        let noise = || i16x16::from_fn(simd, |_| rng.random_range(-999..999));
        let (moves, _) = probe.score(simd, strip, &mut scratch, noise);
        let lanes: Vec<_> = (0..LANES).filter(|&it| moves.are_valid.test(it)).collect();
        for side in 0..probe.sides() {
            let growth =
                has_flow_time.then(|| probe.flow_growth(strip, (&moves, side), &mut scratch).0);
            for &lane in &lanes {
                let factory = strip.factory_of[probe.arrival(side).first + lane] as usize;
                let old = plainly(
                    times,
                    units,
                    &strip.jobs[strip.factories[factory].slots.clone()],
                );
                let new = plainly(times, units, &after(strip, probe, &moves, lane)[factory]);
                assert_eq!(
                    f32::from(moves.makespans[side][lane]),
                    new[0],
                    "{probe:?}, lane {lane}"
                );
                assert!(
                    growth.is_none_or(|it| it[lane] == new[1] - old[1]),
                    "{probe:?}, lane {lane}"
                );
            }
        }
        if let Some(&lane) = lanes.get(rng.random_range(0..lanes.len().max(1))) {
            let expected = after(strip, probe, &moves, lane);
            probe.apply(strip, &moves, lane);
            assert!(
                strip.to_orders().iter().eq(&expected),
                "{probe:?}, lane {lane}"
            );
        }
    }
    for (factory, jobs) in strip.to_orders().iter().enumerate() {
        assert_eq!(strip.evaluate(factory).0, plainly(times, units, jobs));
    }
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_lane_equals_a_full_evaluation(size in [1..90usize, 1..14, 1..7], is_rounded: bool, seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let instance = random::instance(size, if is_rounded { 1_000_000 } else { 30 }, false, rng);
        let (problem, times) = times_of(&instance);
        let schedule = problem.random_genome(rng).to_schedule();
        let exact = schedule.evaluate(&instance, problem.criteria()).unwrap().to_array();
        let ([makespan, ..], orders) = (times.approximate(&exact), Orders::from_genome(&Genome::from(&schedule), &times));
        let units = Units::new(&times, makespan).unwrap();
        for level in levels() {
            let mut strip = Strip::default();
            strip.set_units(&times, units);
            strip.load(&orders);
            let found = (0..times.factories).map(|it| strip.evaluate(it).0[0]).fold(0.0, f32::max);
            let rounding = if units.is_exact { 0 } else { size[0] + size[1] } as f32 / 2.0;
            assert!((found - makespan / units.size).abs() <= rounding);
            dispatch!(level, simd => check_probes(simd, &times, &mut strip, rng));
        }
    }
}

#[test]
fn without_noise_a_job_takes_its_best_place() {
    let rng = &mut Rng::seed_from_u64(1);
    let (_, times) = times_of(&random::instance([LANES, 7, 1], 99, false, rng));
    let (units, jobs) = (Units::new(&times, times.horizon).unwrap(), &times.by_work);
    let mut strip = Strip::default();
    strip.set_units(&times, units);
    strip.load(&Orders::new([&jobs[..]].into_iter()));
    let (kind, first) = (Kind::Shift(4), strip.slots().start);
    strip.prepare(first, false);
    let found = dispatch!(levels()[0], simd => {
        let (probe, zero) = (Probe { kind, first, partner: first }, i16x16::splat(simd, 0));
        probe.score(simd, &strip, &mut [zero; 7], || zero).0.makespans[0].to_array()
    });
    for (from, found) in found.into_iter().enumerate() {
        let makespan = |to: usize| {
            let mut moved = jobs.clone();
            moved.remove(from);
            moved.insert(to, jobs[from]);
            plainly(&times, units, &moved)[0] as i16
        };
        assert_eq!(
            Some(found),
            (0..LANES).filter(|&to| to != from).map(makespan).min()
        );
    }
}

#[test]
fn units_are_exact_if_they_can_be_and_never_coarse() {
    let units = |jobs: usize, top: u64| {
        let (_, times) = times_of(&random::instance(
            [jobs, 5, 1],
            top,
            false,
            &mut Rng::seed_from_u64(1),
        ));
        Units::new(&times, times.horizon).map(|units| units.is_exact)
    };
    assert_eq!(
        [units(20, 99), units(500, 99), units(5000, 99)],
        [Some(true), Some(false), None]
    );
    let (_, crisp) = times_of(&Instance::taillard("ta111").unwrap());
    assert!(Units::new(&crisp, crisp.horizon).unwrap().is_exact);
}

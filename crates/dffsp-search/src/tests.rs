//! The scoring kernels against the plain evaluator, on every instruction set of this processor.

#[path = "../tests/search/random.rs"]
pub(crate) mod random;
#[path = "../../dffsp-model/tests/model/random_shop.rs"]
pub(crate) mod random_shop;

use dffsp_model::{Criteria, FlowShop, Genome};
use fearless_simd::Level;
use moea_core::{Budget, Driver, Interrupt, Problem, Rng, RngExt, SeedableRng};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::construct::TwoEndedBeam;
use crate::lanes::LANES;
use crate::objectives::MAKESPAN;
use crate::orders::{Move, Orders, Slot};
use crate::scoring::{CachedOrder, Candidates, GeneralOrder, Needs, OrderScorer, WorkingSchedule};
use crate::search::Search;
use crate::shop::Times;
use crate::step_budget::StepBudget;

pub(crate) fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let lower = [
        best.as_avx2().map(Level::Avx2),
        best.as_sse4_2().map(Level::Sse4_2),
    ];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let lower = [None];
    [best, Level::baseline()]
        .into_iter()
        .chain(lower.into_iter().flatten())
        .collect()
}

/// A move, and how many lanes from it on are real. An insertion takes its job out first.
fn random_move<O: OrderScorer>(
    schedule: &mut WorkingSchedule<O>,
    times: &Times,
    needs: Needs,
    rng: &mut Rng,
) -> (Move, usize) {
    let factory = std::iter::repeat_with(|| rng.random_range(0..times.factories))
        .find(|&factory| !schedule.jobs(factory).is_empty())
        .unwrap();
    let position = rng.random_range(0..schedule.jobs(factory).len());
    let own = Slot { factory, position };
    let factory = rng.random_range(0..times.factories);
    let is_own = factory == own.factory;
    let partners = if is_own { own.position + 1 } else { 0 }..schedule.jobs(factory).len();
    let may_swap = !O::ESTIMATES_SWAPS && needs == Needs::AllObjectives;
    if rng.random() && !partners.is_empty() && (may_swap || !is_own) {
        let position = rng.random_range(partners.clone());
        return (
            Move::Exchange(own, Slot { factory, position }),
            partners.end - position,
        );
    }
    let most = if O::SCORES_SEGMENTS { 4 } else { 1 };
    let end = own.position + rng.random_range(1..=most);
    schedule.remove(
        own.factory,
        own.position..end.min(schedule.jobs(own.factory).len()),
    );
    if !is_own {
        let _steps = schedule.evaluate_factory(times, own.factory);
    }
    let end = schedule.jobs(factory).len() + 1;
    let position = rng.random_range(0..end);
    (Move::Insert(Slot { factory, position }), end - position)
}

/// Compares every lane of some moves with the plain evaluator. They follow each other, so stale
/// caches show.
fn check_lanes<O: OrderScorer>(problem: &FlowShop, times: &Times, needs: Needs, rng: &mut Rng) {
    let (instance, criteria) = (problem.instance(), problem.criteria());
    let is_read = |&&objective: &&usize| needs == Needs::AllObjectives || objective == MAKESPAN;
    for level in levels() {
        let (mut schedule, mut candidates) =
            (WorkingSchedule::<O>::new(level), Candidates::default());
        let genome = Genome::from(&problem.random_genome(rng).to_schedule());
        let _steps = schedule.load(times, &Orders::from_genome(&genome, times));
        for _ in 0..12 {
            let (first, lanes) = random_move(&mut schedule, times, needs, rng);
            let _steps = schedule.score(times, first, needs, &mut candidates);
            let unchanged = schedule.aggregate_without(times, first.factories());
            for lane in 0..lanes.min(LANES) {
                let genome = schedule
                    .orders_after(first.later(lane))
                    .to_genome(times)
                    .unwrap();
                let exact = genome.to_schedule().evaluate(instance, criteria).unwrap();
                let expected = times.approximate(&Vec::from_iter(
                    criteria.objectives.iter().map(|&it| exact.get(it)),
                ));
                let found = (times.objectives)
                    .of(candidates.aggregate(lane, &unchanged[..times.components]));
                for &objective in times.objectives.chosen().iter().filter(is_read) {
                    assert_eq!(
                        found[objective], expected[objective],
                        "{first:?}, lane {lane}"
                    );
                }
            }
            let lane = rng.random_range(0..lanes.min(LANES));
            schedule.apply(times, first.later(lane), &candidates.values(lane));
        }
    }
}

fn check_scorer(problem: &FlowShop, with_sums: bool, rng: &mut Rng) {
    let times = Times::new(problem, (0..problem.instance().factory_count()).collect());
    let needs = if with_sums {
        Needs::AllObjectives
    } else {
        Needs::Makespan
    };
    match times.rules {
        _ if times.jobs == 0 => {}
        Some(_) => check_lanes::<GeneralOrder>(problem, &times, needs, rng),
        None => check_lanes::<CachedOrder>(problem, &times, needs, rng),
    }
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_lane_equals_a_full_evaluation(size in [1..60usize, 1..14, 1..5], top in 0..30u64, with_sums: bool, seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        check_scorer(&random::problem(size, top, rng), with_sums, rng);
    }

    #[test]
    fn also_with_due_dates(size in [1..40usize, 1..8, 1..4], seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let instance = random::instance(size, 30, rng.random(), rng);
        let dated = instance.job_names().iter().fold(instance.to_builder(), |builder, job| {
            builder.with_due(job, rng.random_range(0..400)).with_weight(job, rng.random_range(0..4))
        });
        check_scorer(&FlowShop::new(&dated.build().unwrap(), random_shop::criteria(rng)), true, rng);
    }

    #[test]
    fn also_in_any_shop(size in [1..40usize, 1..10, 1..4], with_sums: bool, seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        for _ in 0..2 {
            // The scorers leave it to the moves to keep jobs out of factories.
            let instance = random_shop::shop(size, 30, rng);
            let anywhere = |builder: dffsp_model::InstanceBuilder, job| builder.with_allowed_factories(job, 0..size[2]);
            let instance = instance.job_names().iter().fold(instance.to_builder(), anywhere).build().unwrap();
            check_scorer(&FlowShop::new(&instance, random_shop::criteria(rng)), with_sums, rng);
        }
    }
}

#[test]
fn every_instruction_set_gives_the_same_front() {
    let mut rng = Rng::seed_from_u64(1);
    for case in 0..12 {
        let top = [99, 1_000_000_000][case % 2];
        let problem = match case {
            0 | 1 => random::problem([70, 7, 3], top, &mut rng),
            8.. => {
                let instance = random::instance([30, 7, 1 + case / 10], top, false, &mut rng);
                FlowShop::new(&instance, Criteria::default())
            }
            _ => FlowShop::new(
                &random_shop::shop([40, 7, 3], top, &mut rng),
                random_shop::criteria(&mut rng),
            ),
        };
        let front = |level: Level| {
            let mut search = Search::new();
            search.level = level;
            Driver::new(
                Budget::Evaluations(if case < 8 { 8000 } else { 100_000 }),
                1,
            )
            .run(&search, &problem)
            .unwrap()
            .front
        };
        let expected = front(Level::new());
        assert!(levels().into_iter().all(|level| front(level) == expected));
    }
}

#[test]
fn a_two_ended_beam_that_keeps_every_order_finds_the_best() {
    fn least(free_at: &[f32], jobs: &[u32], times: &Times) -> f32 {
        let first = |&job: &u32| {
            let mut completion = 0.0f32;
            let next = (free_at.iter().zip(times.matrix(0, 0).row(job))).map(|(&free_at, time)| {
                completion = completion.max(free_at) + time;
                completion
            });
            let rest = Vec::from_iter(jobs.iter().copied().filter(|&it| it != job));
            least(&Vec::from_iter(next), &rest, times)
        };
        let best = jobs.iter().map(first).reduce(f32::min);
        best.unwrap_or(free_at[free_at.len() - 1])
    }
    let (rng, interrupt) = (&mut Rng::seed_from_u64(1), Interrupt::default());
    for machines in 1..12 {
        let instance = random::instance([6, machines, 1], 99, false, rng);
        let times = Times::new(&FlowShop::new(&instance, Criteria::default()), vec![0]);
        let (reach, tilt, width) = (4.0, 1.0, 720);
        let steps = &mut StepBudget::new(u64::MAX, &interrupt);
        let found = TwoEndedBeam { reach, tilt, width }.run(&times, Level::new(), steps);
        let mut schedule = WorkingSchedule::<CachedOrder>::new(Level::new());
        let _steps = schedule.load(&times, &found);
        let expected = least(&vec![0.0; machines], &times.by_work, &times);
        assert_eq!(schedule.aggregate(&times).max[MAKESPAN], expected);
    }
}

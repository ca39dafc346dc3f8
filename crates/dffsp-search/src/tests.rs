//! The scorers against the model and each other, on every instruction set of this processor.

#[path = "../tests/search/random.rs"]
pub(crate) mod random;
#[path = "../../dffsp-model/tests/model/random_shop.rs"]
pub(crate) mod random_shop;

use dffsp_model::{Criteria, FlowShop, FuzzyTime, Genome, Instance, ObjectiveKind};
use fearless_simd::Level;
use moea_core::{Budget, Driver, Interrupt, Pool, Population, Problem, Rng, RngExt, SeedableRng};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::construct::TwoEndedBeam;
use crate::lanes::LANES;
use crate::objectives::{KERNEL_OBJECTIVES, MAKESPAN, Point};
use crate::orders::{Move, Orders, Slot};
use crate::scoring::{
    Candidates, FullScorer, GeneralScorer, Needs, PlainScorer, Scorer, WorkingSchedule,
};
use crate::search::Search;
use crate::shop::{Gates, ScorerKind, Times};
use crate::step_budget::StepBudget;

pub(crate) fn levels() -> Vec<Level> {
    let (best, baseline) = (Level::new(), Level::baseline());
    let mut levels = vec![best];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        levels.extend(best.as_avx2().map(Level::Avx2));
        levels.extend(best.as_sse4_2().map(Level::Sse4_2));
    }
    levels.push(baseline);
    levels.dedup_by_key(|level| std::mem::discriminant(level));
    levels
}

/// With all factories, and kernels that know only some objectives.
pub(crate) fn prepare(problem: &FlowShop, known: &[ObjectiveKind]) -> Times {
    let (instance, criteria) = (problem.instance(), problem.criteria());
    let gates = Gates::new(instance, criteria, known);
    Times::new(problem, gates, (0..instance.factory_count()).collect())
}

/// Scores some moves, and makes the last. Returns the objectives after each.
fn try_moves<S: Scorer>(
    schedule: &mut WorkingSchedule<S>,
    times: &Times,
    first: Move,
    count: usize,
    needs: Needs,
) -> Vec<Point> {
    let mut candidates = Candidates::default();
    let _steps = schedule.score(times, first, count, needs, &mut candidates);
    let unchanged = &schedule.aggregate_without(times, first.factories())[..times.components];
    schedule.apply(times, first.later(count - 1), &candidates.values(count - 1));
    let point = |lane| times.objectives.of(candidates.aggregate(lane, unchanged));
    (0..count).map(point).collect()
}

/// Compares every lane of some moves with the full scorer's, which are the model's. They follow each
/// other, so stale caches show.
fn check_lanes<S: Scorer>(problem: &FlowShop, times: &Times, needs: Needs, rng: &mut Rng) {
    let slowly = prepare(problem, &[]);
    let may_swap = !S::CAN.estimates_swaps && needs == Needs::AllObjectives;
    for level in levels() {
        let genome = Genome::from(&problem.random_genome(rng).to_schedule());
        let orders = Orders::from_genome(&genome, times);
        let mut fast = WorkingSchedule::<S>::new(level);
        let mut full = WorkingSchedule::<FullScorer>::new(level);
        let _steps = fast.load(times, &orders) + full.load(&slowly, &orders);
        for _ in 0..12 {
            let mut factories = std::iter::repeat_with(|| rng.random_range(0..times.factories));
            let own = factories.find(|&own| !fast.jobs(own).is_empty()).unwrap();
            let (other, len) = (factories.next().unwrap(), fast.jobs(own).len());
            let at = rng.random_range(0..len);
            let mut targets = if own == other { at + 1 } else { 0 }..fast.jobs(other).len();
            let mut aim = Move::Exchange(Slot::new(own, at), Slot::new(other, 0));
            if rng.random() || targets.is_empty() || own == other && !may_swap {
                let most = if S::CAN.inserts_segments { 4 } else { 1 };
                let positions = at..len.min(at + rng.random_range(1..=most));
                fast.remove(own, positions.clone());
                full.remove(own, positions);
                let _steps = (own != other).then(|| fast.evaluate_factory(times, own));
                (aim, targets) = (Move::Insert(aim.target()), 0..fast.jobs(other).len() + 1);
            }
            let first = aim.at(rng.random_range(targets.clone()));
            let most = LANES.min(targets.end - first.target().position);
            let count = most.min(rng.random_range(1..2 * LANES));
            let found = try_moves(&mut fast, times, first, count, needs);
            let expected = try_moves(&mut full, &slowly, first, count, needs);
            let axes = (times.objectives.indices.into_iter()).zip(slowly.objectives.indices);
            for (axis, slow_axis) in axes.take(problem.objective_count()) {
                let is_read = needs == Needs::AllObjectives || axis == MAKESPAN;
                let agree = (0..count).all(|lane| found[lane][axis] == expected[lane][slow_axis]);
                assert!(agree || !is_read, "{first:?}: {found:?}, {expected:?}");
            }
        }
    }
}

fn check_scorer(problem: &FlowShop, with_sums: bool, rng: &mut Rng) {
    let times = prepare(problem, &KERNEL_OBJECTIVES);
    let needs = [Needs::Makespan, Needs::AllObjectives][usize::from(with_sums)];
    match times.scorer.kind {
        _ if times.jobs == 0 => {}
        ScorerKind::Plain => check_lanes::<PlainScorer>(problem, &times, needs, rng),
        ScorerKind::General => check_lanes::<GeneralScorer>(problem, &times, needs, rng),
        ScorerKind::Full => panic!("the kernels know all of this shop"),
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

fn front(search: &Search, problem: &FlowShop, evaluations: u64) -> Pool<Genome, FuzzyTime> {
    let outcome = Driver::new(Budget::Evaluations(evaluations), 1).run(search, problem);
    outcome.unwrap().front
}

/// Its kernels do not know this objective, which closes every gate.
fn search_without(unknown: ObjectiveKind) -> Search {
    let mut search = Search::new();
    search.known.retain(|&kind| kind != unknown);
    search
}

#[test]
fn the_full_scorer_finds_the_exact_front_of_small_shops() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..60 {
        let size = [6, 5, 4].map(|end| rng.random_range(1..end));
        let (shop, criteria) = (random_shop::shop(size, 99, rng), random_shop::criteria(rng));
        let problem = FlowShop::new(&shop, criteria);
        let slow = search_without(criteria.objectives[0]);
        let times = prepare(&problem, &slow.known);
        assert!(times.scorer.kind == ScorerKind::Full && !times.gates.enumeration);
        let found = front(&slow, &problem, 6_000_000 / times.operations() as u64);
        let proved = front(&Search::new(), &problem, 1 << 30);
        assert_eq!(found.values(), proved.values(), "{problem:?}");
    }
}

#[test]
fn the_full_scorer_gives_the_same_front_on_any_threads_in_any_shop() {
    let rng = &mut Rng::seed_from_u64(1);
    for case in 0..40 {
        let size = [rng.random_range(1..40), 3, [1, 2, 5, 50][case % 4]];
        let shop = random_shop::shop(size, [0, 99, 1 << 30][case % 3], rng);
        let problem = FlowShop::new(&shop, random_shop::criteria(rng));
        let search = search_without(problem.criteria().objectives[0]);
        let on_one = front(&search, &problem, 60_000);
        assert!(on_one == front(&search.with_threads(2).unwrap(), &problem, 60_000));
    }
}

#[test]
fn the_full_scorer_comes_near_the_fast_ones() {
    let instance = Instance::taillard("ta011").unwrap().with_factories(2);
    let problem = FlowShop::new(&instance.unwrap(), Criteria::default());
    let fast = front(&Search::new(), &problem, 100_000);
    let search = search_without(ObjectiveKind::Makespan);
    let slow = front(&search, &problem, 1_000_000);
    for (_, values) in fast.iter() {
        let is_near =
            |own: &[FuzzyTime]| own.iter().zip(values).all(|(a, b)| a.f1() <= 1.03 * b.f1());
        assert!(slow.iter().any(|(_, own)| is_near(own)), "{values:?}");
    }
}

#[test]
fn every_instruction_set_gives_the_same_front() {
    let rng = &mut Rng::seed_from_u64(1);
    for case in 0..12 {
        let top = [99, 1_000_000_000][case % 2];
        let problem = match case {
            0 | 1 => random::problem([70, 7, 3], top, rng),
            8.. => {
                let instance = random::instance([30, 7, 1 + case / 10], top, false, rng);
                FlowShop::new(&instance, Criteria::default())
            }
            _ => {
                let shop = random_shop::shop([40, 7, 3], top, rng);
                FlowShop::new(&shop, random_shop::criteria(rng))
            }
        };
        let mut fronts = levels().into_iter().map(|level| {
            let mut search = Search::new();
            search.level = level;
            front(&search, &problem, if case < 8 { 8000 } else { 100_000 })
        });
        let expected = fronts.next().unwrap();
        assert!(fronts.all(|front| front == expected));
    }
}

#[test]
fn a_two_ended_beam_that_keeps_every_order_finds_the_best() {
    let (rng, interrupt) = (&mut Rng::seed_from_u64(1), Interrupt::default());
    for machines in 1..12 {
        let instance = random::instance([6, machines, 1], 99, false, rng);
        let problem = FlowShop::new(&instance, Criteria::default());
        let times = prepare(&problem, &KERNEL_OBJECTIVES);
        let (reach, skew, width) = (4.0, 1.0, 720);
        let steps = &mut StepBudget::new(u64::MAX, &interrupt);
        let found = TwoEndedBeam { reach, skew, width }.run(&times, Level::new(), steps);
        let proved = front(&Search::new(), &problem, 1 << 30);
        let expected = times.approximate(proved.objectives(0))[MAKESPAN];
        assert_eq!(found.evaluate(&times).unwrap()[MAKESPAN], expected);
    }
}

use dffsp_model::{
    Criteria, FlowShop, Instance, ObjectiveKind, ObjectiveList, Schedule, Simulation,
};
use moea_core::{Budget, Driver, Population, Problem, Rng, RngExt, SeedableRng};

use super::RiskSearch;
use super::measure::moments;
use super::order::{Edit, Quantity, ScenarioOrder, Simulator};
use super::scenarios::Scenarios;
use super::walk::JobOrders;
use crate::lanes::Lanes;
use crate::shop::Clock;
use crate::tests::{levels, random_shop};

fn random_case(rng: &mut Rng) -> (FlowShop, Schedule, JobOrders) {
    let size = [20, 6, 4].map(|end| rng.random_range(1..end));
    let instance = random_shop::shop(size, 30, rng);
    let problem = FlowShop::new(&instance, random_shop::criteria(rng));
    let schedule = problem.random_genome(rng).to_schedule();
    let order = |jobs: &Vec<usize>| jobs.iter().map(|&job| job as u32).collect();
    let orders = schedule.factories().iter().map(order).collect();
    (problem, schedule, orders)
}

fn draw(instance: &Instance, blocks: usize, rng: &mut Rng) -> Scenarios {
    let factories = (0..instance.factory_count()).collect();
    Scenarios::draw(instance, factories, blocks, rng)
}

#[test]
fn scenarios_agree_with_the_simulation() {
    let rng = &mut Rng::seed_from_u64(1);
    let simulation = Simulation::new().with_runs(2000).unwrap();
    for _ in 0..100 {
        let (problem, schedule, orders) = random_case(rng);
        let scenarios = draw(problem.instance(), 64, rng);
        let risk = simulation.run(problem.instance(), &schedule).unwrap();
        let ends = (0..100).map(|percent| risk.percentile(percent + 1) + risk.percentile(percent));
        let mean_finish = ends.sum::<f64>() / 200.0 - Clock::new(problem.instance()).origin;
        for (quantity, expected) in [
            (Quantity::Finish, mean_finish),
            (Quantity::Tardiness, risk.mean_tardiness().unwrap_or(0.0)),
        ] {
            let (_, outcomes) = Simulator::new(&scenarios, quantity, levels()[0]).evaluate(&orders);
            let [mean, deviation] = moments(&outcomes).map(f64::from);
            let agrees = (mean - expected).abs() <= 0.15 * deviation + 0.02;
            assert!(agrees, "{quantity:?}: {mean}, {expected}");
        }
    }
}

#[test]
fn an_edit_scores_as_the_whole_order_does() {
    let rng = &mut Rng::seed_from_u64(1);
    for case in 0..200 {
        let (problem, _, mut orders) = random_case(rng);
        let scenarios = draw(problem.instance(), 2, rng);
        let quantity = [Quantity::Finish, Quantity::Tardiness][case % 2];
        let level = levels()[case / 2 % levels().len()];
        let mut simulator = Simulator::new(&scenarios, quantity, level);
        let mut order = ScenarioOrder::new(&scenarios, 0, orders[0].clone());
        let (mut edit, all) = (Edit::default(), problem.instance().job_count() as u32);
        for _ in 0..8 {
            let start = rng.random_range(0..=order.jobs.len());
            let jobs =
                Vec::from_iter((0..rng.random_range(0..4)).map(|_| rng.random_range(0..all)));
            edit.set(0, start..rng.random_range(start..=order.jobs.len()), &jobs);
            order.score(&mut simulator, &mut edit);
            order.apply(&edit);
            orders[0].clone_from(&order.jobs);
            let lanes = |values: &[Lanes]| Vec::from_iter(values.iter().flat_map(|lanes| lanes.0));
            let expected = lanes(&simulator.evaluate(&orders).0[0]);
            for (found, expected) in lanes(&edit.result.values).into_iter().zip(expected) {
                assert!((found - expected).abs() <= 1e-5 * expected);
            }
        }
    }
}

#[test]
fn the_safest_is_allowed_and_the_same_on_any_threads_and_instruction_set() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..30 {
        let (problem, start, _) = random_case(rng);
        let find = |(level, threads)| {
            let mut search = RiskSearch::new(&start).with_threads(threads).unwrap();
            search.level = level;
            let outcome = Driver::new(Budget::Generations(1), 1).run(&search, &problem);
            outcome.unwrap().front.genomes()[0].to_schedule()
        };
        let found = Vec::from_iter(levels().into_iter().zip(1..).map(find));
        assert!(found[0].names(problem.instance()).is_ok());
        assert!(found.iter().all(|other| *other == found[0]));
    }
}

/// Sixteen jobs for four factories, each with a release and a due date 60 later.
fn released_shop(release: impl Fn(u32) -> u32) -> FlowShop {
    let (rng, mut builder) = (&mut Rng::seed_from_u64(1), Instance::builder());
    for job in 0..16 {
        let times = [(); 3].map(|()| [5, rng.random_range(5..20), rng.random_range(20..60)]);
        builder = builder
            .with_job(job.to_string(), times)
            .with_release(job.to_string(), release(job))
            .with_due(job.to_string(), release(job) + 60);
    }
    let instance = builder.with_factories(4).build().unwrap();
    FlowShop::new(&instance, Criteria::default())
}

fn safest(search: &RiskSearch, problem: &FlowShop) -> Schedule {
    let outcome = Driver::new(Budget::Generations(8), 1).run(search, problem);
    outcome.unwrap().front.genomes()[0].to_schedule()
}

/// All jobs in the first two factories.
fn lopsided(problem: &FlowShop) -> Schedule {
    let orders = vec![Vec::from_iter(0..8), Vec::from_iter(8..16), vec![], vec![]];
    Schedule::new(problem.instance(), orders).unwrap()
}

#[test]
fn a_clock_that_reads_unix_time_gives_the_same_safest() {
    let found = [0, 1_800_000_000].map(|now| {
        let problem = released_shop(|job| now + job);
        let search = RiskSearch::new(&lopsided(&problem));
        let mut criteria = Criteria::default();
        criteria.objectives = ObjectiveList::new(&[ObjectiveKind::Tardiness]).unwrap();
        [
            safest(&search, &problem),
            safest(&search, &FlowShop::new(problem.instance(), criteria)),
            safest(&search.with_deadline(u64::from(now + 150).into()), &problem),
        ]
    });
    assert_eq!(found[0], found[1]);
}

#[test]
fn a_long_wait_for_the_jobs_leaves_no_factory_empty() {
    let problem = released_shop(|job| if job == 0 { 0 } else { 100_000 });
    let found = safest(&RiskSearch::new(&lopsided(&problem)), &problem);
    let is_shared = found.factories().iter().all(|jobs| jobs.len() > 2);
    assert!(is_shared, "{found:?}");
}

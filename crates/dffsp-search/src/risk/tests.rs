use dffsp_model::{
    Criteria, FlowShop, Instance, ObjectiveKind, ObjectiveList, Schedule, Simulation,
};
use moea_core::{Budget, Driver, Population, Problem, Rng, RngExt, SeedableRng};

use super::RiskSearch;
use super::exposure::moments;
use super::order::{Edit, Measure, ScenarioOrder, Setting};
use super::scenarios::Scenarios;
use super::walk::{Plan, evaluate};
use crate::lanes::Lanes;
use crate::shop::earliest_start;
use crate::tests::{levels, random_shop};

fn random_case(rng: &mut Rng) -> (FlowShop, Schedule, Plan) {
    let size = [
        rng.random_range(1..20),
        rng.random_range(1..6),
        rng.random_range(1..4),
    ];
    let problem = FlowShop::new(
        &random_shop::shop(size, 30, rng),
        random_shop::criteria(rng),
    );
    let schedule = problem.random_genome(rng).to_schedule();
    let order = |jobs: &Vec<usize>| jobs.iter().map(|&job| job as u32).collect();
    let plan = schedule.factories().iter().map(order).collect();
    (problem, schedule, plan)
}

fn draw(instance: &Instance, blocks: usize, rng: &mut Rng) -> Scenarios {
    Scenarios::draw(
        instance,
        (0..instance.factory_count()).collect(),
        blocks,
        rng,
    )
}

#[test]
fn scenarios_agree_with_the_simulation() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..100 {
        let (problem, schedule, plan) = random_case(rng);
        let (scenarios, level) = (&draw(problem.instance(), 64, rng), levels()[0]);
        let outcomes = |measure| {
            evaluate(
                Setting {
                    scenarios,
                    measure,
                    level,
                },
                &plan,
            )
            .1
        };
        let risk = Simulation::new()
            .with_runs(2000)
            .unwrap()
            .run(problem.instance(), &schedule)
            .unwrap();
        let mean_finish = (0..100)
            .map(|percent| risk.percentile(percent + 1) + risk.percentile(percent))
            .sum::<f64>()
            / 200.0;
        for (measure, expected) in [
            (
                Measure::Finish,
                mean_finish - earliest_start(problem.instance()),
            ),
            (Measure::Tardiness, risk.mean_tardiness().unwrap_or(0.0)),
        ] {
            let [mean, deviation] = moments(&outcomes(measure)).map(f64::from);
            assert!(
                (mean - expected).abs() <= 0.15 * deviation + 0.02,
                "{measure:?}: {mean}, {expected}"
            );
        }
    }
}

#[test]
fn an_edit_scores_as_the_whole_order_does() {
    let rng = &mut Rng::seed_from_u64(1);
    for case in 0..200 {
        let (problem, _, mut plan) = random_case(rng);
        let (scenarios, measure) = (
            &draw(problem.instance(), 2, rng),
            [Measure::Finish, Measure::Tardiness][case % 2],
        );
        let setting = Setting {
            scenarios,
            measure,
            level: levels()[case / 2 % levels().len()],
        };
        let (mut order, mut edit) = (
            ScenarioOrder::new(scenarios, 0, plan[0].clone()),
            Edit::default(),
        );
        let mut setups = vec![Lanes::default(); scenarios.row_len()];
        for _ in 0..8 {
            let start = rng.random_range(0..=order.jobs.len());
            let jobs = Vec::from_iter(
                (0..rng.random_range(0..4))
                    .map(|_| rng.random_range(0..problem.instance().job_count() as u32)),
            );
            edit.set(0, start..rng.random_range(start..=order.jobs.len()), &jobs);
            order.score(setting, &mut edit, &mut setups);
            order.apply(&edit);
            plan[0].clone_from(&order.jobs);
            let lanes = |measures: &[Lanes]| Vec::from_iter(measures.iter().flat_map(|it| it.0));
            let pairs = lanes(&edit.result.measures)
                .into_iter()
                .zip(lanes(&evaluate(setting, &plan).0[0]));
            assert!(
                pairs
                    .into_iter()
                    .all(|(found, expected)| (found - expected).abs() <= 1e-5 * expected)
            );
        }
    }
}

#[test]
fn the_safest_is_allowed_and_the_same_on_any_threads_and_instruction_set() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..30 {
        let (problem, start, _) = random_case(rng);
        let safest = |(level, threads)| {
            let mut search = RiskSearch::new(&start).with_threads(threads).unwrap();
            search.level = level;
            let outcome = Driver::new(Budget::Generations(1), 1)
                .run(&search, &problem)
                .unwrap();
            outcome.front.genomes()[0].to_schedule()
        };
        let found = Vec::from_iter(levels().into_iter().zip(1..).map(safest));
        assert!(
            found[0].names(problem.instance()).is_ok() && found.iter().all(|it| *it == found[0])
        );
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
    assert!(
        found.factories().iter().all(|jobs| jobs.len() > 2),
        "{found:?}"
    );
}

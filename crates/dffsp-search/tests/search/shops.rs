use dffsp_model::{Criteria, FlowShop, Instance, ObjectiveKind, ObjectiveList, Schedule};
use dffsp_search::{Focus, Search};
use moea_core::{Budget, Driver, Population, Problem, Rng, RngExt, SeedableRng, StopReason};

use crate::random_shop::{criteria, shop};

#[test]
fn every_schedule_is_allowed_and_the_start_is_matched() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..120 {
        let size = [
            rng.random_range(13..70),
            rng.random_range(1..8),
            [1, 2, 3, 5, 90][rng.random_range(0..5)],
        ];
        let (instance, criteria) = (
            shop(size, [0, 9, 99, 1 << 30][rng.random_range(0..4)], rng),
            criteria(rng),
        );
        let problem = FlowShop::new(&instance, criteria);
        let scores = |schedule: &Schedule| {
            let scores = schedule.evaluate(&instance, criteria).unwrap();
            Vec::from_iter(criteria.objectives.iter().map(|&kind| scores.get(kind)))
        };
        let start = problem.random_genome(rng).to_schedule();
        let focus = criteria.objectives[0].to_string().parse().unwrap();
        let search = Search::new()
            .with_start(&start)
            .with_focus(if rng.random() { focus } else { Focus::Both });
        let driver = || {
            Driver::new(
                Budget::Evaluations(1_500_000 / (size[0] * size[1]) as u64),
                1,
            )
        };
        let front = driver().run(&search, &problem).unwrap().front;
        for (genome, objectives) in front.iter() {
            let schedule = genome.to_schedule();
            assert_eq!(scores(&schedule), objectives);
            let makespan = schedule.evaluate(&instance, criteria).unwrap().makespan;
            assert!(instance.makespan_bound().to_f64() <= makespan.f1());
        }
        assert!(
            front
                .iter()
                .any(|(_, found)| found.iter().zip(scores(&start)).all(|(a, b)| *a <= b))
        );
        let on_three = driver()
            .run(&search.with_threads(3).unwrap(), &problem)
            .unwrap();
        assert!(on_three.front == front);
    }
}

fn with_due_dates(instance: &Instance, due: impl Fn(usize) -> usize) -> Instance {
    let jobs = instance.job_names().iter().enumerate();
    let dated = jobs.fold(instance.to_builder(), |builder, (job, name)| {
        builder.with_due(name, due(job))
    });
    dated.build().unwrap()
}

#[test]
fn a_front_of_three_objectives_stays_small() {
    let instance = Instance::taillard("ta081").unwrap().fuzzify(1).unwrap();
    let instance = with_due_dates(&instance, |job| 1000 + 50 * job);
    let all = ObjectiveList::new(ObjectiveKind::ALL).unwrap();
    let problem = FlowShop::new(&instance, Criteria::for_objectives(all));
    let outcome = Driver::new(Budget::Evaluations(600_000), 1).run(&Search::new(), &problem);
    let points = outcome.unwrap().front.len();
    assert!((200..=300).contains(&points), "{points}");
}

#[test]
fn no_tardiness_ends_a_run_that_asks_for_nothing_else() {
    let instance = with_due_dates(&Instance::taillard("ta001").unwrap(), |job| 500 + 70 * job);
    let problem = FlowShop::new(
        &instance,
        Criteria::for_objectives(ObjectiveKind::Tardiness),
    );
    let outcome = Driver::new(Search::default_budget(&instance), 1)
        .run(&Search::new(), &problem)
        .unwrap();
    assert_eq!(
        (outcome.stop_reason, outcome.front.values()[0].f1()),
        (StopReason::Proved, 0.0)
    );
}

#[test]
fn tardiness_alone_uses_its_whole_budget_on_moves() {
    let instance = with_due_dates(&Instance::taillard("ta031").unwrap(), |job| 20 * job);
    let problem = FlowShop::new(
        &instance,
        Criteria::for_objectives(ObjectiveKind::Tardiness),
    );
    let run = |evaluations| {
        Driver::new(Budget::Evaluations(evaluations), 1)
            .run(&Search::new(), &problem)
            .unwrap()
    };
    let (short, long) = (run(2_000), run(200_000));
    assert!(long.generations > 50 && long.front.values() < short.front.values());
}

#[test]
fn a_focus_must_be_an_objective() {
    let problem = FlowShop::new(&Instance::taillard("ta001").unwrap(), Criteria::default());
    let run = Driver::new(Budget::Evaluations(100), 1)
        .run(&Search::new().with_focus(Focus::Tardiness), &problem);
    assert!(run.unwrap_err().to_string().contains("makespan,flow-time"));
}

#[test]
fn a_far_origin_of_time_changes_no_schedule() {
    let schedules = |origin: usize| {
        let instance = with_due_dates(&Instance::taillard("ta011").unwrap(), |job| {
            origin + 500 + 30 * job
        });
        let instance = instance
            .to_builder()
            .with_ready(0, [origin; 10])
            .build()
            .unwrap();
        let criteria =
            Criteria::for_objectives("makespan,tardiness".parse::<ObjectiveList>().unwrap());
        let outcome = Driver::new(Budget::Evaluations(20_000), 1)
            .run(&Search::new(), &FlowShop::new(&instance, criteria));
        outcome.unwrap().front.genomes().to_vec()
    };
    assert_eq!(schedules(1), schedules(1_800_000_000));
}

#[test]
fn set_ups_that_never_occur_change_no_schedule() {
    let schedules = |diagonal: usize| {
        let matrix = (0..20).map(|a| {
            (0..20).map(move |b| {
                if a == b {
                    diagonal
                } else {
                    (a * 7 + b * 13) % 50
                }
            })
        });
        let instance = Instance::taillard("ta001")
            .unwrap()
            .to_builder()
            .with_setups(1, matrix)
            .build()
            .unwrap();
        let outcome = Driver::new(Budget::Evaluations(20_000), 1).run(
            &Search::new(),
            &FlowShop::new(&instance, Criteria::default()),
        );
        outcome.unwrap().front.genomes().to_vec()
    };
    assert_eq!(schedules(0), schedules(1_000_000));
}

use std::time::Duration;

use dffsp_model::{Criteria, FlowShop, Instance, Schedule};
use dffsp_search::{Focus, Search};
use moea_core::{Budget, CancelToken, Driver, Population, Progress, StopReason};

fn problem(name: &str) -> FlowShop {
    FlowShop::new(
        &Instance::taillard(name)
            .unwrap()
            .fuzzify(1)
            .unwrap()
            .with_factories(3)
            .unwrap(),
        Criteria::default(),
    )
}

#[test]
fn threads_change_no_result() {
    let problem = problem("ta041");
    for (focus, budget) in [
        (Focus::Both, Budget::Evaluations(30_000)),
        // Enough for tasks in several slices.
        (Focus::Both, Budget::Evaluations(150_000)),
        (Focus::Makespan, Budget::Generations(5)),
    ] {
        let run = |threads| {
            let outcome = Driver::new(budget, 1)
                .run(
                    &Search::new()
                        .with_focus(focus)
                        .with_threads(threads)
                        .unwrap(),
                    &problem,
                )
                .unwrap();
            (outcome.front, outcome.evaluations)
        };
        let on_one = run(1);
        assert!([2, 3, 16].into_iter().all(|threads| run(threads) == on_one));
    }
}

#[test]
fn a_focus_wins_its_own_objective() {
    let problem = problem("ta051");
    let ends = |focus| {
        let front = Driver::new(Budget::Evaluations(20_000), 1)
            .run(&Search::new().with_focus(focus), &problem)
            .unwrap()
            .front;
        (front.objectives(0)[0], front.objectives(front.len() - 1)[1])
    };
    let (fast, flowing) = (ends(Focus::Makespan), ends(Focus::FlowTime));
    assert!(fast.0 < flowing.0 && flowing.1 < fast.1);
}

#[test]
fn nothing_worse_than_the_start_is_returned() {
    let problem = problem("ta031");
    let good = Driver::new(Budget::Evaluations(100_000), 1)
        .run(&Search::new(), &problem)
        .unwrap()
        .front;
    let middle = good.len() / 2;
    let search = Search::new().with_start(&good.genomes()[middle].to_schedule());
    for budget in [
        Budget::Evaluations(1),
        Budget::Generations(0),
        Budget::Evaluations(3000),
    ] {
        let front = Driver::new(budget, 2).run(&search, &problem).unwrap().front;
        assert!(front.iter().any(|(_, found)| {
            found
                .iter()
                .zip(good.objectives(middle))
                .all(|(found, start)| found <= start)
        }));
    }
}

#[test]
fn a_start_for_another_instance_is_an_error() {
    let other = Schedule::new(problem("ta001").instance(), vec![(0..20).collect()]).unwrap();
    let error = Driver::new(Budget::Generations(1), 1)
        .run(&Search::new().with_start(&other), &problem("ta031"))
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the schedule has 20 jobs, but the instance has 50"
    );
}

#[test]
fn it_stops_with_a_front_at_any_moment() {
    let problem = problem("ta001");
    for generation in 0..4 {
        let token = CancelToken::new();
        let cancel = |progress: &Progress, _: &dyn Population<_, _>| {
            if progress.generations == generation {
                token.cancel();
            }
        };
        let driver = Driver::new(Budget::Generations(u64::MAX), 1)
            .with_cancel_token(token.clone())
            .with_observer(cancel);
        let outcome = driver.run(&Search::new(), &problem).unwrap();
        assert!(outcome.stop_reason == StopReason::Cancelled && !outcome.front.is_empty());
    }
    let outcome = Driver::new(Budget::Time(Duration::from_millis(5)), 1)
        .run(&Search::new(), &problem)
        .unwrap();
    assert!(outcome.stop_reason == StopReason::Time && !outcome.front.is_empty());
}

//! The plan that leads where jobs have due dates.

use dffsp::{
    AlgorithmSpec, Budget, Criteria, Focus, Instance, ObjectiveKind, Options, Simulation, Solution,
};

/// By the fuzzy score B, C, A is best, though it makes A late in the usual case.
fn needlessly_late() -> Instance {
    let mut builder = Instance::builder();
    for (job, time, due) in [
        ("A", [5.4, 6.0, 7.8], 16),
        ("B", [8.1, 9.0, 11.7], 10),
        ("C", [1.8, 2.0, 2.6], 17),
    ] {
        builder = builder.with_job(job, [time]).with_due(job, due);
    }
    builder.build().unwrap()
}

fn short() -> Options {
    Options::new().with_budget(Budget::Evaluations(200_000))
}

fn leader(solution: &Solution) -> Vec<&str> {
    let schedule = &solution.front.entries()[solution.recommended()].schedule;
    schedule.names(solution.front.instance()).unwrap().concat()
}

#[test]
fn the_least_simulated_tardiness_leads() {
    let alone = Criteria::for_objectives(ObjectiveKind::Tardiness);
    for options in [
        short(),
        short().with_criteria(alone),
        short().with_focus(Focus::Tardiness),
        short().with_deadline(18.into()),
    ] {
        let solution = dffsp::solve(&needlessly_late(), &options).unwrap();
        assert_eq!(leader(&solution), ["B", "A", "C"], "{options:?}");
    }
}

#[test]
fn with_any_algorithm_no_entry_simulates_better_than_the_leader() {
    let taillard = Instance::taillard("ta001").unwrap().fuzzify(1).unwrap();
    let due = |builder: dffsp::InstanceBuilder, job| {
        builder.with_due(format!("J{job}"), 300 + 55 * (job * 7 % 20))
    };
    let instance = (1..=20).fold(taillard.to_builder(), due).build().unwrap();
    let nsga2: AlgorithmSpec = "nsga2".parse().unwrap();
    for options in [
        short(),
        Options::new()
            .with_algorithm(nsga2)
            .with_budget(Budget::Generations(5)),
    ] {
        let solution = dffsp::solve(&instance, &options).unwrap();
        let mean = |entry: usize| {
            let risk = Simulation::new().run(&instance, &solution.front.entries()[entry].schedule);
            let mean = risk.unwrap().mean_tardiness();
            assert_eq!(solution.forecast(entry).unwrap().mean_tardiness, mean);
            mean.unwrap()
        };
        let least = (0..solution.front.entries().len())
            .map(mean)
            .fold(f64::INFINITY, f64::min);
        assert_eq!(mean(solution.recommended()), least);
    }
}

#[test]
fn of_plans_that_are_never_late_in_a_simulation_the_best_worst_case_leads() {
    // Only if all six times are near their worst is Gate late behind Rail, which is the faster order.
    let instance = Instance::builder()
        .with_job("Gate", [[2, 2, 9], [2, 2, 9], [2, 2, 9], [1, 1, 1]])
        .with_job("Rail", [[1, 1, 1], [1, 1, 1], [1, 1, 1], [9, 9, 9]])
        .with_due("Gate", 28.5)
        .build()
        .unwrap();
    let solution = dffsp::solve(&instance, &short()).unwrap();
    assert_eq!(solution.front.entries().len(), 2);
    assert!((0..2).all(|entry| solution.forecast(entry).unwrap().mean_tardiness == Some(0.0)));
    assert_eq!(leader(&solution), ["Gate", "Rail"]);
}

#[test]
fn with_certain_times_the_least_late_plan_leads_unless_other_objectives_are_asked_for() {
    let builder = Instance::builder()
        .with_job("Gate", [5, 1])
        .with_job("Rail", [1, 5])
        .with_due("Gate", 6);
    let instance = builder.clone().build().unwrap();
    assert_eq!(
        leader(&dffsp::solve(&instance, &short()).unwrap()),
        ["Gate", "Rail"]
    );
    let for_flow_time = dffsp::solve(&instance, &short().with_focus(Focus::FlowTime)).unwrap();
    assert_eq!(leader(&for_flow_time), ["Rail", "Gate"]);
    let own = builder
        .with_objectives(ObjectiveKind::Makespan.into())
        .build()
        .unwrap();
    assert_eq!(
        leader(&dffsp::solve(&own, &short()).unwrap()),
        ["Rail", "Gate"]
    );
}

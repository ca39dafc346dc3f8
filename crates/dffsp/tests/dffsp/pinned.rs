//! Seeded results, which people cite. A change here changes their numbers.

use std::fmt::Write;

use dffsp::{AlgorithmSpec, Budget, Instance, Options};

#[test]
fn seeded_runs_give_the_pinned_fronts() {
    let instance = Instance::taillard("ta031")
        .unwrap()
        .fuzzify(1)
        .unwrap()
        .with_factories(3)
        .unwrap();
    let mut found = String::new();
    for name in AlgorithmSpec::NAMES {
        let budget = if *name == "search" {
            Budget::Evaluations(60_000)
        } else {
            Budget::Generations(600)
        };
        let solution = dffsp::solve(
            &instance,
            &Options::new()
                .with_algorithm(name.parse().unwrap())
                .with_budget(budget),
        )
        .unwrap();
        let (front, evaluations) = (&solution.front, solution.evaluations);
        let (makespan, flow_time) = (
            front.fastest().objectives.makespan,
            front.least_flow_time().objectives.flow_time,
        );
        let balanced = front.balanced().schedule.names(&instance).unwrap()[0].join(" ");
        writeln!(
            found,
            "{name}: {evaluations} evaluations, {} points, {makespan}, {flow_time}, {balanced}",
            front.entries().len()
        )
        .unwrap();
    }
    assert_eq!(found, include_str!("pinned.txt"), "now:\n{found}");
}

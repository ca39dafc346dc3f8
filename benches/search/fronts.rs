//! Whole fronts.

use std::time::Duration;

use dffsp::{Criteria, FlowTime, Instance, Maximum};
use moea_indicators::{PointReader, epsilon_multiplicative};

use crate::{Failure, f1_points, mean, on_one_thread, size, standard_options};

const SEEDS: u64 = 5;

pub(crate) fn against_references() -> Result<(), Failure> {
    println!("| Instance | Size | Mean epsilon of {SEEDS} seeds | Worst |\n|---|---|--:|--:|");
    let mut means = Vec::new();
    for name in ["ta001", "ta021", "ta041", "ta061", "ta081", "ta101"] {
        let path =
            |ending: &str| format!("{}/data/fronts/{name}.{ending}", env!("CARGO_MANIFEST_DIR"));
        let instance = dffsp::io::read_instance(path("instance.json"))?;
        let reference = PointReader::new().parse(&std::fs::read_to_string(path("front.txt"))?)?;
        let mut epsilons = Vec::new();
        for seed in 1..=SEEDS {
            let front =
                dffsp::solve(&instance, &standard_options(&instance).with_seed(seed))?.front;
            epsilons.push(epsilon_multiplicative(
                f1_points(&front),
                reference.sets()[0].points(),
            )?);
        }
        let worst = epsilons.iter().copied().fold(0.0, f64::max);
        println!(
            "| {name} | {} | {:.4} | {worst:.4} |",
            size(&instance),
            mean(&epsilons)
        );
        means.push(mean(&epsilons));
    }
    println!("| Mean | | {:.4} | |", mean(&means));
    Ok(())
}

/// With flow times summed over factories, at 20 jobs.
pub(crate) fn against_a_longer_run() -> Result<(), Failure> {
    println!(
        "| Instance | Points in 100 s | Points that each of three 5 s runs lacks | Largest epsilon |\n|---|--:|--:|--:|"
    );
    for name in ["ta001", "ta011", "ta021"] {
        let instance = Instance::taillard(name)?.fuzzify(1)?.with_factories(3)?;
        let run = |seconds: u64, seed: u64| {
            let options = on_one_thread(Duration::from_secs(seconds))
                .with_criteria(Criteria::new(FlowTime::Sum, Maximum::Ranking));
            dffsp::solve(&instance, &options.with_seed(seed)).map(|solution| solution.front)
        };
        let long = run(100, 0)?;
        let (mut lacking, mut epsilon) = (Vec::new(), 0.0f64);
        for seed in 1..=3 {
            let short = run(5, seed)?;
            epsilon = epsilon.max(epsilon_multiplicative(f1_points(&short), f1_points(&long))?);
            let is_matched = |point: dffsp::Objectives| {
                short.entries().iter().any(|own| {
                    own.objectives.makespan <= point.makespan
                        && own.objectives.flow_time <= point.flow_time
                })
            };
            lacking.push(
                long.entries()
                    .iter()
                    .filter(|entry| !is_matched(entry.objectives))
                    .count()
                    .to_string(),
            );
        }
        println!(
            "| {name} | {} | {} | {epsilon:.4} |",
            long.entries().len(),
            lacking.join(", ")
        );
    }
    Ok(())
}

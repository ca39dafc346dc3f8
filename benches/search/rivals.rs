//! `search` in the time of one default MSHEA-SDDE run, against default runs of the other six.

use dffsp::study::stats::{Method, rank_sum};
use dffsp::{AlgorithmSpec, Instance, Options, Solution};
use moea_indicators::{Scaling, hypervolume};

use crate::{Failure, f1_points, mean, on_one_thread, one_of_each_size, size};

const RUNS: u64 = 30;

fn runs(instance: &Instance, options: &Options) -> Result<Vec<Solution>, dffsp::Error> {
    (1..=RUNS)
        .map(|seed| dffsp::solve(instance, &options.clone().with_seed(seed)))
        .collect()
}

pub(crate) fn in_the_time_of_mshea_sdde() -> Result<(), Failure> {
    println!(
        "| Size | Time (ms) | Mean hypervolume | Best rival's | Largest p | Least A12 |\n|---|--:|--:|--:|--:|--:|"
    );
    for name in one_of_each_size(0) {
        let instance = Instance::taillard(&name)?.fuzzify(1)?.with_factories(3)?;
        let mut all = Vec::new();
        for rival in ["mshea-sdde", "hmoea-de", "mohea", "nsga2", "spea2", "moead"] {
            all.push(runs(
                &instance,
                &Options::new().with_algorithm(AlgorithmSpec::new(rival)?),
            )?);
        }
        let limit = all[0].iter().map(|run| run.elapsed).min().ok_or("no run")?;
        all.insert(0, runs(&instance, &on_one_thread(limit))?);

        let scaling = Scaling::from_sets(all.iter().flatten().map(|run| f1_points(&run.front)))?;
        let volume = |run: &Solution| hypervolume(&scaling.apply(f1_points(&run.front))?, [1.1; 2]);
        let volumes = all
            .iter()
            .map(|runs| runs.iter().map(volume).collect())
            .collect::<Result<Vec<Vec<f64>>, _>>()?;
        let (mut best, mut largest_p, mut least_a12) = (0.0f64, 0.0f64, 1.0f64);
        for rival in &volumes[1..] {
            let test = rank_sum(&volumes[0], rival, Method::Exact)?;
            (best, largest_p, least_a12) = (
                best.max(mean(rival)),
                largest_p.max(test.p_value),
                least_a12.min(test.a12),
            );
        }
        let milliseconds = limit.as_millis();
        println!(
            "| {} | {milliseconds} | {:.2} | {best:.2} | {largest_p:.0e} | {least_a12:.2} |",
            size(&instance),
            mean(&volumes[0])
        );
    }
    Ok(())
}

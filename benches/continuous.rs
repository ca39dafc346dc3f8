//! Prints our fronts on ZDT1 and DTLZ2 as JSON, for `peers/pymoo_igd.py` to score beside pymoo's.

#[path = "../crates/moea-baselines/tests/baselines/continuous.rs"]
mod continuous;

use continuous::Benchmark;
use moea_core::Points;
use serde_json::json;

const SEEDS: u64 = 5;

fn rows(points: &Points) -> Vec<&[f64]> {
    points.iter().collect()
}

fn main() {
    for problem in [Benchmark::Zdt1, Benchmark::Dtlz2] {
        let runs: Vec<_> = (1..=SEEDS).flat_map(|seed| problem.fronts(seed)).collect();
        if std::env::var_os("PRINT_FRONTS").is_none() {
            for (name, front) in &runs[..3] {
                println!(
                    "{problem:?}, {name}: IGD {:.4}",
                    moea_indicators::igd(front, &problem.true_front()).unwrap_or(f64::NAN)
                );
            }
            continue;
        }
        let runs: Vec<_> = runs
            .iter()
            .map(|(name, front)| json!({"algorithm": name, "front": rows(front)}))
            .collect();
        let (name, population) = (
            format!("{problem:?}").to_lowercase(),
            problem.population_size(),
        );
        println!(
            "{}",
            json!({"problem": name, "population": population, "true_front": rows(&problem.true_front()), "runs": runs})
        );
    }
}

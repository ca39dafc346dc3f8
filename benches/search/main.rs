//! The quality of `search`, by time on one thread.
//!
//! `cargo bench --bench search -- NAME...` runs the named parts, or `all` of them in about an
//! hour. Without a name it runs `fronts`.

mod anytime;
mod best_known;
mod fronts;
mod large;
#[path = "../support/published.rs"]
mod published;
mod risk;
mod rivals;
mod shops;
#[path = "../support/mod.rs"]
mod support;

use std::time::Duration;

use dffsp::{Budget, Front, Instance, Options};

type Failure = Box<dyn std::error::Error>;
type Part = fn() -> Result<(), Failure>;

const PARTS: [(&str, Part); 17] = [
    ("fronts", fronts::against_references),
    ("flow-sum", fronts::against_a_longer_run),
    ("makespan", best_known::distributed_makespans),
    (
        "makespan-long",
        best_known::distributed_makespans_in_nine_times_as_long,
    ),
    (
        "makespan-500",
        best_known::distributed_makespans_of_500_jobs,
    ),
    ("one-factory", best_known::one_factory),
    ("setups", shops::setups),
    ("blocking", shops::blocking),
    ("tardiness", shops::tardiness),
    ("every-feature", shops::every_feature),
    ("risk", risk::against_planning_without_it),
    ("rivals", rivals::in_the_time_of_mshea_sdde),
    ("large", large::five_thousand_jobs),
    ("time-limit", large::time_limits),
    ("cores", large::default_runs),
    ("anytime", anytime::against_a_run_given_that_time),
    ("stopping", anytime::large_populations),
];

fn on_one_thread(limit: Duration) -> Options {
    Options::new()
        .with_threads(1)
        .with_budget(Budget::Time(limit))
}

/// 5 ms for each job and machine.
fn standard_time(instance: &Instance) -> Duration {
    Duration::from_millis(5 * (instance.job_count() * instance.machine_count()) as u64)
}

fn standard_options(instance: &Instance) -> Options {
    on_one_thread(standard_time(instance))
}

fn f1_points(front: &Front) -> Vec<[f64; 2]> {
    front
        .entries()
        .iter()
        .map(|entry| entry.objectives.to_array().map(|time| time.f1()))
        .collect()
}

fn size(instance: &Instance) -> String {
    format!("{}x{}", instance.job_count(), instance.machine_count())
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Only Linux says, and the peak covers any parts that ran before.
fn peak_memory() {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("\nPeak memory: {}", peak.trim());
    }
}

/// One of Taillard's ten instances of each size, by its index among them.
fn one_of_each_size(index: usize) -> impl Iterator<Item = String> {
    (0..12).map(move |size| format!("ta{:03}", 10 * size + index + 1))
}

fn main() -> Result<(), Failure> {
    let mut names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|arg| !arg.starts_with('-'))
        .collect();
    if names.is_empty() {
        names.push("fronts".to_owned());
    }
    let chosen: Vec<_> = PARTS
        .iter()
        .filter(|(part, _)| names.iter().any(|name| name == part || name == "all"))
        .collect();
    if chosen.is_empty() {
        println!(
            "search: nothing to run; its parts are {:?}",
            PARTS.map(|(name, _)| name)
        );
    }
    for (name, part) in chosen {
        println!("\n## {name}\n");
        part()?;
    }
    Ok(())
}

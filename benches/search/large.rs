//! Large instances, and how well a time limit is kept.

use std::time::{Duration, Instant};

use dffsp::{AlgorithmSpec, Budget, Options};

use crate::support::random_instance;
use crate::{Failure, on_one_thread, peak_memory, size};

pub(crate) fn five_thousand_jobs() -> Result<(), Failure> {
    let instance = random_instance(5000, 20, f64::floor)?;
    println!(
        "| Algorithm | Seconds | Points | Best makespan | Over the bound | Best flow time |\n|---|--:|--:|--:|--:|--:|"
    );
    for (name, seconds) in [("search", 10), ("search", 100), ("mshea-sdde", 10)] {
        let solution = dffsp::solve(
            &instance,
            &on_one_thread(Duration::from_secs(seconds)).with_algorithm(AlgorithmSpec::new(name)?),
        )?;
        let (makespan, flow_time) = (
            solution.front.fastest().objectives.makespan.f1(),
            solution.front.least_flow_time().objectives.flow_time.f1(),
        );
        let (points, excess) = (
            solution.front.entries().len(),
            100.0 * (makespan / solution.makespan_bound.to_f64() - 1.0),
        );
        println!(
            "| {name} | {seconds} | {points} | {makespan:.0} | {excess:.1}% | {flow_time:.0} |"
        );
    }
    peak_memory();
    Ok(())
}

/// The whole call to `solve` is timed, on all cores.
pub(crate) fn time_limits() -> Result<(), Failure> {
    println!(
        "| Size | Overrun of 0.1 s (ms) | Of 2 s (ms) | Default budget, one thread (s) | All cores (s) |\n|---|--:|--:|--:|--:|"
    );
    for (jobs, machines) in [(20, 5), (100, 20), (500, 20), (5000, 20), (100_000, 20)] {
        let instance = random_instance(jobs, machines, f64::floor)?;
        let seconds = |options: Options| {
            let began = Instant::now();
            dffsp::solve(&instance, &options).map(|_| began.elapsed().as_secs_f64())
        };
        let overrun = |limit: f64| {
            seconds(Options::new().with_budget(Budget::Time(Duration::from_secs_f64(limit))))
                .map(|taken| 1e3 * (taken - limit))
        };
        let (one, all) = (
            seconds(Options::new().with_threads(1))?,
            seconds(Options::new())?,
        );
        println!(
            "| {} | {:.0} | {:.0} | {one:.2} | {all:.2} |",
            size(&instance),
            overrun(0.1)?,
            overrun(2.0)?
        );
    }
    Ok(())
}

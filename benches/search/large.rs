//! Large instances, how well a time limit is kept, and what a second core buys.

use std::time::{Duration, Instant};

use dffsp::{AlgorithmSpec, Budget, Instance, Options};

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

/// The whole call to `solve`.
fn seconds(instance: &Instance, options: &Options) -> Result<f64, Failure> {
    let began = Instant::now();
    dffsp::solve(instance, options)?;
    Ok(began.elapsed().as_secs_f64())
}

/// On all cores.
pub(crate) fn time_limits() -> Result<(), Failure> {
    println!("| Size | Overrun of 0.1 s (ms) | Of 2 s (ms) |\n|---|--:|--:|");
    for (jobs, machines) in [(20, 5), (100, 20), (500, 20), (5000, 20), (100_000, 20)] {
        let instance = random_instance(jobs, machines, f64::floor)?;
        let overrun = |limit: f64| {
            let options = Options::new().with_budget(Budget::Time(Duration::from_secs_f64(limit)));
            seconds(&instance, &options).map(|taken| 1e3 * (taken - limit))
        };
        println!(
            "| {} | {:.0} | {:.0} |",
            size(&instance),
            overrun(0.1)?,
            overrun(2.0)?
        );
    }
    Ok(())
}

/// Medians of three runs, on one thread and two in turn.
pub(crate) fn default_runs() -> Result<(), Failure> {
    println!("| Size | One thread (s) | Two (s) | Speed |\n|---|--:|--:|--:|");
    for (jobs, machines) in [
        (20, 5),
        (100, 5),
        (100, 20),
        (500, 20),
        (2000, 10),
        (5000, 20),
    ] {
        let instance = random_instance(jobs, machines, f64::floor)?;
        let mut times = [[0.0; 3]; 2];
        for run in 0..3 {
            for (times, threads) in times.iter_mut().zip(1..) {
                times[run] = seconds(&instance, &Options::new().with_threads(threads))?;
            }
        }
        let [one, two] = times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times[1]
        });
        println!(
            "| {} | {one:.2} | {two:.2} | {:.2} |",
            size(&instance),
            one / two
        );
    }
    Ok(())
}

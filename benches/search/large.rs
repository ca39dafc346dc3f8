//! Large instances, how well a time limit is kept, and what a second core buys.

use std::thread;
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

/// The time for two calls to `solve` that share nothing, each on a thread of its own.
fn seconds_side_by_side(instance: &Instance, options: &Options) -> Result<f64, Failure> {
    let began = Instant::now();
    thread::scope(|scope| {
        let other = scope.spawn(|| dffsp::solve(instance, options));
        dffsp::solve(instance, options)?;
        other.join().expect("solve does not panic")
    })?;
    Ok(began.elapsed().as_secs_f64())
}

/// Medians of turns, in each of which one thread, two threads and two separate runs follow each other.
/// The separate runs show what the machine's two cores can give at that moment.
pub(crate) fn default_runs() -> Result<(), Failure> {
    const TURNS: usize = 7;
    println!("| Size | One thread (s) | Two (s) | Speed | Two separate runs |");
    println!("|---|--:|--:|--:|--:|");
    for (jobs, machines) in [
        (20, 5),
        (100, 5),
        (100, 20),
        (500, 20),
        (2000, 10),
        (5000, 20),
    ] {
        let instance = random_instance(jobs, machines, f64::floor)?;
        let [alone, shared] = [1, 2].map(|threads| Options::new().with_threads(threads));
        let mut turns = Vec::new();
        for _ in 0..TURNS {
            let (two, one) = (seconds(&instance, &shared)?, seconds(&instance, &alone)?);
            let separate = seconds_side_by_side(&instance, &alone)?;
            turns.push([one, two, one / two, 2.0 * one / separate]);
        }
        let medians = [0, 1, 2, 3].map(|column| {
            turns.sort_by(|a, b| a[column].total_cmp(&b[column]));
            format!("{:.2}", turns[TURNS / 2][column])
        });
        println!("| {} | {} |", size(&instance), medians.join(" | "));
    }
    Ok(())
}

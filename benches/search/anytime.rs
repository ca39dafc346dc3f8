//! What a cancelled run holds, and how soon a run stops.

use std::thread;
use std::time::{Duration, Instant};

use dffsp::{AlgorithmSpec, Budget, CancelToken, Instance, Options, Solution};

use crate::support::random_instance;
use crate::{Failure, mean, on_one_thread, size};

const SEEDS: u64 = 3;

/// Also gives the time from the cancellation to the result.
fn cancelled(
    instance: &Instance,
    options: Options,
    after: Duration,
) -> Result<(Solution, Duration), Failure> {
    let (token, began) = (CancelToken::new(), Instant::now());
    let options = options.with_budget(Budget::Time(Duration::from_secs(3600)));
    let options = options.with_cancel_token(token.clone());
    thread::spawn(move || {
        thread::sleep(after);
        token.cancel();
    });
    let solution = dffsp::solve(instance, &options)?;
    Ok((solution, began.elapsed().saturating_sub(after)))
}

pub(crate) fn against_a_run_given_that_time() -> Result<(), Failure> {
    println!("| Size | 0.01 s | 0.03 s | 0.1 s | 0.3 s | 1 s |\n|---|--:|--:|--:|--:|--:|");
    for (jobs, machines) in [(20, 5), (50, 10), (100, 20), (500, 20), (5000, 20)] {
        let instance = random_instance(jobs, machines, f64::floor)?;
        let makespan = |solution: Solution| solution.front.fastest().objectives.makespan.f1();
        let mut cells = Vec::new();
        for limit in [10, 30, 100, 300, 1000].map(Duration::from_millis) {
            let mut gaps = Vec::new();
            for seed in 1..=SEEDS {
                let options = on_one_thread(limit).with_seed(seed);
                let given = makespan(dffsp::solve(&instance, &options)?);
                gaps.push(
                    100.0 * (makespan(cancelled(&instance, options, limit)?.0) / given - 1.0),
                );
            }
            let worst = gaps.iter().copied().fold(f64::MIN, f64::max);
            cells.push(format!("{:.2} ({worst:.2})", mean(&gaps)));
        }
        println!("| {} | {} |", size(&instance), cells.join(" | "));
    }
    Ok(())
}

pub(crate) fn large_populations() -> Result<(), Failure> {
    println!(
        "| Algorithm | Population | After a time limit (ms) | After a cancellation (ms) |\n|---|--:|--:|--:|"
    );
    let (instance, limit) = (
        random_instance(100, 20, f64::floor)?,
        Duration::from_secs(1),
    );
    for name in AlgorithmSpec::NAMES
        .iter()
        .filter(|name| **name != "search")
    {
        let population = if ["moead", "nsga3"].contains(name) {
            20_000
        } else {
            100_000
        };
        let spec = AlgorithmSpec::new(name)?.with_parameter("population", population)?;
        let options = on_one_thread(limit).with_algorithm(spec);
        let timed = dffsp::solve(&instance, &options)?
            .elapsed
            .saturating_sub(limit);
        let [timed, cancelled] =
            [timed, cancelled(&instance, options, limit)?.1].map(|late| late.as_millis());
        println!("| {name} | {population} | {timed} | {cancelled} |");
    }
    Ok(())
}

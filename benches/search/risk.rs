//! What modelling uncertainty buys: three ways to plan, judged by the same fresh simulation.

use std::ops::Range;
use std::time::Duration;

use dffsp::{Focus, Instance, Schedule, Simulation};
use moea_core::{Rng, RngExt, SeedableRng};

use crate::{Failure, mean, on_one_thread, size};

/// Taillard's instances and their factories. The search was tuned on others.
const CASES: [(&str, usize); 6] = [
    ("ta001", 1),
    ("ta011", 2),
    ("ta021", 3),
    ("ta031", 2),
    ("ta041", 3),
    ("ta061", 4),
];

/// The best case is 0.75 to 0.95 of the usual time. The worst is 1.05 to 1.3 of it, or for three
/// jobs in ten 1.5 to 2.5.
fn with_wide_spreads(crisp: &Instance) -> Result<Instance, Failure> {
    let (mut builder, rng) = (
        Instance::builder().with_factories(crisp.factory_count()),
        &mut Rng::seed_from_u64(1),
    );
    for (job, name) in crisp.job_names().iter().enumerate() {
        let worst = if rng.random_bool(0.3) {
            1.5..2.5
        } else {
            1.05..1.3
        };
        let times = crisp.ticks(0, job).iter().map(|time| {
            let mut scaled =
                |range: Range<f64>| (time.peak() as f64 * rng.random_range(range)).round() as u64;
            [scaled(0.75..0.95), time.peak(), scaled(worst.clone())]
        });
        builder = builder.with_job(name, times);
    }
    Ok(builder.build()?)
}

/// At 20 ms for each job and machine.
fn plan(instance: &Instance, focus: Focus) -> Result<Schedule, Failure> {
    let limit =
        Duration::from_millis(20 * (instance.job_count() * instance.machine_count()) as u64);
    let solution = dffsp::solve(instance, &on_one_thread(limit).with_focus(focus))?;
    Ok(solution.front.entries()[solution.recommended()]
        .schedule
        .clone())
}

pub(crate) fn against_planning_without_it() -> Result<(), Failure> {
    println!(
        "| Spreads | Size | Factories | On usual times | On fuzzy times | On risk | Fuzzy over usual (%) | Risk over fuzzy (%) |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|");
    let mut on_usual_times = Vec::new();
    for (name, factories) in CASES {
        let crisp = Instance::taillard(name)?.with_factories(factories)?;
        on_usual_times.push((plan(&crisp, Focus::Makespan)?, crisp));
    }
    for spreads in ["Wide", "The paper's"] {
        let mut changes = [Vec::new(), Vec::new()];
        for (on_usual, crisp) in &on_usual_times {
            let instance = if spreads == "Wide" {
                with_wide_spreads(crisp)?
            } else {
                crisp.clone().fuzzify(1)?
            };
            let p90 = |plan: &Schedule| {
                Simulation::new()
                    .run(&instance, plan)
                    .map(|risk| risk.percentile(90))
            };
            let (usual, fuzzy) = (p90(on_usual)?, p90(&plan(&instance, Focus::Makespan)?)?);
            let risk = p90(&plan(&instance, Focus::Risk)?)?;
            let [first, second] = [fuzzy / usual, risk / fuzzy].map(|ratio| 100.0 * (ratio - 1.0));
            changes[0].push(first);
            changes[1].push(second);
            let (size, factories) = (size(crisp), crisp.factory_count());
            println!(
                "| {spreads} | {size} | {factories} | {usual:.0} | {fuzzy:.0} | {risk:.0} | {first:.1} | {second:.1} |"
            );
        }
        println!(
            "| {spreads} | Mean | | | | | {:.1} | {:.1} |",
            mean(&changes[0]),
            mean(&changes[1])
        );
    }
    Ok(())
}

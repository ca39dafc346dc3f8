//! Real shops: public benchmarks against their best known values, and a large one with every feature.
//!
//! The public files may not be copied here. `DFFSP_TEST_DATA` names a folder that has them in `shops/`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use dffsp::io::InstanceReader;
use dffsp::{AlgorithmSpec, Criteria, Instance, ObjectiveKind, ObjectiveList, Schedule};
use moea_core::{Rng, RngExt, SeedableRng};

use crate::{Failure, mean, on_one_thread, peak_memory, size, standard_options};

fn data(path: &str) -> Result<PathBuf, Failure> {
    let folder = std::env::var_os("DFFSP_TEST_DATA").ok_or("set DFFSP_TEST_DATA")?;
    Ok(Path::new(&folder).join("shops").join(path))
}

/// The name and the best known value of each row of a table that has 20 to 100 jobs.
fn rows(table: &Path, value_column: usize) -> Result<Vec<(String, f64)>, Failure> {
    let mut rows = Vec::new();
    for line in std::fs::read_to_string(table)?.lines().skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        if (20..=100).contains(&cells[1].parse::<usize>()?) {
            rows.push((cells[0].to_owned(), cells[value_column].parse()?));
        }
    }
    Ok(rows)
}

fn print_gaps(cases: Vec<(Instance, f64)>, kind: ObjectiveKind) -> Result<(), Failure> {
    let (criteria, mut gaps) = (Criteria::for_objectives(kind), Vec::new());
    for (instance, best) in &cases {
        let front = dffsp::solve(
            instance,
            &standard_options(instance).with_criteria(criteria),
        )?
        .front;
        let found = front
            .least(kind)
            .schedule
            .evaluate(instance, criteria)?
            .get(kind);
        let order = (instance.job_count(), instance.machine_count());
        gaps.push((order, size(instance), 100.0 * (found.f1() / best - 1.0)));
    }
    gaps.sort_by_key(|gap| gap.0);
    println!("| Size | Instances | Mean gap (%) | Worst |\n|---|--:|--:|--:|");
    let groups = gaps
        .chunk_by(|a, b| a.0 == b.0)
        .map(|group| (group[0].1.as_str(), group));
    for (label, group) in groups.chain([("All", &gaps[..])]) {
        let values = Vec::from_iter(group.iter().map(|gap| gap.2));
        let worst = values.iter().copied().fold(f64::MIN, f64::max);
        println!(
            "| {label} | {} | {:.2} | {worst:.2} |",
            values.len(),
            mean(&values)
        );
    }
    Ok(())
}

fn from_files(folder: &str, kind: ObjectiveKind) -> Result<(), Failure> {
    let (folder, mut cases) = (data(folder)?, Vec::new());
    let reader = InstanceReader::new().with_setups(kind == ObjectiveKind::Makespan);
    for (file, best) in rows(&folder.join("manifest.csv"), 4)? {
        cases.push((reader.read(folder.join(file))?.instance, best));
    }
    print_gaps(cases, kind)
}

pub(crate) fn setups() -> Result<(), Failure> {
    from_files("setups", ObjectiveKind::Makespan)
}

pub(crate) fn tardiness() -> Result<(), Failure> {
    from_files("distributed-tardiness", ObjectiveKind::Tardiness)
}

/// The first, fourth and fifth instance of each size. The search was tuned on the other two.
pub(crate) fn blocking() -> Result<(), Failure> {
    let mut cases = Vec::new();
    for (name, best) in rows(&data("blocking.csv")?, 3)? {
        if name.ends_with(['1', '4', '5']) {
            cases.push((Instance::taillard(&name)?.with_blocking(true)?, best));
        }
    }
    print_gaps(cases, ObjectiveKind::Makespan)
}

/// Three factories with ready times and a fixed job each, set-ups on every other machine, blocking,
/// skipped machines, releases, weighted due dates, and three jobs in ten tied to a factory.
fn shop_with_every_feature(
    jobs: usize,
    machines: usize,
    families: usize,
) -> Result<Instance, Failure> {
    const FACTORIES: usize = 3;
    let rng = &mut Rng::seed_from_u64(1);
    let fuzzy = |usual: usize| [usual * 9 / 10, usual, usual * 13 / 10];
    let horizon = 60 * (jobs / FACTORIES + machines);
    let mut builder = Instance::builder()
        .with_factory_names(["North", "South", "West"])
        .with_families((0..families).map(|family| family.to_string()))
        .with_blocking(true);
    for machine in (0..machines).step_by(2) {
        let mut setup = |changes: bool| fuzzy(usize::from(changes) * rng.random_range(20..120));
        let row = |before| Vec::from_iter((0..families).map(|after| setup(before != after)));
        builder = builder.with_setups(machine, (0..families).map(row));
    }
    for job in 0..jobs {
        let (name, release) = (&job.to_string(), rng.random_range(0..horizon / 2));
        let visit = |machine| {
            (machine == 0 || rng.random_bool(0.85)).then(|| fuzzy(rng.random_range(1..100)))
        };
        builder = builder
            .with_route(name, (0..machines).map(visit))
            .with_family(name, rng.random_range(0..families).to_string())
            .with_due(
                name,
                release + 60 * machines + rng.random_range(0..horizon * 3 / 4),
            )
            .with_weight(name, rng.random_range(1..6));
        if job < FACTORIES {
            let ready = (0..machines).map(|_| rng.random_range(0..50));
            builder = builder.with_fixed(job, [name]).with_ready(job, ready);
        } else {
            builder = builder.with_release(name, release);
            if rng.random_bool(0.3) {
                builder = builder.with_allowed_factories(name, [rng.random_range(0..FACTORIES)]);
            }
        }
    }
    Ok(builder.build()?)
}

/// What a planner might do by hand: the earliest due date first, to the factory with fewest jobs.
fn by_due_date(instance: &Instance) -> Result<Schedule, Failure> {
    let mut jobs =
        Vec::from_iter((0..instance.job_count()).filter(|&job| instance.fixed_in(job).is_none()));
    jobs.sort_by_key(|&job| instance.due(job));
    let mut orders = Vec::from_iter(
        (0..instance.factory_count()).map(|factory| instance.fixed_jobs(factory).to_vec()),
    );
    for job in jobs {
        let allowed = (0..orders.len()).filter(|&factory| instance.may_use(job, factory));
        let factory = allowed.min_by_key(|&factory| orders[factory].len());
        orders[factory.ok_or("a job has no factory")?].push(job);
    }
    Ok(Schedule::new(instance, orders)?)
}

pub(crate) fn every_feature() -> Result<(), Failure> {
    let instance = shop_with_every_feature(2000, 10, 20)?;
    let criteria = Criteria::for_objectives(ObjectiveList::new(ObjectiveKind::ALL)?);
    println!(
        "| Method | Seconds | Points | Best makespan | Best flow time | Best tardiness |\n|---|--:|--:|--:|--:|--:|"
    );
    let cells = |best: &dyn Fn(ObjectiveKind) -> f64| {
        Vec::from_iter(
            ObjectiveKind::ALL
                .iter()
                .map(|&kind| format!("{:.0}", best(kind))),
        )
        .join(" | ")
    };
    let by_hand = by_due_date(&instance)?.evaluate(&instance, criteria)?;
    println!(
        "| Earliest due date | - | 1 | {} |",
        cells(&|kind| by_hand.get(kind).f1())
    );
    for (name, seconds) in [("nsga2", 10), ("search", 10), ("search", 60)] {
        let options = on_one_thread(Duration::from_secs(seconds)).with_criteria(criteria);
        let began = Instant::now();
        let front = dffsp::solve(
            &instance,
            &options.with_algorithm(AlgorithmSpec::new(name)?),
        )?
        .front;
        let best = cells(&|kind| front.least(kind).objectives.get(kind).f1());
        println!(
            "| {name} | {:.1} | {} | {best} |",
            began.elapsed().as_secs_f64(),
            front.entries().len()
        );
    }
    peak_memory();
    Ok(())
}

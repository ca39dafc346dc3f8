//! Single objectives on Taillard's crisp instances, against the best known values.

use std::ops::Range;
use std::path::Path;

use dffsp::{Criteria, Focus, Instance, Schedule};

use crate::published::best_known;
use crate::{Failure, mean, on_one_thread, one_of_each_size, size, standard_time};

/// The gap to the best known value, in percent, after so many standard times.
fn gap(instance: &Instance, focus: Focus, budgets: u32) -> Result<f64, Failure> {
    let options = on_one_thread(budgets * standard_time(instance)).with_focus(focus);
    let front = dffsp::solve(instance, &options)?.front;
    let (entry, objective) = if focus == Focus::Makespan {
        (front.fastest(), 0)
    } else {
        (front.least_flow_time(), 1)
    };
    let plainly = |schedule: &Schedule| {
        schedule
            .evaluate(instance, Criteria::default())
            .map(|scores| scores.to_array()[objective].f1())
    };
    let (found, best) = (
        plainly(&entry.schedule)?,
        best_known(instance, focus).ok_or("no best known value")?,
    );
    if found < best {
        let file = format!(
            "records/{}-{}-{focus}.json",
            instance.name(),
            instance.factory_count()
        );
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
        if !path.exists() || found < plainly(&dffsp::io::read_schedule(&path, instance)?)? {
            let factories = entry.schedule.names(instance)?;
            let record = serde_json::json!({"version": 1, "value": found as u64, "published": best as u64, "factories": factories});
            std::fs::write(path, format!("{record}\n"))?;
        }
    }
    Ok(100.0 * (found / best - 1.0))
}

/// The first five instances of each size have published values. They take turns, from 2 factories up.
/// With more than one standard time, every third cell is run.
fn distributed(sizes: Range<usize>, budgets: u32) -> Result<(), Failure> {
    println!(
        "| Size | 2 factories | 3 | 4 | 5 | 6 | 7 | Mean gap (%) |\n|---|--:|--:|--:|--:|--:|--:|--:|"
    );
    let mut all = Vec::new();
    for row in sizes {
        let (mut gaps, mut cells, mut label) = (Vec::new(), Vec::new(), String::new());
        for column in 0..6 {
            let name = one_of_each_size(column % 5)
                .nth(row)
                .ok_or("no such size")?;
            let instance = Instance::taillard(&name)?.with_factories(2 + column)?;
            label = size(&instance);
            let is_run = budgets == 1 || column % 3 == row % 3;
            let found = is_run
                .then(|| gap(&instance, Focus::Makespan, budgets))
                .transpose()?;
            cells.push(found.map_or("-".to_owned(), |gap| format!("{gap:.2}")));
            gaps.extend(found);
        }
        println!("| {label} | {} | {:.2} |", cells.join(" | "), mean(&gaps));
        all.extend(gaps);
    }
    println!("| Mean | | | | | | | {:.2} |", mean(&all));
    Ok(())
}

pub(crate) fn distributed_makespans() -> Result<(), Failure> {
    distributed(0..11, 1)
}

pub(crate) fn distributed_makespans_in_nine_times_as_long() -> Result<(), Failure> {
    distributed(0..11, 9)
}

pub(crate) fn distributed_makespans_of_500_jobs() -> Result<(), Failure> {
    distributed(11..12, 1)
}

/// The makespans of the first three instances of each size, and the flow time of the first.
pub(crate) fn one_factory() -> Result<(), Failure> {
    println!("| Size | Makespan gaps (%) | Their mean | Flow-time gap (%) |\n|---|--:|--:|--:|");
    let (mut makespans, mut flow_times) = (Vec::new(), Vec::new());
    for (row, name) in one_of_each_size(0).enumerate() {
        let mut gaps = Vec::new();
        for name in (0..3).filter_map(|index| one_of_each_size(index).nth(row)) {
            gaps.push(gap(&Instance::taillard(&name)?, Focus::Makespan, 1)?);
        }
        let first = Instance::taillard(&name)?;
        let (makespan, flow_time) = (mean(&gaps), gap(&first, Focus::FlowTime, 1)?);
        let cells: Vec<String> = gaps.iter().map(|gap| format!("{gap:.2}")).collect();
        println!(
            "| {} | {} | {makespan:.2} | {flow_time:.2} |",
            size(&first),
            cells.join(", ")
        );
        makespans.push(makespan);
        flow_times.push(flow_time);
    }
    println!(
        "| Mean | | {:.2} | {:.2} |",
        mean(&makespans),
        mean(&flow_times)
    );
    Ok(())
}

//! The settings by which a folder tells that an instance has changed.
//!
//! They cover all that can change a run. A feature is recorded only if it is there, so that a folder
//! from before it existed still matches.

use dffsp_model::{Criteria, FuzzyTime, Instance, ObjectiveKind};
use moea_harness::{Label, checksum};

use super::stored::chosen_objectives;

pub(super) fn label(instance: &Instance, criteria: Criteria) -> Label {
    let names = instance.job_names().iter();
    let names = names.flat_map(|name| name.bytes().chain([0xff]));
    let times = rows(instance)
        .flat_map(|(factory, job)| instance.ticks(factory, job))
        .flat_map(|ticks| ticks.to_array())
        .flat_map(u64::to_le_bytes)
        .chain([instance.decimal_places()]);
    let mut label = Label::new(instance.name())
        .with_setting("jobs", instance.job_count())
        .with_setting("machines", instance.machine_count())
        .with_setting("factories", instance.factory_count())
        .with_setting("job-names-checksum", checksum(names))
        .with_setting("times-checksum", checksum(times))
        .with_setting("flow-time", criteria.flow_time)
        .with_setting("max", criteria.maximum);
    if let Some(list) = chosen_objectives(criteria) {
        label = label.with_setting("objectives", list);
    }
    if instance.features().blocking {
        label = label.with_setting("blocking", true);
    }
    for (feature, checksum) in feature_checksums(instance, criteria) {
        label = label.with_setting(format!("{feature}-checksum"), checksum);
    }
    label
}

/// The factory and job of each row of times, with one factory for all if they agree.
pub(super) fn rows(instance: &Instance) -> impl Iterator<Item = (usize, usize)> {
    let tables = if instance.times_differ_by_factory() {
        instance.factory_count()
    } else {
        1
    };
    (0..tables).flat_map(|factory| (0..instance.job_count()).map(move |job| (factory, job)))
}

/// Names of factories and families change no run; nor do due dates and weights, unless the tardiness
/// is minimised.
fn feature_checksums(instance: &Instance, criteria: Criteria) -> Vec<(&'static str, String)> {
    let is_due = criteria.objectives.contains(&ObjectiveKind::Tardiness);
    let (has, jobs) = (instance.features(), instance.job_count());
    let (factories, families) = (instance.factory_count(), instance.family_count());
    let machines = || 0..instance.machine_count();
    let mut checksums = Vec::new();
    let mut add = |name, is_there: bool, lines: usize, line: &dyn Fn(usize) -> String| {
        checksums.extend(is_there.then(|| (name, of_lines((0..lines).map(line)))));
    };
    add("due-dates", is_due, jobs, &|job| joined(instance.due(job)));
    add("weights", is_due && has.weights, jobs, &|job| {
        instance.weight(job).to_string()
    });
    add("releases", has.releases, jobs, &|job| {
        triple(instance.release(job))
    });
    add("allowed-factories", has.allowed_factories, jobs, &|job| {
        joined(instance.allowed_factories(job).unwrap_or_default())
    });
    add("fixed-jobs", has.fixed_jobs, factories, &|factory| {
        joined(instance.fixed_jobs(factory))
    });
    add("ready-times", has.ready_times, factories, &|factory| {
        joined(machines().map(|machine| triple(instance.ready(factory, machine))))
    });
    add(
        "present-families",
        has.present_families,
        factories,
        &|factory| {
            let present = machines().map(|machine| instance.present_family(factory, machine));
            format!("{:?}", Vec::from_iter(present))
        },
    );
    add("routes", has.skips, rows(instance).count(), &|row| {
        joined(machines().filter(|&machine| instance.visits(row / jobs, row % jobs, machine)))
    });
    // A matrix for each machine, and then the jobs' families.
    add("setups", has.setups, machines().len() + 1, &|machine| {
        if !machines().contains(&machine) {
            return joined((0..jobs).filter_map(|job| instance.family(job)));
        }
        of_lines((0..families).map(|before| {
            let times = (0..families).map_while(|after| instance.setup(machine, before, after));
            joined(times.map(triple))
        }))
    });
    checksums
}

fn of_lines(lines: impl Iterator<Item = String>) -> String {
    checksum(lines.flat_map(|line| line.into_bytes().into_iter().chain([b'\n'])))
}

fn joined(items: impl IntoIterator<Item: ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(" ")
}

fn triple(time: FuzzyTime) -> String {
    joined(time.to_array())
}

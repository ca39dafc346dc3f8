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
    let label = Label::new(instance.name())
        .with_setting("jobs", instance.job_count())
        .with_setting("machines", instance.machine_count())
        .with_setting("factories", instance.factory_count())
        .with_setting("job-names-checksum", checksum(names))
        .with_setting("times-checksum", checksum(times))
        .with_setting("flow-time", criteria.flow_time)
        .with_setting("max", criteria.maximum);
    let options = [
        chosen_objectives(criteria).map(|list| ("objectives", list.to_string())),
        (instance.features().blocking).then(|| ("blocking", true.to_string())),
    ];
    let settings = options
        .into_iter()
        .chain(feature_checksums(instance, criteria));
    (settings.flatten()).fold(label, |label, (key, value)| label.with_setting(key, value))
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
fn feature_checksums(
    instance: &Instance,
    criteria: Criteria,
) -> [Option<(&'static str, String)>; 9] {
    let (has, is_due) = (
        instance.features(),
        criteria.objectives.contains(&ObjectiveKind::Tardiness),
    );
    let (jobs, machines) = (0..instance.job_count(), 0..instance.machine_count());
    let (factories, families) = (0..instance.factory_count(), 0..instance.family_count());
    let by_job = |text: &dyn Fn(usize) -> String| of_lines(jobs.clone().map(text));
    let route = |(factory, job)| {
        joined(
            machines
                .clone()
                .filter(|&machine| instance.visits(factory, job, machine)),
        )
    };
    let ready = |factory| {
        joined(
            machines
                .clone()
                .map(|it| triple(instance.ready(factory, it))),
        )
    };
    let matrix = |machine| {
        let row = |before| {
            let times = families
                .clone()
                .map_while(|after| instance.setup(machine, before, after));
            joined(times.map(triple))
        };
        of_lines(families.clone().map(row))
    };
    let setups = || {
        let members = joined(jobs.clone().filter_map(|job| instance.family(job)));
        of_lines(machines.clone().map(matrix).chain([members]))
    };
    let allowed = |job| joined(instance.allowed_factories(job).unwrap_or_default());
    let fixed = |factory| joined(instance.fixed_jobs(factory));
    let present = |factory| {
        format!(
            "{:?}",
            Vec::from_iter(
                machines
                    .clone()
                    .map(|machine| instance.present_family(factory, machine))
            )
        )
    };
    [
        has.present_families.then(|| {
            (
                "present-families-checksum",
                of_lines(factories.clone().map(present)),
            )
        }),
        is_due.then(|| {
            (
                "due-dates-checksum",
                by_job(&|job| joined(instance.due(job))),
            )
        }),
        (is_due && has.weights).then(|| {
            (
                "weights-checksum",
                by_job(&|job| instance.weight(job).to_string()),
            )
        }),
        has.releases.then(|| {
            (
                "releases-checksum",
                by_job(&|job| triple(instance.release(job))),
            )
        }),
        has.ready_times.then(|| {
            (
                "ready-times-checksum",
                of_lines(factories.clone().map(ready)),
            )
        }),
        has.skips
            .then(|| ("routes-checksum", of_lines(rows(instance).map(route)))),
        has.setups.then(|| ("setups-checksum", setups())),
        has.allowed_factories
            .then(|| ("allowed-factories-checksum", by_job(&allowed))),
        has.fixed_jobs.then(|| {
            (
                "fixed-jobs-checksum",
                of_lines(factories.clone().map(fixed)),
            )
        }),
    ]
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

//! Pieces of the JSON results. They are written as text, so that every time is exact.

use std::io::{self, Write};

use dffsp_model::{Criteria, FuzzyTime, Instance, Schedule};

pub(super) fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub(super) fn triple(time: FuzzyTime) -> String {
    let [best, usual, worst] = time.to_array();
    format!("[{best}, {usual}, {worst}]")
}

/// Writes a member of the outermost object that is not its last.
pub(super) fn member(
    out: &mut impl Write,
    key: &str,
    value: impl std::fmt::Display,
) -> io::Result<()> {
    writeln!(out, "  \"{key}\": {value},")
}

/// Opens a result with its version, and what it is about.
pub(super) fn open(
    out: &mut impl Write,
    instance: &Instance,
    criteria: Criteria,
) -> io::Result<()> {
    writeln!(out, "{{")?;
    member(out, "version", 1)?;
    let (name, jobs) = (string(instance.name()), instance.job_count());
    let (machines, factories) = (instance.machine_count(), instance.factory_count());
    member(
        out,
        "instance",
        format_args!(
            r#"{{"name": {name}, "jobs": {jobs}, "machines": {machines}, "factories": {factories}}}"#
        ),
    )?;
    let (flow_time, maximum) = (criteria.flow_time, criteria.maximum);
    member(
        out,
        "criteria",
        format_args!(r#"{{"flow_time": "{flow_time}", "max": "{maximum}"}}"#),
    )
}

pub(super) fn write_orders(
    out: &mut impl Write,
    instance: &Instance,
    schedule: &Schedule,
) -> io::Result<()> {
    let names = schedule.names(instance).map_err(io::Error::other)?;
    Ok(serde_json::to_writer(out, &names)?)
}

//! What a study folder records of flow shops.

use dffsp_model::{Criteria, FlowShop, FuzzyTime, Genome, Instance, ObjectiveKind, ObjectiveList};
use moea_core::Error;
use moea_harness::{Label, file_stem};
use serde_json::value::RawValue;

use crate::stored::by_key;

use crate::{AlgorithmSpec, Parameter};

/// The parameters that every folder records. Any other is recorded only away from its default, so
/// that a folder from before it existed still matches. Its default must keep the earlier results.
const ALWAYS_RECORDED: [&str; 15] = [
    "archive",
    "crossover-rate",
    "elite",
    "focus",
    "keep-equal",
    "mutation-rate",
    "neighbours",
    "population",
    "replacements",
    "scale",
    "sdde1-from",
    "sdde2-from",
    "share",
    "subpopulation",
    "walks",
];

#[derive(serde::Serialize)]
struct RunEntryRecord<'a> {
    #[serde(flatten, serialize_with = "by_key")]
    scores: Vec<(ObjectiveKind, FuzzyTime)>,
    factories: Vec<Vec<&'a str>>,
}

/// A member of a front, with exact times. It reads as a schedule.
pub(super) fn front_entry(
    problem: &FlowShop,
    genome: &Genome,
    objectives: &[FuzzyTime],
) -> Result<Box<RawValue>, Error> {
    let (instance, criteria, schedule) =
        (problem.instance(), problem.criteria(), genome.to_schedule());
    let scores = match chosen_objectives(criteria) {
        None => Vec::from_iter(
            criteria
                .objectives
                .iter()
                .copied()
                .zip(objectives.iter().copied()),
        ),
        Some(_) => schedule.evaluate(instance, criteria)?.iter().collect(),
    };
    // What only another score rests on, such as due dates, may change while the runs stay.
    let is_kept =
        |kind| ObjectiveList::default().contains(kind) || criteria.objectives.contains(kind);
    let kept = scores.iter().filter(|(kind, _)| is_kept(kind));
    let record = RunEntryRecord {
        scores: kept.copied().collect(),
        factories: schedule.names(instance)?,
    };
    serde_json::value::to_raw_value(&record).map_err(Error::custom)
}

pub(super) fn algorithm_label(label: &str, spec: &AlgorithmSpec) -> Label {
    let label = Label::new(label)
        .with_revision(spec.revision())
        .with_setting("algorithm", spec);
    recorded(spec).fold(label, |label, given| {
        label.with_setting(given.name(), given.value())
    })
}

pub(super) fn recorded(spec: &AlgorithmSpec) -> impl Iterator<Item = &Parameter> {
    let parameters = spec.parameters().iter();
    parameters.filter(|given| ALWAYS_RECORDED.contains(&given.name()) || !given.is_default())
}

/// `None` for the default, which no folder records.
pub(super) fn chosen_objectives(criteria: Criteria) -> Option<ObjectiveList> {
    Some(criteria.objectives).filter(|list| *list != ObjectiveList::default())
}

/// What a report calls an objective.
pub(super) fn expected(kind: &ObjectiveKind) -> String {
    format!("expected {kind}").replace('-', " ")
}

pub(super) fn file_name(instance: &Instance) -> String {
    format!("{}.json", file_stem(instance.name()))
}

pub(super) fn instance(instance: &Instance) -> Result<String, Error> {
    let mut json = Vec::new();
    dffsp_io::write_instance_json(&mut json, instance).map_err(Error::custom)?;
    String::from_utf8(json).map_err(Error::custom)
}

//! What the JSON results share.

use std::fmt::Display;
use std::io;

use dffsp_io::ExactNumber;
use dffsp_model::{Criteria, FlowTime, FuzzyTime, Instance, Maximum, ObjectiveKind, Schedule};
use serde::{Serialize, Serializer};

use super::moment::Moment;

/// The latest version of fronts and evaluations. They are schedule files too, so `dffsp-io` must
/// read it.
const VERSION: u64 = 1;

/// How a result opens: with its version, and what it is about.
#[derive(Serialize)]
pub(super) struct ResultHead<'a> {
    version: u64,
    instance: InstanceSummary<'a>,
    criteria: CriteriaRecord,
    objectives: Vec<String>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    factory_names: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start_date: Option<Moment>,
}

#[derive(Serialize)]
struct InstanceSummary<'a> {
    name: &'a str,
    jobs: usize,
    machines: usize,
    factories: usize,
}

#[derive(Serialize)]
struct CriteriaRecord {
    #[serde(serialize_with = "as_text")]
    flow_time: FlowTime,
    #[serde(serialize_with = "as_text")]
    max: Maximum,
}

impl<'a> ResultHead<'a> {
    pub(super) fn new(instance: &'a Instance, criteria: Criteria, dated: &Instance) -> Self {
        Self {
            version: VERSION,
            instance: InstanceSummary {
                name: instance.name(),
                jobs: instance.job_count(),
                machines: instance.machine_count(),
                factories: instance.factory_count(),
            },
            criteria: CriteriaRecord {
                flow_time: criteria.flow_time,
                max: criteria.maximum,
            },
            objectives: Vec::from_iter(criteria.objectives.iter().map(ToString::to_string)),
            factory_names: instance.factory_names(),
            unit: dated.unit().map(|unit| unit.to_string()),
            start_date: dated.calendar().map(|it| Moment(it.start())),
        }
    }
}

/// Writes each score under its key.
pub(crate) fn by_key<S: Serializer>(
    scores: &[(ObjectiveKind, FuzzyTime)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(
        scores
            .iter()
            .map(|&(kind, time)| (kind.key(), ExactNumber::triple(time))),
    )
}

pub(super) fn as_text<S: Serializer>(
    value: &impl Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

/// Each factory's job names.
pub(super) fn orders<'a>(
    instance: &'a Instance,
    schedule: &Schedule,
) -> io::Result<Vec<Vec<&'a str>>> {
    schedule.names(instance).map_err(io::Error::other)
}

/// A simulated time, at two more places than the instance's: it is not precise enough for more.
pub(super) fn simulated(time: f64, instance: &Instance) -> f64 {
    let scale = 10f64.powi(i32::from(instance.decimal_places()) + 2);
    (time * scale).round() / scale
}

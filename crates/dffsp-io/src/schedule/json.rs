//! Reads a schedule, or a front of them, from JSON.

use dffsp_model::FuzzyTime;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::stored::StoredSchedule;
use crate::error::{Error, Place};
use crate::source::json::{check_version, parse};

/// The latest version of the schedule format, which fronts and evaluations extend.
const VERSION: u32 = 1;

const EXAMPLE: &str = r#"a schedule such as {"factories": [["J1", "J4"], ["J2", "J3"]]}"#;

#[derive(Deserialize)]
#[serde(expecting = r#"an object with the key "factories""#)]
struct Head<'a> {
    version: Option<u32>,
    factory_names: Option<Vec<String>>,
    #[serde(borrow)]
    factories: Option<&'a RawValue>,
    front: Option<IgnoredAny>,
    jobs: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct Front<'a> {
    #[serde(borrow)]
    front: Vec<Entry<'a>>,
}

/// Names stay raw, because their addresses give their lines, and scores because they are exact.
#[derive(Deserialize)]
struct Entry<'a> {
    #[serde(borrow)]
    factories: Vec<Vec<&'a RawValue>>,
    marks: Option<Vec<String>>,
    makespan: Option<&'a RawValue>,
    flow_time: Option<&'a RawValue>,
}

pub(super) fn read(text: &str) -> Result<Vec<StoredSchedule>, Error> {
    let head: Head<'_> = parse(text)?;
    let lists_orders = head
        .factories
        .is_some_and(|value| value.get().starts_with('['));
    if head.front.is_none() && !lists_orders {
        return Err(match head.jobs {
            Some(_) => Error::no_schedule("an instance"),
            None => Error::layout(format!("expected {EXAMPLE}")),
        });
    }
    check_version(head.version, VERSION)?;
    let entries = match head.front {
        Some(_) => parse::<Front<'_>>(text)?.front,
        None => vec![parse(text)?],
    };
    let line_ends = Vec::from_iter(text.match_indices('\n').map(|(_, end)| end.as_ptr()));
    let job = |raw: &RawValue| {
        let place = Place::Line(1 + line_ends.partition_point(|&end| end < raw.get().as_ptr()));
        let number = || raw.get().parse::<f64>().ok().map(|_| raw.get().to_owned());
        let name = serde_json::from_str(raw.get()).ok().or_else(number);
        let unlike = || Error::layout("expected a job's name in quotes").at(place);
        Ok((name.ok_or_else(unlike)?, place))
    };
    let score = |raw: &RawValue| raw.get().trim_matches(['[', ']']).parse::<FuzzyTime>().ok();
    let schedule = |entry: Entry<'_>| {
        let orders = entry
            .factories
            .into_iter()
            .map(|order| order.into_iter().map(job).collect());
        Ok(StoredSchedule {
            orders: orders.collect::<Result<_, Error>>()?,
            factory_names: head.factory_names.clone().unwrap_or_default(),
            marks: entry.marks.unwrap_or_default(),
            makespan: entry.makespan.and_then(score),
            flow_time: entry.flow_time.and_then(score),
        })
    };
    entries.into_iter().map(schedule).collect()
}

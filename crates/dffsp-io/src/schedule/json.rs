//! Reads a schedule, or a front of them, from JSON.

use super::stored::{NamedOrders, StoredSchedule};
use crate::error::Error;
use crate::lexicon::time::TimeParser;
use crate::source::json::{JsonDocument, JsonNode, JsonObject};

/// The latest version of the schedule format, which fronts and evaluations extend.
const VERSION: usize = 1;

const EXAMPLE: &str = r#"a schedule such as {"factories": [["J1", "J4"], ["J2", "J3"]]}"#;

pub(super) fn read(text: &str) -> Result<Vec<StoredSchedule>, Error> {
    let document = JsonDocument::new(text);
    let mut root = document.root()?.object(EXAMPLE)?;
    if root.has("jobs") && !root.holds_schedules() {
        return Err(Error::no_schedule("an instance"));
    }
    root.take_version(VERSION)?;
    let names = root.take("factory_names")?;
    let names = names
        .and_then(|node| node.names("").ok())
        .unwrap_or_default();
    match root.take("front")? {
        Some(front) => front
            .array("a list of schedules")?
            .into_iter()
            .map(|node| read_schedule(node.object(EXAMPLE)?, &names))
            .collect(),
        None => Ok(vec![read_schedule(root, &names)?]),
    }
}

fn read_schedule(
    mut object: JsonObject<'_>,
    factory_names: &[String],
) -> Result<StoredSchedule, Error> {
    let orders = read_orders(object.require("factories", EXAMPLE)?)?;
    let marks = object
        .take("marks")?
        .map(|marks| marks.array("a list of words"))
        .transpose()?;
    let mut score = |key| {
        let node = object.take(key)?;
        Ok::<_, Error>(node.and_then(|node| node.time(&mut TimeParser::default()).ok()))
    };
    let (makespan, flow_time) = (score("makespan")?, score("flow_time")?);
    Ok(StoredSchedule {
        orders,
        factory_names: factory_names.to_vec(),
        marks: marks
            .into_iter()
            .flatten()
            .map(JsonNode::name)
            .collect::<Result<_, _>>()?,
        makespan,
        flow_time,
    })
}

fn read_orders(factories: JsonNode<'_>) -> Result<NamedOrders, Error> {
    let order = |factory: JsonNode<'_>| {
        let jobs = factory.array("a list of one factory's jobs")?;
        jobs.into_iter()
            .map(|job| Ok((job.name()?, job.place())))
            .collect()
    };
    factories
        .array("a list of jobs for each factory")?
        .into_iter()
        .map(order)
        .collect()
}

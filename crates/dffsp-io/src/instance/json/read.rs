//! Reads the outermost object.

use std::collections::BTreeSet;

use super::job::JobReader;
use super::shop;
use super::version::{ShopKeys, VERSION};
use crate::error::{Error, quote_some};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::instance::named;
use crate::instance::shop::Part;
use crate::rows::RowKind;
use crate::source::json::{JsonDocument, JsonNode};

pub(in crate::instance) fn read(
    text: &str,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let document = JsonDocument::new(text);
    let mut root = document.root()?.object("an object with the key \"jobs\"")?;
    if root.holds_schedules() && (!root.has("jobs") || root.has("risk")) {
        return Err(Error::no_instance("a schedule or a front"));
    }
    let mut keys = ShopKeys::new(root.take_version(VERSION)?);
    let name = root.take("name")?.map(JsonNode::name).transpose()?;
    let mut draft = InstanceDraft {
        name: name.unwrap_or_default(),
        layout: "JSON".to_owned(),
        ..InstanceDraft::default()
    };
    context.pick_from(&[&draft.name])?;
    if let Some(values) = named::json::values(&root) {
        let name = draft.name;
        return named::read::read(&values, "JSON", context).map(|it| InstanceDraft { name, ..it });
    }
    context.known_rows(Some(RowKind::Jobs));
    let jobs = root.require("jobs", "an instance")?;
    let jobs = jobs.array("a list of jobs")?;
    if let Some(node) = root.take("factories")? {
        draft.factory_count = Some(node.count("a whole number from 1 for \"factories\"")?);
    }
    if let Some(node) = root.take("machines")? {
        draft.machines = Some(node.names("a list of the machines' names")?);
        (draft.shop.places).push("machines", Part::Whole, node.place());
    }
    shop::read(&mut root, &mut draft, &mut keys, &mut context.times)?;

    let mut reader = JobReader {
        job_count: jobs.len(),
        machines: draft.machines.as_deref().unwrap_or_default(),
        factory_names: &draft.factory_names,
        keys: &mut keys,
        parser: &mut context.times,
        unknown_keys: BTreeSet::from_iter(root.into_unknown_keys()),
    };
    draft.jobs = reader.read_all(jobs)?;
    if !reader.unknown_keys.is_empty() {
        let unknown = quote_some(&Vec::from_iter(reader.unknown_keys));
        (context.notes).push(format!("skipped unknown keys: {unknown}"));
    }
    shop::complete(&mut draft)?;
    let skipper = draft.jobs.iter().find(|job| !job.details.skips.is_empty());
    if let Some(job) = skipper.filter(|_| !keys.are_declared()) {
        context.notes.push(format!(
            "{}: a time of null was read as a machine that the job does not visit",
            job.place
        ));
    }
    keys.finish(&mut context.notes);
    Ok(draft)
}

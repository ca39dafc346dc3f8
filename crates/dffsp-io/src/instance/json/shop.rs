//! Reads what version 2 says of the whole shop.

use std::collections::HashSet;

use dffsp_model::{FuzzyTime, Instance};

use super::version::ShopKeys;
use crate::error::Error;
use crate::instance::draft::{DraftTimes, InstanceDraft};
use crate::instance::shop::{Part, ShopPlaces};
use crate::lexicon::time::TimeParser;
use crate::source::json::{JsonNode, JsonObject};

pub(super) fn read(
    root: &mut JsonObject<'_>,
    draft: &mut InstanceDraft,
    keys: &mut ShopKeys,
    parser: &mut TimeParser,
) -> Result<(), Error> {
    let shop = &mut draft.shop;
    let mut lists = ListReader {
        parser,
        places: &mut shop.places,
        time_count: 0,
    };
    let mut names = |key| keys.read(root, key, |node| lists.names(key, node));
    draft.factory_names = names("factory_names")?.unwrap_or_default();
    shop.families = names("families")?.unwrap_or_default();
    let ready = keys.read(root, "ready", |node| {
        lists.each("ready", node, "factory", |it, row| it.times("ready", row))
    })?;
    let fixed = keys.read(root, "fixed", |node| {
        lists.each("fixed", node, "factory", ListReader::fixed_jobs)
    })?;
    let setups = keys.read(root, "setups", |node| {
        lists.each("setups", node, "machine", ListReader::matrix)
    })?;
    shop.ready = ready.unwrap_or_default();
    shop.fixed = Vec::from_iter(fixed.into_iter().flatten().map(Option::unwrap_or_default));
    shop.setups = setups.unwrap_or_default();
    shop.is_blocking = keys.read(root, "blocking", JsonNode::flag)? == Some(true);
    shop.needs_due_dates = keys.are_declared();
    Ok(())
}

/// Fills in what the jobs imply, and checks the lists that go by factory or by machine.
pub(super) fn complete(draft: &mut InstanceDraft) -> Result<(), Error> {
    let (shop, jobs) = (&mut draft.shop, &draft.jobs);
    // Without a matrix, the order of the families means nothing.
    if shop.families.is_empty() && shop.setups.iter().all(Option::is_none) {
        let mut seen = HashSet::new();
        let named = jobs.iter().filter_map(|job| job.details.family.as_ref());
        shop.families = named.filter(|&name| seen.insert(name)).cloned().collect();
    }
    let Some(first) = jobs.first() else {
        return Ok(());
    };
    let machines = match (&draft.machines, &first.times) {
        (Some(names), _) => names.len(),
        (None, DraftTimes::Shared(times)) => times.len(),
        (None, DraftTimes::ByFactory(rows)) => rows.first().map_or(0, Vec::len),
    };
    let rows = jobs.iter().find_map(|job| match &job.times {
        DraftTimes::Shared(_) => None,
        DraftTimes::ByFactory(rows) => Some(rows.len()),
    });
    let (ready, fixed) = (shop.ready.len(), shop.fixed.len());
    let implied = [draft.factory_names.len(), rows.unwrap_or(0), ready, fixed];
    draft.factory_count = (draft.factory_count).or(implied.into_iter().find(|&count| count > 0));
    let factories = draft.factory_count.unwrap_or(1);
    for (key, found, expected, per) in [
        ("ready", ready, factories, "factory"),
        ("fixed", fixed, factories, "factory"),
        ("setups", shop.setups.len(), machines, "machine"),
    ] {
        if found != 0 && found != expected {
            let error = Error::value(format!(
                "{key}: found a list of {found}; expected {expected}, one entry for each {per}"
            ));
            let place = shop.places.of(key, &Part::Whole);
            return Err(place.into_iter().fold(error, Error::at));
        }
    }
    Ok(())
}

/// Reads lists, and keeps their places.
struct ListReader<'a> {
    parser: &'a mut TimeParser,
    places: &'a mut ShopPlaces,
    time_count: usize,
}

impl ListReader<'_> {
    fn names(&mut self, key: &'static str, node: JsonNode<'_>) -> Result<Vec<String>, Error> {
        self.places.push(key, Part::Whole, node.place());
        node.names("a list of names")
    }

    /// A list with an entry, which may be `null`, for each factory or machine.
    fn each<T>(
        &mut self,
        key: &'static str,
        node: JsonNode<'_>,
        per: &str,
        read: impl Fn(&mut Self, JsonNode<'_>) -> Result<T, Error>,
    ) -> Result<Vec<Option<T>>, Error> {
        self.places.push(key, Part::Whole, node.place());
        self.time_count = 0;
        let entries = node.array(&format!("a list with an entry for each {per}"))?;
        let entries = entries.into_iter().zip(1..).map(|(entry, number)| {
            let value = entry.present().map(|it| read(self, it)).transpose();
            value.map_err(|error| error.about(format_args!("{per} {number}")))
        });
        entries.collect()
    }

    fn fixed_jobs(&mut self, node: JsonNode<'_>) -> Result<Vec<String>, Error> {
        let jobs = node.array("a list of jobs' names")?.into_iter().map(|job| {
            let name = job.name()?;
            (self.places).push("fixed", Part::Name(name.clone()), job.place());
            Ok(name)
        });
        jobs.collect()
    }

    fn matrix(&mut self, node: JsonNode<'_>) -> Result<Vec<Vec<FuzzyTime>>, Error> {
        let rows = node.array("null or a matrix of times")?;
        (self.places).push("setups", Part::List(rows.len()), node.place());
        let rows = rows.into_iter().map(|row| self.times("setups", row));
        rows.collect()
    }

    fn times(&mut self, key: &'static str, node: JsonNode<'_>) -> Result<Vec<FuzzyTime>, Error> {
        let times = node.array("a row of times in brackets")?;
        self.time_count += times.len();
        if self.time_count > Instance::MAX_SETUPS {
            let message = format!(
                "found more than the limit of {} times",
                Instance::MAX_SETUPS
            );
            return Err(Error::too_large(message).at(node.place()));
        }
        self.places.push(key, Part::List(times.len()), node.place());
        times.into_iter().map(|it| it.time(self.parser)).collect()
    }
}

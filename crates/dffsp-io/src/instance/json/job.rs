//! Reads the list of jobs.

use std::collections::BTreeSet;

use dffsp_model::FuzzyTime;

use super::version::ShopKeys;
use crate::error::{Error, quote};
use crate::instance::draft::{DraftJob, DraftTimes};
use crate::instance::shop::JobDetails;
use crate::lexicon::time::TimeParser;
use crate::limits::check_limits;
use crate::source::json::{JsonNode, JsonObject};

pub(super) struct JobReader<'a> {
    pub(super) job_count: usize,
    pub(super) machines: &'a [String],
    pub(super) factory_names: &'a [String],
    pub(super) keys: &'a mut ShopKeys,
    pub(super) parser: &'a mut TimeParser,
    pub(super) unknown_keys: BTreeSet<String>,
}

impl JobReader<'_> {
    pub(super) fn read_all(&mut self, nodes: Vec<JsonNode<'_>>) -> Result<Vec<DraftJob>, Error> {
        let jobs = nodes.into_iter().zip(1..);
        let mut jobs: Vec<_> = jobs
            .map(|(node, number)| self.read(node, number))
            .collect::<Result<_, _>>()?;
        // A key that one job uses for something else is skipped in all.
        let is_skipped = |key| self.keys.is_skipped(key);
        for DraftJob { details, .. } in &mut jobs {
            details.release.take_if(|_| is_skipped("release"));
            details.due.take_if(|_| is_skipped("due"));
            details.weight.take_if(|_| is_skipped("weight"));
            details.family.take_if(|_| is_skipped("family"));
            details.factories.take_if(|_| is_skipped("factories"));
        }
        Ok(jobs)
    }

    fn read(&mut self, node: JsonNode<'_>, number: usize) -> Result<DraftJob, Error> {
        let place = node.place();
        let mut job = node.object("a job such as {\"name\": \"J1\", \"times\": [[1, 2, 3]]}")?;
        let name = job
            .take("name")?
            .map_or_else(|| Ok(format!("J{number}")), JsonNode::name)?;
        let mut details = self
            .details(&mut job)
            .map_err(|error| error.about(format_args!("job {}", quote(&name))))?;
        let mut row = |(index, node)| self.row(node, &name, index, &mut details.skips);
        let times = match job.take("times_by_factory")? {
            None => {
                let times = job.require("times", &format!("the times of job {}", quote(&name)))?;
                DraftTimes::Shared(row((0, times))?)
            }
            Some(_) if job.take("times")?.is_some() => {
                let message = format!(
                    "job {} has both \"times\" and \"times_by_factory\"; keep one",
                    quote(&name)
                );
                return Err(Error::layout(message).at(place));
            }
            Some(rows) => {
                let rows = rows.array("a list of times for each factory")?;
                let rows = rows.into_iter().enumerate().map(row);
                DraftTimes::ByFactory(rows.collect::<Result<_, _>>()?)
            }
        };
        self.unknown_keys.extend(job.into_unknown_keys());
        Ok(DraftJob {
            name,
            place,
            times,
            details,
        })
    }

    fn details(&mut self, job: &mut JsonObject<'_>) -> Result<JobDetails, Error> {
        let (keys, parser, names) = (&mut *self.keys, &mut *self.parser, self.factory_names);
        Ok(JobDetails {
            skips: Vec::new(),
            release: keys.read(job, "release", |node| node.time(parser))?,
            due: keys.read(job, "due", |node| node.number(parser))?,
            weight: keys.read(job, "weight", |node| node.number(parser))?,
            family: keys.read(job, "family", JsonNode::name)?,
            factories: keys.read(job, "factories", |node| {
                let list = node.array("a list of factories, such as [1, 2]")?;
                list.into_iter().map(|it| factory(it, names)).collect()
            })?,
        })
    }

    fn row(
        &mut self,
        row: JsonNode<'_>,
        job: &str,
        index: usize,
        skips: &mut Vec<(usize, usize)>,
    ) -> Result<Vec<FuzzyTime>, Error> {
        let nodes = row.array("a list with a time for each machine")?;
        check_limits(self.job_count, nodes.len(), 1).map_err(|error| error.at(row.place()))?;
        let mut times = vec![FuzzyTime::default(); nodes.len()];
        for (machine, node) in nodes.into_iter().enumerate() {
            let about = |error: Error| match self.machines.get(machine) {
                Some(name) => error.about_operation(job, name),
                None => error.about_operation(job, &format!("M{}", machine + 1)),
            };
            match node.present() {
                Some(node) => times[machine] = node.time(self.parser).map_err(about)?,
                None => skips.push((index, machine)),
            }
        }
        Ok(times)
    }
}

/// The index of a factory that is given by its number or its name.
fn factory(node: JsonNode<'_>, names: &[String]) -> Result<usize, Error> {
    let name = node.name().ok().filter(|_| !node.is_number());
    match names.iter().position(|it| Some(it) == name.as_ref()) {
        Some(index) => Ok(index),
        None => Ok(node.count("a factory's number from 1, or one of \"factory_names\"")? - 1),
    }
}

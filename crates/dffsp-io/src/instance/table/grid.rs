//! Gathers times that arrive one by one, in any order, by job, machine and factory.

use std::collections::{BTreeMap, HashSet};

use dffsp_model::FuzzyTime;

use super::frame::TableFrame;
use super::given::{FactoryList, folded, listed_sites};
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::context::ReadContext;
use crate::instance::draft::{DraftJob, DraftTimes, InstanceDraft};
use crate::instance::shop::JobDetails;
use crate::lexicon::factories::factory_indices;
use crate::lexicon::number::whole_value;
use crate::limits::check_limits;
use crate::setting::Setting;
use crate::source::labels::NameIndex;
use crate::source::total_rows;

#[derive(Default)]
pub(super) struct TimeGrid<'a> {
    pub(super) jobs: NameIndex<'a>,
    pub(super) machines: NameIndex<'a>,
    /// An empty name stands for every factory.
    pub(super) factories: NameIndex<'a>,
    entries: Vec<Vec<GridTime>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct GridTime {
    pub(super) machine: u32,
    pub(super) factory: u32,
    pub(super) step: u32,
    pub(super) line: u32,
    pub(super) time: FuzzyTime,
}

impl<'a> TimeGrid<'a> {
    pub(super) fn add(
        &mut self,
        [job, machine, factory]: [&'a str; 3],
        entry: GridTime,
    ) -> Result<(), Error> {
        let job = self.jobs.index(job);
        let (machine, factory) = (
            self.machines.index(machine) as u32,
            self.factories.index(factory) as u32,
        );
        if job == self.entries.len() {
            self.entries
                .push(Vec::with_capacity(self.entries.last().map_or(1, Vec::len)));
        }
        self.entries[job].push(GridTime {
            machine,
            factory,
            ..entry
        });
        check_limits(self.jobs.list.len(), self.machines.list.len(), 1)
            .map_err(|error| error.at(Place::Line(entry.line as usize)))
    }

    /// Each job's times, in the file's order.
    pub(super) fn entries(&self) -> &[Vec<GridTime>] {
        &self.entries
    }

    /// For a bare table, whose factories are what its labels show. No job is tied to one.
    /// `route` lists the machines to keep, in the order in which a job visits them.
    pub(super) fn into_draft(
        mut self,
        route: &[usize],
        context: &mut ReadContext<'_>,
    ) -> Result<InstanceDraft, Error> {
        let is_single = |entries: &Vec<GridTime>| {
            entries
                .iter()
                .all(|entry| entry.factory == entries[0].factory)
        };
        let labels = self.factories.list.iter().copied();
        let labels = Vec::from_iter(labels.filter(|label| !label.is_empty()));
        let mut sites = vec![Vec::new(); self.factories.list.len()];
        let mut factories = FactoryList::default();
        let shop_file = context.wording.word(Setting::ShopFile);
        if self.entries.iter().all(is_single) {
            let has_gaps = labels.len() < sites.len();
            if labels.len() > 1 || has_gaps && !labels.is_empty() {
                context.notes.push(format!(
                    "each job has times for one factory only, so they were taken for every \
                     factory; to tie each job to its own, use {shop_file}"
                ));
            }
            let labels = single_sites(&labels);
            factories.count = Some(labels.len()).filter(|&count| count > 1);
            factories.names = factory_indices(&labels).map_or_else(|_| Vec::new(), |it| it.1);
        } else {
            let (indices, names) = factory_indices(&labels)?;
            factories.count = indices.iter().max().map(|last| last + 1);
            for (label, index) in labels.iter().zip(indices) {
                sites[self.factories.index(label)] = vec![index];
            }
            if !names.is_empty() {
                context.notes.push(format!(
                    "the factories are numbered from 1 in this order: {}",
                    quote_some(&names)
                ));
            }
            factories.names = names;
        }
        let draft = self.draft(route, &sites, &factories)?;
        for job in &draft.jobs {
            if let Some(allowed) = &job.details.factories {
                let missing = (0..)
                    .find(|factory| !allowed.contains(factory))
                    .unwrap_or(0);
                let message = format!(
                    "job {}: no row gives the times in factory {}; add them, or keep the job out \
                     of it with {shop_file}",
                    quote(&job.name),
                    missing + 1
                );
                return Err(Error::value(message).at(job.place));
            }
        }
        Ok(draft)
    }

    /// `sites` has the factories for each label, or none for all. A job may use only those for
    /// which it has times.
    pub(super) fn draft(
        mut self,
        route: &[usize],
        sites: &[Vec<usize>],
        factories: &FactoryList,
    ) -> Result<InstanceDraft, Error> {
        let names = route.iter().map(|&it| self.machines.list[it].to_owned());
        let mut draft = InstanceDraft {
            machines: Some(names.collect()),
            factory_count: factories.count,
            factory_names: factories.names.clone(),
            ..InstanceDraft::default()
        };
        let count = factories.count.unwrap_or(1);
        for (job, entries) in std::mem::take(&mut self.entries).into_iter().enumerate() {
            let rows = self.rows(job, &entries, route, sites, count)?;
            let mut details = JobDetails::default();
            if !rows.contains_key(&None) && rows.len() < count {
                details.factories = Some(rows.keys().flatten().copied().collect());
            }
            let (_, first) = rows.first_key_value().expect("a job has an entry");
            let mut times = |index: usize, row: &JobTimes| {
                let gaps = (0..row.len()).filter(|&machine| row[machine].is_none());
                details.skips.extend(gaps.map(|machine| (index, machine)));
                Vec::from_iter(row.iter().map(|time| time.unwrap_or_default()))
            };
            let times = if rows.values().all(|row| row == first) {
                DraftTimes::Shared(times(0, first))
            } else {
                check_limits(self.jobs.list.len(), route.len(), count)?;
                let row = |factory| rows.get(&Some(factory)).unwrap_or(first);
                DraftTimes::ByFactory((0..count).map(|it| times(it, row(it))).collect())
            };
            draft.jobs.push(DraftJob {
                name: self.jobs.list[job].to_owned(),
                place: Place::Line(entries[0].line as usize),
                times,
                details,
            });
        }
        Ok(draft)
    }

    /// A job's times in each factory that has its own, and under `None` those for all the others.
    fn rows(
        &self,
        job: usize,
        entries: &[GridTime],
        route: &[usize],
        sites: &[Vec<usize>],
        count: usize,
    ) -> Result<BTreeMap<Option<usize>, JobTimes>, Error> {
        let mut slots: BTreeMap<_, Vec<Option<&GridTime>>> = BTreeMap::new();
        for entry in entries {
            let (own, machine) = (&sites[entry.factory as usize], entry.machine as usize);
            let everywhere = own.is_empty().then_some(None);
            for factory in own.iter().copied().map(Some).chain(everywhere) {
                let empty = || vec![None; self.machines.list.len()];
                if let Some(first) =
                    slots.entry(factory).or_insert_with(empty)[machine].replace(entry)
                {
                    let message = format!(
                        "the time is given again, after line {}; expected it once",
                        first.line
                    );
                    let error = Error::value(message).at(Place::Line(entry.line as usize));
                    return Err(
                        error.about_operation(self.jobs.list[job], self.machines.list[machine])
                    );
                }
            }
        }
        let shared = |machine: usize| slots.get(&None)?[machine];
        // Times for every factory serve by themselves only if they leave out no machine of the job's.
        let serves = slots.len() <= count
            && entries
                .iter()
                .all(|it| shared(it.machine as usize).is_some());
        let used = slots
            .iter()
            .filter(|(factory, _)| factory.is_some() || serves);
        let row = |own: &[Option<&GridTime>]| {
            let time = |&machine: &usize| Some(own[machine].or_else(|| shared(machine))?.time);
            route.iter().map(time).collect()
        };
        Ok(used.map(|(&factory, own)| (factory, row(own))).collect())
    }
}

/// Along the route, with a gap where the job skips a machine.
type JobTimes = Vec<Option<FuzzyTime>>;

/// The one number in a column `factories`.
pub(super) fn factory_count(frame: &TableFrame<'_>, column: usize) -> Result<Option<usize>, Error> {
    let mut count = None;
    for &row in &frame.body {
        if row.cell(column).is_empty() || total_rows::beside_empty_label(row) {
            continue;
        }
        let found = whole_value(row.cell(column)).and_then(|number| usize::try_from(number).ok());
        if found.is_none() || *count.get_or_insert(found) != found {
            let message = format!(
                "expected the same number of factories in every row, but found {}",
                quote(row.cell(column))
            );
            return Err(Error::value(message).at(row.place(column)));
        }
    }
    Ok(count.flatten())
}

/// The sites that labels name. Beside `North`, neither `north` nor `North, South` is one more.
fn single_sites<'a>(labels: &[&'a str]) -> Vec<&'a str> {
    let known = HashSet::<String>::from_iter(labels.iter().map(|label| folded(label)));
    let sites = labels.iter().flat_map(|&label| {
        let parts = Vec::from_iter(listed_sites(label));
        let is_list = parts.is_empty() || parts.iter().any(|part| known.contains(&folded(part)));
        if is_list { parts } else { vec![label] }
    });
    let mut seen = HashSet::new();
    sites.filter(|site| seen.insert(folded(site))).collect()
}

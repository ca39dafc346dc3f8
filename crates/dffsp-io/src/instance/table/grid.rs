//! Gathers times that arrive one by one, in any order, by job, machine and factory.

use dffsp_model::FuzzyTime;

use super::frame::TableFrame;
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::{DraftJob, DraftTimes, InstanceDraft};
use crate::instance::shop::JobDetails;
use crate::lexicon::factories::factory_indices;
use crate::lexicon::number::whole_value;
use crate::limits::check_limits;
use crate::notes::Notes;
use crate::source::labels::NameIndex;
use crate::source::total_rows;

#[derive(Default)]
pub(super) struct TimeGrid<'a> {
    pub(super) jobs: NameIndex<'a>,
    pub(super) machines: NameIndex<'a>,
    /// An empty name stands for every factory.
    factories: NameIndex<'a>,
    entries: Vec<Vec<GridTime>>,
}

#[derive(Clone, Copy)]
pub(super) struct GridTime {
    pub(super) machine: u32,
    pub(super) factory: u32,
    pub(super) line: u32,
    pub(super) time: FuzzyTime,
}

impl<'a> TimeGrid<'a> {
    pub(super) fn add(
        &mut self,
        [job, machine, factory]: [&'a str; 3],
        time: FuzzyTime,
        line: usize,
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
            line: line as u32,
            time,
        });
        check_limits(self.jobs.list.len(), self.machines.list.len(), 1)
            .map_err(|error| error.at(Place::Line(line)))
    }

    /// Each job's times, in the file's order.
    pub(super) fn entries(&self) -> &[Vec<GridTime>] {
        &self.entries
    }

    /// `route` lists the machines to keep, in the order in which a job visits them.
    pub(super) fn into_draft(
        mut self,
        route: &[usize],
        notes: &mut Notes,
    ) -> Result<InstanceDraft, Error> {
        let is_single = |entries: &Vec<GridTime>| {
            entries
                .iter()
                .all(|entry| entry.factory == entries[0].factory)
        };
        let labels: Vec<&str> = self
            .factories
            .list
            .iter()
            .copied()
            .filter(|label| !label.is_empty())
            .collect();
        let mut draft = InstanceDraft::default();
        // The table of each factory's label, or none where the times hold for all.
        let mut tables = vec![None; self.factories.list.len()];
        let mut table_count = 1;
        if self.entries.iter().all(is_single) {
            if labels.len() > 1 {
                notes.push(
                    "each job has times for one factory only, so they were taken for every \
                     factory; the factory column does not tie a job down"
                        .to_owned(),
                );
                draft.factory_count = Some(labels.len());
            }
        } else {
            let (indices, names) = factory_indices(&labels)?;
            table_count = indices.iter().max().map_or(1, |last| last + 1);
            check_limits(self.jobs.list.len(), route.len(), table_count)?;
            for (label, index) in labels.iter().zip(indices) {
                tables[self.factories.index(label)] = Some(index);
            }
            if !names.is_empty() {
                notes.push(format!(
                    "the factories are numbered from 1 in this order: {}",
                    quote_some(&names)
                ));
            }
            draft.factory_names = names;
        }
        for (job, entries) in std::mem::take(&mut self.entries).into_iter().enumerate() {
            let mut rows = self.rows(job, &entries, route, &tables, table_count)?;
            let times = if table_count == 1 {
                DraftTimes::Shared(rows.swap_remove(0))
            } else {
                DraftTimes::ByFactory(rows)
            };
            draft.jobs.push(DraftJob {
                details: JobDetails::default(),
                name: self.jobs.list[job].to_owned(),
                place: Place::Line(entries[0].line as usize),
                times,
            });
        }
        draft.machines = Some(
            route
                .iter()
                .map(|&machine| self.machines.list[machine].to_owned())
                .collect(),
        );
        Ok(draft)
    }

    fn rows(
        &self,
        job: usize,
        entries: &[GridTime],
        route: &[usize],
        tables: &[Option<usize>],
        table_count: usize,
    ) -> Result<Vec<Vec<FuzzyTime>>, Error> {
        let refuse = |message: String, machine: usize, line: u32| {
            let error = Error::value(message).at(Place::Line(line as usize));
            error.about_operation(self.jobs.list[job], self.machines.list[machine])
        };
        // The last table holds the times for every factory.
        let mut slots: Vec<Vec<Option<&GridTime>>> =
            vec![vec![None; self.machines.list.len()]; table_count + 1];
        for entry in entries {
            let table = tables[entry.factory as usize].unwrap_or(table_count);
            if let Some(first) = slots[table][entry.machine as usize].replace(entry) {
                let message = format!(
                    "the time is given again, after line {}; expected it once",
                    first.line
                );
                return Err(refuse(message, entry.machine as usize, entry.line));
            }
        }
        let time = |table: usize, machine: usize| {
            if let Some(entry) = slots[table][machine].or(slots[table_count][machine]) {
                return Ok(entry.time);
            }
            let factory = match table_count {
                1 => String::new(),
                _ => format!(" in factory {}", table + 1),
            };
            let message = format!(
                "no row gives the time{factory}; expected a row for each of {}, with 0 where a job \
                 skips one",
                quote_some(&self.machines.list)
            );
            Err(refuse(message, machine, entries[0].line))
        };
        (0..table_count)
            .map(|table| route.iter().map(|&machine| time(table, machine)).collect())
            .collect()
    }
}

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

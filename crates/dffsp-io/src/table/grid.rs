//! Gathers times that arrive one by one, in any order, by job, machine and factory.

use std::collections::HashMap;

use dffsp_model::FuzzyTime;

use super::Row;
use super::frame::Frame;
use crate::draft::{Draft, Job, Times, check_limits};
use crate::error::{quote, quote_some};
use crate::factories::factory_indices;
use crate::number::whole_value;
use crate::{Error, Place, words};

/// Names in the order in which they first came.
#[derive(Default)]
pub(crate) struct Names<'a> {
    pub(crate) list: Vec<&'a str>,
    indices: HashMap<&'a str, usize>,
    last: usize,
}

impl<'a> Names<'a> {
    pub(crate) fn index(&mut self, name: &'a str) -> usize {
        // Most files repeat a name or go on to the next, which needs no hashing.
        let near = [self.last, self.last + 1, 0]
            .into_iter()
            .find(|&index| self.list.get(index) == Some(&name));
        self.last = near.unwrap_or_else(|| {
            *self.indices.entry(name).or_insert_with(|| {
                self.list.push(name);
                self.list.len() - 1
            })
        });
        self.last
    }
}

#[derive(Default)]
pub(super) struct Grid<'a> {
    pub(super) jobs: Names<'a>,
    pub(super) machines: Names<'a>,
    /// An empty name stands for every factory.
    factories: Names<'a>,
    entries: Vec<Vec<Entry>>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) machine: u32,
    pub(super) factory: u32,
    pub(super) line: u32,
    pub(super) time: FuzzyTime,
}

impl<'a> Grid<'a> {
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
        self.entries[job].push(Entry {
            machine,
            factory,
            line: line as u32,
            time,
        });
        check_limits(self.jobs.list.len(), self.machines.list.len(), 1)
            .map_err(|error| error.at(Place::Line(line)))
    }

    /// Each job's times, in the file's order.
    pub(super) fn entries(&self) -> &[Vec<Entry>] {
        &self.entries
    }

    /// `route` lists the machines to keep, in the order in which a job visits them.
    pub(super) fn into_draft(
        mut self,
        route: &[usize],
        notes: &mut Vec<String>,
    ) -> Result<Draft, Error> {
        let is_single = |entries: &Vec<Entry>| {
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
        let mut draft = Draft::default();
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
                Times::Shared(rows.swap_remove(0))
            } else {
                Times::ByFactory(rows)
            };
            draft.jobs.push(Job {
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
        entries: &[Entry],
        route: &[usize],
        tables: &[Option<usize>],
        table_count: usize,
    ) -> Result<Vec<Vec<FuzzyTime>>, Error> {
        let subject = |machine: usize| {
            format!(
                "job {}, machine {}",
                quote(self.jobs.list[job]),
                quote(self.machines.list[machine])
            )
        };
        // The last table holds the times for every factory.
        let mut slots: Vec<Vec<Option<&Entry>>> =
            vec![vec![None; self.machines.list.len()]; table_count + 1];
        for entry in entries {
            let table = tables[entry.factory as usize].unwrap_or(table_count);
            if let Some(first) = slots[table][entry.machine as usize].replace(entry) {
                let error = Error::value(format!(
                    "the time is given again, after line {}; expected it once",
                    first.line
                ));
                return Err(error
                    .about(subject(entry.machine as usize))
                    .at(Place::Line(entry.line as usize)));
            }
        }
        let time = |table: usize, machine: usize| {
            slots[table][machine]
                .or(slots[table_count][machine])
                .map(|entry| entry.time)
                .ok_or_else(|| {
                    let factory = if table_count > 1 {
                        format!(" in factory {}", table + 1)
                    } else {
                        String::new()
                    };
                    let error = Error::value(format!(
                        "no row gives the time{factory}; expected a row for each of {}, with 0 \
                         where a job skips one",
                        quote_some(&self.machines.list)
                    ));
                    error
                        .about(subject(machine))
                        .at(Place::Line(entries[0].line as usize))
                })
        };
        (0..table_count)
            .map(|table| route.iter().map(|&machine| time(table, machine)).collect())
            .collect()
    }
}

/// The one number in a column `factories`.
pub(super) fn factory_count(frame: &Frame<'_>, column: usize) -> Result<Option<usize>, Error> {
    let mut count = None;
    let is_total =
        |row: &Row<'_>| row.cells().take(2).any(str::is_empty) && row.cells().any(words::is_total);
    for row in frame
        .body
        .iter()
        .filter(|row| !row.cell(column).is_empty() && !is_total(row))
    {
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

//! A schedule with a row for each job, or for each operation, under a header.

use std::collections::HashMap;

use super::jobs::JobIndex;
use super::order::{self, LabelledRow, OrderColumn};
use super::stored::{NamedOrders, PlacedJob};
use super::{factories, operations};
use crate::error::{Error, quote};
use crate::lexicon::heading::Heading;
use crate::lexicon::vocabulary::{ASSIGNED_FACTORY, FACTORY_NAME, RANKING};
use crate::lexicon::words::is_total;
use crate::notes::{Note, Notes};
use crate::source::cells::TableRow;
use crate::source::header::{ColumnName, TableHeader};
use crate::source::labels::MergedCells;

/// The column that has each role.
struct ScheduleRoles {
    job: usize,
    factory: Option<usize>,
    order: Option<OrderColumn>,
    machine: Option<usize>,
}

impl ScheduleRoles {
    fn guess(header: &TableHeader, rows: &[TableRow<'_>], jobs: &JobIndex<'_>) -> Self {
        let known = |&column: &usize| rows.iter().filter(|row| jobs.has(row.name(column))).count();
        let job = header
            .find(Heading::Job)
            .or_else(|| header.all(Heading::Identifier).max_by_key(known))
            .unwrap_or(0);
        let says_assigned = |name: &ColumnName| ASSIGNED_FACTORY.has(&name.words.concat());
        Self {
            job,
            factory: header
                .find(Heading::Factory)
                .or(header.find(Heading::FactoryCount))
                .or_else(|| header.names().iter().position(says_assigned)),
            order: order::column(header, rows, job),
            machine: header.find(Heading::Machine),
        }
    }
}

pub(super) fn read(
    header_row: TableRow<'_>,
    rows: &[TableRow<'_>],
    jobs: &JobIndex<'_>,
    notes: &mut Notes,
) -> Result<NamedOrders, Error> {
    let header = TableHeader::new(header_row.cells());
    let ScheduleRoles {
        job,
        factory,
        order,
        machine,
    } = ScheduleRoles::guess(&header, rows, jobs);
    let has_role = |&column: &usize| {
        [Some(job), factory, order.map(|it| it.index), machine].contains(&Some(column))
    };
    let mut unused = (0..header_row.width()).filter(|column| !has_role(column));
    if factory.is_none() && jobs.instance.factory_count() > 1 {
        if let Some(column) = unused.next() {
            let message = format!(
                "expected a column factory, but found {}",
                quote(&header[column].text)
            );
            return Err(Error::layout(message).at(header_row.place(column)));
        }
        notes.push(Note::assumed(
            "the schedule has no column factory, so every job is in factory 1",
        ));
    }

    let (mut labelled, mut labels) = (Vec::with_capacity(rows.len()), MergedCells::default());
    for &row in rows {
        let is_aside = !jobs.has(row.name(job))
            && (row.filled().next().is_some_and(is_total) || row.is_comment());
        let is_fence = row.width() == 1 && row.cell(0).starts_with("```");
        if is_aside || is_fence || row.cells().eq(header_row.cells()) {
            continue;
        }
        let label = factory.map_or("", |column| labels.fill(row.name(column)));
        if let Some(column) = factory.filter(|_| label.is_empty()) {
            return Err(
                Error::value("expected a factory, but the cell is empty").at(row.place(column))
            );
        }
        let is_caption = row.cell(job).is_empty() && row.filled().count() == 1;
        if !is_caption {
            labelled.push((row, label));
        }
    }
    let names = header
        .names()
        .iter()
        .position(|it| it.words == FACTORY_NAME);
    let names = names.filter(|&column| Some(column) != factory && !jobs.factory_names.is_empty());
    if let Some(names) = names {
        label_by_name(&mut labelled, names)?;
    }
    if let Some(order) = order {
        let name = &header[order.index].text;
        sort(
            &mut labelled,
            order,
            name,
            machine.map(|column| [job, column]),
            jobs,
        )?;
    } else if let Some(column) = unused
        .find(|&column| RANKING.has_any(&header[column].words) && order::falls(&labelled, column))
    {
        let name = quote(&header[column].text);
        let message = format!(
            "column {name} gives another order than the rows; head it \"position\", or remove it"
        );
        return Err(Error::ambiguous(message).at(header_row.place(column)));
    }
    let mut placed: Vec<_> = labelled
        .into_iter()
        .map(|(row, label)| {
            PlacedJob::new(row.name(job), row.place(job), label)
                .with_label_at(row.place(factory.unwrap_or(job)))
        })
        .collect();
    if machine.is_some() {
        // A job's further operations say nothing new, unless they are in another factory.
        let mut seen = HashMap::new();
        placed.retain(|job| seen.insert(job.name, job.label) != Some(job.label));
    }
    match names {
        Some(_) => factories::gather_by_name(&placed, jobs),
        None => factories::gather(&placed, jobs, notes),
    }
}

/// A timetable has each factory's number and its name. The names still hold when factories come and
/// go. Where the two were edited apart, nothing tells which is meant.
fn label_by_name(rows: &mut [LabelledRow<'_>], column: usize) -> Result<(), Error> {
    let (mut names, mut numbers) = (HashMap::new(), HashMap::new());
    for (row, label) in rows {
        let (name, number) = (row.name(column), *label);
        if *names.entry(number).or_insert(name) != name
            || *numbers.entry(name).or_insert(number) != number
        {
            let cause = "the factories' names and numbers disagree; change both, or delete one of the two columns";
            return Err(Error::ambiguous(cause).at(row.place(column)));
        }
        *label = name;
    }
    Ok(())
}

/// Sorts by a column, which has this `name`. A timetable has columns of `jobs_and_machines`.
fn sort(
    rows: &mut Vec<LabelledRow<'_>>,
    order: OrderColumn,
    name: &str,
    jobs_and_machines: Option<[usize; 2]>,
    jobs: &JobIndex<'_>,
) -> Result<(), Error> {
    let Some(mut ranks) = order::ranks(rows, order.index, name)? else {
        return Ok(());
    };
    if order.holds_times {
        match jobs_and_machines.and_then(|columns| operations::ranks(rows, &ranks, columns, jobs)) {
            Some(of_jobs) => ranks = of_jobs,
            None if jobs.instance.features().skips
                && !order::rise_in_each_factory(rows, &ranks) =>
            {
                let message = format!(
                    "column {} cannot give the order, since a job that skips a machine can overtake; add a column \"position\"",
                    quote(name)
                );
                return Err(Error::ambiguous(message).at(rows[0].0.place(order.index)));
            }
            None => {}
        }
    }
    let mut ranked = Vec::from_iter(ranks.into_iter().zip(rows.drain(..)));
    ranked.sort_by_key(|it| it.0);
    rows.extend(ranked.into_iter().map(|it| it.1));
    Ok(())
}

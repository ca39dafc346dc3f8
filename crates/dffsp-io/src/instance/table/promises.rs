//! A bare table's due dates and weights, which are read where they are plain numbers.

use std::collections::HashMap;

use dffsp_model::Decimal;

use super::amount::Scale;
use super::frame::TableFrame;
use super::job_rows::{JobRow, by_job, one_cell};
use super::roles::ColumnRoles;
use crate::error::Place;
use crate::instance::draft::InstanceDraft;
use crate::lexicon::date::{is_serial_date, possible_dates};
use crate::lexicon::number::{is_blank, is_number};
use crate::lexicon::time::TimeParser;
use crate::lexicon::topic::Topic;
use crate::lexicon::units::{unit_in, without_unit};
use crate::lexicon::vocabulary::{DUE_SYMBOLS, WEIGHT_SYMBOLS};
use crate::lexicon::words::lower_case;
use crate::notes::Notes;
use crate::source::cells::{CellTable, TableOrigin, TableRow};

/// A column, or in a transposed table a row, with a cell for each job.
pub(super) struct JobLine<'a> {
    pub(super) column: Option<usize>,
    name: &'a str,
    pub(super) description: String,
    cells: Vec<(&'a str, Place)>,
}

pub(super) fn topic(name: &str) -> Option<Topic> {
    match lower_case(name).concat().as_str() {
        symbol if DUE_SYMBOLS.has(symbol) => Some(Topic::Due),
        symbol if WEIGHT_SYMBOLS.has(symbol) => Some(Topic::Weight),
        _ => Topic::of(name).or_else(|| Topic::of(without_unit(name))),
    }
}

fn is_promise(name: &str) -> bool {
    matches!(topic(name), Some(Topic::Due | Topic::Weight))
}

/// The unused columns that are named so. `rows` are those of a table in which a job may have several.
pub(super) fn in_columns<'a>(
    frame: &'a TableFrame<'a>,
    roles: &ColumnRoles,
    rows: Option<&[JobRow<'a>]>,
    draft: &InstanceDraft,
) -> Vec<JobLine<'a>> {
    let mut columns = roles.unused(frame.first..frame.width);
    columns.retain(|&column| is_promise(frame.name(column)));
    if columns.is_empty() {
        return Vec::new();
    }
    let lists = rows.map_or_else(
        || {
            let by_place: HashMap<_, _> = frame
                .body
                .iter()
                .map(|&row| (Place::Line(row.line()), row))
                .collect();
            Vec::from_iter(draft.jobs.iter().map(|job| vec![by_place[&job.place]]))
        },
        |rows| by_job(rows, draft),
    );
    let line = |column: usize| {
        let cell = |rows: &Vec<TableRow<'a>>| {
            Some(one_cell(rows, column).ok()?.unwrap_or(("", Place::Line(0))))
        };
        Some(JobLine {
            column: Some(column),
            name: frame.name(column),
            description: frame.describe(column),
            cells: lists.iter().map(cell).collect::<Option<_>>()?,
        })
    };
    columns.into_iter().filter_map(line).collect()
}

/// The rows that are named so, in a table with a column for each job.
pub(super) fn in_rows<'a>(
    table: &'a CellTable,
    frame: &TableFrame<'_>,
    roles: &ColumnRoles,
) -> Vec<JobLine<'a>> {
    let is_read = |row: &TableRow<'_>| {
        frame
            .body
            .binary_search_by_key(&row.line(), |it| it.line())
            .is_ok()
    };
    let rows = table
        .rows()
        .filter(|row| row.line() > frame.header_lines[1] && !is_read(row));
    let line = |row: TableRow<'a>| JobLine {
        column: None,
        name: row.cell(frame.first),
        description: format!("line {}", row.line()),
        cells: Vec::from_iter(
            roles
                .machines
                .iter()
                .map(|it| (row.cell(it.run[0].1), row.place(it.run[0].1))),
        ),
    };
    rows.filter(|row| is_promise(row.cell(frame.first)))
        .map(line)
        .collect()
}

/// Gives the jobs the first line of due dates, and with it the first of weights. It returns those.
pub(super) fn add<'a>(
    lines: &'a [JobLine<'a>],
    (origin, scale, has_mixed_units): (TableOrigin, Scale, bool),
    draft: &mut InstanceDraft,
    notes: &mut Notes,
) -> Vec<&'a JobLine<'a>> {
    let named = |wanted| {
        lines
            .iter()
            .filter(move |line| topic(line.name) == Some(wanted))
    };
    let due = named(Topic::Due)
        .find_map(|line| Some((line, due_times(line, origin, scale, has_mixed_units)?)));
    let Some((line, dates)) = due else {
        return Vec::new();
    };
    let mut note = format!(
        "{} was read as due dates, in the unit of the times and from 0",
        line.description
    );
    let mut used = vec![line];
    (draft.jobs.iter_mut().zip(dates)).for_each(|(job, due)| job.details.due = due);
    if let Some((line, weights)) =
        named(Topic::Weight).find_map(|line| Some((line, numbers(line, origin)?)))
    {
        note += &format!(", and {} as what a job's lateness counts", line.description);
        used.push(line);
        (draft.jobs.iter_mut().zip(weights)).for_each(|(job, weight)| job.details.weight = weight);
    }
    notes.push(note);
    used
}

fn due_times(
    line: &JobLine<'_>,
    origin: TableOrigin,
    scale: Scale,
    has_mixed_units: bool,
) -> Option<Vec<Option<Decimal>>> {
    let is_date = |&(cell, _): &(&str, Place)| {
        is_blank(cell) || is_serial_date(cell) || !possible_dates(cell).is_empty()
    };
    let unit = unit_in(line.name);
    if unit.is_none() && (has_mixed_units || line.cells.iter().all(is_date)) {
        return None;
    }
    let numbers = numbers(line, origin)?;
    if scale.unit.is_none() {
        // Beside times of no known unit, days are hardly theirs.
        return unit
            .is_none_or(|unit| unit.seconds().is_some())
            .then_some(numbers);
    }
    let convert = |number: Decimal| {
        Some(
            scale
                .time([scale.amount(number, unit).ok()?; 3])
                .ok()?
                .usual(),
        )
    };
    (numbers.into_iter())
        .map(|it| it.map_or(Some(None), |it| convert(it).map(Some)))
        .collect()
}

/// Nothing, unless some cell is a number and all the others are too, or are empty.
fn numbers(line: &JobLine<'_>, origin: TableOrigin) -> Option<Vec<Option<Decimal>>> {
    let mut parser = TimeParser::default();
    parser.expects_commas = origin == TableOrigin::Separated(';');
    let number = |&(cell, place): &(&str, Place)| match cell {
        _ if is_blank(cell) => Some(None),
        _ if is_number(cell) => parser.number(cell, place).ok().map(Some),
        _ => None,
    };
    let numbers: Vec<_> = line.cells.iter().map(number).collect::<Option<_>>()?;
    parser.finish(&mut Notes::new()).ok()?;
    numbers.iter().any(Option::is_some).then_some(numbers)
}

//! Rows and columns that add up the others.

use dffsp_model::FuzzyTime;

use super::frame::TableFrame;
use super::grid::TimeGrid;
use super::roles::{ColumnRole, ColumnRoles};
use crate::error::{Error, quote};
use crate::instance::draft::{DraftMatrix, DraftTimes, InstanceDraft};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::{Heading, is_other_data};
use crate::lexicon::words::{self, is_total};
use crate::notes::Notes;
use crate::source::cells::TableRow;
use crate::source::total_rows;

/// Fewer times than this add up to another too easily by chance.
const FEWEST_TERMS: usize = 3;

fn is_sum(total: FuzzyTime, terms: impl Iterator<Item = FuzzyTime>) -> bool {
    let sum: f64 = terms.map(|time| time.f1()).sum();
    sum > 0.0 && (sum - total.f1()).abs() <= 1e-6 * sum
}

fn is_sum_of_rows<'a>(
    total: &[FuzzyTime],
    rows: impl Iterator<Item = &'a [FuzzyTime]> + Clone,
) -> bool {
    total
        .iter()
        .enumerate()
        .all(|(column, &time)| is_sum(time, rows.clone().map(|row| row[column])))
}

fn note_lines(lines: &[usize], notes: &mut Notes) {
    match lines {
        [] => {}
        [line] => notes.push(format!("skipped the totals on line {line}")),
        [line, ..] => notes.push(format!(
            "skipped {} rows of totals, from line {line}",
            lines.len()
        )),
    }
}

/// Drops a wide table's rows that say `total` or `due date`, and a last row that has no label and
/// adds up those above it.
pub(super) fn drop_total_rows(frame: &mut TableFrame<'_>, notes: &mut Notes) -> Result<(), Error> {
    let (body, first) = (&mut frame.body, frame.first);
    let totals = body.extract_if(.., |row| total_rows::in_labels(*row, first));
    let mut lines: Vec<usize> = totals.map(TableRow::line).collect();
    if let [ref others @ .., last] = body[..]
        && others.len() > 1
        && last.cell(first).is_empty()
        && others.iter().all(|row| !row.cell(first).is_empty())
    {
        let adds_up = |column: usize| {
            let terms = others.iter().filter_map(|row| row.trial_time(column));
            last.trial_time(column)
                .is_none_or(|total| is_sum(total, terms))
        };
        if last.time_count() > 0 && (first + 1..last.width()).all(adds_up) {
            lines.extend(body.pop().map(TableRow::line));
        }
    }
    // Among `M1`, `M2` and so on, a row `Due date` or `Max` is neither a machine nor a job.
    let labels = || body.iter().map(|row| row.cell(first));
    let numbered = labels().map_while(words::numbered).count();
    let is_aside = |label: &str| is_other_data(label) || Estimate::alone_in(label).is_some();
    if numbered > 1 && labels().skip(numbered).all(is_aside) {
        let note =
            |row: TableRow<'_>| format!("skipped line {}: {}", row.line(), quote(row.cell(first)));
        notes.extend(body.drain(numbered..).map(note));
    }
    note_lines(&lines, notes);
    check_rows_remain(frame)
}

/// Drops a long table's rows that hold totals in place of an operation.
pub(super) fn drop_total_operations(
    frame: &mut TableFrame<'_>,
    roles: &ColumnRoles,
    notes: &mut Notes,
) -> Result<(), Error> {
    let [job, machine] = [ColumnRole::Label, ColumnRole::Machine]
        .map(|role| roles.column(role).expect("a long table has both"));
    let last = frame.body.last().map(|row| row.line());
    let is_total = |row: &mut TableRow<'_>| {
        total_rows::in_place_of_operation(*row, job, machine, Some(row.line()) == last)
    };
    let lines = Vec::from_iter(frame.body.extract_if(.., is_total).map(TableRow::line));
    note_lines(&lines, notes);
    check_rows_remain(frame)
}

fn check_rows_remain(frame: &TableFrame<'_>) -> Result<(), Error> {
    if frame.body.is_empty() {
        return Err(Error::layout(
            "expected rows of processing times, but found only totals",
        ));
    }
    Ok(())
}

/// Drops a long table's machine `Total` whose times are the sums of each job's others.
pub(super) fn drop_total_machine(grid: &TimeGrid<'_>, route: &mut Vec<usize>, notes: &mut Notes) {
    let Some(total) = grid.machines.list.iter().position(|name| is_total(name)) else {
        return;
    };
    let adds_up = grid.entries().iter().all(|entries| {
        let mut sums = entries
            .iter()
            .filter(|entry| entry.machine as usize == total);
        sums.all(|sum| {
            let terms = entries
                .iter()
                .filter(|entry| entry.machine != sum.machine && entry.factory == sum.factory);
            is_sum(sum.time, terms.map(|entry| entry.time))
        })
    });
    notes.push(total_note(grid.machines.list[total], "machine", adds_up));
    if adds_up {
        route.retain(|&machine| machine != total);
    }
}

/// Drops a long table's last job `Total` whose times are the sums of the other jobs'.
pub(super) fn drop_total_job(draft: &mut InstanceDraft, notes: &mut Notes) {
    fn first_row(times: &DraftTimes) -> &[FuzzyTime] {
        match times {
            DraftTimes::Shared(times) => times,
            DraftTimes::ByFactory(rows) => &rows[0],
        }
    }
    if let [others @ .., last] = &draft.jobs[..]
        && is_total(&last.name)
    {
        let rows = others.iter().map(|job| first_row(&job.times));
        let adds_up = is_sum_of_rows(first_row(&last.times), rows);
        notes.push(total_note(&last.name, "job", adds_up));
        draft.jobs.pop_if(|_| adds_up);
    }
}

fn total_note(name: &str, kind: &str, adds_up: bool) -> String {
    let name = quote(name);
    if adds_up {
        format!("skipped the rows of {name}, which add up the others")
    } else {
        format!("{name} was read as a {kind}, because its times are not the sums of the others")
    }
}

/// Drops a last row and a last column that add up the others, whatever they are called.
pub(super) fn drop_sums(matrix: &mut DraftMatrix, notes: &mut Notes) {
    let is_numbered = |names: &Option<Vec<String>>| {
        names
            .as_ref()
            .and_then(|names| names.last())
            .is_some_and(|name| words::numbered(name).is_some())
    };
    if let Some((last, others)) = matrix.rows.split_last()
        && others.len() >= FEWEST_TERMS
        && last.len() > 1
        && !is_numbered(&matrix.row_names)
        && is_sum_of_rows(last, others.iter().map(Vec::as_slice))
    {
        matrix.rows.pop();
        matrix.row_names.as_mut().map(Vec::pop);
        notes.extend(
            matrix
                .places
                .pop()
                .map(|place| format!("skipped {place}, which adds up the rows above")),
        );
    }
    let adds_up = |row: &Vec<FuzzyTime>| {
        row.split_last()
            .is_some_and(|(&last, others)| others.len() > 1 && is_sum(last, others.iter().copied()))
    };
    let name = matrix.column_names.as_ref().and_then(|names| names.last());
    let says_time = name.is_some_and(|name| Heading::of(name) == Some(Heading::Time));
    if is_numbered(&matrix.column_names)
        || !says_time && matrix.rows.len() <= FEWEST_TERMS
        || !matrix.rows.iter().all(adds_up)
    {
        return;
    }
    if says_time || matrix.rows[0].len() > FEWEST_TERMS {
        matrix
            .rows
            .iter_mut()
            .for_each(|row| row.truncate(row.len() - 1));
        matrix.column_names.as_mut().map(Vec::pop);
        notes.push("skipped the last column of times, which adds up the others".to_owned());
    } else {
        notes.push(
            "the last column was read as times, but adds up the others; if it is their sum, head \
             it \"total\""
                .to_owned(),
        );
    }
}

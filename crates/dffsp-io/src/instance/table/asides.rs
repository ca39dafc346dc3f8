//! Rows of a wide table that are no jobs: capacities, counts of machines, and hidden rows.

use super::frame::TableFrame;
use crate::error::{Error, Place, quote};
use crate::lexicon::heading::{Heading, is_other_data};
use crate::lexicon::number::{is_numbering, is_time, whole_value};
use crate::lexicon::topic::{
    OperationPart, Topic, counts_machines, hints_at_capacity, is_capacity,
};
use crate::lexicon::words::numbered;
use crate::notes::{Notes, lines_in_words};
use crate::source::cells::TableRow;

/// A first or last row whose every time is so many times the largest of the others is suspect.
const DWARFING_FACTOR: f64 = 4.0;

/// Drops such rows. If one counts several machines at a station, it gives the refusal for that.
pub(super) fn drop_rows(frame: &mut TableFrame<'_>, notes: &mut Notes) -> Option<Error> {
    let first = frame.first;
    let has_machine_rows = frame.header[first].heading == Some(Heading::Machine);
    let label = |row: TableRow<'_>| {
        let mut labels = row
            .cells()
            .skip(first)
            .take(3)
            .take_while(|cell| !is_time(cell));
        labels
            .find(|cell| !cell.is_empty())
            .unwrap_or_default()
            .to_owned()
    };
    let is_aside = |row: &TableRow<'_>| {
        let label = label(*row);
        let is_of_jobs =
            || is_other_data(&label) || Topic::of(&label).is_some_and(Topic::is_no_machine);
        let is_setup =
            || OperationPart::split(&label) == (Some(OperationPart::Setup), String::new());
        let is_shares = || {
            let mut cells = row.filled().skip(1).peekable();
            cells.peek().is_some() && cells.all(|cell| cell.ends_with('%'))
        };
        !label.is_empty()
            && !label.contains(|letter: char| letter.is_ascii_digit())
            && (is_capacity(&label)
                || is_shares()
                || counts_machines(&label)
                || if has_machine_rows {
                    is_of_jobs()
                } else {
                    label.to_lowercase().starts_with("set") && is_setup()
                })
    };
    if frame.body.iter().all(is_aside) {
        return None;
    }
    let mut refusal = None;
    for row in Vec::from_iter(frame.body.extract_if(.., |row| is_aside(row))) {
        let (line, label) = (row.line(), label(row));
        notes.push(format!("skipped line {line}: {}", quote(&label)));
        let counts = || row.cells().filter(|cell| is_time(cell));
        let only_numbers_them = counts().count() > 2 && is_numbering(counts());
        if counts_machines(&label) && !only_numbers_them {
            let several = row
                .cells()
                .position(|cell| whole_value(cell).is_some_and(|it| it > 1));
            refusal = refusal.or(several
                .map(|column| parallel(row.cell(column), frame.name(column), row.place(column))));
        }
    }
    refusal
}

fn parallel(count: &str, station: &str, place: Place) -> Error {
    Error::layout(format!(
        "found {count} machines at {}, but parallel machines at a station are not supported; remove \
         the row to plan with one at each, and divide that station's times by {count} for a rough plan",
        quote(station)
    ))
    .at(place)
}

/// Notes the rows that are read, but perhaps should not be. It gives the labels of the visible ones.
pub(super) fn note_doubtful_rows<'a>(
    frame: &TableFrame<'a>,
    times: &[usize],
    label: Option<usize>,
    notes: &mut Notes,
) -> Vec<&'a str> {
    let hidden = Vec::from_iter(
        frame
            .body
            .iter()
            .filter(|row| row.is_hidden())
            .map(|row| row.line()),
    );
    if !hidden.is_empty() {
        notes.push(format!(
            "the hidden {} will be planned too; delete what should not be, or copy the visible rows to another sheet",
            lines_in_words(&hidden)
        ));
    }
    let Some(label) = label.filter(|_| frame.body.len() > 2 && times.len() > 1) else {
        return Vec::new();
    };
    let mut labels = Vec::new();
    for index in [0, frame.body.len() - 1] {
        let row = frame.body[index];
        let dwarfs = |&column: &usize| {
            let others = frame.body.iter().filter(|other| other.line() != row.line());
            let mut others = others.filter_map(|other| other.trial_time(column));
            row.trial_time(column).is_some_and(|own| {
                own.f1() > 0.0 && others.all(|it| own.f1() >= DWARFING_FACTOR * it.f1())
            })
        };
        let stands_apart = || {
            let mut gaps = (1..frame.body.len()).filter(|&it| frame.body[it].follows_blank());
            gaps.next() == Some(index.max(1)) && gaps.next().is_none()
        };
        let name = row.cell(label);
        let doubt = if numbered(name).is_some() {
            continue;
        } else if times.iter().all(dwarfs) {
            "dwarfs the other rows"
        } else if stands_apart() {
            "stands apart from the other rows"
        } else if hints_at_capacity(name) {
            "is not named like a job"
        } else {
            continue;
        };
        notes.push(format!(
            "line {}, {}, was read as times, but {doubt}; if it is a capacity or a total, remove it",
            row.line(),
            quote(name)
        ));
        labels.push(name);
    }
    labels
}

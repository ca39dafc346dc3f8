//! Guesses whether a column holds dates, which `3/4/26` shares its look with a triple.

use jiff::civil::DateTime;

use crate::instance::table::frame::TableFrame;
use crate::lexicon::date::possible_dates;
use crate::lexicon::number::{is_blank, is_number, is_time};

const SAMPLE_ROWS: usize = 200;
/// An order list's dates lie in these years, and close together.
const YEARS: std::ops::Range<i16> = 2020..2070;
const MOST_YEARS_APART: i16 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::instance::table) enum DateLook {
    Dates,
    /// Every cell is a triple, and a date of these years too.
    DatesOrTriples,
    Neither,
}

pub(in crate::instance::table) fn look(frame: &TableFrame<'_>, column: usize) -> DateLook {
    let rows = frame
        .body
        .iter()
        .take(SAMPLE_ROWS)
        .filter(|row| !is_blank(row.cell(column)));
    let (mut dates, mut words, mut are_triples) = (Vec::new(), 0, true);
    for &row in rows {
        let cell = row.cell(column);
        let has_signs = !is_number(cell) && (!is_time(cell) || cell.contains(['/', '-']));
        let possible = if has_signs {
            possible_dates(cell)
        } else {
            Vec::new()
        };
        match possible.first() {
            Some(&date) => dates.push(date),
            // Such as `asap`.
            None if cell.starts_with(char::is_alphabetic) => words += 1,
            None => return DateLook::Neither,
        }
        are_triples &= row.trial_time(column).is_some();
    }
    let years = || dates.iter().map(|date| date.year());
    let (Some(first), Some(last)) = (years().min(), years().max()) else {
        return DateLook::Neither;
    };
    let are_recent = YEARS.contains(&first) && last - first <= MOST_YEARS_APART;
    // Typed as 1/2/3, a triple comes back from a spreadsheet as a day in 2003.
    let was_triple = |date: &DateTime| i16::from(date.day().max(date.month())) <= date.year() % 100;
    let is_written_out = frame
        .column(column)
        .all(|cell| cell.len() >= 8 || !is_time(cell));
    match (are_recent, are_triples) {
        _ if words > dates.len() => DateLook::Neither,
        (true, true) => DateLook::DatesOrTriples,
        (true, false) => DateLook::Dates,
        (false, false) if is_written_out && !dates.iter().all(was_triple) => DateLook::Dates,
        (false, _) => DateLook::Neither,
    }
}

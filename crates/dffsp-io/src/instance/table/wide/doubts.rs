//! Columns of numbers that may not be processing times.

use std::collections::HashSet;

use super::dates::{DateLook, look};
use crate::instance::table::frame::TableFrame;
use crate::lexicon::number::{is_blank, is_number, whole_value};
use crate::lexicon::topic::{Topic, is_doubtful};
use crate::lexicon::units::unit_in;

const SAMPLE_ROWS: usize = 200;
/// A column whose least number is so many times a usual time is suspect.
const DWARFING_FACTOR: f64 = 20.0;
/// Sites are numbered no higher.
const MOST_SITES: u64 = 20;

/// Of `columns`, those that are surely something else, and those that may be.
pub(in crate::instance::table) fn sort(
    frame: &TableFrame<'_>,
    columns: &[usize],
    label: Option<usize>,
) -> [Vec<usize>; 2] {
    let (mut others, mut doubtful) = (Vec::new(), Vec::new());
    // Names such as `M1` leave no doubt, and a table without names has no other kind of column.
    let is_open = |column: usize| {
        !frame.name(column).is_empty()
            && frame.header[column].numbered.is_none()
            && !is_number(frame.name(column))
    };
    if !columns.iter().any(|&column| is_open(column)) {
        return [others, doubtful];
    }
    let sizes = Vec::from_iter(columns.iter().map(|&column| sizes(frame, column)));
    let mut middles = Vec::from_iter(sizes.iter().filter_map(|it| it.get(it.len() / 2).copied()));
    middles.sort_by(f64::total_cmp);
    let usual = middles
        .get(middles.len().saturating_sub(1) / 2)
        .copied()
        .unwrap_or(0.0);
    let has_plain_numbers = !middles.is_empty();
    for (&column, sizes) in columns.iter().zip(&sizes).filter(|it| is_open(*it.0)) {
        let name = frame.name(column);
        let has_unit = unit_in(name).is_some();
        let dwarfs = !has_unit
            && usual > 0.0
            && sizes
                .first()
                .is_some_and(|&it| it >= DWARFING_FACTOR * usual);
        let is_clock = has_plain_numbers
            && !has_unit
            && frame
                .column(column)
                .all(|it| is_blank(it) || it.contains(':'));
        let is_code = Topic::of(name) == Some(Topic::Site) && holds_site_numbers(frame, column);
        if is_code || dwarfs && is_doubtful(name) {
            others.push(column);
        } else if dwarfs
            || is_clock
            || is_doubtful(name)
            || Some(column) < label
            || look(frame, column) == DateLook::DatesOrTriples && frame.body.len() > 2
        {
            doubtful.push(column);
        }
    }
    if others.len() == columns.len() {
        doubtful.append(&mut others);
    }
    [others, doubtful]
}

/// The column's first numbers, rising.
fn sizes(frame: &TableFrame<'_>, column: usize) -> Vec<f64> {
    let times = frame
        .body
        .iter()
        .take(SAMPLE_ROWS)
        .filter_map(|row| row.trial_time(column));
    let mut sizes = Vec::from_iter(times.map(|time| time.f1()));
    sizes.sort_by(f64::total_cmp);
    sizes
}

/// Whether a column has 1, 2 and so on up to a few, with none left out.
pub(super) fn holds_site_numbers(frame: &TableFrame<'_>, column: usize) -> bool {
    let numbers: Option<HashSet<u64>> = frame
        .column(column)
        .filter(|it| !is_blank(it))
        .map(whole_value)
        .collect();
    numbers.is_some_and(|all| all.iter().all(|&it| it <= MOST_SITES.min(all.len() as u64)))
}

//! Columns of numbers that may not be processing times.

use std::collections::HashSet;

use super::dates::{DateLook, look};
use crate::instance::context::ReadContext;
use crate::instance::table::frame::TableFrame;
use crate::instance::table::roles::ColumnRoles;
use crate::lexicon::duration::is_written_time;
use crate::lexicon::number::{is_blank, is_number, is_time, whole_value};
use crate::lexicon::topic::{Topic, hints_at_measure, hints_at_several, is_doubtful};
use crate::lexicon::units::{unit_in, without_unit};
use crate::lexicon::vocabulary::TIME;
use crate::lexicon::words::lower_case;
use crate::setting::Setting;

const SAMPLE_ROWS: usize = 200;
/// A column whose numbers are all so many times a usual time, or so small a part of it, is suspect.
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
    let odd = odd_ones_out(frame, columns);
    for (&column, sizes) in columns.iter().zip(&sizes).filter(|it| is_open(*it.0)) {
        let name = frame.name(column);
        let has_unit = unit_in(name).is_some();
        let dwarfs = !has_unit
            && usual > 0.0
            && sizes
                .first()
                .is_some_and(|&it| it >= DWARFING_FACTOR * usual);
        let is_dwarfed = !has_unit
            && (sizes.last()).is_some_and(|&it| it > 0.0 && it * DWARFING_FACTOR <= usual);
        let is_clock = has_plain_numbers
            && !has_unit
            && frame
                .column(column)
                .all(|it| is_blank(it) || it.contains(':'));
        let is_code = Topic::of(name) == Some(Topic::Site) && holds_site_numbers(frame, column);
        if is_code || dwarfs && is_doubtful(name) {
            others.push(column);
        } else if dwarfs
            || is_dwarfed
            || is_clock
            || odd.contains(&column)
            || hints_at_measure(name)
            || frame.unit_cell(column) == "m"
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

/// The columns that lack a sign of being a time that most others have: a word for it, or triples.
fn odd_ones_out(frame: &TableFrame<'_>, columns: &[usize]) -> HashSet<usize> {
    let says_time = |column: usize| {
        let name = &frame.header[column];
        TIME.has_any(&name.words) || unit_in(&name.text).is_some() && name.estimate.is_none()
    };
    let is_fuzzy = |column: usize| {
        let mut cells = frame.column(column).take(SAMPLE_ROWS);
        frame.header[column].estimate.is_some()
            || cells.any(|it| !is_number(it) && (is_time(it) || is_written_time(it)))
    };
    let is_plain = |&column: &usize| !says_time(column) && !is_fuzzy(column);
    let plain = HashSet::from_iter(columns.iter().copied().filter(is_plain));
    if plain.len() * 2 < columns.len() {
        plain
    } else {
        HashSet::new()
    }
}

/// Notes the machines of one column that may be none, and marks them as doubtful.
pub(super) fn note(
    frame: &TableFrame<'_>,
    roles: &mut ColumnRoles,
    mut doubtful: Vec<usize>,
    context: &mut ReadContext<'_>,
) {
    let alone = roles
        .machines
        .iter()
        .filter_map(|it| match (&it.run[..], &it.setup[..]) {
            (&[(None, column)], []) => Some(column),
            _ => None,
        });
    let alone = Vec::from_iter(alone);
    let paired = paired(frame, &alone);
    let is_alone: HashSet<&usize> = alone.iter().collect();
    doubtful.retain(|column| is_alone.contains(column) && !paired.contains(column));
    let hidden = Vec::from_iter(
        roles
            .time_columns()
            .filter(|&it| frame.body[0].hides_column(it)),
    );
    let several = Vec::from_iter(
        roles
            .time_columns()
            .filter(|&it| hints_at_several(frame.name(it))),
    );
    let shop_file = context.wording.word(Setting::ShopFile);
    for (columns, doubt) in [
        (doubtful, format!("processing times, but may hold something else; if so, remove it, or use {shop_file}")),
        (hidden, format!("processing times, though hidden; delete what should not be, or use {shop_file}")),
        (paired, format!("a machine each; if each two are parts or estimates of one time, name them like \"Cut setup\" and \"Cut run\" or \"Cut min\" and \"Cut max\", or use {shop_file}")),
        (several, "one machine, since parallel machines are not supported; for a rough plan, divide the times by their number".to_owned()),
    ] {
        if !columns.is_empty() {
            let verb = if columns.len() == 1 { "was" } else { "were" };
            context.notes.push(format!("{} {verb} read as {doubt}", frame.describe_some(&columns)));
            roles.doubtful.extend(columns);
        }
    }
}

/// The first four columns that are named like `Cut plan, Cut actual, Weld plan, Weld actual`.
fn paired(frame: &TableFrame<'_>, columns: &[usize]) -> Vec<usize> {
    let words = Vec::from_iter(
        columns
            .iter()
            .map(|&it| lower_case(without_unit(frame.name(it)))),
    );
    // What each of two names has that the other lacks, if they share a word.
    let tags = |a: &[String], b: &[String]| {
        let own = |a: &[String], b: &[String]| {
            Vec::from_iter(a.iter().filter(|it| !b.contains(it)).cloned())
        };
        let tags = [own(a, b), own(b, a)];
        let has_word = tags
            .iter()
            .flatten()
            .any(|it| it.contains(char::is_alphabetic));
        (tags[0].len() < a.len() && has_word).then_some(tags)
    };
    let is_pattern = |four: &[Vec<String>]| {
        tags(&four[0], &four[1]).is_some_and(|it| Some(it) == tags(&four[2], &four[3]))
    };
    let start = words.windows(4).position(is_pattern);
    start.map_or_else(Vec::new, |at| columns[at..at + 4].to_vec())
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

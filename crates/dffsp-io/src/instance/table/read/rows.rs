//! The rows of a table that are read.

use std::collections::HashSet;

use super::layout::{Field, Layout};
use crate::error::{Error, ErrorKind, Place};
use crate::instance::table::names::folded;
use crate::instance::table::shop_file::column::Role;
use crate::instance::table::shop_file::keys::Treatment;
use crate::lexicon::time_label::TimeLabel;
use crate::lexicon::words::is_total;
use crate::notes::{Note, Notes, lines_in_words};
use crate::source::cells::{CellTable, TableRow};

pub(super) fn body<'a>(
    table: &'a CellTable,
    layout: &Layout<'_>,
    notes: &mut Notes,
) -> Result<Vec<TableRow<'a>>, Error> {
    let (shop, mut body) = (layout.shop, layout.header.body(table));
    if let Some(stop) = &shop.stop_at {
        let stop = Patterns::new(std::slice::from_ref(&stop.0));
        if let Some(end) = body.iter().position(|row| stop.matches(&row.text())) {
            notes.push(Note::skipped(format!(
                "skipped all from line {} on",
                body[end].line()
            )));
            body.truncate(end);
        }
    }
    let rules = shop.columns.iter().zip(&layout.header.found);
    let used = Vec::from_iter(
        rules
            .filter(|((_, column), _)| column.role != Role::Skip)
            .flat_map(|(_, index)| *index),
    );
    body.retain(|row| used.iter().any(|&column| !row.cell(column).is_empty()));
    let patterns = Patterns::new(&shop.skip_rows.0);
    let labels = Vec::from_iter(
        [Role::Job, Role::Machine]
            .into_iter()
            .filter_map(|role| layout.column(role)),
    );
    if body
        .first()
        .is_some_and(|&row| only_repeats_units(row, &labels, layout))
    {
        body.remove(0);
    }
    // In a long table, a job or a machine that has the other label may really be called so.
    let says_total = |row: TableRow<'_>| row_names(row, &labels).any(is_total);
    let is_operation = |row: TableRow<'_>| {
        labels.len() > 1 && labels.iter().all(|&column| !row.value(column).is_empty())
    };
    let is_left_out = |row: &mut TableRow<'_>| {
        !is_operation(*row) && says_total(*row)
            || !shop.skip_rows.0.is_empty()
                && row_names(*row, &labels).any(|name| patterns.matches(name))
    };
    let (totals, others): (Vec<_>, Vec<_>) = body
        .extract_if(.., is_left_out)
        .partition(|&row| says_total(row));
    note_skipped("the totals on ", &totals, notes);
    note_skipped("", &others, notes);
    match (shop.hidden_rows, body.iter().find(|row| row.is_hidden())) {
        (None, Some(row)) => {
            let message = "this row is hidden or filtered out; say hidden-rows = \"skip\" or \
                \"read\" in the shop file";
            return Err(Error::new(ErrorKind::Unaccounted, message).at(Place::Line(row.line())));
        }
        (Some(Treatment::Skip), _) => note_skipped(
            "the hidden ",
            &Vec::from_iter(body.extract_if(.., |row| row.is_hidden())),
            notes,
        ),
        _ => {}
    }
    if body.is_empty() {
        return Err(Error::value("there is no row to plan below the header")
            .at(Place::Line(layout.header.lines[1].max(1))));
    }
    layout.check_all_named(&body)?;
    let last = layout
        .operations
        .iter()
        .map(|operation| operation.first_column())
        .max()
        .unwrap_or(0);
    let short = Vec::from_iter(
        body.iter()
            .filter(|row| row.ends_before(last))
            .map(|row| row.line()),
    );
    if !short.is_empty() {
        notes.push(Note::assumed(format!(
            "the last times were taken as empty in the short {}",
            lines_in_words(&short)
        )));
    }
    Ok(body)
}

/// Whether a row has no name and no number, and gives no time another unit than the shop file does.
fn only_repeats_units(row: TableRow<'_>, labels: &[usize], layout: &Layout<'_>) -> bool {
    let mut times = layout
        .operations
        .iter()
        .flat_map(|operation| operation.run.iter().chain(&operation.setup).flatten());
    let agrees = |field: &Field<'_>| {
        let unit = TimeLabel::parse(&format!("({})", row.cell(field.index)), false, false).unit;
        unit.is_none() || unit == field.column.unit.or(layout.shop.unit)
    };
    !labels.is_empty()
        && labels.iter().all(|&column| row.cell(column).is_empty())
        && !row.has_time()
        && times.all(agrees)
}

fn note_skipped(what: &str, rows: &[TableRow<'_>], notes: &mut Notes) {
    if !rows.is_empty() {
        let lines = Vec::from_iter(rows.iter().map(|row| row.line()));
        notes.push(Note::skipped(format!(
            "skipped {what}{}",
            lines_in_words(&lines)
        )));
    }
}

/// What `skip-rows` may call a row: its job and its machine, or without a job its first cell. Only
/// a row that has neither label answers to the empty name.
pub(in crate::instance::table) fn row_names<'a>(
    row: TableRow<'a>,
    labels: &[usize],
) -> impl Iterator<Item = &'a str> {
    let names = labels.iter().map(move |&column| row.merged_name(column));
    let is_unnamed = names.clone().all(str::is_empty);
    let lacks_job = labels.first().is_none_or(|&job| row.cell(job).is_empty());
    let first = row.filled().next().filter(|_| lacks_job);
    first
        .into_iter()
        .chain(names)
        .filter(move |name| is_unnamed || !name.is_empty())
}

/// Names in which a `*` at the start or the end stands for any text.
struct Patterns {
    whole: HashSet<String>,
    open: Vec<String>,
}

impl Patterns {
    fn new(patterns: &[String]) -> Self {
        let is_open = |pattern: &String| pattern.starts_with('*') || pattern.ends_with('*');
        let (open, whole): (Vec<_>, Vec<_>) = patterns
            .iter()
            .map(|pattern| folded(pattern))
            .partition(is_open);
        Self {
            whole: whole.into_iter().collect(),
            open,
        }
    }

    fn matches(&self, text: &str) -> bool {
        let text = folded(text);
        let fits = |pattern: &String| match (
            pattern.starts_with('*'),
            pattern.trim_matches('*'),
            pattern.ends_with('*'),
        ) {
            (true, core, true) => text.contains(core),
            (true, core, false) => text.ends_with(core),
            (false, core, _) => text.starts_with(core),
        };
        self.whole.contains(&text) || self.open.iter().any(fits)
    }
}

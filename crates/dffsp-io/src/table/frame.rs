//! Parts a table into titles, a header, rows of times and what follows them.

use std::collections::BTreeMap;

use super::header::{find_header, join_headers, no_times};
use super::{Origin, Row, Table};
use crate::error::quote;
use crate::number::{is_time, whole_value};
use crate::words::{self, Heading};
use crate::{Error, Place, text};

/// How far down a header is looked for, and how many rows show what is usual.
const SAMPLE_ROWS: usize = 200;

pub(super) struct Frame<'a> {
    pub(super) origin: Origin,
    /// A name, perhaps empty, for each column; none without a header.
    pub(super) names: Vec<String>,
    pub(super) header_place: Place,
    /// At least one row.
    pub(super) body: Vec<Row<'a>>,
    pub(super) width: usize,
    pub(super) factory_count: Option<usize>,
}

impl<'a> Frame<'a> {
    pub(super) fn find(table: &'a Table, notes: &mut Vec<String>) -> Result<Self, Error> {
        let sample: Vec<_> = table.rows().take(SAMPLE_ROWS).collect();
        let (header, mut first) = find_header(&sample, notes)?;
        let mut names: Vec<String> = header.map_or_else(Vec::new, |index| {
            (0..sample[index].width())
                .map(|column| {
                    sample[index]
                        .name(column)
                        .trim_start_matches("# ")
                        .to_owned()
                })
                .collect()
        });
        unname_merged_cells(&mut names);
        let mut titles = &sample[..header.unwrap_or(first)];
        if let Some((&above, higher)) = titles.split_last()
            && header.is_some()
            && join_headers(&mut names, above)
        {
            titles = higher;
        }
        // Below a header of two rows, pandas gives the name of the rows' labels a row of its own.
        if let (Some(row), Some(corner)) = (sample.get(first), names.first_mut())
            && row.width() == 1
            && words::heading(row.cell(0)) == Some(Heading::Job)
        {
            row.cell(0).clone_into(corner);
            first += 1;
        }
        let factory_count = titles
            .iter()
            .find_map(|row| text::factory_count_in(&row.text()));
        if let Some(title) = titles
            .iter()
            .find(|row| !is_comment(**row) && text::factory_count_in(&row.text()).is_none())
        {
            notes.push(format!(
                "skipped the title from line {}: {}",
                title.line(),
                quote(&title.text())
            ));
        }

        let repeats_header =
            |row: Row<'_>| header.is_some_and(|index| row.cells().eq(sample[index].cells()));
        let mut body: Vec<_> = table.rows().skip(first).collect();
        if let [again, ..] = body
            .extract_if(.., |row| repeats_header(*row))
            .collect::<Vec<_>>()[..]
        {
            notes.push(format!(
                "line {} repeats the header, and the rows below it were read as part of the same \
                 instance",
                again.line()
            ));
        }
        let is_left_out = |row: &mut Row<'_>| {
            let first = row.cell(0);
            first.starts_with("# ")
                || first.starts_with('#')
                    && row.time_count() == 0
                    && words::numbered(first).is_none()
        };
        for comment in body
            .extract_if(.., is_left_out)
            .filter(|row| row.time_count() > 0)
        {
            notes.push(format!(
                "skipped line {}, which starts with #",
                comment.line()
            ));
        }
        cut_footer(&mut body, notes);
        let Some(first_row) = body.first() else {
            return Err(no_times(&sample));
        };
        let header_place = Place::Line(header.map_or(*first_row, |index| sample[index]).line());
        let usual_width = commonest(body.iter().take(SAMPLE_ROWS).map(|row| row.width()));
        // R, and people who align columns, put no name above the rows' labels.
        let names_labels = names
            .first()
            .is_none_or(|name| name.is_empty() || words::heading(name).is_some());
        if usual_width == names.len() + 1
            && !names_labels
            && (table.origin == Origin::Text || words::numbered(&names[0]).is_some())
            && has_labels(&body)
        {
            names.insert(0, String::new());
        }
        let width = body
            .iter()
            .map(|row| row.width())
            .max()
            .unwrap_or(0)
            .max(names.len());
        Ok(Self {
            origin: table.origin,
            names,
            header_place,
            body,
            width,
            factory_count,
        })
    }

    pub(super) fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.body.iter().map(move |row| row.cell(column))
    }

    /// A column for a message: its name, or else its number.
    pub(super) fn describe(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => format!("column {}", quote(name)),
        }
    }
}

/// pandas writes the merged header `Cut,,` as `Cut,Unnamed: 2,Unnamed: 3`.
fn unname_merged_cells(names: &mut [String]) {
    let is_unnamed = |name: &String| name.starts_with("Unnamed: ");
    for column in 2..names.len() {
        if let [machine, second, third] = &mut names[column - 2..=column]
            && !machine.is_empty()
            && !is_unnamed(machine)
            && is_unnamed(second)
            && is_unnamed(third)
        {
            second.clear();
            third.clear();
        }
    }
}

fn has_labels(body: &[Row<'_>]) -> bool {
    let labels = || body.iter().map(|row| row.cell(0));
    !labels().any(is_time) || first_of_count(labels()).is_some()
}

/// The commonest value; the largest of several.
pub(super) fn commonest(values: impl Iterator<Item = usize>) -> usize {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0usize) += 1);
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map_or(0, |(value, _)| value)
}

/// The first of whole numbers that rise by one.
pub(super) fn first_of_count<'a>(mut cells: impl Iterator<Item = &'a str>) -> Option<u64> {
    let first = whole_value(cells.next()?)?;
    cells
        .zip(first + 1..)
        .all(|(cell, next)| whole_value(cell) == Some(next))
        .then_some(first)
}

fn is_comment(row: Row<'_>) -> bool {
    row.cell(0).starts_with('#') && row.filled().count() == 1
}

/// Cuts off remarks, and a last section under a heading of its own.
fn cut_footer(body: &mut Vec<Row<'_>>, notes: &mut Vec<String>) {
    let usual = commonest(
        body.iter()
            .take(SAMPLE_ROWS)
            .map(|row| row.time_count())
            .filter(|&count| count > 0),
    );
    let usual = usual.max(body.first().map_or(0, |row| row.time_count()));
    let after_full = body
        .iter()
        .rposition(|row| row.time_count() >= usual)
        .map_or(0, |last| last + 1);
    let is_aside = |cell: &str| words::heading(cell) == Some(Heading::Other);
    let is_remark = |row: Row<'_>| {
        let text = row.text();
        let is_sentence =
            text.split_whitespace().count() > 4 || text.contains([':', '*']) || text.ends_with('.');
        let is_alone = row.filled().count() == 1
            && row.time_count() == 0
            && words::numbered_kind(&text).is_none();
        is_alone && (row.follows_blank() || is_sentence || is_aside(&text))
            || row.follows_blank()
                && row.width() != body[0].width()
                && (row.cell(0).ends_with(':') || is_aside(row.cell(0)))
    };
    // A table of due dates may have full rows.
    let heads_aside = |row: Row<'_>| {
        row.follows_blank()
            && row.cells().any(is_aside)
            && row
                .filled()
                .all(|cell| words::heading(cell).is_some() && !words::is_total(cell))
    };
    if let Some(start) = (1..body.len())
        .find(|&index| heads_aside(body[index]) || index >= after_full && is_remark(body[index]))
    {
        notes.push(format!(
            "skipped the section that starts on line {} with {}",
            body[start].line(),
            quote(&body[start].text())
        ));
        body.truncate(start);
    }
}

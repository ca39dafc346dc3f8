//! Splits a table into titles, a header, rows of times and what follows them.

use std::collections::HashSet;

use super::amount::Measure;
use super::{column_names, header_row, titles};
use crate::error::{Error, Place, quote};
use crate::lexicon::heading::{Heading, is_other_data};
use crate::lexicon::number::{counting_start, is_time};
use crate::lexicon::words;
use crate::notes::{Notes, skipped_section};
use crate::source::cells::{CellTable, TableOrigin, TableRow, commonest};
use crate::source::header::TableHeader;

/// How far down a header is looked for, and how many rows show what is usual.
const SAMPLE_ROWS: usize = 200;
const MOST_COLUMNS_NOTED: usize = 20;

pub(super) struct TableFrame<'a> {
    pub(super) origin: TableOrigin,
    pub(super) header: TableHeader,
    /// The first and the last line of the header, or 0 and 0.
    pub(super) header_lines: [usize; 2],
    /// The row of units below the names.
    unit_row: Option<TableRow<'a>>,
    /// What a title says of all times.
    pub(super) caption: Measure,
    /// Each column's factory, where the header gives any.
    pub(super) sites: Vec<String>,
    /// At least one row.
    pub(super) body: Vec<TableRow<'a>>,
    /// The first row of a section below the table.
    pub(super) footer: Option<TableRow<'a>>,
    /// The first column that is not empty.
    pub(super) first: usize,
    pub(super) width: usize,
    /// The header stands again among the rows.
    pub(super) repeats_header: bool,
    /// From a title.
    pub(super) factory_count: Option<usize>,
    pub(super) factory_names: Vec<String>,
}

impl<'a> TableFrame<'a> {
    pub(super) fn find(table: &'a CellTable, notes: &mut Notes) -> Result<Self, Error> {
        let sample: Vec<_> = table.rows().take(SAMPLE_ROWS).collect();
        let (index, mut body_start) = header_row::find(&sample, notes)?;
        let header = index.map(|index| sample[index]);
        let mut names = header.map_or_else(Vec::new, column_names::in_row);
        let mut titles = &sample[..index.unwrap_or(body_start)];
        let (caption, mut sites) = (titles::caption(titles), Vec::new());
        let unit_row = index
            .filter(|index| index + 1 < body_start)
            .map(|index| sample[index + 1]);
        if let Some((&above, higher)) = titles.split_last()
            && header.is_some()
            && let Some(own) =
                column_names::join(&mut names, above, &sample[body_start.min(sample.len())..])
        {
            (titles, sites) = (higher, own);
        }
        // Below a header of two rows, pandas gives the name of the rows' labels a row of its own.
        if let (Some(row), Some(corner)) = (sample.get(body_start), names.first_mut())
            && row.width() == 1
            && Heading::of(row.cell(0)) == Some(Heading::Job)
        {
            row.cell(0).clone_into(corner);
            body_start += 1;
        }
        let (factory_count, factory_names) = titles::read(titles, notes);
        let header_lines = header.map_or([0; 2], |_| {
            [titles.len(), body_start - 1].map(|it| sample[it].line())
        });
        let mut body: Vec<_> = table.rows().skip(body_start).collect();
        let repeats_header = drop_headers_and_comments(&mut body, header, notes);
        let footer = cut_footer(&mut body, notes);
        if body.is_empty() {
            return Err(header_row::no_times(&sample));
        }
        if lacks_corner(&names, &body, table.origin) {
            names.insert(0, String::new());
        }
        Ok(Self {
            unit_row,
            footer,
            caption,
            sites,
            factory_count,
            factory_names,
            repeats_header,
            ..Self::new(table.origin, names, header_lines, body)
        })
    }

    /// A table whose header and rows are known.
    pub(super) fn new(
        origin: TableOrigin,
        names: Vec<String>,
        header_lines: [usize; 2],
        body: Vec<TableRow<'a>>,
    ) -> Self {
        let width = body
            .iter()
            .map(|row| row.width())
            .fold(names.len(), usize::max);
        let indent = |row: &TableRow<'_>| row.cells().take_while(|cell| cell.is_empty()).count();
        Self {
            origin,
            header: TableHeader::new(names),
            header_lines,
            unit_row: None,
            footer: None,
            caption: Measure::default(),
            sites: Vec::new(),
            factory_names: Vec::new(),
            first: body.iter().map(indent).fold(width, usize::min),
            body,
            width,
            repeats_header: false,
            factory_count: None,
        }
    }

    /// Refuses an empty time where it cannot be told which machine it belongs to.
    pub(super) fn check_gap(&self, row: TableRow<'_>, column: usize) -> Result<(), Error> {
        let is_placed = self.origin != TableOrigin::Text && !row.ends_before(column);
        if !row.cell(column).is_empty() || is_placed && (self.has_header() || column < row.width())
        {
            return Ok(());
        }
        let message =
            "the time is missing, since the row ends early; write - where a job skips a machine";
        Err(Error::value(message).at(row.place(column)))
    }

    pub(super) fn has_header(&self) -> bool {
        !self.header.names().is_empty()
    }

    pub(super) fn name(&self, column: usize) -> &str {
        &self.header[column].text
    }

    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.body.iter().map(move |row| row.cell(column))
    }

    /// A column's cells, with those that a merged cell covers filled in.
    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.body.iter().map(move |row| row.value(column))
    }

    pub(super) fn unit_cell(&self, column: usize) -> &'a str {
        let cell = self.unit_row.map_or("", |row| row.cell(column));
        cell.trim_matches(['(', ')', '[', ']'])
    }

    /// Whether no two cells of a column are the same.
    pub(super) fn is_distinct(&self, column: usize) -> bool {
        let mut seen = HashSet::new();
        self.column(column).all(|cell| seen.insert(cell))
    }

    /// Whether a column rises by one through three rows or more.
    pub(super) fn counts_up(&self, column: usize) -> bool {
        self.body.len() > 2 && counting_start(self.column(column)).is_some()
    }

    /// A column for a message: its name, or else its number.
    pub(super) fn describe(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => format!("column {}", quote(name)),
        }
    }

    pub(super) fn describe_some(&self, columns: &[usize]) -> String {
        let shown = columns
            .iter()
            .take(MOST_COLUMNS_NOTED)
            .map(|&it| self.describe(it));
        let more = (columns.len() > MOST_COLUMNS_NOTED).then(|| "...".to_owned());
        Vec::from_iter(shown.chain(more)).join(", ")
    }

    pub(super) fn header_error(&self, message: impl std::fmt::Display) -> Error {
        let line = if self.has_header() {
            self.header_lines[1]
        } else {
            self.body[0].line()
        };
        Error::layout(message).at(Place::Line(line))
    }

    /// Refuses a time under no name among the columns that are not read: its row has slipped.
    pub(super) fn check_row_ends(&self, unused: &[usize]) -> Result<(), Error> {
        let named = self.header.names().len();
        for &column in unused.iter().filter(|&&column| column >= named) {
            if let Some(row) = self.body.iter().find(|row| is_time(row.cell(column))) {
                let message = format!(
                    "found {} past the last column; expected {} cells in the row",
                    quote(row.cell(column)),
                    if self.has_header() { named } else { column }
                );
                return Err(Error::layout(message).at(row.place(column)));
            }
        }
        Ok(())
    }
}

/// Tells whether the header was repeated.
fn drop_headers_and_comments(
    body: &mut Vec<TableRow<'_>>,
    header: Option<TableRow<'_>>,
    notes: &mut Notes,
) -> bool {
    let repeats_header =
        |row: &TableRow<'_>| header.is_some_and(|header| row.cells().eq(header.cells()));
    let again = body.iter().copied().find(repeats_header);
    if let Some(again) = again {
        notes.push(format!(
            "line {} repeats the header, and the rows below it were read as part of the same instance",
            again.line()
        ));
        body.retain(|row| !repeats_header(row));
    }
    let is_comment = |row: &mut TableRow<'_>| {
        let first = row.cell(0);
        row.is_comment()
            || first.starts_with('#') && row.time_count() == 0 && words::numbered(first).is_none()
    };
    let with_times = body
        .extract_if(.., is_comment)
        .filter(|row| row.time_count() > 0);
    notes.extend(with_times.map(|row| format!("skipped line {}, which starts with #", row.line())));
    again.is_some()
}

/// Cuts off remarks, and a last section under a heading of its own. It gives their first row.
fn cut_footer<'a>(body: &mut Vec<TableRow<'a>>, notes: &mut Notes) -> Option<TableRow<'a>> {
    let counts = body.iter().take(SAMPLE_ROWS).map(|row| row.time_count());
    let usual = commonest(counts.filter(|&count| count > 0));
    let usual = usual.max(body.first().map_or(0, |row| row.time_count()));
    let last_full = body.iter().rposition(|row| row.time_count() >= usual);
    let is_remark = |row: TableRow<'_>| {
        let text = row.text();
        let is_sentence =
            text.split_whitespace().count() > 4 || text.contains([':', '*']) || text.ends_with('.');
        let is_alone = row.filled().count() == 1
            && row.time_count() == 0
            && Heading::of_numbered(&text).is_none();
        let is_caption = row.cell(0).ends_with(':') || is_other_data(row.cell(0));
        is_alone && (row.follows_blank() || is_sentence || is_other_data(&text))
            || row.follows_blank() && row.width() != body[0].width() && is_caption
    };
    // A table of due dates may have full rows.
    let heads_other_data = |row: TableRow<'_>| {
        let is_heading = |cell: &str| Heading::of(cell).is_some() && !words::is_total(cell);
        row.follows_blank() && row.cells().any(is_other_data) && row.filled().all(is_heading)
    };
    let starts_footer = |&index: &usize| {
        heads_other_data(body[index]) || Some(index) > last_full && is_remark(body[index])
    };
    let start = (1..body.len()).find(starts_footer)?;
    notes.push(skipped_section(body[start].line(), &body[start].text()));
    body.drain(start..).next()
}

/// R, and people who align columns, put no name above the rows' labels.
fn lacks_corner(names: &[String], body: &[TableRow<'_>], origin: TableOrigin) -> bool {
    let usual_width = commonest(body.iter().take(SAMPLE_ROWS).map(|row| row.width()));
    let names_machine = |name: &String| {
        !name.is_empty()
            && Heading::of(name).is_none()
            && (origin == TableOrigin::Text || words::numbered(name).is_some())
    };
    let labels = || body.iter().map(|row| row.cell(0));
    usual_width == names.len() + 1
        && names.first().is_some_and(names_machine)
        && (!labels().any(is_time) || counting_start(labels()).is_some())
}

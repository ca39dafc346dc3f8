//! Guesses which row of a table is its header.

use crate::error::{Error, Place, quote};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{counting_start, is_numbering, is_time};
use crate::lexicon::planning_words::UNIT_CAPTION;
use crate::lexicon::sizes::factory_count_in;
use crate::lexicon::topic::{counts_machines, is_other_unit};
use crate::lexicon::units::{is_per_piece, unit_word};
use crate::lexicon::words::is_unit;
use crate::notes::Notes;
use crate::rules::{Ruling, decide, doubtful, sure};
use crate::source::cells::{TableRow, commonest};

/// The index of the header, if there is one, and of the first row of times.
pub(super) fn find(
    rows: &[TableRow<'_>],
    notes: &mut Notes,
) -> Result<(Option<usize>, usize), Error> {
    let facts = HeaderFacts::observe(rows);
    if let Some(header) = decide(
        &facts,
        &[
            &long_header,
            &job_word_above_no_times,
            &surest_candidate,
            &nearest_candidate,
            &numbers_the_columns,
        ],
        notes,
    )
    .flatten()
    {
        let has_units = rows.get(header + 1).is_some_and(|&row| is_units(row));
        return Ok((Some(header), header + 1 + usize::from(has_units)));
    }
    let full = facts.first_full.ok_or_else(|| no_times(rows))?;
    let is_data = |row: &TableRow<'_>| {
        row.time_count() > 0 && !row.is_comment() && factory_count_in(&row.text()).is_none()
    };
    Ok((None, rows[..full].iter().position(is_data).unwrap_or(full)))
}

/// The numbers are indices of `rows`.
struct HeaderFacts<'a> {
    rows: &'a [TableRow<'a>],
    /// The first row that says `job` or `machine`, if only titles stand above it.
    job_word: Option<usize>,
    /// From there on, the first row with the usual number of times.
    first_full: Option<usize>,
    /// The rows between the two that could name the columns, the lowest first.
    candidates: Vec<usize>,
}

impl<'a> HeaderFacts<'a> {
    fn observe(rows: &'a [TableRow<'a>]) -> Self {
        let usual = commonest(
            rows.iter()
                .map(|row| row.time_count())
                .filter(|&count| count > 0),
        );
        let is_full = |row: TableRow<'_>| {
            row.time_count() >= usual.max(1) && !row.is_comment() && !is_header(row)
        };
        // A title may hold numbers, so a row that says `job` is believed even below one.
        let is_title = |&row: &TableRow<'_>| {
            row.filled().count() <= 2 && !is_time(row.cell(0)) || !is_full(row)
        };
        let job_word = rows
            .iter()
            .position(|&row| says_job(row))
            .filter(|&at| rows[..at].iter().all(is_title));
        let from = job_word.unwrap_or(0);
        let first_full = (from..rows.len()).find(|&index| is_full(rows[index]));
        let above = |full: usize| {
            (from..full)
                .rev()
                .filter(move |&index| could_name(rows[index], rows[full]))
        };
        let candidates = first_full.into_iter().flat_map(above).collect();
        Self {
            rows,
            job_word,
            first_full,
            candidates,
        }
    }
}

// The rules. Each answers with the header's index, or with `None` for a table that has no header.

fn long_header(facts: &HeaderFacts<'_>) -> Ruling<Option<usize>> {
    let row = facts.rows[facts.job_word?];
    let has = |heading| row.cells().any(|cell| Heading::of(cell) == Some(heading));
    let is_long =
        row.time_count() == 0 && row.width() > 2 && has(Heading::Job) && has(Heading::Machine);
    is_long.then(|| sure(facts.job_word))
}

/// The rows' own errors say more than that no times were found.
fn job_word_above_no_times(facts: &HeaderFacts<'_>) -> Ruling<Option<usize>> {
    facts.first_full.is_none().then(|| sure(facts.job_word))
}

/// So that a job whose times are all wrong does not pass for the header.
fn surest_candidate(facts: &HeaderFacts<'_>) -> Ruling<Option<usize>> {
    let surest = facts.candidates.iter().find(|&&index| {
        let (row, below) = (facts.rows[index], facts.rows[index + 1]);
        let is_spanned = |column: usize| {
            let is_repeated = column > 0 && row.cell(column) == row.cell(column - 1);
            !below.cell(column).is_empty() && (row.cell(column).is_empty() || is_repeated)
        };
        // `Job,Processing time` may span the machines' names in the row below.
        let spans_names = Some(index + 1) < facts.first_full
            && below.cell(0).is_empty()
            && (0..below.width()).any(is_spanned)
            && !is_units(below);
        // Below the machines' names, `Machines,1,2,1` counts them.
        let is_count = counts_machines(row.cell(0))
            && row.time_count() > 0
            && index > 0
            && says_job(facts.rows[index - 1]);
        says_job(row) && !spans_names && !is_count || is_second_header(row)
    })?;
    Some(sure(Some(*surest)))
}

fn nearest_candidate(facts: &HeaderFacts<'_>) -> Ruling<Option<usize>> {
    facts.candidates.first().map(|&index| sure(Some(index)))
}

/// The first row of numbers may only count the columns.
fn numbers_the_columns(facts: &HeaderFacts<'_>) -> Ruling<Option<usize>> {
    let index = facts.first_full?;
    let (row, next) = (facts.rows[index], facts.rows.get(index + 1)?);
    let (line, width) = (row.line(), row.width());
    let heads_numbers = !is_time(row.cell(0)) && is_time(next.cell(0));
    match (
        counting_start(row.cells()),
        counting_start(row.cells().skip(1)),
    ) {
        (None, Some(0 | 1)) if heads_numbers && width > 2 => Some(sure(Some(index))),
        (Some(0), _) if width > 1 => {
            let note = format!("line {line} counts from 0 and was read as the header");
            Some(doubtful(Some(index), note))
        }
        (Some(1), _) | (None, Some(1))
            if width > 3 && Heading::of_numbered(row.cell(0)).is_none() =>
        {
            let note = format!(
                "line {line} counts from 1 but was read as times; if it is a header, remove it"
            );
            Some(doubtful(None, note))
        }
        _ => None,
    }
}

// What one row looks like.

/// A row of words, or one like `Job,1,2,3` or `,0,1,2`.
pub(in crate::instance) fn is_header(row: TableRow<'_>) -> bool {
    let corner = row.cell(0);
    let counts = || row.width() > 2 && is_numbering(row.cells().skip(1));
    let is_data = |cell: &str| {
        cell.contains(|letter: char| letter.is_ascii_digit())
            && !cell.contains(char::is_alphabetic)
            && !cell.starts_with('#')
    };
    let has_no_times = row.time_count() == 0 && !row.cells().any(is_data);
    has_no_times
        || names_rows(corner) && (row.width() > 2 || corner.len() < 4)
        || (corner.is_empty() || Heading::of(corner) == Some(Heading::Identifier)) && counts()
}

/// Whether `row` has enough names for the row of times `full`.
fn could_name(row: TableRow<'_>, full: TableRow<'_>) -> bool {
    // NumPy writes its header as a comment.
    let is_names = !row.is_comment()
        || row.width() == full.width()
            && (says_job(row) || Heading::of_numbered(row.cell(1)).is_some());
    let filled = full.filled().count();
    let has_enough = row.filled().count() >= filled.div_ceil(3).max(2).min(filled);
    is_names && has_enough && is_header(row) && !is_units(row)
}

fn says_job(row: TableRow<'_>) -> bool {
    is_header(row) && row.filled().count() > 1 && row.cells().any(names_rows)
}

/// `Job`, `Machine` or `Job/Machine`.
fn names_rows(cell: &str) -> bool {
    let is_kind = |text: &str| matches!(Heading::of(text), Some(Heading::Job | Heading::Machine));
    let halves = cell.split_once(['/', '\\']);
    is_kind(cell) || halves.is_some_and(|(rows, columns)| is_kind(rows) && is_kind(columns))
}

/// A row such as `,h,h`, `Unit,min,h` or `,(kg),-` under the header.
fn is_units(row: TableRow<'_>) -> bool {
    let is_remark = |cell: &str| cell == "-" || cell.starts_with(['(', '[']) && !is_time(cell);
    let is_measure = |cell: &str| {
        let is_short = cell.len() > 1 || cell == "h";
        is_short && unit_word(cell).is_some()
            || is_per_piece(cell) && unit_word(cell.split('/').next().unwrap_or(cell)).is_some()
            || is_other_unit(cell)
    };
    let has_caption = row.filled().count() > 2 && UNIT_CAPTION.has(&row.cell(0).to_lowercase());
    let has_no_label = has_caption || row.cell(0).is_empty();
    // By itself, `m` is as likely the middle one of three estimates.
    let is_metres = |cell: &str| cell == "m" && row.filled().any(is_measure);
    row.filled().skip(usize::from(has_caption)).all(|cell| {
        is_unit(cell) || has_no_label && (is_remark(cell) || is_measure(cell) || is_metres(cell))
    })
}

/// The lower of two header rows: `,min,mode,max,min,mode,max`.
fn is_second_header(row: TableRow<'_>) -> bool {
    let estimates = row.filled().filter_map(Estimate::in_text);
    estimates.count() >= 3 || row.cell(0).is_empty() && row.filled().count() >= 6
}

pub(super) fn no_times(rows: &[TableRow<'_>]) -> Error {
    let error = |found: &str| {
        Error::layout(format!(
            "expected rows of processing times, but found {found}"
        ))
    };
    rows.last().map_or_else(
        || error("none"),
        |row| error(&quote(&row.text())).at(Place::Line(row.line())),
    )
}

//! Chooses the reader of a table, a shop file or benchmark text.

use super::context::ReadContext;
use super::draft::InstanceDraft;
use super::table::paths::{read_bare, read_shop_file};
use super::table::sheet::Sheet;
use super::text::{self, has_fitting_header};
use crate::error::Error;
use crate::lexicon::number::{is_time, whole_number};
use crate::lexicon::sizes::names_job_count;
use crate::lexicon::topic::Topic;
use crate::source::cells::{CellTable, TableRow, commonest};
use crate::source::content::{FileContent, is_shop_file};
use crate::source::csv::{declared_separator, find_separator, split};

pub(super) fn read(
    content: FileContent<'_>,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    match content {
        #[cfg(feature = "xlsx")]
        FileContent::Workbook(workbook)
            if workbook.has_sheet(crate::lexicon::plan_workbook::ORIGINAL_SHEET) =>
        {
            Err(Error::no_instance("a plan's workbook"))
        }
        FileContent::Text(text) if is_shop_file(&text) => read_shop_file(&text, context),
        FileContent::Text(text) if text.starts_with("schedule,makespan,") => {
            Err(Error::no_instance("a front of schedules"))
        }
        FileContent::Text(text) if text.starts_with("job,factory,machine,start") => {
            Err(Error::no_instance("a timetable"))
        }
        FileContent::Text(text) if is_model_data(&text) => Err(Error::layout(
            "found the data of an OPL, AMPL or MiniZinc model; expected a table with a row for each \
             job, or a line \"jobs machines\" above a matrix of times",
        )),
        FileContent::Text(text) => match find_separator(&text) {
            Some((separator, sample)) if is_table(&text, separator, &sample) => {
                context.pick_from(&[""])?;
                read_bare(
                    vec![Sheet::new(split(&text, separator, usize::MAX)?, None)],
                    context,
                )
            }
            _ => text::read(&text, context),
        },
        content => read_bare(Sheet::all_in(content, context.pick)?, context),
    }
}

/// Whether a text has statements such as `times = [...];` or `param n := 3;`.
fn is_model_data(text: &str) -> bool {
    let assigns = |line: &str| line.contains("= [") || line.starts_with("param ");
    text.trim_end().ends_with(';') && text.lines().take(100).any(assigns)
}

/// Text that splits well is a table, unless it begins with its size, as benchmarks do.
fn is_table(text: &str, separator: char, sample: &CellTable) -> bool {
    let rows = Vec::from_iter(sample.rows().filter(|row| !row.is_comment()));
    let is_caption = |row: &TableRow<'_>| names_job_count(&row.text());
    let is_split = |row: &&TableRow<'_>| !row.filled().any(is_unsplit);
    let Some(first) = rows.iter().position(|row| is_sizes(*row) || row.has_time()) else {
        return rows
            .iter()
            .all(|row| row.filled().count() > 1 && is_split(&row));
    };
    let with_times = || {
        rows.iter()
            .filter(|row| row.has_time() && row.filled().count() > 1)
    };
    let splits_well = rows.iter().filter(|row| !is_split(row)).count()
        < 2 * with_times().filter(is_split).count();
    let width = commonest(with_times().map(|row| row.width()));
    let names_columns = |row: &TableRow<'_>| {
        let is_labelled = row
            .filled()
            .next()
            .and_then(Topic::of)
            .is_some_and(|topic| topic <= Topic::Machine);
        let is_header = is_labelled && row.width() >= width
            || splits_well && !row.has_time() && row.width() + 1 >= width;
        is_header && row.filled().count() > 1 && !is_caption(row)
    };
    let first_full = rows
        .iter()
        .position(|row| row.has_time() && row.width() >= width);
    let is_size = |row: TableRow<'_>| {
        is_sizes(row) && (row.width() != width || separator == '\t' && has_fitting_header(text))
    };
    // A title may hold commas, and so look like columns' names.
    let is_title =
        || rows[first].filled().count() == 1 && is_sizes(rows[first]) && has_fitting_header(text);
    let above = &rows[..=first_full.unwrap_or(first)];
    declared_separator(text).is_some()
        || above.iter().any(names_columns) && !is_title()
        || splits_well && !rows[..=first].iter().any(is_caption) && !is_size(rows[first])
}

/// Whether a cell is like `5 9 4 7` or `M1: 5`, which another separator should have split.
fn is_unsplit(cell: &str) -> bool {
    let is_numeric = cell
        .chars()
        .all(|sign| sign.is_ascii_digit() || " \t.,;|/()[]".contains(sign));
    let has_label = cell
        .rsplit_once(": ")
        .is_some_and(|(_, rest)| is_time(rest.trim()));
    !is_time(cell)
        && (is_numeric && cell.contains([' ', '\t', ',', ';', '|', '[', ']']) || has_label)
}

/// Whether a row holds only a few whole numbers.
fn is_sizes(row: TableRow<'_>) -> bool {
    let text = row.text();
    let words = text
        .split_whitespace()
        .take_while(|word| !word.starts_with('#'));
    let numbers: Option<Vec<_>> = words.take(6).map(whole_number).collect();
    numbers.is_some_and(|numbers| (1..=5).contains(&numbers.len()))
}

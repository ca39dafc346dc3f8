//! Text whose columns are aligned with spaces, as a table.

use super::header;
use super::lines::{self, TextLine};
use crate::error::Error;
use crate::lexicon::heading::Heading;
use crate::source::cells::{CellTable, TableOrigin};

/// A longer line that says `job` and `machine` is a sentence.
const MOST_LONG_COLUMNS: usize = 7;

/// Whether the first row of numbers stands under a line like `job M1 M2`, and so is no header.
pub(super) fn has_column_names(lines: &[TextLine<'_>]) -> bool {
    let Some(first @ 1..) = lines.iter().position(TextLine::is_bare) else {
        return false;
    };
    let (above, row) = (&lines[first - 1], &lines[first]);
    let gives_size = lines[..first]
        .iter()
        .any(|line| header::named_sizes(line).is_some());
    let is_repeated = lines
        .get(first + 1)
        .is_some_and(|next| next.width == row.width);
    let names_column = |name: &String| {
        Heading::of(name) == Some(Heading::Job)
            || Heading::of_numbered(name) == Some(Heading::Machine)
    };
    let names = column_names(above);
    !gives_size
        && !above.is_comment
        && is_repeated
        && names.len() == row.width
        && names.iter().any(names_column)
}

/// The words of a line, with `Machine 1` as one.
fn column_names(line: &TextLine<'_>) -> Vec<String> {
    let text = line.text();
    let tokens: Vec<&str> = lines::tokens(&text).collect();
    let is_digits = |token: &&str| token.bytes().all(|byte| byte.is_ascii_digit());
    // In `Job 1 2 3` the numbers are names of their own.
    if tokens.windows(2).any(|pair| pair.iter().all(is_digits)) {
        return tokens.into_iter().map(str::to_owned).collect();
    }
    tokens
        .chunk_by(|_, next| is_digits(next))
        .map(|words| words.join(" "))
        .collect()
}

/// Rows without a header that gives their size are a table whose separator is space.
/// `names` head the columns if the lines do not. Of pairs, only the times are kept.
pub(super) fn to_table(
    lines: &[TextLine<'_>],
    names: &[&str],
    has_pairs: bool,
) -> Result<CellTable, Error> {
    let mut table = CellTable::new(TableOrigin::Text);
    names.iter().for_each(|name| table.push_cell(name));
    table.end_row(1)?;
    let mut rows = lines.iter().filter(|line| !line.is_comment).peekable();
    let (mut is_above_times, mut is_long) = (true, false);
    while let Some(line) = rows.next() {
        let cells_below = rows
            .peek()
            .map_or(0, |next| next.width + usize::from(!next.is_bare()));
        if let Some(names) = is_above_times
            .then(|| as_header(line, cells_below))
            .flatten()
        {
            is_long |= names_job_and_machine(&names);
            if !is_long && names.len() + 1 == cells_below {
                table.push_cell("");
            }
            names.iter().for_each(|name| table.push_cell(name));
        } else if line.width == 0 || is_above_times && numbers_columns(line, cells_below) {
            table.push_cell(line.label);
        } else {
            is_above_times = false;
            if is_long {
                lines::tokens(line.label).for_each(|word| table.push_cell(word));
            } else if !line.is_bare() {
                table.push_cell(line.label);
            }
            let step = 1 + usize::from(has_pairs);
            line.tokens()
                .skip(step - 1)
                .step_by(step)
                .for_each(|token| table.push_cell(token));
        }
        table
            .end_row(line.number)
            .map_err(|error| error.at(line.place()))?;
    }
    Ok(table)
}

/// The columns' names, unless the line holds times or is a title.
fn as_header(line: &TextLine<'_>, cells_below: usize) -> Option<Vec<String>> {
    let names = column_names(line);
    let has_no_times = line.width == 0 || numbers_columns(line, cells_below);
    let is_long = names_job_and_machine(&names) && names.len() <= MOST_LONG_COLUMNS;
    let fits = names.len().abs_diff(cells_below) <= 1 && !line.label.ends_with([':', '.']);
    (has_no_times && (is_long || fits)).then_some(names)
}

/// Whether the numbers in a line such as `Job 1 2 3` are names.
fn numbers_columns(line: &TextLine<'_>, cells_below: usize) -> bool {
    let names = column_names(line);
    names.len() == cells_below
        && names
            .first()
            .is_some_and(|corner| Heading::of(corner).is_some())
        && line.label.split_whitespace().count() != 1
}

fn names_job_and_machine(names: &[String]) -> bool {
    let has = |heading| names.iter().any(|name| Heading::of(name) == Some(heading));
    has(Heading::Job) && has(Heading::Machine)
}

//! Benchmark text: matrices under a header that gives their size, and rows parted by spaces.

mod header;
mod lines;
mod matrix;
mod sections;
mod shape;

pub(crate) use lines::bracketed_time;

use crate::draft::{Context, Draft};
use crate::number::whole_number;
use crate::table::{self, Origin, Table};
use crate::words::{self, Heading};
use crate::{Error, Place, RowKind};

pub(crate) fn read_instance(text: &str, context: &mut Context<'_>) -> Result<Draft, Error> {
    let mut lines: Vec<_> = lines::split(text).collect();
    drop_numbers_and_due_dates(&mut lines, context);
    let sections = if has_column_names(&lines) {
        Vec::new()
    } else {
        sections::find(&lines)
    };
    if sections.is_empty() {
        context.pick_from(&[""])?;
        return table::read_instance(&to_table(&lines)?, context);
    }
    let names: Vec<&str> = sections
        .iter()
        .map(|section| section.name.as_str())
        .collect();
    let section = &sections[context.pick_from(&names)?];
    let above = (section.header.start > 0 && lines[0].is_bare()).then(|| lines[0].text());
    if let Some(number) = above.filter(|number| *number != sections.len().to_string()) {
        context.notes.push(format!(
            "skipped the {number} above the header; if it counts factories, pass it to --factories"
        ));
    }
    if let Some(draft) = read_operations(&lines, &section.header, context) {
        return Ok(draft);
    }
    let shape = section.shape.as_ref().map_err(Error::clone)?;
    let draft = matrix::read(&lines, &section.header, shape, context)?;
    section.skip_trailing(&lines, shape, &mut context.notes)?;
    Ok(Draft {
        name: section.name.clone(),
        ..draft
    })
}

/// Leaves the times alone where each job has three lines: its number, its due date and its times.
fn drop_numbers_and_due_dates(lines: &mut Vec<lines::Line<'_>>, context: &mut Context<'_>) {
    let lone = |line: &lines::Line<'_>| (line.width == 1).then(|| whole_number(&line.text()))?;
    let Some(jobs @ 2..) = lines
        .first()
        .and_then(|line| whole_number(line.tokens().next()?))
    else {
        return;
    };
    let Some(start @ 1..=3) = (lines.len() as u64).checked_sub(jobs.saturating_mul(3)) else {
        return;
    };
    let (header, body) = lines.split_at(start as usize);
    let base = u64::from(lone(&body[0]) == Some(1));
    let is_job = |([number, due, times], expected): (&[lines::Line<'_>; 3], u64)| {
        lone(number) == Some(expected) && lone(due).is_some() && times.width > 1
    };
    let records = body.as_chunks::<3>().0;
    if records.iter().zip(base..).all(is_job) {
        context.notes.push(format!(
            "skipped the two lines above each job's times, from line {}, as its number and due date",
            body[0].number
        ));
        context.rows = Some(context.rows_are(RowKind::Jobs));
        *lines = header
            .iter()
            .chain(records.iter().map(|[.., times]| times))
            .copied()
            .collect();
    }
}

/// Reads `n m` above nothing but a line `job machine time` for each operation.
fn read_operations(
    lines: &[lines::Line<'_>],
    header: &header::Header,
    context: &mut Context<'_>,
) -> Option<Draft> {
    let rows = &lines[header.end..];
    let has_shape = header.jobs > 1
        && header.machines > 1
        && header.jobs.checked_mul(header.machines) == Some(rows.len());
    let rows = Some(rows).filter(|rows| {
        has_shape
            && rows
                .iter()
                .all(|row| row.is_bare() && matches!(row.width, 3 | 5))
    })?;
    let mut trial = Context::default();
    let draft = table::read_instance(&to_table(rows).ok()?, &mut trial).ok()?;
    (draft.jobs.len() == header.jobs).then(|| {
        context.notes.append(&mut trial.notes);
        context.numbers = trial.numbers;
        Draft {
            factory_count: header.factories,
            ..draft
        }
    })
}

/// Whether a header gives the size of a matrix that does follow it.
pub(crate) fn has_fitting_header(text: &str) -> bool {
    let lines: Vec<_> = lines::split(text).collect();
    let fits = |section: &sections::Section| {
        section.shape.as_ref().is_ok_and(|shape| {
            section
                .skip_trailing(&lines, shape, &mut Vec::new())
                .is_ok()
        })
    };
    sections::find(&lines).first().is_some_and(fits)
}

/// Whether a line is like `number of jobs, number of machines` or `jobs: 20`.
pub(crate) fn names_sizes(line: &str) -> bool {
    header::sizes_in(line).is_some_and(|(sizes, _)| sizes.contains(&header::Size::Jobs))
}

/// The number in a title such as `Factories: 3`.
pub(crate) fn factory_count_in(title: &str) -> Option<usize> {
    let (sizes, numbers) = header::sizes_in(title)?;
    numbers
        .get(
            sizes
                .iter()
                .position(|&size| size == header::Size::Factories)?,
        )
        .copied()
}

/// Whether the first row of numbers stands under a line like `job M1 M2`, and so is no header.
fn has_column_names(lines: &[lines::Line<'_>]) -> bool {
    let Some(first @ 1..) = lines.iter().position(lines::Line::is_bare) else {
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
        words::heading(name) == Some(Heading::Job)
            || words::numbered_kind(name) == Some(Heading::Machine)
    };
    let names = column_names(above);
    !gives_size
        && !above.is_comment
        && is_repeated
        && names.len() == row.width
        && names.iter().any(names_column)
}

/// The words of a line, with `Machine 1` as one.
fn column_names(line: &lines::Line<'_>) -> Vec<String> {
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
fn to_table(lines: &[lines::Line<'_>]) -> Result<Table, Error> {
    let mut table = Table::new(Origin::Text);
    let mut rows = lines.iter().filter(|line| !line.is_comment).peekable();
    let mut is_first = true;
    let mut is_long = false;
    while let Some(line) = rows.next() {
        let next_width = rows
            .peek()
            .map_or(0, |next| next.width + usize::from(!next.is_bare()));
        let is_numbered_header = || {
            let names = column_names(line);
            is_first
                && names.len() == next_width
                && words::heading(&names[0]).is_some()
                && line.label.split_whitespace().count() != 1
        };
        if line.width == 0 || is_numbered_header() {
            let names = column_names(line);
            let has = |heading| {
                names
                    .iter()
                    .any(|name| words::heading(name) == Some(heading))
            };
            let is_header = is_first
                && (has(Heading::Job) && has(Heading::Machine) && names.len() <= 7
                    || names.len().abs_diff(next_width) <= 1 && !line.label.ends_with([':', '.']));
            is_long |= is_header && has(Heading::Machine) && has(Heading::Job);
            if is_header {
                names.iter().for_each(|name| table.push_cell(name));
            } else {
                table.push_cell(line.label);
            }
        } else {
            is_first = false;
            if is_long {
                lines::tokens(line.label).for_each(|word| table.push_cell(word));
            } else if !line.is_bare() {
                table.push_cell(line.label);
            }
            line.tokens().for_each(|token| table.push_cell(token));
        }
        table
            .end_row(line.number)
            .map_err(|error| error.at(Place::Line(line.number)))?;
    }
    Ok(table)
}

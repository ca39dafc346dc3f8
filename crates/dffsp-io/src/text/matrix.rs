//! Reads the times under a header.

use dffsp_model::FuzzyTime;

use super::header::Header;
use super::lines::Line;
use super::shape::{Entry, Shape};
use crate::draft::{Context, Draft, Matrix};
use crate::error::quote;
use crate::number::{Numbers, whole_number};
use crate::{Error, ErrorKind, Place, RowKind};

pub(super) fn read(
    lines: &[Line<'_>],
    header: &Header,
    shape: &Shape,
    context: &mut Context<'_>,
) -> Result<Draft, Error> {
    let body = || {
        lines[shape.lines.clone()]
            .iter()
            .filter(|line| !line.is_comment)
    };
    let labels: Vec<&str> = body()
        .map(|line| line.label)
        .filter(|label| !label.is_empty())
        .collect();
    let rows = direction(
        header,
        shape,
        RowKind::told_by(labels.iter().copied()),
        context,
    )
    .map_err(|error| error.at(lines[header.start].place()))?;
    // Rows that are lines have their length. Others are cut as the header says.
    let (count, length) = match shape.rows.filter(|_| shape.is_by_line).unwrap_or(rows) {
        RowKind::Jobs => (header.jobs, header.machines),
        RowKind::Machines => (header.machines, header.jobs),
    };

    let mut tokens = body()
        .flat_map(|line| {
            line.tokens()
                .skip(usize::from(shape.is_numbered))
                .map(|token| (token, line.place()))
        })
        .peekable();
    let mut matrix = Matrix::default();
    let mut base = None;
    for _ in 0..count {
        matrix.places.extend(tokens.peek().map(|&(_, place)| place));
        let mut row = Vec::with_capacity(length);
        for column in 0..length {
            if shape.entry.is_pair
                && let Some(token) = tokens.next()
            {
                check_machine(token, column, &mut base)?;
            }
            row.push(
                read_time(&mut tokens, shape.entry, &mut context.numbers)
                    .map_err(|error| error.about(format_args!("time {}", column + 1)))?,
            );
        }
        matrix.rows.push(row);
    }
    matrix.row_names =
        (!labels.is_empty()).then(|| labels.into_iter().map(str::to_owned).collect());
    if !header.unexplained.is_empty() {
        context.notes.push(format!(
            "skipped the header's further numbers {:?}; if one counts factories, pass it to \
             --factories",
            header.unexplained
        ));
    }
    Ok(Draft {
        layout: describe(header, shape, rows),
        factory_count: header.factories,
        ..matrix.into_draft(rows)
    })
}

fn read_time<'a>(
    tokens: &mut impl Iterator<Item = (&'a str, Place)>,
    entry: Entry,
    numbers: &mut Numbers,
) -> Result<FuzzyTime, Error> {
    let mut next = || {
        tokens
            .next()
            .ok_or_else(|| Error::layout("the times end too early"))
    };
    if entry.is_spread {
        return numbers.triple([next()?, next()?, next()?]);
    }
    let (text, place) = next()?;
    numbers.time(text, place)
}

fn check_machine(
    (text, place): (&str, Place),
    column: usize,
    base: &mut Option<u64>,
) -> Result<(), Error> {
    let found = whole_number(text);
    let expected = *base.get_or_insert(u64::from(found == Some(1))) + column as u64;
    if found == Some(expected) {
        return Ok(());
    }
    let message = format!(
        "expected machine {expected} in a row of (machine, time) pairs, but found {}; in a flow \
         shop, unlike a job shop, every job visits the machines in one order",
        quote(text)
    );
    Err(Error::layout(message).at(place))
}

fn direction(
    header: &Header,
    shape: &Shape,
    by_labels: Option<RowKind>,
    context: &mut Context<'_>,
) -> Result<RowKind, Error> {
    let is_single = header.jobs == 1 || header.machines == 1;
    let is_certain = header.is_named || !shape.is_by_line;
    if let Some(rows) = by_labels.or(shape.rows.filter(|_| is_certain)) {
        return Ok(context.rows_are(rows));
    }
    if let Some(rows) = context.rows {
        return Ok(rows);
    }
    let rows = match shape.rows {
        // Pairs name machines, so either they or the header are not what they seem.
        Some(RowKind::Machines) if shape.entry.is_pair => None,
        None if shape.entry.is_pair || is_single => Some(RowKind::Jobs),
        None if header.is_taillard => Some(RowKind::Machines),
        rows => rows,
    };
    let (jobs, machines) = (header.jobs, header.machines);
    let rows = rows.ok_or_else(|| {
        let message = format!(
            "with {jobs} jobs and {machines} machines, the shape does not tell whether a row of \
             times is a job or a machine; pass --rows jobs or --rows machines"
        );
        Error::new(ErrorKind::Ambiguous, message)
    })?;
    if machines > jobs && !is_certain {
        context.notes.push(format!(
            "the header was read as {jobs} jobs and {machines} machines; if it means {machines} \
             jobs and {jobs} machines, pass --rows {}",
            rows.other()
        ));
    }
    Ok(rows)
}

fn describe(header: &Header, shape: &Shape, rows: RowKind) -> String {
    let start = match header.factories {
        _ if header.is_taillard => "Taillard's layout",
        Some(_) => "text under a header n m f",
        None => "text under a header n m",
    };
    let wrapping = if shape.is_by_line { "" } else { ", wrapped" };
    let pairs = if shape.entry.is_pair {
        ", (machine, time) pairs"
    } else {
        ""
    };
    let spread = if shape.entry.is_spread {
        ", three numbers a time"
    } else {
        ""
    };
    format!("{start}, {}{wrapping}{pairs}{spread}", rows.in_words())
}

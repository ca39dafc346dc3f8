//! Reads the times under a header.

use dffsp_model::FuzzyTime;

use super::header::SizeHeader;
use super::lines::TextLine;
use super::shape::{MatrixShape, TimeForm};
use crate::error::{Error, Place, quote};
use crate::instance::context::ReadContext;
use crate::instance::draft::{DraftMatrix, InstanceDraft};
use crate::lexicon::heading::numbered_rows;
use crate::lexicon::number::whole_number;
use crate::lexicon::time::TimeParser;
use crate::notes::Note;
use crate::rows::RowKind;
use crate::setting::Setting;

pub(super) fn read(
    lines: &[TextLine<'_>],
    header: &SizeHeader,
    shape: &MatrixShape,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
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
        numbered_rows(labels.iter().copied()),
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
    let mut matrix = DraftMatrix::default();
    let mut base = None;
    for _ in 0..count {
        matrix.places.extend(tokens.peek().map(|&(_, place)| place));
        let mut row = Vec::with_capacity(length);
        for column in 0..length {
            if shape.form.is_pair
                && let Some(token) = tokens.next()
            {
                check_machine(token, column, &mut base)?;
            }
            row.push(
                read_time(&mut tokens, shape.form, &mut context.times)
                    .map_err(|error| error.about(format_args!("time {}", column + 1)))?,
            );
        }
        matrix.rows.push(row);
    }
    matrix.row_names =
        (!labels.is_empty()).then(|| labels.into_iter().map(str::to_owned).collect());
    if !header.unexplained.is_empty() {
        context.notes.push(Note::assumed(format!(
            "skipped the header's further numbers {:?}; if one counts factories, pass it to {}",
            header.unexplained,
            context.wording.word(Setting::Factories(None))
        )));
    }
    Ok(InstanceDraft {
        layout: describe(header, shape, rows),
        factory_count: header.factories,
        ..matrix.into_draft(rows)
    })
}

fn read_time<'a>(
    tokens: &mut impl Iterator<Item = (&'a str, Place)>,
    form: TimeForm,
    parser: &mut TimeParser,
) -> Result<FuzzyTime, Error> {
    let mut next = || {
        tokens
            .next()
            .ok_or_else(|| Error::layout("the times end too early"))
    };
    if form.is_spread {
        return parser.triple([next()?, next()?, next()?]);
    }
    let (text, place) = next()?;
    parser.time(text, place)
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
    header: &SizeHeader,
    shape: &MatrixShape,
    by_labels: Option<RowKind>,
    context: &mut ReadContext<'_>,
) -> Result<RowKind, Error> {
    let is_single = header.jobs == 1 || header.machines == 1;
    let is_certain = header.is_named || !shape.is_by_line;
    if let Some(rows) = context.known_rows(by_labels.or(shape.rows.filter(|_| is_certain))) {
        return Ok(rows);
    }
    let rows = match shape.rows {
        // Pairs name machines, so either they or the header are not what they seem.
        Some(RowKind::Machines) if shape.form.is_pair => None,
        None if shape.form.is_pair || is_single => Some(RowKind::Jobs),
        None if header.is_taillard => Some(RowKind::Machines),
        rows => rows,
    };
    let (jobs, machines) = (header.jobs, header.machines);
    let rows = rows.ok_or_else(|| {
        context.ask_for_rows(&format!(
            "with {jobs} jobs and {machines} machines, the shape does not tell whether a row of \
             times is a job or a machine"
        ))
    })?;
    if machines > jobs && !is_certain {
        context.notes.push(Note::assumed(format!(
            "the header was read as {jobs} jobs and {machines} machines; if it means {machines} \
             jobs and {jobs} machines, pass {}",
            context.word_rows(rows.other())
        )));
    }
    Ok(rows)
}

fn describe(header: &SizeHeader, shape: &MatrixShape, rows: RowKind) -> String {
    let start = match header.factories {
        _ if header.is_taillard => "Taillard's layout",
        Some(_) => "text under a header n m f",
        None => "text under a header n m",
    };
    let wrapping = if shape.is_by_line { "" } else { ", wrapped" };
    let pairs = if shape.form.is_pair {
        ", (machine, time) pairs"
    } else {
        ""
    };
    let spread = if shape.form.is_spread {
        ", three numbers a time"
    } else {
        ""
    };
    format!("{start}, {}{wrapping}{pairs}{spread}", rows.in_words())
}

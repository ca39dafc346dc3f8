//! From named values to an instance.

use super::value::{NamedValue, Value};
use crate::error::{Error, quote, quote_some};
use crate::instance::context::ReadContext;
use crate::instance::draft::{DraftMatrix, InstanceDraft};
use crate::instance::promises::Promise;
use crate::lexicon::number::whole_value;
use crate::lexicon::vocabulary::{self as known, WordList};
use crate::lexicon::words::lower_case;
use crate::limits::check_limits;
use crate::rows::RowKind;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Jobs,
    Machines,
    Factories,
    Times,
    Due,
    Weights,
    Setups,
}

fn role(value: &NamedValue<'_>) -> Option<Role> {
    let words = lower_case(&value.name);
    let kept = words
        .iter()
        .filter(|word| words.len() == 1 || !known::BESIDE_NAMED.has(word));
    let core = String::from_iter(kept.map(String::as_str));
    let says = |list: WordList| list.has_any(&words) || list.has(&core);
    let roles = [
        (known::NAMED_JOBS.has(&core), Role::Jobs),
        (known::NAMED_MACHINES.has(&core), Role::Machines),
        (known::SIZE_FACTORIES.has(&core), Role::Factories),
        (says(known::SETUP_SECTION), Role::Setups),
        (says(known::WEIGHT_SECTION), Role::Weights),
        (says(known::DUE_SECTION), Role::Due),
        (says(known::NAMED_TIMES), Role::Times),
    ];
    roles.into_iter().find(|role| role.0).map(|role| role.1)
}

pub(in crate::instance) fn read(
    values: &[NamedValue<'_>],
    language: &str,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let times = times_among(values).map_err(|error| error.about(language))?;
    let mut matrix = matrix(times, context).map_err(|error| error.about(quote(&times.name)))?;
    let of = |wanted| {
        values
            .iter()
            .find(|it| role(it) == Some(wanted) && size(it).is_some())
    };
    let sizes = [Role::Jobs, Role::Machines, Role::Factories].map(of);
    let [jobs, machines, factory_count] = sizes.map(|value| value.and_then(size));
    let (height, width) = (matrix.rows.len(), matrix.rows[0].len());
    let fits = |rows: Option<usize>, columns: Option<usize>| {
        rows.is_none_or(|it| it == height) && columns.is_none_or(|it| it == width)
    };
    let shown = match (fits(jobs, machines), fits(machines, jobs)) {
        (false, false) => {
            let given = sizes[..2].iter().flatten();
            let given =
                given.map(|it| format!("{} gives {}", quote(&it.name), size(it).unwrap_or(0)));
            let given = Vec::from_iter(given).join(" and ");
            let message = format!("found {height} rows of {width} times, but {given}");
            return Err(Error::layout(message).at(times.place));
        }
        (true, true) => (role(times) == Some(Role::Jobs)).then_some(RowKind::Jobs),
        (true, false) => Some(RowKind::Jobs),
        (false, true) => Some(RowKind::Machines),
    };
    let rows = context.known_rows(shown).ok_or_else(|| {
        let cause = format!(
            "found {height} rows of {width} times, and no sizes that tell whether a row is a job or \
             a machine"
        );
        context.ask_for_rows(&cause).at(times.place)
    })?;
    let [mut row_names, mut column_names] = [sizes[0], sizes[1]].map(|value| match &value?.value {
        Value::Names(names) => Some(names.clone()),
        _ => None,
    });
    if rows == RowKind::Machines {
        std::mem::swap(&mut row_names, &mut column_names);
    }
    matrix.row_names = matrix.row_names.or(row_names);
    matrix.column_names = matrix.column_names.or(column_names);
    let mut draft = InstanceDraft {
        layout: format!("{language}, {}", rows.in_words()),
        factory_count,
        ..matrix.into_draft(rows)
    };
    let mut skipped = Vec::new();
    for value in values {
        let is_read = sizes
            .iter()
            .flatten()
            .chain([&times])
            .any(|it| std::ptr::eq(*it, value));
        match (role(value), &value.value) {
            (Some(Role::Due), Value::List(cells)) => {
                Promise::Due.read(cells, &mut draft, &mut context.notes)
            }
            (Some(Role::Weights), Value::List(cells)) => {
                Promise::Weight.read(cells, &mut draft, &mut context.notes)
            }
            _ if is_read => {}
            _ => skipped.push(&value.name),
        }
    }
    if !skipped.is_empty() {
        context
            .notes
            .push(format!("skipped {}", quote_some(&skipped)));
    }
    Ok(draft)
}

/// A count, or the length of a list of names.
fn size(value: &NamedValue<'_>) -> Option<usize> {
    match &value.value {
        Value::One(text) => whole_value(text)?.try_into().ok(),
        Value::Names(names) => Some(names.len()),
        Value::List(cells) => Some(cells.len()),
        _ => None,
    }
}

fn times_among<'a>(values: &'a [NamedValue<'a>]) -> Result<&'a NamedValue<'a>, Error> {
    let mut matrices = Vec::from_iter(
        values
            .iter()
            .filter(|it| matches!(it.value, Value::Matrix { .. })),
    );
    if let Some(route) = matrices.iter().find(|it| role(it) == Some(Role::Machines)) {
        let message = format!(
            "{} gives each job its own machines; in a flow shop, unlike a job shop, every job \
             visits them in one order",
            quote(&route.name)
        );
        return Err(Error::layout(message).at(route.place));
    }
    matrices.retain(|it| matches!(role(it), None | Some(Role::Times | Role::Jobs)));
    if matrices.iter().any(|it| role(it).is_some()) {
        matrices.retain(|it| role(it).is_some());
    }
    match matrices[..] {
        [times] => Ok(times),
        [] => Err(Error::layout(format!(
            "expected a table of times with a row for each job or machine, but none of {} is one; \
             save the times as CSV",
            quote_some(&Vec::from_iter(values.iter().map(|it| &it.name)))
        ))),
        [first, second, ..] => Err(Error::ambiguous(format!(
            "both {} and {} could hold the times; keep one",
            quote(&first.name),
            quote(&second.name)
        ))
        .at(second.place)),
    }
}

/// It has a row, and all are of one length.
fn matrix(times: &NamedValue<'_>, context: &mut ReadContext<'_>) -> Result<DraftMatrix, Error> {
    let empty = || Error::layout("found no times").at(times.place);
    let Value::Matrix {
        rows,
        row_names,
        column_names,
    } = &times.value
    else {
        return Err(empty());
    };
    let width = rows
        .first()
        .map(Vec::len)
        .filter(|&it| it > 0)
        .ok_or_else(empty)?;
    check_limits(rows.len().max(width), rows.len().min(width), 1)?;
    let mut matrix = DraftMatrix {
        row_names: row_names.clone(),
        column_names: column_names.clone(),
        ..DraftMatrix::default()
    };
    for row in rows {
        let place = row.first().map_or(times.place, |cell| cell.1);
        if row.len() != width {
            let message = format!(
                "found a row of {} times, but the first has {width}",
                row.len()
            );
            return Err(Error::layout(message).at(place));
        }
        let row = row
            .iter()
            .map(|&(text, place)| context.times.time(text, place));
        matrix.rows.push(row.collect::<Result<_, _>>()?);
        matrix.places.push(place);
    }
    Ok(matrix)
}

//! Which columns hold times, and which of them belong together.

use std::collections::HashMap;

use dffsp_model::FuzzyTime;

use super::Row;
use super::frame::Frame;
use crate::error::quote;
use crate::number::{Numbers, is_time};
use crate::words::{self, ESTIMATE_NAMES};
use crate::{Error, Place};

#[derive(Clone, Copy)]
pub(super) enum TimeColumns {
    One(usize),
    /// Best, usual and worst.
    Three([usize; 3]),
}

impl TimeColumns {
    pub(super) fn columns(&self) -> &[usize] {
        match self {
            Self::One(column) => std::slice::from_ref(column),
            Self::Three(columns) => columns,
        }
    }

    pub(super) fn read(self, row: Row<'_>, numbers: &mut Numbers) -> Result<FuzzyTime, Error> {
        match self {
            Self::One(column) => numbers.time(row.cell(column), row.place(column)),
            Self::Three(columns) => {
                numbers.triple(columns.map(|column| (row.cell(column), row.place(column))))
            }
        }
    }
}

/// Notes the columns that are not read. A time under no name is refused: its row has slipped.
pub(super) fn note_skipped(
    frame: &Frame<'_>,
    columns: impl Iterator<Item = usize>,
    notes: &mut Vec<String>,
) -> Result<(), Error> {
    let mut skipped = Vec::new();
    for column in columns {
        if column >= frame.names.len()
            && let Some(row) = frame.body.iter().find(|row| is_time(row.cell(column)))
        {
            let expected = if frame.names.is_empty() {
                column
            } else {
                frame.names.len()
            };
            let message = format!(
                "found {} past the last column; expected {expected} cells in the row",
                quote(row.cell(column))
            );
            return Err(Error::layout(message).at(row.place(column)));
        }
        if !frame.name(column).is_empty() || frame.column(column).any(|cell| !cell.is_empty()) {
            skipped.push(frame.describe(column));
        }
    }
    if !skipped.is_empty() {
        let more = if skipped.len() > 20 { ", ..." } else { "" };
        skipped.truncate(20);
        notes.push(format!("skipped {}{more}", skipped.join(", ")));
    }
    Ok(())
}

/// Makes machines of a wide table's time columns: a name, and one column or three.
pub(super) fn group(
    frame: &Frame<'_>,
    columns: &[usize],
    notes: &mut Vec<String>,
) -> Result<Vec<(String, TimeColumns)>, Error> {
    let by_words = group_by_words(frame, columns);
    if by_words
        .as_ref()
        .is_ok_and(|machines| machines.len() < columns.len())
    {
        return by_words;
    }
    // All the best times may also come first, then the usual ones, then the worst.
    let in_thirds = || {
        let third = columns.len() / 3;
        let turned: Vec<usize> = (0..third)
            .flat_map(|machine| [0, 1, 2].map(|which| columns[which * third + machine]))
            .collect();
        (third > 1 && turned.len() == columns.len()).then(|| group_by_pattern(frame, &turned))?
    };
    match group_by_pattern(frame, columns).or_else(in_thirds) {
        Some(machines) => {
            notes.push(
                "each three columns were read as one machine's best, usual and worst time"
                    .to_owned(),
            );
            Ok(machines)
        }
        None => by_words,
    }
}

/// Groups `Cut min`, `Cut mode` and `Cut max`, wherever they stand.
fn group_by_words(
    frame: &Frame<'_>,
    columns: &[usize],
) -> Result<Vec<(String, TimeColumns)>, Error> {
    let mut groups: Vec<(String, Vec<(usize, usize)>)> = Vec::new();
    let mut by_name: HashMap<String, usize> = HashMap::new();
    for &column in columns {
        let Some((which, name)) = words::estimate(frame.name(column)) else {
            groups.push((String::new(), vec![(1, column)]));
            continue;
        };
        // Under a bare `min, mode, max, min, ...` a full group starts the next.
        let open = by_name
            .get(&name.to_lowercase())
            .copied()
            .filter(|&index| groups[index].1.len() < 3);
        let index = open.unwrap_or_else(|| {
            by_name.insert(name.to_lowercase(), groups.len());
            groups.push((name, Vec::new()));
            groups.len() - 1
        });
        groups[index].1.push((which, column));
    }
    let has_triples = groups.iter().any(|(_, members)| members.len() == 3);
    let machine = |(name, mut members): (String, Vec<(usize, usize)>)| {
        members.sort_unstable();
        match members[..] {
            [(0, best), (1, usual), (2, worst)] => {
                Ok((name, TimeColumns::Three([best, usual, worst])))
            }
            [(_, column)]
                if name.is_empty()
                    || !has_triples
                    || words::is_unit(words::split(frame.name(column)).last().unwrap_or(&"")) =>
            {
                Ok((frame.name(column).to_owned(), TimeColumns::One(column)))
            }
            _ => Err(incomplete(frame, &name, &members, frame.header_place)),
        }
    };
    groups.into_iter().map(machine).collect()
}

fn incomplete(frame: &Frame<'_>, machine: &str, members: &[(usize, usize)], place: Place) -> Error {
    let missing = (0..3)
        .find(|&which| members.iter().all(|member| member.0 != which))
        .unwrap_or(1);
    let found: Vec<_> = members
        .iter()
        .map(|&(_, column)| quote(frame.name(column)))
        .collect();
    let message = format!(
        "found {}, but no column for the {} time of machine {}",
        found.join(" and "),
        ESTIMATE_NAMES[missing],
        quote(machine)
    );
    Error::layout(message).at(place)
}

/// Groups `Cut,,` or `Cut a, Cut m, Cut b`, if the numbers below them rise as triples do.
fn group_by_pattern(frame: &Frame<'_>, columns: &[usize]) -> Option<Vec<(String, TimeColumns)>> {
    let (triples, []) = columns.as_chunks::<3>() else {
        return None;
    };
    let stems: Vec<_> = triples
        .iter()
        .map(|triple| shared_name(triple.map(|column| frame.name(column))))
        .collect::<Option<_>>()?;
    let is_pattern = match &stems[..] {
        // `M1, M2, M3` are three machines, so one triple needs more than a shared name.
        [(_, marks)] => ["", "omp", "amb", "lmu"].contains(&marks.concat().to_lowercase().as_str()),
        _ => stems
            .windows(2)
            .all(|pair| pair[0].1 == pair[1].1 && pair[0].0 != pair[1].0),
    };
    if !is_pattern {
        return None;
    }
    let sample = frame
        .body
        .iter()
        .take(100)
        .flat_map(|&row| triples.iter().map(move |&triple| (row, triple)));
    let rising = sample.clone().filter(|&(row, triple)| {
        TimeColumns::Three(triple)
            .read(row, &mut Numbers::default())
            .is_ok()
    });
    let machines = stems
        .into_iter()
        .zip(triples)
        .map(|((name, _), &triple)| (name.to_owned(), TimeColumns::Three(triple)));
    (rising.count() * 10 >= sample.count() * 7).then(|| machines.collect())
}

/// What three headers share at their start or end, and what marks each.
fn shared_name(names: [&str; 3]) -> Option<(&str, [&str; 3])> {
    let first = names[0];
    if names[1..]
        .iter()
        .all(|name| name.is_empty() || *name == first)
    {
        return (!first.is_empty()).then_some((first, [""; 3]));
    }
    let cuts = || first.char_indices().map(|(at, _)| at).chain([first.len()]);
    let start = cuts()
        .map(|at| &first[..at])
        .rfind(|start| names.iter().all(|name| name.starts_with(start)))?;
    let end = cuts()
        .map(|at| &first[at..])
        .find(|end| names.iter().all(|name| name.ends_with(end)))?;
    let (shared, marks) = if start.len() >= end.len() {
        (start, names.map(|name| &name[start.len()..]))
    } else {
        (end, names.map(|name| &name[..name.len() - end.len()]))
    };
    Some((
        shared.trim_matches(|letter: char| !letter.is_alphanumeric()),
        marks,
    ))
}

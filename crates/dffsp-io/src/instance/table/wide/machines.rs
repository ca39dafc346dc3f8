//! Guesses which columns of times belong to one machine.

use std::collections::HashMap;

use crate::instance::table::frame::TableFrame;
use crate::instance::table::roles::{ColumnRoles, TimeColumns};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::vocabulary::ESTIMATE_LETTERS;
use crate::lexicon::words::{is_unit, split};
use crate::notes::Notes;

/// Gives each of a wide table's time columns its machine and its estimate.
pub(super) fn group(frame: &TableFrame<'_>, columns: &[usize], notes: &mut Notes) -> ColumnRoles {
    let by_words = by_words(frame, columns);
    if by_words
        .machine_columns(frame)
        .is_ok_and(|machines| machines.len() < columns.len())
    {
        return by_words;
    }
    let (triples, rest) = columns.as_chunks::<3>();
    let (side_by_side, [], []) = (triples, rest, &frame.sites[..]) else {
        return by_words;
    };
    // All the best times may also come first, then the usual ones, then the worst.
    let count = side_by_side.len();
    let in_thirds: Vec<_> = (0..count)
        .map(|machine| [machine, count + machine, 2 * count + machine].map(|at| columns[at]))
        .collect();
    let Some(roles) = by_pattern(frame, side_by_side).or_else(|| by_pattern(frame, &in_thirds))
    else {
        return by_words;
    };
    notes.push(
        "each three columns were read as one machine's best, usual and worst time".to_owned(),
    );
    roles
}

/// Groups `Cut min`, `Cut mode` and `Cut max`, wherever they stand.
fn by_words(frame: &TableFrame<'_>, columns: &[usize]) -> ColumnRoles {
    let mut groups: Vec<(&str, Vec<_>)> = Vec::new();
    let mut by_name: HashMap<String, usize> = HashMap::new();
    for &column in columns {
        let Some((estimate, name)) = &frame.header[column].estimate else {
            groups.push(("", vec![(None::<Estimate>, column)]));
            continue;
        };
        // Under a bare `min, mode, max, min, ...` a full group starts the next.
        let open = by_name.get(&name.to_lowercase()).copied();
        let index = open
            .filter(|&index| groups[index].1.len() < 3)
            .unwrap_or_else(|| {
                by_name.insert(name.to_lowercase(), groups.len());
                groups.push((name, Vec::new()));
                groups.len() - 1
            });
        groups[index].1.push((Some(*estimate), column));
    }
    let has_triples = groups.iter().any(|(_, members)| members.len() == 3);
    let ends_in_unit = |column| split(frame.name(column)).pop().is_some_and(is_unit);
    let mut roles = ColumnRoles::default();
    for (name, members) in groups {
        match members[..] {
            // The word is then part of the machine's name, as in `Cut (min)`.
            [(_, only)] if name.is_empty() || !has_triples || ends_in_unit(only) => {
                roles.add_machine(frame.name(only), [(None, only)])
            }
            _ => roles.add_machine(name, members),
        }
    }
    roles
}

/// Groups `Cut,,` or `Cut a, Cut m, Cut b`, if most numbers below them rise as triples do.
fn by_pattern(frame: &TableFrame<'_>, triples: &[[usize; 3]]) -> Option<ColumnRoles> {
    let name = |triple: &[usize; 3]| shared_name(triple.map(|column| frame.name(column)));
    let names: Vec<_> = triples.iter().map(name).collect::<Option<_>>()?;
    let is_pattern = match &names[..] {
        // `M1, M2, M3` are three machines, so one triple needs more than a shared name.
        [(_, tags)] => *tags == [""; 3] || ESTIMATE_LETTERS.has(&tags.concat().to_lowercase()),
        _ => names
            .windows(2)
            .all(|pair| pair[0].1 == pair[1].1 && pair[0].0 != pair[1].0),
    };
    let rows = frame.body.iter().take(100);
    let sample = rows.flat_map(|&row| triples.iter().map(move |&triple| (row, triple)));
    let rising = sample
        .clone()
        .filter(|&(row, triple)| row.is_triple(triple));
    (is_pattern && rising.count() * 10 >= sample.count() * 7).then(|| {
        let mut roles = ColumnRoles::default();
        for ((name, _), &triple) in names.into_iter().zip(triples) {
            roles.add_machine(name, TimeColumns::Three(triple).parts());
        }
        roles
    })
}

/// What three headers share at their start or end, and what tells each from the others.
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
    let (shared, tags) = if start.len() >= end.len() {
        (start, names.map(|name| &name[start.len()..]))
    } else {
        (end, names.map(|name| &name[..name.len() - end.len()]))
    };
    Some((
        shared.trim_matches(|letter: char| !letter.is_alphanumeric()),
        tags,
    ))
}

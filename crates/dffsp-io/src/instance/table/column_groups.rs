//! A header of two rows whose upper one groups the columns by machine or by factory.

use std::collections::HashSet;

use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::topic::{OperationPart, names_site};
use crate::source::cells::TableRow;
use crate::source::labels::MergedCells;

/// The search for repeated names is quadratic, so it ends here.
const MOST_COLUMNS: usize = 1000;

/// The name above each of `columns`, if one starts above the first of them.
fn spanning<'a>(above: TableRow<'a>, columns: &[usize]) -> Option<Vec<&'a str>> {
    let mut merged = MergedCells::default();
    let names = Vec::from_iter(
        columns
            .iter()
            .map(|&column| merged.fill(above.name(column))),
    );
    (!names.first()?.is_empty()).then_some(names)
}

fn is_long(names: &[String]) -> bool {
    (names.iter()).any(|name| Heading::of(name) == Some(Heading::Machine))
}

/// Joins `Cut` above `Setup, Run`, or above `min, max`.
pub(super) fn join_parts(names: &mut [String], above: TableRow<'_>) -> bool {
    let part = |name: &str| {
        Some(OperationPart::split(name))
            .filter(|it| it.1.is_empty() && !name.is_empty())
            .map(|it| it.0)
    };
    let is_part = |&column: &usize| {
        part(&names[column]).is_some() || Estimate::alone_in(&names[column]).is_some()
    };
    let columns = Vec::from_iter((0..names.len().min(MOST_COLUMNS)).filter(is_part));
    let says = |&column: &usize| Estimate::alone_in(&names[column]);
    let has_setups =
        (columns.iter()).any(|&it| part(&names[it]) == Some(Some(OperationPart::Setup)));
    let ends = [Some(Estimate::Best), Some(Estimate::Worst)];
    let has_ranges = columns.chunks(2).all(|pair| pair.iter().map(says).eq(ends));
    let machines = spanning(above, &columns)
        .filter(|_| (has_setups || has_ranges) && columns.len() > 1 && !is_long(names));
    let Some(machines) = machines else {
        return false;
    };
    for (column, machine) in columns.into_iter().zip(machines) {
        names[column] = format!("{machine} {}", names[column]);
    }
    true
}

/// Each column's factory, where `North` stands above `Cut, Weld`, or `Cut` above `North, South`.
pub(super) fn join_sites(
    names: &mut [String],
    above: TableRow<'_>,
    body: &[TableRow<'_>],
) -> Option<Vec<String>> {
    let repeats =
        |name: &String| !name.is_empty() && names.iter().filter(|it| *it == name).nth(1).is_some();
    let columns =
        Vec::from_iter((0..names.len().min(MOST_COLUMNS)).filter(|&it| repeats(&names[it])));
    let upper = spanning(above, &columns)?;
    let lower = Vec::from_iter(columns.iter().map(|&column| names[column].clone()));
    let are_sites_above = upper.iter().all(|name| names_site(name));
    let are_sites_below = !are_sites_above && lower.iter().all(|name| names_site(name));
    let triples = columns.as_chunks::<3>().0;
    let rising = body
        .iter()
        .flat_map(|&row| triples.iter().filter(move |&&it| row.is_triple(it)));
    let may_be_triples = HashSet::<&String>::from_iter(&lower).len() == 3
        && (lower.iter().all(|it| it.len() == 1)
            || rising.count() * 10 >= body.len() * triples.len() * 7);
    let is_each_pair_new = HashSet::<_>::from_iter(upper.iter().zip(&lower)).len() == columns.len();
    let says_estimate = |name: &str| Estimate::in_text(name).is_some_and(|it| it.1.is_empty());
    if !is_each_pair_new
        || is_long(names)
        || lower
            .iter()
            .map(String::as_str)
            .chain(upper.iter().copied())
            .any(says_estimate)
        || may_be_triples && !are_sites_above && !are_sites_below
    {
        return None;
    }
    let mut sites = vec![String::new(); names.len()];
    for (column, upper) in columns.into_iter().zip(upper) {
        sites[column] = upper.to_owned();
        if are_sites_below {
            std::mem::swap(&mut sites[column], &mut names[column]);
        }
    }
    Some(sites)
}

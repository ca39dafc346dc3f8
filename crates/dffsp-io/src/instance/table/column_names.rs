//! The columns' names, from a header of one row or two.

use super::column_groups;
use crate::lexicon::cell::COMMENT_START;
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::vocabulary::UNNAMED;
use crate::source::cells::TableRow;
use crate::source::labels::MergedCells;

/// The search for repeated names is quadratic, so it ends here.
const MOST_JOINED: usize = 3000;

pub(super) fn in_row(header: TableRow<'_>) -> Vec<String> {
    let name = |name: &str| name.trim_start_matches(COMMENT_START).to_owned();
    let mut names: Vec<String> = header.names().map(name).collect();
    // pandas writes the merged header `Cut,,` as `Cut,Unnamed: 2,Unnamed: 3`.
    for column in 2..names.len() {
        if let [machine, second, third] = &mut names[column - 2..=column]
            && !machine.is_empty()
            && [&machine, &second, &third].map(|name| name.starts_with(UNNAMED))
                == [false, true, true]
        {
            second.clear();
            third.clear();
        }
    }
    names
}

/// Completes the names from the row above, if that is part of the header. It then gives each
/// column's factory, or none at all.
pub(super) fn join(
    names: &mut Vec<String>,
    above: TableRow<'_>,
    body: &[TableRow<'_>],
) -> Option<Vec<String>> {
    if join_estimates_above(names, above) {
        return Some(Vec::new());
    }
    let has_parts = column_groups::join_parts(names, above);
    let sites = column_groups::join_sites(names, above, body).filter(|_| !has_parts);
    // `Job` may be a cell that is merged over both rows.
    let heads_jobs = |(column, cell): (usize, &str)| {
        matches!(Heading::of(cell), Some(Heading::Job | Heading::Identifier))
            && names.get(column).is_some_and(String::is_empty)
    };
    let has_corner = above.cells().enumerate().any(heads_jobs) && above.filled().count() > 1;
    if !(has_parts || sites.is_some() || join_machines_above(names, above) || has_corner) {
        return None;
    }
    names.resize(names.len().max(above.width()), String::new());
    for (name, above) in names.iter_mut().zip(above.names()) {
        if name.is_empty() {
            above.clone_into(name);
        }
    }
    Some(sites.unwrap_or_default())
}

/// A pivot table has the estimates above and the machines below.
fn join_estimates_above(names: &mut [String], above: TableRow<'_>) -> bool {
    let spanning = || above.cells().skip(1).filter(|cell| !cell.is_empty());
    if spanning().count() < 3 || !spanning().all(|cell| Estimate::alone_in(cell).is_some()) {
        return false;
    }
    let mut estimates = MergedCells::default();
    for (column, name) in names.iter_mut().enumerate().skip(1) {
        let estimate = estimates.fill(above.cell(column));
        *name = format!("{name} {estimate}").trim().to_owned();
    }
    true
}

/// Each machine's name stands above its `best, usual, worst`.
fn join_machines_above(names: &mut [String], above: TableRow<'_>) -> bool {
    let repeats = |name: &str| {
        !name.is_empty() && names.iter().filter(|other| *other == name).nth(1).is_some()
    };
    let columns: Vec<usize> = (0..names.len().min(MOST_JOINED))
        .filter(|&column| Estimate::alone_in(&names[column]).is_some() || repeats(&names[column]))
        .collect();
    let (groups @ [_, ..], []) = columns.as_chunks::<3>() else {
        return false;
    };
    let machine = |group: &[usize; 3]| {
        group
            .iter()
            .map(|&column| above.name(column))
            .find(|name| !name.is_empty())
    };
    let machines: Option<Vec<&str>> = groups.iter().map(machine).collect();
    let is_long = names
        .iter()
        .any(|name| Heading::of(name) == Some(Heading::Machine));
    let Some(machines) = machines.filter(|_| !is_long) else {
        return false;
    };
    for (group, machine) in groups.iter().zip(machines) {
        for (&column, by_place) in group.iter().zip(Estimate::ALL) {
            let estimate = Estimate::in_text(&names[column]).map_or(by_place, |(named, _)| named);
            names[column] = format!("{machine} {estimate}");
        }
    }
    true
}

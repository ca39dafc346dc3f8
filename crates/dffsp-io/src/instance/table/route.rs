//! The order in which jobs visit the machines of a long table.

use std::collections::{BTreeSet, HashSet};

use super::grid::{GridTime, TimeGrid};
use crate::error::{Error, Place, quote, quote_some};
use crate::lexicon::words;
use crate::notes::Notes;

/// The order of the steps, or else of the rows if all jobs agree, or else of the machines' numbers.
pub(super) fn find(
    grid: &TimeGrid<'_>,
    has_steps: bool,
    notes: &mut Notes,
) -> Result<Vec<usize>, Error> {
    let names = &grid.machines.list;
    let steps = fixed_steps(grid).filter(|_| has_steps);
    if let Some(steps) = steps
        .as_ref()
        .filter(|steps| steps.iter().any(|&step| step > 0))
    {
        return Ok(sorted_by(steps));
    }
    let numbered: Option<Vec<_>> = names.iter().map(|name| words::numbered(name)).collect();
    let numbers = numbered
        .filter(|all| all.iter().all(|(stem, _)| *stem == all[0].0))
        .map(|all| Vec::from_iter(all.into_iter().map(|(_, number)| number)));
    let as_listed = Vec::from_iter(0..names.len());
    let preferred = numbers
        .as_deref()
        .map_or_else(|| as_listed.clone(), sorted_by);
    let moves = moves(grid);
    if let Some((route, open)) = in_order(&moves, &preferred) {
        let listed = || quote_some(&Vec::from_iter(route.iter().map(|&it| names[it])));
        if let Some([first, second]) = open.filter(|_| numbers.is_none()) {
            notes.push(format!(
                "no job shows whether {} comes before {}, so the route was taken to be {}",
                quote(names[first]),
                quote(names[second]),
                listed()
            ));
        } else if numbers.is_some() && route != preferred {
            notes.push(format!(
                "jobs visit the machines in the order of the rows, not of their numbers: {}",
                listed()
            ));
        }
        return Ok(route);
    }
    // A time given twice also turns back, and has a better error of its own.
    let has_repeat = |entries: &Vec<GridTime>| {
        let mut seen = HashSet::new();
        !entries
            .iter()
            .all(|it| seen.insert((it.machine, it.factory)))
    };
    if steps.is_some() || grid.entries().iter().any(has_repeat) {
        return Ok(as_listed);
    }
    if numbers.is_none() || has_steps {
        // The first move that cannot be reconciled with those before it.
        let counts = Vec::from_iter(1..=moves.len());
        let turn = counts.partition_point(|&count| in_order(&moves[..count], &preferred).is_some());
        let [before, after] = moves[turn].map(|entry| quote(names[entry.machine as usize]));
        let remedy = if has_steps {
            "in a flow shop every job visits the machines in one order"
        } else {
            "list every job's machines in the one order in which it visits them, or add a column step"
        };
        let message =
            format!("{after} comes after {before} here, but before it in earlier rows; {remedy}");
        return Err(Error::ambiguous(message).at(Place::Line(moves[turn][1].line as usize)));
    }
    notes.push(
        "the jobs list the machines in different orders, so every job visits them in the order of \
         their numbers"
            .to_owned(),
    );
    Ok(preferred)
}

/// The order in which the grid was given its machines. A long table's rows should not contradict it.
pub(super) fn as_given(grid: &TimeGrid<'_>, is_long: bool, notes: &mut Notes) -> Vec<usize> {
    let names = &grid.machines.list;
    let moves = if is_long { moves(grid) } else { Vec::new() };
    if let Some([from, to]) = moves.iter().find(|[from, to]| from.machine > to.machine) {
        let [before, after] = [from, to].map(|entry| quote(names[entry.machine as usize]));
        notes.push(format!(
            "line {} has {after} after {before}, but every job follows machines = [...]",
            to.line
        ));
    }
    (0..names.len()).collect()
}

fn sorted_by(keys: &[u64]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..keys.len()).collect();
    indices.sort_by_key(|&index| keys[index]);
    indices
}

/// Each machine's step, if it is the same for every job. Jobs that skip machines may count on.
fn fixed_steps(grid: &TimeGrid<'_>) -> Option<Vec<u64>> {
    let mut steps = vec![None; grid.machines.list.len()];
    for entry in grid.entries().iter().flatten() {
        if *steps[entry.machine as usize].get_or_insert(entry.step.into()) != u64::from(entry.step)
        {
            return None;
        }
    }
    steps.into_iter().collect()
}

/// Each different move of a job from one machine to its next.
fn moves(grid: &TimeGrid<'_>) -> Vec<[GridTime; 2]> {
    let (mut seen, mut moves) = (HashSet::new(), Vec::new());
    let key = |entry: &GridTime| (entry.machine, entry.factory, entry.step);
    let mut before: &[GridTime] = &[];
    for entries in grid.entries() {
        if !entries.iter().map(key).eq(before.iter().map(key)) {
            let mut sorted = entries.clone();
            sorted.sort_by_key(|entry| (entry.factory, entry.step));
            let pairs = sorted.windows(2).map(|pair| [pair[0], pair[1]]);
            moves.extend(pairs.filter(|[from, to]| {
                from.factory == to.factory && seen.insert((from.machine, to.machine))
            }));
        }
        before = entries;
    }
    moves
}

/// An order that all moves follow, as near to `preferred` as they allow, and the first two machines
/// whose order they leave open.
fn in_order(
    moves: &[[GridTime; 2]],
    preferred: &[usize],
) -> Option<(Vec<usize>, Option<[usize; 2]>)> {
    let count = preferred.len();
    let (mut ranks, mut waiting, mut next) =
        (vec![0; count], vec![0; count], vec![Vec::new(); count]);
    for (rank, &machine) in preferred.iter().enumerate() {
        ranks[machine] = rank;
    }
    for [from, to] in moves {
        next[from.machine as usize].push(to.machine as usize);
        waiting[to.machine as usize] += 1;
    }
    let mut ready = BTreeSet::from_iter(
        (0..count)
            .filter(|&it| waiting[it] == 0)
            .map(|it| ranks[it]),
    );
    let (mut route, mut open) = (Vec::new(), None);
    while let Some(rank) = ready.pop_first() {
        open = open.or(ready
            .first()
            .map(|&other| [preferred[rank], preferred[other]]));
        route.push(preferred[rank]);
        for &machine in &next[preferred[rank]] {
            waiting[machine] -= 1;
            ready.extend((waiting[machine] == 0).then_some(ranks[machine]));
        }
    }
    (route.len() == count).then_some((route, open))
}

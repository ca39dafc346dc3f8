//! The order in which jobs visit the machines of a long table.

use std::collections::{BTreeSet, HashSet};

use super::jobs::{Job, JobRow};
use super::layout::Layout;
use super::progress::Progress;
use crate::error::{Error, ErrorKind, Place, quote, quote_some};
use crate::instance::table::names::Names;
use crate::instance::table::shop_file::column::Role;
use crate::lexicon::words::numbered;
use crate::limits::check_limits;

/// A job goes from one machine straight to another.
struct Move<'a> {
    machines: [usize; 2],
    job: &'a str,
    line: usize,
}

/// Finds the route, by the steps or else by the rows, and gives each row its place on it.
pub(super) fn find(
    jobs: &mut [Job<'_>],
    layout: &Layout<'_>,
    column: usize,
) -> Result<Vec<String>, Error> {
    let (mut machines, is_given) = (Names::new(&layout.machines), !layout.machines.is_empty());
    for job in jobs.iter_mut().filter(|job| !job.is_finished()) {
        let mut next = 0;
        for own in &mut job.rows {
            let name = own.row.merged_name(column);
            let is_next = machines.list.get(next).is_some_and(|known| known == name);
            own.machine = is_next.then_some(next).or_else(|| machines.find(name));
            if own.machine.is_none()
                && (is_given || name.is_empty())
                && own.progress != Progress::Finished
            {
                let message = match name {
                    "" => "expected the name of a machine, but the cell is empty".to_owned(),
                    _ => format!(
                        "found the machine {}, but machines = [{}]; correct it, or add it there",
                        quote(name),
                        quote_some(&machines.list)
                    ),
                };
                return Err(Error::value(message).at(own.row.place(column)));
            } else if own.machine.is_none() && !is_given && !name.is_empty() {
                own.machine = Some(machines.find_or_add(name));
            }
            next = own.machine.map_or(0, |machine| machine + 1);
        }
    }
    let names = machines.list;
    check_limits(1, names.len(), 1)?;
    let steps = layout.column(Role::Step);
    let mut moves = if is_given && steps.is_none() {
        Vec::new()
    } else {
        moves(jobs, steps)?
    };
    if is_given && let Some(back) = moves.iter().find(|own| own.machines[0] > own.machines[1]) {
        return Err(conflict(back, "machines = [...] has", &names));
    }
    // Where no job shows the order, M2 comes before M10.
    let numbers: Option<Vec<_>> = names.iter().map(|name| numbered(name)).collect();
    let numbers = numbers.filter(|all| !is_given && all.iter().all(|(stem, _)| *stem == all[0].0));
    let ranks = numbers.map_or(vec![0; names.len()], |all| {
        all.iter().map(|&(_, number)| number).collect()
    });
    let Some(route) = in_order(&moves, &ranks) else {
        let counts = Vec::from_iter(1..=moves.len());
        let turn = counts.partition_point(|&count| in_order(&moves[..count], &ranks).is_some());
        let last = moves.swap_remove(turn);
        let other = moves
            .iter()
            .find(|own| own.machines[0] == last.machines[1] && own.machines[1] == last.machines[0]);
        let other = other.map_or("the jobs above have".to_owned(), |own| {
            format!("job {} has", quote(own.job))
        });
        return Err(conflict(&last, &other, &names));
    };
    let route = Names::new(route.into_iter().map(|machine| &names[machine]));
    let places = Vec::from_iter(names.iter().map(|name| route.find(name)));
    for own in jobs.iter_mut().flat_map(|job| &mut job.rows) {
        own.machine = own.machine.map_or_else(
            || route.find(own.row.merged_name(column)),
            |machine| places[machine],
        );
    }
    Ok(route.list)
}

fn conflict(own: &Move<'_>, other: &str, names: &[String]) -> Error {
    let [first, second] = own.machines.map(|machine| quote(&names[machine]));
    let message = format!(
        "the routes differ: job {} has {first} before {second}, but {other} them the other way \
         round. \
         Every job must visit the machines in one order; if only the rows are out of order, add \
         a column of steps",
        quote(own.job)
    );
    Error::new(ErrorKind::Routes, message).at(Place::Line(own.line))
}

/// Each different move that is still to be made.
fn moves<'a>(jobs: &'a [Job<'_>], steps: Option<usize>) -> Result<Vec<Move<'a>>, Error> {
    let (mut moves, mut seen) = (Vec::new(), HashSet::new());
    // Steps in words describe the operation, and leave the order as it is.
    let step = |own: &JobRow<'_>| Some(numbered(own.row.cell(steps?))?.1);
    for job in jobs {
        let open = job
            .rows
            .iter()
            .filter(|own| own.progress != Progress::Finished);
        let mut rows = Vec::from_iter(
            open.filter_map(|own| Some((&*own.sites, step(own), own.machine?, own.row.line()))),
        );
        rows.sort_by_key(|&(sites, step, ..)| (sites, step));
        for pair in rows.windows(2) {
            let [(sites, step, from, _), (next_sites, next_step, to, line)] = [pair[0], pair[1]];
            if sites != next_sites || from == to {
                continue;
            } else if step.is_some() && step == next_step {
                let message = format!(
                    "job {} has two machines for one step; keep one, or number them in their order",
                    quote(&job.name)
                );
                return Err(Error::new(ErrorKind::Routes, message).at(Place::Line(line)));
            } else if seen.insert((from, to)) {
                moves.push(Move {
                    machines: [from, to],
                    job: &job.name,
                    line,
                });
            }
        }
    }
    Ok(moves)
}

/// An order that all moves follow. Where they leave it open, the lower rank comes first.
fn in_order(moves: &[Move<'_>], ranks: &[u64]) -> Option<Vec<usize>> {
    let (mut waiting, mut next) = (vec![0; ranks.len()], vec![Vec::new(); ranks.len()]);
    for &Move {
        machines: [from, to],
        ..
    } in moves
    {
        next[from].push(to);
        waiting[to] += 1;
    }
    let free = (0..ranks.len()).filter(|&machine| waiting[machine] == 0);
    let (mut free, mut route) = (
        BTreeSet::from_iter(free.map(|machine| (ranks[machine], machine))),
        Vec::new(),
    );
    while let Some((_, machine)) = free.pop_first() {
        route.push(machine);
        for &after in &next[machine] {
            waiting[after] -= 1;
            free.extend((waiting[after] == 0).then_some((ranks[after], after)));
        }
    }
    (route.len() == ranks.len()).then_some(route)
}

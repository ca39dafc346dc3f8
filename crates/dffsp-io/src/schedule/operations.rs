//! The order of the jobs in a timetable. A job that skips a machine can start before the job ahead
//! of it, so only the starts on one machine can be compared.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::jobs::JobIndex;
use super::order::LabelledRow;

/// A row of a timetable. Each factory's machines have indices of their own.
struct Visit {
    job: usize,
    machine: usize,
    /// Of its start.
    rank: usize,
}

/// For each row, its job's rank in an order that agrees with every machine's; `None` if the machines
/// disagree. `starts` ranks the rows.
pub(super) fn ranks(
    rows: &[LabelledRow<'_>],
    starts: &[usize],
    [job_column, machine_column]: [usize; 2],
    index: &JobIndex<'_>,
) -> Option<Vec<usize>> {
    let (instance, mut jobs, mut machines) = (index.instance, HashMap::new(), HashMap::new());
    let fixed = (0..instance.factory_count()).flat_map(|factory| instance.fixed_jobs(factory));
    let fixed: HashMap<usize, usize> = fixed.copied().zip(0..).collect();
    // Jobs that share no machine get the same times in either order. Fixed ones must come first.
    let (mut priorities, mut visits) = (Vec::new(), Vec::with_capacity(rows.len()));
    let may_overtake = instance.features().skips || index.is_replanning;
    for (&(row, label), &rank) in rows.iter().zip(starts) {
        let name = row.name(job_column);
        let job = *jobs.entry((label, name)).or_insert_with(|| {
            let place = index.find(name).and_then(|job| fixed.get(&job).copied());
            priorities.push((place.unwrap_or(usize::MAX), usize::MAX));
            priorities.len() - 1
        });
        if !may_overtake {
            priorities[job].1 = rank.min(priorities[job].1);
        }
        let count = machines.len();
        let machine = *machines
            .entry((label, row.name(machine_column)))
            .or_insert(count);
        visits.push(Visit { job, machine, rank });
    }
    let job_of_row = Vec::from_iter(visits.iter().map(|visit| visit.job));
    let mut ranks = vec![0; priorities.len()];
    for (rank, job) in job_order(visits, &priorities)?.into_iter().enumerate() {
        ranks[job] = rank;
    }
    Some(job_of_row.into_iter().map(|job| ranks[job]).collect())
}

/// Where the machines leave a choice, the job of the least priority goes first.
fn job_order(mut visits: Vec<Visit>, priorities: &[(usize, usize)]) -> Option<Vec<usize>> {
    visits.sort_unstable_by_key(|visit| (visit.machine, visit.rank));
    // A turn is the visits that start together on a machine. Each waits for the turn before it.
    let turns = Vec::from_iter(visits.chunk_by(|a, b| (a.machine, a.rank) == (b.machine, b.rank)));
    let follows = |turn: usize| {
        (1..turns.len()).contains(&turn) && turns[turn - 1][0].machine == turns[turn][0].machine
    };
    let (mut turns_of, mut waits) = (
        vec![Vec::new(); priorities.len()],
        vec![0; priorities.len()],
    );
    for (turn, visits) in turns.iter().enumerate() {
        for visit in *visits {
            turns_of[visit.job].push(turn);
            waits[visit.job] += usize::from(follows(turn));
        }
    }
    let mut left = Vec::from_iter(turns.iter().map(|turn| turn.len()));
    let entry = |job: usize| Reverse((priorities[job], job));
    let mut free =
        BinaryHeap::from_iter((0..waits.len()).filter(|&job| waits[job] == 0).map(entry));
    let mut order = Vec::with_capacity(waits.len());
    while let Some(Reverse((_, job))) = free.pop() {
        order.push(job);
        for &turn in &turns_of[job] {
            left[turn] -= 1;
            if left[turn] == 0 && follows(turn + 1) {
                for next in turns[turn + 1] {
                    waits[next.job] -= 1;
                    free.extend((waits[next.job] == 0).then(|| entry(next.job)));
                }
            }
        }
    }
    (order.len() == waits.len()).then_some(order)
}

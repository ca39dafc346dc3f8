//! Scores 16 changes to one order at once.
//!
//! Each lane starts from the heads before its change, and passes the arriving job through the
//! machines. For the makespan alone, the tails then finish the work in O(m) (Taillard 1990). For a
//! sum, all lanes run through the rest of the order together, so each time is read once.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16};

use super::blocks::with_block_size;
use super::lockstep::{Divergence, run_block};
use crate::lanes::{LANE_NUMBERS, LANES, Lanes};
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::scoring::cost::{CompletionCost, CompletionTime};
use crate::scoring::scorer::{Needs, Request};
use crate::shop::{DueDates, FactoryTimes};

/// One component of one factory's order, with the caches that the change needs up to date.
#[derive(Clone, Copy)]
pub(super) struct OrderView<'a> {
    pub(super) matrix: FactoryTimes<'a>,
    pub(super) jobs: &'a [u32],
    pub(super) heads: &'a [f32],
    pub(super) tails: &'a [f32],
    pub(super) stride: usize,
    /// The sums over all its jobs, each if it is an objective.
    pub(super) flow_time: Option<f64>,
    pub(super) tardiness: Option<(DueDates<'a>, f64)>,
}

/// A job for each lane: lane `i` has `jobs[i]`, which takes `columns[machine * stride + i]`.
#[derive(Clone, Copy)]
pub(super) struct LaneJobs<'a> {
    pub(super) jobs: &'a [u32],
    pub(super) columns: &'a [f32],
    pub(super) stride: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Change<'a> {
    /// Lane `i` inserts `job` at position `first + i`.
    Insert { job: u32, first: usize },
    /// Lane `i` puts `job` in the place of the job at `first + i`.
    Replace { job: u32, first: usize },
    /// Each lane puts its own job in the place of the job at `position`. If that job of lane 0 comes
    /// `from` a later position of this order, the two swap, and so on for the other lanes.
    Receive {
        jobs: LaneJobs<'a>,
        position: usize,
        from: Option<usize>,
    },
}

#[derive(Debug, Default)]
pub(crate) struct Scratch {
    /// By machine.
    free_at: Vec<Lanes>,
    /// By job of the rest of the order.
    completions: Vec<Lanes>,
}

pub(super) fn score(
    order: &OrderView<'_>,
    change: Change<'_>,
    request: &mut Request<'_, Scratch>,
    scores: &mut [Lanes; OBJECTIVE_COUNT],
) {
    let (needs, scratch) = (request.needs, &mut *request.scratch);
    dispatch!(request.level, simd => match needs {
        Needs::Makespan => join_tails(simd, order, change).store_array(&mut scores[MAKESPAN].0),
        Needs::AllObjectives => run_to_end(simd, order, change, scratch, scores),
    });
}

#[inline(always)]
fn load<S: Simd>(simd: S, values: &[f32], at: usize) -> f32x16<S> {
    f32x16::from_slice(simd, &values[at..at + LANES])
}

/// Passes the arriving job through the machines, and shows `visit` its completion on each.
#[inline(always)]
fn pass_arrival<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: Change<'_>,
    mut visit: impl FnMut(usize, f32x16<S>),
) -> f32x16<S> {
    let OrderView { heads, stride, .. } = *order;
    let mut completion = f32x16::splat(simd, 0.0);
    match change {
        Change::Insert { job, first } | Change::Replace { job, first } => {
            for (machine, &time) in order.matrix.row(job).iter().enumerate() {
                let free_at = load(simd, heads, (machine + 1) * stride + first);
                completion = completion.max(free_at) + time;
                visit(machine, completion);
            }
        }
        Change::Receive { jobs, position, .. } => {
            for machine in 0..order.matrix.machines {
                let time = load(simd, jobs.columns, machine * jobs.stride);
                completion = completion.max(heads[(machine + 1) * stride + position]) + time;
                visit(machine, completion);
            }
        }
    }
    completion
}

/// The makespans: over the machines, the most that the arriving job's completion and the tail add to.
#[inline(always)]
fn join_tails<S: Simd>(simd: S, order: &OrderView<'_>, change: Change<'_>) -> f32x16<S> {
    let OrderView { tails, stride, .. } = *order;
    let (machines, len) = (order.matrix.machines, order.jobs.len());
    let mut makespan = f32x16::splat(simd, 0.0);
    match change {
        Change::Insert { first, .. } | Change::Replace { first, .. } => {
            let following = len - first - usize::from(matches!(change, Change::Replace { .. }));
            pass_arrival(
                simd,
                order,
                change,
                #[inline(always)]
                |machine, completion| {
                    // Tails count jobs from the end, so later lanes find theirs earlier.
                    let last = (machines - machine) * stride + following;
                    makespan =
                        makespan.max(completion + load(simd, tails, last + 1 - LANES).reverse());
                },
            )
        }
        Change::Receive { position, .. } => {
            let following = len - position - 1;
            pass_arrival(
                simd,
                order,
                change,
                #[inline(always)]
                |machine, completion| {
                    makespan =
                        makespan.max(completion + tails[(machines - machine) * stride + following]);
                },
            )
        }
    };
    makespan
}

/// The makespans and the sums, from the completions of all jobs after the change.
#[inline(always)]
fn run_to_end<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: Change<'_>,
    scratch: &mut Scratch,
    scores: &mut [Lanes; OBJECTIVE_COUNT],
) {
    let OrderView { matrix, jobs, .. } = *order;
    scratch.free_at.resize(matrix.machines, Lanes::default());
    let (free_at, completions) = (&mut scratch.free_at[..], &mut scratch.completions);
    let arrival = pass_arrival(
        simd,
        order,
        change,
        #[inline(always)]
        |machine, completion| free_at[machine].store(completion),
    );

    let (resume, divergence) = rest_after(jobs, change);
    let rest = &jobs[resume..];
    if completions.len() < rest.len() {
        completions.resize(rest.len(), Lanes::default());
    }
    let completions = &mut completions[..rest.len()];
    for block in matrix.blocks {
        let (initial, is_first) = (&free_at[block.clone()], block.start == 0);
        with_block_size!(block.len(), |B| {
            let times = matrix.block(block.start);
            run_block::<S, B>(
                simd,
                times,
                rest,
                divergence,
                initial,
                is_first,
                completions,
            )
        });
    }

    let last = completions.last().map(|last| last.load(simd));
    scores[MAKESPAN].store(last.unwrap_or(arrival));
    if let Some(sum) = order.flow_time {
        let growth = growth(simd, CompletionTime, order, change, arrival, completions);
        (growth + sum as f32).store_array(&mut scores[FLOW_TIME].0);
    }
    if let Some((due_dates, sum)) = order.tardiness {
        let growth = growth(simd, due_dates, order, change, arrival, completions);
        (growth + sum as f32).store_array(&mut scores[TARDINESS].0);
    }
}

/// How much a sum grows, from the completions of the arriving job and of the rest of the order.
/// Summing changes of cost, not costs, keeps the rounding small in long orders.
#[inline(always)]
fn growth<S: Simd>(
    simd: S,
    cost: impl CompletionCost,
    order: &OrderView<'_>,
    change: Change<'_>,
    arrival: f32x16<S>,
    completions: &[Lanes],
) -> f32x16<S> {
    let jobs = order.jobs;
    let old = &order.heads[order.matrix.machines * order.stride + 1..];
    let mut growth = match change {
        Change::Insert { job, .. } => cost.in_lanes(job, arrival),
        Change::Replace { job, first } => {
            cost.in_lanes(job, arrival) - cost.of_each(simd, &jobs[first..], load(simd, old, first))
        }
        Change::Receive { jobs, position, .. } => {
            cost.of_each(simd, jobs.jobs, arrival) - cost.of(order.jobs[position], old[position])
        }
    };
    let (resume, divergence) = rest_after(jobs, change);
    let lanes = f32x16::load_array(simd, LANE_NUMBERS);
    let zero = f32x16::splat(simd, 0.0);
    let diverging = match divergence {
        Divergence::None => 0..0,
        Divergence::Skip => 0..LANES,
        Divergence::Substitute { first, .. } => first..first + LANES,
    };
    let rest = completions.iter().zip(&old[resume..]).zip(&jobs[resume..]);
    let mut rest = rest.map(
        #[inline(always)]
        |((new, &old), &job)| (job, new.load(simd), cost.of(job, old)),
    );
    for (job, new, old) in rest.by_ref().take(diverging.start) {
        growth += cost.in_lanes(job, new) - old;
    }
    for (lane, (job, new, old)) in LANE_NUMBERS[..diverging.len()].iter().zip(rest.by_ref()) {
        let own = cost.in_lanes(job, new);
        growth += match divergence {
            Divergence::Substitute { job, .. } => {
                lanes.simd_eq(*lane).select(cost.in_lanes(job, new), own) - old
            }
            _ => lanes.simd_le(*lane).select(own - old, zero),
        };
    }
    for (job, new, old) in rest {
        growth += cost.in_lanes(job, new) - old;
    }
    growth
}

/// The position at which lane 0 goes on after the change, and how the other lanes differ from there.
#[inline(always)]
fn rest_after(jobs: &[u32], change: Change<'_>) -> (usize, Divergence) {
    match change {
        Change::Insert { first, .. } => (first, Divergence::Skip),
        Change::Replace { first, .. } => (first + 1, Divergence::Skip),
        Change::Receive { position, from, .. } => {
            let substitute = |from: usize| Divergence::Substitute {
                job: jobs[position],
                first: from - position - 1,
            };
            (position + 1, from.map_or(Divergence::None, substitute))
        }
    }
}

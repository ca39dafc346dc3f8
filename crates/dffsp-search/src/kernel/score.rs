//! Scores 16 edits of one order at once.
//!
//! Each lane starts from the cached completions before its edit, and takes the arriving job. For the
//! makespan alone, the cached tails then finish the job in O(m) (Taillard 1990). For flow time, all
//! lanes run through the rest of the order together, so each time is read once and broadcast.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::{LANE_NUMBERS, LANES, Lanes, Scores, with_block_size};
use crate::times::Table;

/// One plane of one factory's order, with the caches that the edit needs brought up to date.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) table: Table<'a>,
    pub(crate) jobs: &'a [u32],
    pub(crate) heads: &'a [f32],
    pub(crate) tails: &'a [f32],
    pub(crate) stride: usize,
    pub(crate) flow_time: f64,
}

/// Other jobs' times, by machine: lane `i` gets `columns[machine * stride + i]`.
#[derive(Clone, Copy)]
pub(crate) struct Arrival<'a> {
    pub(crate) columns: &'a [f32],
    pub(crate) stride: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Change<'a> {
    /// Lane `i` inserts `job` at position `first + i`.
    Insert { job: u32, first: usize },
    /// Lane `i` puts `job` in the place of the job at `first + i`.
    Replace { job: u32, first: usize },
    /// Each lane puts its own job in the place of the job at `position`.
    Receive { jobs: Arrival<'a>, position: usize },
    /// Lane `i` exchanges the job at `position` with its own job, which stands later, at `first + i`.
    /// This needs the flow-time path.
    Swap {
        jobs: Arrival<'a>,
        position: usize,
        first: usize,
    },
}

#[derive(Debug, Default)]
pub(crate) struct Scratch {
    free_at: Vec<Lanes>,
    completions: Vec<Lanes>,
}

/// Lanes past the end of the order get values without meaning, as do flow times unless `with_flow`.
pub(crate) fn score(
    level: Level,
    source: &Source<'_>,
    change: Change<'_>,
    with_flow: bool,
    scratch: &mut Scratch,
    scores: &mut Scores,
) {
    dispatch!(level, simd => if with_flow {
        run_to_end(simd, source, change, scratch, scores);
    } else {
        join_tails(simd, source, change).store_array(&mut scores.makespan.0);
    });
}

#[inline(always)]
fn load<S: Simd>(simd: S, values: &[f32], at: usize) -> f32x16<S> {
    f32x16::from_slice(simd, &values[at..at + LANES])
}

#[inline(always)]
fn join_tails<S: Simd>(simd: S, source: &Source<'_>, change: Change<'_>) -> f32x16<S> {
    let Source {
        table,
        jobs,
        heads,
        tails,
        stride,
        ..
    } = *source;
    let machines = table.machines;
    let (mut completion, mut makespan) = (f32x16::splat(simd, 0.0), f32x16::splat(simd, 0.0));
    match change {
        Change::Insert { job, first } | Change::Replace { job, first } => {
            let following =
                jobs.len() - first - usize::from(matches!(change, Change::Replace { .. }));
            for (machine, &time) in table.row(job).iter().enumerate() {
                completion =
                    completion.max(load(simd, heads, (machine + 1) * stride + first)) + time;
                // Tails count jobs from the end, so later lanes find theirs earlier.
                let tail = load(
                    simd,
                    tails,
                    (machines - machine) * stride + following + 1 - LANES,
                )
                .reverse();
                makespan = makespan.max(completion + tail);
            }
        }
        Change::Receive {
            jobs: arrival,
            position,
        }
        | Change::Swap {
            jobs: arrival,
            position,
            ..
        } => {
            let following = jobs.len() - position - 1;
            for machine in 0..machines {
                completion = completion.max(heads[(machine + 1) * stride + position])
                    + load(simd, arrival.columns, machine * arrival.stride);
                makespan =
                    makespan.max(completion + tails[(machines - machine) * stride + following]);
            }
        }
    }
    makespan
}

/// The steps in which some lanes take other times than the order's.
#[derive(Clone, Copy)]
enum Exception {
    None,
    /// Lane `i` sits out the first `i` steps, as if those jobs took no time.
    Wait,
    /// Lane `i` takes `job` at step `first + i`.
    Take {
        job: u32,
        first: usize,
    },
}

#[inline(always)]
fn run_to_end<S: Simd>(
    simd: S,
    source: &Source<'_>,
    change: Change<'_>,
    scratch: &mut Scratch,
    scores: &mut Scores,
) {
    let Source {
        table,
        jobs,
        heads,
        stride,
        ..
    } = *source;
    let old_completions = &heads[table.machines * stride + 1..];
    scratch.free_at.resize(table.machines, Lanes::default());
    let mut completion = f32x16::splat(simd, 0.0);
    let (resume, exception, mut growth) = match change {
        Change::Insert { job, first } | Change::Replace { job, first } => {
            for (machine, (&time, free_at)) in
                table.row(job).iter().zip(&mut scratch.free_at).enumerate()
            {
                completion =
                    completion.max(load(simd, heads, (machine + 1) * stride + first)) + time;
                completion.store_array(&mut free_at.0);
            }
            match change {
                Change::Insert { .. } => (first, Exception::Wait, completion),
                _ => (
                    first + 1,
                    Exception::Wait,
                    completion - load(simd, old_completions, first),
                ),
            }
        }
        Change::Receive {
            jobs: arrival,
            position,
        }
        | Change::Swap {
            jobs: arrival,
            position,
            ..
        } => {
            for (machine, free_at) in scratch.free_at.iter_mut().enumerate() {
                completion = completion.max(heads[(machine + 1) * stride + position])
                    + load(simd, arrival.columns, machine * arrival.stride);
                completion.store_array(&mut free_at.0);
            }
            let exception = match change {
                Change::Swap { first, .. } => Exception::Take {
                    job: jobs[position],
                    first: first - position - 1,
                },
                _ => Exception::None,
            };
            (
                position + 1,
                exception,
                completion - old_completions[position],
            )
        }
    };

    let rest = &jobs[resume..];
    if scratch.completions.len() < rest.len() {
        scratch.completions.resize(rest.len(), Lanes::default());
    }
    let completions = &mut scratch.completions[..rest.len()];
    completions.fill(Lanes::default());
    for block in table.blocks {
        let initial = &scratch.free_at[block.clone()];
        with_block_size!(block.len(), |B| run_block::<S, B>(
            simd,
            table.block(block.start),
            rest,
            exception,
            initial,
            completions
        ));
    }

    // Summing changes, not completions, keeps the rounding small in long orders.
    let waits = f32x16::load_array(
        simd,
        if matches!(exception, Exception::Wait) {
            LANE_NUMBERS
        } else {
            [0.0; LANES]
        },
    );
    for (step, (new, &old)) in completions
        .iter()
        .zip(&old_completions[resume..])
        .enumerate()
    {
        completion = f32x16::load_array_ref(simd, &new.0);
        let change = completion - old;
        growth += if step < LANES {
            waits
                .simd_le(step as f32)
                .select(change, f32x16::splat(simd, 0.0))
        } else {
            change
        };
    }
    completion.store_array(&mut scores.makespan.0);
    (growth + source.flow_time as f32).store_array(&mut scores.flow_time.0);
}

/// Passes `jobs` through a block of machines. `completions` brings in their completions on the
/// machine before, and takes away those on the block's last.
#[inline(always)]
fn run_block<S: Simd, const B: usize>(
    simd: S,
    block: &[[f32; B]],
    jobs: &[u32],
    exception: Exception,
    initial: &[Lanes],
    completions: &mut [Lanes],
) {
    let lanes = f32x16::load_array(simd, LANE_NUMBERS);
    let mut free_at = [lanes; B];
    for machine in 0..B {
        free_at[machine] = f32x16::load_array_ref(simd, &initial[machine].0);
    }
    // Separate loops keep the ordinary step down to one maximum and one addition.
    macro_rules! run {
        ($steps:expr, |$index:pat_param, $start:ident, $time:ident, $machine:ident| $finish:expr) => {
            for ((&job, stored), $index) in
                jobs[$steps].iter().zip(&mut completions[$steps]).zip(0..)
            {
                let mut completion = f32x16::load_array_ref(simd, &stored.0);
                for $machine in 0..B {
                    let ($start, $time) = (
                        completion.max(free_at[$machine]),
                        block[job as usize][$machine],
                    );
                    completion = $finish;
                    free_at[$machine] = completion;
                }
                completion.store_array(&mut stored.0);
            }
        };
    }
    let ordinary_from = match exception {
        Exception::None => 0,
        Exception::Wait => {
            let end = jobs.len().min(LANES - 1);
            run!(0..end, |lane, start, time, machine| lanes
                .simd_le(LANE_NUMBERS[lane])
                .select(start + time, start));
            end
        }
        Exception::Take { job, first } => {
            let (end, taken) = (jobs.len().min(first + LANES), block[job as usize]);
            run!(0..first, |_, start, time, machine| start + time);
            run!(first..end, |lane, start, time, machine| lanes
                .simd_eq(LANE_NUMBERS[lane])
                .select(start + taken[machine], start + time));
            end
        }
    };
    run!(ordinary_from.., |_, start, time, machine| start + time);
}

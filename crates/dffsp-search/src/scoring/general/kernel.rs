//! Scores 16 changes to one order at once, in one case.
//!
//! Each lane starts from the heads before its change, and passes the arriving jobs through the
//! machines. Only the set-ups into and out of them depend on the lane's neighbours. For the makespan
//! alone, the tails then finish the work in O(m). For a sum, all lanes run through the rest of the
//! order together.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::arrival::{Totals, arrive, leave, pass};
use super::caches::row;
use super::change::{Change, OrderView};
use super::vectors::{InLanes, LaneScratch};
use crate::lanes::{LANE_NUMBERS, Lanes};
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::scoring::cost::CompletionCost;
use crate::scoring::scorer::Needs;

pub(super) fn score(
    level: Level,
    order: &OrderView<'_>,
    change: &Change<'_>,
    needs: Needs,
    scratch: &mut LaneScratch,
) -> [Lanes; OBJECTIVE_COUNT] {
    dispatch!(level, simd => {
        let mut totals = arrive(simd, order, change, scratch);
        let mut scores = [Lanes::default(); OBJECTIVE_COUNT];
        leave(simd, order, change, needs, scratch, &mut scores);
        match needs {
            Needs::Makespan => {
                let machines = scratch.free_at.iter().zip(&scratch.other);
                for (free_at, tail) in machines.take(order.rules.shop.machines) {
                    totals.makespan = totals.makespan.max(free_at.load(simd) + tail.load(simd));
                }
            }
            Needs::AllObjectives => run_to_end(simd, order, change, scratch, &mut totals),
        }
        [
            Lanes(totals.makespan.max(scores[MAKESPAN].load(simd)).to_array()),
            Lanes((totals.flow_time + scores[FLOW_TIME].load(simd)).to_array()),
            Lanes((totals.tardiness + scores[TARDINESS].load(simd)).to_array()),
        ]
    })
}

/// Runs the rest of the order. Summing changes of cost, not costs, keeps the rounding small.
#[inline(always)]
fn run_to_end<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: &Change<'_>,
    scratch: &mut LaneScratch,
    totals: &mut Totals<S>,
) {
    let (rules, jobs, case) = (&order.rules, order.jobs, order.case);
    let (shop, free_at, initial) = (rules.shop, &mut scratch.free_at, &mut scratch.other);
    for (free_at, initial) in free_at.iter_mut().zip(&mut *initial) {
        (free_at.load(simd) + initial.load(simd)).store_array(&mut free_at.0);
        *initial = *free_at;
    }
    let mut machines = InLanes(simd, &mut free_at[..shop.machines]);
    let lanes = f32x16::load_array(simd, LANE_NUMBERS);
    let zero = f32x16::splat(simd, 0.0);
    let resume = change.position + change.replaced;
    let staggered = change.position_of(change.count - 1) - change.position;
    for (index, &job) in jobs[resume..].iter().enumerate() {
        let position = resume + index;
        let setups = if shop.family_width == 1 {
            let last = row(&order.caches.last_families, position, 1);
            rules.setups_between(last, rules.family(job), &mut [])
        } else {
            row(&case.setups, position, shop.width)
        };
        let old = case.prefixes[position + 1].completion;
        let mut completion = pass(&mut machines, rules, job, setups);
        if index < staggered {
            // In later lanes this job stands before the change, so they begin afresh.
            let has_begun = lanes.simd_le(index as f32);
            for (free_at, initial) in machines.1.iter_mut().zip(&*initial) {
                free_at.store(has_begun.select(free_at.load(simd), initial.load(simd)));
            }
            totals.makespan = totals.makespan.max(has_begun.select(completion, zero));
            completion = has_begun.select(completion, zero + old);
        } else {
            totals.makespan = totals.makespan.max(completion);
        }
        totals.flow_time += completion - old;
        if let Some(due_dates) = rules.due_dates {
            totals.tardiness += due_dates.in_lanes(job, completion) - due_dates.of(job, old);
        }
    }
}

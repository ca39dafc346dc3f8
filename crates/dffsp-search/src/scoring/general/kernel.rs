//! Scores 16 changes to one order at once, in one layer.
//!
//! Each lane starts from the heads before its change, and passes the arriving jobs through the
//! machines. Only the set-ups into and out of them depend on the lane's neighbours. For the makespan
//! alone, the tails then finish the work in O(m). For a sum, all lanes run through the rest of the
//! order together.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::caches::{Caches, LayerCaches, row};
use super::vectors::{InLanes, LaneScratch, load, pass_each, stage, transpose};
use crate::lanes::{LANE_NUMBERS, LANES, Lanes};
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::scoring::cost::CompletionCost;
use crate::scoring::scorer::Needs;
use crate::shop::{FactoryRules, append, later};

/// One layer of one factory's order, with the caches that the change needs up to date.
pub(super) struct OrderView<'a> {
    pub(super) rules: FactoryRules<'a>,
    pub(super) jobs: &'a [u32],
    pub(super) caches: &'a Caches,
    pub(super) layer: &'a LayerCaches,
}

/// In each of `count` lanes, some jobs take the place of `replaced` others, which is 0 or 1.
#[derive(Clone, Copy)]
pub(super) struct Change<'a> {
    pub(super) arrivals: Arrivals<'a>,
    pub(super) position: usize,
    pub(super) replaced: usize,
    pub(super) count: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Arrivals<'a> {
    /// These jobs in a row. Each lane puts them one position later than the lane before.
    Shared(&'a [u32]),
    /// One job for each lane, all at the same position.
    OneEach(&'a [u32]),
}

impl Change<'_> {
    #[inline(always)]
    pub(super) fn position_of(&self, lane: usize) -> usize {
        match self.arrivals {
            Arrivals::Shared(_) => self.position + lane,
            Arrivals::OneEach(_) => self.position,
        }
    }
}

struct Totals<S: Simd> {
    makespan: f32x16<S>,
    flow_time: f32x16<S>,
    tardiness: f32x16<S>,
}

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
                    totals.makespan = totals.makespan.max(load(simd, free_at) + load(simd, tail));
                }
            }
            Needs::AllObjectives => run_to_end(simd, order, change, scratch, &mut totals),
        }
        [
            Lanes(totals.makespan.max(load(simd, &scores[MAKESPAN])).to_array()),
            Lanes((totals.flow_time + load(simd, &scores[FLOW_TIME])).to_array()),
            Lanes((totals.tardiness + load(simd, &scores[TARDINESS])).to_array()),
        ]
    })
}

/// Passes the arriving jobs, and returns what they come to. It leaves the machines' state in
/// `free_at`, and where the jobs are shared, the last of their families on each in `families[0]`.
#[inline(always)]
fn arrive<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: &Change<'_>,
    scratch: &mut LaneScratch,
) -> Totals<S> {
    let (rules, shop) = (&order.rules, order.rules.shop);
    let LaneScratch {
        rows,
        spare: [spare, _],
        families: [families, ..],
        free_at,
        times,
        other,
    } = scratch;
    let mark_first = |families: &mut [u32], jobs: &[u32]| {
        families.fill(shop.no_family);
        jobs.iter()
            .rev()
            .for_each(|&job| rules.mark_visits(families, job));
    };
    if let Arrivals::Shared(jobs) = change.arrivals {
        mark_first(families, jobs);
    }
    for (lane, staged) in rows
        .chunks_exact_mut(shop.width)
        .take(change.count)
        .enumerate()
    {
        if let Arrivals::OneEach(jobs) = change.arrivals {
            mark_first(families, &jobs[lane..=lane]);
        }
        let position = change.position_of(lane);
        let last = row(&order.caches.last_families, position, shop.family_width);
        let heads = row(&order.layer.heads, position, shop.width);
        stage(
            simd,
            staged,
            heads,
            1.0,
            rules.setups_between(last, families, spare),
        );
    }
    transpose(simd, rows, change.count, free_at);

    let zero = f32x16::splat(simd, 0.0);
    let mut totals = Totals {
        makespan: zero,
        flow_time: zero,
        tardiness: zero,
    };
    match change.arrivals {
        Arrivals::Shared(jobs) => {
            let mut machines = InLanes(simd, &mut free_at[..shop.machines]);
            families.fill(shop.no_family);
            for &job in jobs {
                let setups = rules.setups_between(families, rules.family(job), spare);
                let completion = pass(&mut machines, rules, job, setups);
                rules.mark_visits(families, job);
                totals.makespan = totals.makespan.max(completion);
                totals.flow_time += completion;
                if let Some(due_dates) = rules.due_dates {
                    totals.tardiness += due_dates.in_lanes(job, completion);
                }
            }
        }
        Arrivals::OneEach(jobs) => {
            let mut releases = Lanes::default();
            let lanes = rows.chunks_exact_mut(shop.width).zip(&mut releases.0);
            for ((staged, release), &job) in lanes.zip(&jobs[..change.count]) {
                let route = rules.wide_route(job);
                stage(simd, staged, route, 0.0, route);
                *release = rules.releases[job as usize];
            }
            transpose(simd, rows, change.count, times);
            let routes = (&times[..shop.machines], shop.is_blocking);
            let completion = pass_each(simd, routes, load(simd, &releases), free_at, other);
            (totals.makespan, totals.flow_time) = (completion, completion);
            if let Some(due_dates) = rules.due_dates {
                totals.tardiness = due_dates.of_each(simd, jobs, completion);
            }
        }
    }
    totals
}

#[inline(always)]
fn pass<S: Simd>(
    machines: &mut InLanes<'_, S>,
    rules: &FactoryRules<'_>,
    job: u32,
    setups: &[f32],
) -> f32x16<S> {
    let release = f32x16::splat(machines.0, rules.releases[job as usize]);
    append::<_, false>(
        machines,
        (rules.route(job), setups),
        rules.shop.is_blocking,
        release,
    )
}

/// Sets `other` to each machine's set-up after the arriving jobs: for the makespan, plus its tail,
/// and otherwise less the set-up that the rest of the order has now. `unchanged` gets what the jobs
/// that stay are known to come to.
#[inline(always)]
fn leave<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: &Change<'_>,
    needs: Needs,
    scratch: &mut LaneScratch,
    unchanged: &mut [Lanes; OBJECTIVE_COUNT],
) {
    let OrderView {
        rules,
        jobs,
        caches,
        layer,
    } = order;
    let (width, family_width) = (rules.shop.width, rules.shop.family_width);
    let LaneScratch {
        rows,
        spare: [spare, old_spare],
        families: [arrived, last, _],
        other,
        ..
    } = scratch;
    for (lane, staged) in (0..change.count.min(LANES)).zip(rows.chunks_exact_mut(width)) {
        let position = change.position_of(lane);
        let (resume, before) = (position + change.replaced, &layer.prefixes[position]);
        let following = jobs.len() - resume;
        let earlier = row(&caches.last_families, position, family_width);
        let last: &[u32] = match change.arrivals {
            Arrivals::Shared(_) if family_width == 1 => arrived,
            Arrivals::OneEach(jobs) if family_width == 1 => rules.family(jobs[lane]),
            Arrivals::Shared(_) => {
                for ((last, &arrived), &earlier) in last.iter_mut().zip(&*arrived).zip(earlier) {
                    *last = if arrived == rules.shop.no_family {
                        earlier
                    } else {
                        arrived
                    };
                }
                last
            }
            Arrivals::OneEach(jobs) => {
                last.copy_from_slice(earlier);
                rules.mark_visits(last, jobs[lane]);
                last
            }
        };
        let next = row(&caches.next_families, following, family_width);
        let setups = rules.setups_between(last, next, spare);
        if needs == Needs::Makespan {
            stage(
                simd,
                staged,
                setups,
                1.0,
                row(&layer.tails, following, width),
            );
            unchanged[MAKESPAN].0[lane] = later(before.makespan, layer.released[following]);
        } else {
            let last = row(&caches.last_families, resume, family_width);
            stage(
                simd,
                staged,
                setups,
                -1.0,
                rules.setups_between(last, next, old_spare),
            );
            let (through, all) = (&layer.prefixes[resume], &layer.prefixes[jobs.len()]);
            unchanged[MAKESPAN].0[lane] = before.makespan;
            unchanged[FLOW_TIME].0[lane] =
                (all.flow_time - through.flow_time + before.flow_time) as f32;
            unchanged[TARDINESS].0[lane] =
                (all.tardiness - through.tardiness + before.tardiness) as f32;
        }
    }
    transpose(simd, rows, change.count, other);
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
    let OrderView {
        rules,
        jobs,
        caches,
        layer,
    } = order;
    let shop = rules.shop;
    let LaneScratch {
        free_at,
        other: initial,
        ..
    } = scratch;
    for (free_at, initial) in free_at.iter_mut().zip(&mut *initial) {
        (load(simd, free_at) + load(simd, initial)).store_array(&mut free_at.0);
        *initial = *free_at;
    }
    let mut machines = InLanes(simd, &mut free_at[..shop.machines]);
    let (lanes, zero) = (
        f32x16::load_array(simd, LANE_NUMBERS),
        f32x16::splat(simd, 0.0),
    );
    let resume = change.position + change.replaced;
    let staggered = change.position_of(change.count - 1) - change.position;
    for (index, &job) in jobs[resume..].iter().enumerate() {
        let position = resume + index;
        let setups = match shop.family_width {
            1 => rules.setups_between(
                row(&caches.last_families, position, 1),
                rules.family(job),
                &mut [],
            ),
            _ => row(&layer.setups, position, shop.width),
        };
        let (old, mut completion) = (
            layer.prefixes[position + 1].completion,
            pass(&mut machines, rules, job, setups),
        );
        if index < staggered {
            // In later lanes this job stands before the change, so they begin afresh.
            let has_begun = lanes.simd_le(index as f32);
            for (free_at, initial) in machines.1.iter_mut().zip(&*initial) {
                let state = has_begun.select(load(simd, free_at), load(simd, initial));
                state.store_array(&mut free_at.0);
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

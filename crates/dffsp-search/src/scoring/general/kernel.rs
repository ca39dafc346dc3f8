//! Scores 16 changes to one order at once, in one layer.
//!
//! Each lane starts from the heads before its change, and passes the arriving jobs through the
//! machines. Only the set-ups into and out of them depend on the lane's neighbours. For the makespan
//! alone, the tails then finish the work in O(m). For a sum, all lanes run through the rest of the
//! order together.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::caches::{Caches, LayerCaches, row};
use super::vectors::{InLanes, LaneScratch, Rows, pass_each, setups_in_lanes, transpose};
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
    /// How many positions each lane lies after the one before.
    #[inline(always)]
    fn step(&self) -> i32 {
        i32::from(matches!(self.arrivals, Arrivals::Shared(_)))
    }

    #[inline(always)]
    pub(super) fn position_of(&self, lane: usize) -> usize {
        self.position + self.step() as usize * lane
    }

    /// Each lane's row of a list by the number of jobs from the front, `after` positions on.
    #[inline(always)]
    fn rows_before<'a, T>(&self, list: &'a [T], after: usize, width: usize) -> Rows<'a, T> {
        Rows::new(
            list,
            [self.position + after, width],
            self.step(),
            self.count,
        )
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

/// Passes the arriving jobs, and returns what they come to. It leaves the machines' state in
/// `free_at`, and in `families` or `shared_families` the last of theirs on each.
#[inline(always)]
fn arrive<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: &Change<'_>,
    scratch: &mut LaneScratch,
) -> Totals<S> {
    let (rules, shop) = (&order.rules, order.rules.shop);
    let LaneScratch {
        setups: [spare, _],
        families,
        shared_families,
        free_at,
        times,
        other,
    } = scratch;
    let (count, family_width) = (change.count, shop.family_width);
    let first = match change.arrivals {
        Arrivals::Shared(jobs) => {
            shared_families.fill(shop.no_family);
            jobs.iter()
                .rev()
                .for_each(|&job| rules.mark_visits(shared_families, job));
            Rows::shared(shared_families)
        }
        Arrivals::OneEach(jobs) => {
            families.fill(shop.no_family);
            let lanes = families.chunks_exact_mut(family_width).zip(jobs);
            lanes.for_each(|(families, &job)| rules.mark_visits(families, job));
            Rows::new(families, [0, family_width], 1, count)
        }
    };
    let last = change.rows_before(&order.caches.last_families, 0, family_width);
    let setups = setups_in_lanes(rules, (&last, &first, family_width), count, spare);
    let heads = change.rows_before(&order.layer.heads, 0, shop.width);
    transpose(
        simd,
        [&heads, &setups],
        #[inline(always)]
        |a, b| a + b,
        count,
        free_at,
    );

    let zero = f32x16::splat(simd, 0.0);
    let mut totals = Totals {
        makespan: zero,
        flow_time: zero,
        tardiness: zero,
    };
    match change.arrivals {
        Arrivals::Shared(jobs) => {
            let mut machines = InLanes(simd, &mut free_at[..shop.machines]);
            shared_families.fill(shop.no_family);
            for &job in jobs {
                let setups = rules.setups_between(shared_families, rules.family(job), spare);
                let completion = pass(&mut machines, rules, job, setups);
                rules.mark_visits(shared_families, job);
                totals.makespan = totals.makespan.max(completion);
                totals.flow_time += completion + rules.flow_offset;
                if let Some(due_dates) = rules.due_dates {
                    totals.tardiness += due_dates.in_lanes(job, completion);
                }
            }
        }
        Arrivals::OneEach(jobs) => {
            let mut releases = Lanes::default();
            (releases.0.iter_mut().zip(jobs))
                .for_each(|(it, &job)| *it = rules.releases[job as usize]);
            let routes = Rows::chosen(rules.routes, jobs, shop.machines);
            transpose(simd, [&routes; 2], |time, _| time, count, times);
            let routes = (&times[..shop.machines], shop.passage.is_blocking);
            let completion = pass_each(simd, routes, releases.load(simd), free_at, other);
            (totals.makespan, totals.flow_time) = (completion, completion + rules.flow_offset);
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
        rules.shop.passage,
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
    let (width, family_width, count) = (rules.shop.width, rules.shop.family_width, change.count);
    let LaneScratch {
        setups: [spare, old_spare],
        families,
        shared_families,
        other,
        ..
    } = scratch;
    let is_shared = matches!(change.arrivals, Arrivals::Shared(_));
    if family_width > 1 {
        // Where no arriving job visits a machine, the last job before them stays its last.
        let earlier = change.rows_before(&caches.last_families, 0, family_width);
        for (lane, families) in families
            .chunks_exact_mut(family_width)
            .take(count)
            .enumerate()
        {
            if is_shared {
                families.copy_from_slice(shared_families);
            }
            for (family, &earlier) in families.iter_mut().zip(earlier.row(lane, family_width)) {
                *family = if *family == rules.shop.no_family {
                    earlier
                } else {
                    *family
                };
            }
        }
    }
    let last = match is_shared && family_width == 1 {
        true => Rows::shared(shared_families),
        false => Rows::new(families, [0, family_width], 1, count),
    };
    let following = jobs.len() - change.position - change.replaced;
    let next = Rows::new(
        &caches.next_families,
        [following, family_width],
        -change.step(),
        count,
    );
    let setups = setups_in_lanes(rules, (&last, &next, family_width), count, spare);
    let places = (0..count.min(LANES)).map(|lane| (lane, change.position_of(lane)));
    if needs == Needs::Makespan {
        let tails = Rows::new(&layer.tails, [following, width], -change.step(), count);
        transpose(
            simd,
            [&setups, &tails],
            #[inline(always)]
            |a, b| a + b,
            count,
            other,
        );
        for (lane, position) in places {
            let released = layer.released[jobs.len() - position - change.replaced];
            unchanged[MAKESPAN].0[lane] = later(layer.prefixes[position].makespan, released);
        }
    } else {
        let last = change.rows_before(&caches.last_families, change.replaced, family_width);
        let old = setups_in_lanes(rules, (&last, &next, family_width), count, old_spare);
        transpose(
            simd,
            [&setups, &old],
            #[inline(always)]
            |a, b| a - b,
            count,
            other,
        );
        let all = &layer.prefixes[jobs.len()];
        for (lane, position) in places {
            let (before, through) = (
                &layer.prefixes[position],
                &layer.prefixes[position + change.replaced],
            );
            unchanged[MAKESPAN].0[lane] = before.makespan;
            unchanged[FLOW_TIME].0[lane] =
                (all.flow_time - through.flow_time + before.flow_time) as f32;
            unchanged[TARDINESS].0[lane] =
                (all.tardiness - through.tardiness + before.tardiness) as f32;
        }
    }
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
        (free_at.load(simd) + initial.load(simd)).store_array(&mut free_at.0);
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
                let state = has_begun.select(free_at.load(simd), initial.load(simd));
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

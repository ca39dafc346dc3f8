//! The part of a change that differs by lane: the arriving jobs, and the set-ups into and out of them.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::change::{Arrivals, Change, OrderView};
use super::vectors::{InLanes, LaneScratch, Rows, pass_each, setups_in_lanes, transpose};
use crate::lanes::{LANES, Lanes, later};
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::scoring::cost::CompletionCost;
use crate::scoring::scorer::Needs;
use crate::shop::{FactoryRules, Operations, append};

pub(super) struct Totals<S: Simd> {
    pub(super) makespan: f32x16<S>,
    pub(super) flow_time: f32x16<S>,
    pub(super) tardiness: f32x16<S>,
}

/// Passes the arriving jobs, and returns what they come to. It leaves the machines' state in
/// `free_at`, and in `families` or `shared_families` the last of theirs on each.
#[inline(always)]
pub(super) fn arrive<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: &Change<'_>,
    scratch: &mut LaneScratch,
) -> Totals<S> {
    let (rules, shop) = (&order.rules, order.rules.shop);
    let (families, shared_families) = (&mut scratch.families, &mut scratch.shared_families);
    let (spare, free_at) = (&mut scratch.setups[0], &mut scratch.free_at);
    let (times, other) = (&mut scratch.times, &mut scratch.other);
    let (count, family_width) = (change.count, shop.family_width);
    let first = match change.arrivals {
        Arrivals::Shared(jobs) => {
            shared_families.fill(shop.no_family);
            for &job in jobs.iter().rev() {
                rules.mark_visits(shared_families, job);
            }
            Rows::shared(shared_families)
        }
        Arrivals::OneEach(jobs) => {
            families.fill(shop.no_family);
            let lanes = families.chunks_exact_mut(family_width).zip(jobs);
            lanes.for_each(|(families, &job)| rules.mark_visits(families, job));
            Rows::new(families, 0, family_width, 1, count)
        }
    };
    let last = change.rows(&order.caches.last_families, 0, family_width);
    let setups = setups_in_lanes(rules, &last, &first, family_width, count, spare);
    let heads = change.rows(&order.case.heads, 0, shop.width);
    transpose::<S, 1>(simd, [&heads, &setups], count, free_at);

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
                .for_each(|(release, &job)| *release = rules.releases[job as usize]);
            let routes = Rows::chosen(rules.routes, jobs, shop.machines);
            transpose::<S, 0>(simd, [&routes; 2], count, times);
            let (routes, releases) = (&times[..shop.machines], releases.load(simd));
            let is_blocking = shop.routing.is_blocking;
            let completion = pass_each(simd, routes, is_blocking, releases, free_at, other);
            (totals.makespan, totals.flow_time) = (completion, completion + rules.flow_offset);
            if let Some(due_dates) = rules.due_dates {
                totals.tardiness = due_dates.of_each(simd, jobs, completion);
            }
        }
    }
    totals
}

#[inline(always)]
pub(super) fn pass<S: Simd>(
    machines: &mut InLanes<'_, S>,
    rules: &FactoryRules<'_>,
    job: u32,
    setups: &[f32],
) -> f32x16<S> {
    let release = f32x16::splat(machines.0, rules.releases[job as usize]);
    let (route, routing) = (rules.route(job), rules.shop.routing);
    append::<_, false>(machines, Operations { route, setups }, routing, release)
}

/// Sets `other` to each machine's set-up after the arriving jobs: for the makespan, plus its tail,
/// and otherwise less the set-up that the rest of the order has now. `unchanged` gets what the jobs
/// that stay are known to come to.
#[inline(always)]
pub(super) fn leave<S: Simd>(
    simd: S,
    order: &OrderView<'_>,
    change: &Change<'_>,
    needs: Needs,
    scratch: &mut LaneScratch,
    unchanged: &mut [Lanes; OBJECTIVE_COUNT],
) {
    let (rules, jobs, caches, case) = (&order.rules, order.jobs, order.caches, order.case);
    let (width, family_width, count) = (rules.shop.width, rules.shop.family_width, change.count);
    let ([spare, old_spare], other) = (&mut scratch.setups, &mut scratch.other);
    let (families, shared_families) = (&mut scratch.families, &scratch.shared_families);
    let is_shared = matches!(change.arrivals, Arrivals::Shared(_));
    if family_width > 1 {
        // Where no arriving job visits a machine, the last job before them stays its last.
        let earlier = change.rows(&caches.last_families, 0, family_width);
        let lanes = families.chunks_exact_mut(family_width).take(count);
        for (lane, families) in lanes.enumerate() {
            if is_shared {
                families.copy_from_slice(shared_families);
            }
            for (family, &earlier) in families.iter_mut().zip(earlier.row(lane, family_width)) {
                let is_skipped = *family == rules.shop.no_family;
                *family = if is_skipped { earlier } else { *family };
            }
        }
    }
    let last = match is_shared && family_width == 1 {
        true => Rows::shared(shared_families),
        false => Rows::new(families, 0, family_width, 1, count),
    };
    let rest = jobs.len() - change.position - change.replaced;
    let step = -change.step();
    let next = Rows::new(&caches.next_families, rest, family_width, step, count);
    let setups = setups_in_lanes(rules, &last, &next, family_width, count, spare);
    let places = (0..count.min(LANES)).map(|lane| (lane, change.position_of(lane)));
    if needs == Needs::Makespan {
        let tails = Rows::new(&case.tails, rest, width, step, count);
        transpose::<S, 1>(simd, [&setups, &tails], count, other);
        for (lane, position) in places {
            let released = case.released[jobs.len() - position - change.replaced];
            unchanged[MAKESPAN].0[lane] = later(case.prefixes[position].makespan, released);
        }
    } else {
        let last = change.rows(&caches.last_families, change.replaced, family_width);
        let old = setups_in_lanes(rules, &last, &next, family_width, count, old_spare);
        transpose::<S, -1>(simd, [&setups, &old], count, other);
        let all = &case.prefixes[jobs.len()];
        for (lane, position) in places {
            let before = &case.prefixes[position];
            let through = &case.prefixes[position + change.replaced];
            unchanged[MAKESPAN].0[lane] = before.makespan;
            unchanged[FLOW_TIME].0[lane] =
                (all.flow_time - through.flow_time + before.flow_time) as f32;
            unchanged[TARDINESS].0[lane] =
                (all.tardiness - through.tardiness + before.tardiness) as f32;
        }
    }
}

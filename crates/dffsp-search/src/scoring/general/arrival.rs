//! The part of a change that differs by lane: the arriving jobs, and the set-ups into and out of them.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::change::{Arrivals, Change, OrderView};
use super::vectors::{InLanes, LaneScratch, Rows, pass_each, setups_in_lanes, transpose};
use crate::lanes::{LANES, Lanes, later};
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::scoring::cost::CompletionCost;
use crate::scoring::scorer::Needs;
use crate::shop::{FactoryRules, append};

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
pub(super) fn pass<S: Simd>(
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
pub(super) fn leave<S: Simd>(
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

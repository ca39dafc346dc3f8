//! The three rounds that construct schedules. Those of beams also give a task's quota, out of
//! the episode's `steps`.

use std::cmp::Ordering;

use crate::construct::Beam;
use crate::engine::Engine;
use crate::focus::Focus;
use crate::objectives::FLOW_TIME;
use crate::task::{ScoredOrders, Work};
use crate::times::Times;
use crate::tuning::{
    IDLE_WEIGHTS, KEPT_SHARES, NARROW_BEAM_LIMIT_PART, NARROW_BEAM_PART, WIDE_BEAM_PART_FOR_BOTH,
    WIDE_BEAM_PART_FOR_FLOW_TIME, WIDE_BEAM_PART_FOR_MAKESPAN, WIDE_BEAMS,
};

/// A narrow beam tries each idle weight. The archive's schedules, the user's among them, follow.
pub(super) fn narrow_beams(engine: &Engine, steps: u64) -> (Vec<Work>, u64) {
    let mut work = beams(&engine.times, &IDLE_WEIGHTS, steps / NARROW_BEAM_PART);
    work.extend(engine.archived_orders().map(Work::Score));
    (work, steps / NARROW_BEAM_LIMIT_PART)
}

/// The idle weights that did best get wide beams. `built` begins with the narrow beams' schedules.
pub(super) fn wide_beams(
    times: &Times,
    built: &[ScoredOrders],
    focus: Focus,
    steps: u64,
) -> (Vec<Work>, u64) {
    let part = match focus {
        Focus::FlowTime | Focus::Tardiness => WIDE_BEAM_PART_FOR_FLOW_TIME,
        Focus::Both => WIDE_BEAM_PART_FOR_BOTH,
        Focus::Makespan => WIDE_BEAM_PART_FOR_MAKESPAN,
    };
    let mut trials: Vec<_> = built.iter().zip(IDLE_WEIGHTS).collect();
    trials.sort_by(|a, b| by_total_flow_time(a.0, b.0));
    let best: Vec<f32> = trials
        .iter()
        .take(WIDE_BEAMS)
        .map(|trial| trial.1)
        .collect();
    (beams(times, &best, steps / part), steps / part)
}

/// NEH refills more or less of the best schedule for flow time, which spans the front.
pub(super) fn neh(built: &[ScoredOrders], has_plain_neh: bool) -> Vec<Work> {
    let best = built.iter().min_by(|a, b| by_total_flow_time(a, b));
    let refills = |best: &ScoredOrders| {
        KEPT_SHARES.map(|share| Work::Neh {
            from: best.orders.clone(),
            share,
        })
    };
    best.into_iter()
        .flat_map(refills)
        .skip(usize::from(has_plain_neh))
        .collect()
}

fn by_total_flow_time(a: &ScoredOrders, b: &ScoredOrders) -> Ordering {
    a.aggregate.sum[FLOW_TIME].total_cmp(&b.aggregate.sum[FLOW_TIME])
}

fn beams(times: &Times, idle_weights: &[f32], steps: u64) -> Vec<Work> {
    let width = Beam::affordable_width(times, steps);
    let beam = |&idle_weight: &f32| Work::Beam(Beam { idle_weight, width });
    idle_weights.iter().map(beam).collect()
}

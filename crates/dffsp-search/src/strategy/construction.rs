//! The three rounds that construct schedules. Those of beams also give a task's quota, out of
//! the episode's `steps`.

use std::cmp::Ordering;

use crate::construct::Beam;
use crate::engine::Engine;
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::shop::Times;
use crate::task::{ScoredOrders, Work};
use crate::tuning::{
    IDLE_WEIGHTS, KEPT_SHARES, NARROW_BEAM_LIMIT_PART, NARROW_BEAM_PART, NARROW_BEAMS,
    WIDE_BEAM_PART_FOR_A_FRONT, WIDE_BEAM_PART_FOR_NEH, WIDE_BEAM_PARTS, WIDE_BEAMS,
};

/// The objectives that get beams, rising. In the plain shop NEH serves the makespan better, from the
/// beginning of a schedule for a sum.
pub(super) fn beam_objectives(times: &Times, focus: Option<usize>) -> Vec<usize> {
    let is_wanted = |&it: &usize| focus.map_or(times.objectives.is_chosen[it], |focus| focus == it);
    let first = if times.rules.is_some() {
        MAKESPAN
    } else {
        FLOW_TIME
    };
    let wanted: Vec<usize> = (first..OBJECTIVE_COUNT).filter(is_wanted).collect();
    if wanted.is_empty() {
        vec![FLOW_TIME]
    } else {
        wanted
    }
}

/// A narrow beam tries each idle weight. The archive's schedules, the user's among them, follow.
pub(super) fn narrow_beams(engine: &Engine, focus: Option<usize>, steps: u64) -> (Vec<Work>, u64) {
    let objectives = beam_objectives(&engine.times, focus);
    let steps = steps / objectives.len() as u64;
    let width = Beam::affordable_width(&engine.times, steps / NARROW_BEAM_PART);
    let beams = objectives.iter().flat_map(|&objective| {
        IDLE_WEIGHTS[objective].map(|idle_weight| {
            Work::Beam(Beam {
                objective,
                idle_weight,
                width,
            })
        })
    });
    let inherited = engine.archived_orders().map(Work::Score);
    (
        beams.chain(inherited).collect(),
        steps / NARROW_BEAM_LIMIT_PART,
    )
}

/// The idle weights that did best get wide beams. `built` begins with the narrow beams' schedules.
pub(super) fn wide_beams(
    times: &Times,
    built: &[ScoredOrders],
    focus: Option<usize>,
    steps: u64,
) -> (Vec<Work>, u64) {
    let objectives = beam_objectives(times, focus);
    let part = match focus {
        None => WIDE_BEAM_PART_FOR_A_FRONT,
        Some(focus) if objectives != [focus] => WIDE_BEAM_PART_FOR_NEH,
        Some(focus) => WIDE_BEAM_PARTS[focus],
    };
    let quota = steps / part / objectives.len() as u64;
    let (width, mut work) = (Beam::affordable_width(times, quota), Vec::new());
    for (objective, built) in objectives.into_iter().zip(built.chunks(NARROW_BEAMS)) {
        let mut trials: Vec<_> = built.iter().zip(IDLE_WEIGHTS[objective]).collect();
        trials.sort_by(|a, b| compare(objective, a.0, b.0));
        let beam = |&(_, idle_weight): &(_, f32)| {
            Work::Beam(Beam {
                objective,
                idle_weight,
                width,
            })
        };
        work.extend(trials.iter().take(WIDE_BEAMS).map(beam));
    }
    (work, quota)
}

/// NEH refills more or less of the best schedule for a sum, which spans the front.
pub(super) fn neh(
    times: &Times,
    built: &[ScoredOrders],
    focus: Option<usize>,
    has_plain_neh: bool,
) -> Vec<Work> {
    if focus == Some(TARDINESS) {
        return Vec::new();
    }
    let objective = beam_objectives(times, focus).pop().unwrap_or(FLOW_TIME);
    let best = built.iter().min_by(|a, b| compare(objective, a, b));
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

/// By the sum over the factories, which annealing evens out easily.
fn compare(objective: usize, a: &ScoredOrders, b: &ScoredOrders) -> Ordering {
    a.aggregate.sum[objective].total_cmp(&b.aggregate.sum[objective])
}

//! The rounds that construct schedules. Those of beams also give a task's quota, out of
//! the episode's `steps`.

use std::cmp::Ordering;

use super::walks::uses_strip;
use crate::construct::{Beam, TwoEndedBeam};
use crate::engine::Engine;
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::shop::Times;
use crate::task::{ScoredOrders, Work};
use crate::tuning::{
    IDLE_WEIGHTS, JOBS_SQUARED_PER_WIDTH, KEPT_SHARES, MAKESPAN_PART_OF_A_FRONT,
    NARROW_BEAM_LIMIT_PART, NARROW_BEAM_PART, NARROW_BEAMS, NARROW_TWO_ENDED_PART,
    TWO_ENDED_GUIDES, WIDE_BEAM_PART_FOR_A_FRONT, WIDE_BEAM_PART_FOR_NEH,
    WIDE_BEAM_PART_UNDER_BLOCKING, WIDE_BEAM_PARTS, WIDE_BEAMS, WIDE_TWO_ENDED_PART,
};

fn gets_effort(times: &Times, focus: Option<usize>, objective: usize) -> bool {
    focus.map_or(times.objectives.is_chosen[objective], |it| it == objective)
}

/// The objectives that get beams, rising. In the plain shop NEH serves the makespan better, from the
/// beginning of a schedule for a sum.
pub(super) fn beam_objectives(times: &Times, focus: Option<usize>) -> Vec<usize> {
    let first = if times.rules.is_some() {
        MAKESPAN
    } else {
        FLOW_TIME
    };
    let wanted: Vec<usize> = (first..OBJECTIVE_COUNT)
        .filter(|&it| gets_effort(times, focus, it))
        .collect();
    if wanted.is_empty() {
        vec![FLOW_TIME]
    } else {
        wanted
    }
}

fn useful_width(times: &Times, focus: Option<usize>, quota: u64) -> usize {
    let width = Beam::affordable_width(times, quota);
    match uses_strip(times, focus) {
        true => width.min(times.jobs.pow(2).div_ceil(JOBS_SQUARED_PER_WIDTH)),
        false => width,
    }
}

/// A narrow beam tries each idle weight. The archive's schedules, the user's among them, follow.
pub(super) fn narrow_beams(engine: &Engine, focus: Option<usize>, steps: u64) -> (Vec<Work>, u64) {
    let objectives = beam_objectives(&engine.times, focus);
    let steps = steps / objectives.len() as u64;
    let width = useful_width(&engine.times, focus, steps / NARROW_BEAM_PART);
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
        Some(MAKESPAN) if times.blocks_without_setups() => WIDE_BEAM_PART_UNDER_BLOCKING,
        Some(focus) => WIDE_BEAM_PARTS[focus],
    };
    let quota = steps / part / objectives.len() as u64;
    let (width, mut work) = (useful_width(times, focus, quota), Vec::new());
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

/// Whether the episode is for the makespan of one factory, and can pay for them.
pub(super) fn wants_two_ended_beams(times: &Times, focus: Option<usize>, steps: u64) -> bool {
    gets_effort(times, focus, MAKESPAN)
        && TwoEndedBeam::suits(times)
        && TwoEndedBeam::affordable_width(times, for_makespan(steps, focus) / NARROW_TWO_ENDED_PART)
            > 0
}

/// A narrow beam tries each guide.
pub(super) fn narrow_two_ended_beams(
    times: &Times,
    focus: Option<usize>,
    steps: u64,
) -> (Vec<Work>, u64) {
    two_ended_beams(
        times,
        &TWO_ENDED_GUIDES,
        for_makespan(steps, focus) / NARROW_TWO_ENDED_PART,
    )
}

/// The guides that did best get wide beams. `built` ends with the narrow beams' schedules.
pub(super) fn wide_two_ended_beams(
    times: &Times,
    built: &[ScoredOrders],
    focus: Option<usize>,
    steps: u64,
) -> (Vec<Work>, u64) {
    let trials = built.iter().rev().zip(TWO_ENDED_GUIDES.into_iter().rev());
    let mut trials: Vec<_> = trials.collect();
    trials.sort_by(|a, b| compare(MAKESPAN, a.0, b.0));
    let best: Vec<_> = trials.iter().take(WIDE_BEAMS).map(|it| it.1).collect();
    two_ended_beams(
        times,
        &best,
        for_makespan(steps, focus) / WIDE_TWO_ENDED_PART,
    )
}

fn for_makespan(steps: u64, focus: Option<usize>) -> u64 {
    focus.map_or(steps / MAKESPAN_PART_OF_A_FRONT, |_| steps)
}

fn two_ended_beams(times: &Times, guides: &[[f32; 2]], quota: u64) -> (Vec<Work>, u64) {
    let width = TwoEndedBeam::affordable_width(times, quota).max(1);
    let beam = |&[reach, tilt]: &[f32; 2]| Work::TwoEndedBeam(TwoEndedBeam { reach, tilt, width });
    (guides.iter().map(beam).collect(), quota)
}

/// By the sum over the factories, which annealing evens out easily.
fn compare(objective: usize, a: &ScoredOrders, b: &ScoredOrders) -> Ordering {
    a.aggregate.sum[objective].total_cmp(&b.aggregate.sum[objective])
}

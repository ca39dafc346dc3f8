//! The rounds that construct schedules.

use std::cmp::Ordering;

use super::walks::uses_int16;
use crate::construct::{Beam, TwoEndedBeam};
use crate::engine::RoundPlan;
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::shop::Times;
use crate::task::{ScoredOrders, Work};
use crate::tuning::*;

/// Plans the rounds of an episode that has so many `steps`.
pub(super) struct Construction<'a> {
    pub(super) times: &'a Times,
    pub(super) focus: Option<usize>,
    pub(super) steps: u64,
}

impl Construction<'_> {
    fn gets_effort(&self, objective: usize) -> bool {
        let is_in_focus = self.focus.is_none_or(|focus| focus == objective);
        self.times.objectives.is_chosen[objective] && is_in_focus
    }

    /// The objectives that get beams, rising. Without deep basins NEH serves the makespan better,
    /// from the beginning of a schedule for a sum.
    pub(super) fn beam_objectives(&self) -> Vec<usize> {
        let has_beam = |&objective: &usize| {
            self.gets_effort(objective)
                && (objective != MAKESPAN || self.times.scorer.has_deep_basins)
        };
        let mut wanted = Vec::from_iter((0..OBJECTIVE_COUNT).filter(has_beam));
        wanted.extend(wanted.is_empty().then_some(FLOW_TIME));
        wanted
    }

    fn beam(&self, objective: usize, idle_weight: f32, quota: u64) -> Work {
        let mut width = Beam::affordable_width(self.times, quota);
        if uses_int16(self.times, self.focus) {
            width = width.min(self.times.jobs.pow(2).div_ceil(JOBS_SQUARED_PER_WIDTH));
        }
        Work::Beam(Beam {
            objective,
            idle_weight,
            width,
        })
    }

    /// A beam of width 1 for each objective.
    pub(super) fn greedy_beams(&self) -> impl Iterator<Item = Work> {
        let beam = |objective: usize| self.beam(objective, IDLE_WEIGHTS[objective][0], 0);
        self.beam_objectives().into_iter().map(beam)
    }

    /// A narrow beam tries each idle weight.
    pub(super) fn narrow_beams(&self) -> RoundPlan {
        let objectives = self.beam_objectives();
        let steps = self.steps / objectives.len() as u64;
        let beams = objectives.into_iter().flat_map(|objective| {
            IDLE_WEIGHTS[objective]
                .map(|weight| self.beam(objective, weight, steps / NARROW_BEAM_PART))
        });
        RoundPlan::in_one_slice(beams, steps / NARROW_BEAM_LIMIT_PART)
    }

    /// The idle weights that did best get wide beams. `built` begins with the narrow beams' schedules.
    pub(super) fn wide_beams(&self, built: &[ScoredOrders]) -> RoundPlan {
        let objectives = self.beam_objectives();
        let part = match self.focus {
            None => WIDE_BEAM_PART_FOR_A_FRONT,
            Some(focus) if objectives != [focus] => WIDE_BEAM_PART_FOR_NEH,
            Some(MAKESPAN) if self.times.blocks_without_setups() => WIDE_BEAM_PART_UNDER_BLOCKING,
            Some(focus) => WIDE_BEAM_PARTS[focus],
        };
        let (quota, mut work) = (self.steps / part / objectives.len() as u64, Vec::new());
        for (objective, built) in objectives.into_iter().zip(built.chunks(NARROW_BEAMS)) {
            let best = best_settings(objective, built.iter().zip(IDLE_WEIGHTS[objective]));
            work.extend(best.map(|weight| self.beam(objective, weight, quota)));
        }
        RoundPlan::in_one_slice(work, quota)
    }

    /// NEH refills more or less of the best schedule for a sum, which spans the front.
    pub(super) fn neh(&self, built: &[ScoredOrders], has_plain_neh: bool, part: u64) -> RoundPlan {
        let objective = self.beam_objectives().pop().unwrap_or(FLOW_TIME);
        let best = built.iter().min_by(|a, b| compare(objective, a, b));
        let best = best.filter(|_| self.focus != Some(TARDINESS));
        let refill = |&share: &f32| {
            let from = best?.orders.clone();
            Some(Work::Neh { from, share })
        };
        let shares = &KEPT_SHARES[usize::from(has_plain_neh)..];
        RoundPlan::in_one_slice(shares.iter().filter_map(refill), self.steps / part)
    }

    /// Whether the episode is for the makespan of one factory, and can pay for them.
    pub(super) fn wants_two_ended_beams(&self) -> bool {
        let quota = self.for_makespan(NARROW_TWO_ENDED_PART);
        self.gets_effort(MAKESPAN)
            && TwoEndedBeam::suits(self.times)
            && TwoEndedBeam::affordable_width(self.times, quota) > 0
    }

    /// A narrow beam tries each guide.
    pub(super) fn narrow_two_ended_beams(&self) -> RoundPlan {
        self.two_ended_beams(TWO_ENDED_GUIDES.into_iter(), NARROW_TWO_ENDED_PART)
    }

    /// The guides that did best get wide beams. `built` ends with the narrow beams' schedules.
    pub(super) fn wide_two_ended_beams(&self, built: &[ScoredOrders]) -> RoundPlan {
        let trials = built.iter().rev().zip(TWO_ENDED_GUIDES.into_iter().rev());
        self.two_ended_beams(best_settings(MAKESPAN, trials), WIDE_TWO_ENDED_PART)
    }

    fn for_makespan(&self, part: u64) -> u64 {
        self.steps / self.focus.map_or(MAKESPAN_PART_OF_A_FRONT, |_| 1) / part
    }

    fn two_ended_beams(&self, guides: impl Iterator<Item = [f32; 2]>, part: u64) -> RoundPlan {
        let quota = self.for_makespan(part);
        let width = TwoEndedBeam::affordable_width(self.times, quota).max(1);
        let beam =
            |[reach, skew]: [f32; 2]| Work::TwoEndedBeam(TwoEndedBeam { reach, skew, width });
        RoundPlan::in_one_slice(guides.map(beam), quota)
    }
}

/// The settings of the narrow beams that did best.
fn best_settings<'a, T>(
    objective: usize,
    trials: impl Iterator<Item = (&'a ScoredOrders, T)>,
) -> impl Iterator<Item = T> {
    let mut trials = Vec::from_iter(trials);
    trials.sort_by(|a, b| compare(objective, a.0, b.0));
    trials.into_iter().take(WIDE_BEAMS).map(|trial| trial.1)
}

/// By the sum over the factories, which annealing evens out easily.
fn compare(objective: usize, a: &ScoredOrders, b: &ScoredOrders) -> Ordering {
    a.aggregate.sum[objective].total_cmp(&b.aggregate.sum[objective])
}

//! What each round does: construct once, anneal for most of the budget, and polish at the end.

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Error, Rng, RngExt};

use crate::construct::Beam;
use crate::guide::{Aim, Guide};
use crate::round::Work;
use crate::state::SearchState;
use crate::times::Times;
use crate::{Focus, meter};

const STEPS_PER_GENERATION: u64 = 1 << 21;
/// A rough speed, which sizes the beams, the rounds and the coolings under a time limit.
const STEPS_PER_SECOND: f64 = 1.5e9;
/// Enough for the temperature to fall smoothly.
const ROUNDS: u64 = 256;
const ROUNDS_PER_COOLING: u64 = 20;
/// Keeps observers informed in a long run.
const MOST_STEPS_PER_TASK: u64 = 1 << 25;

const FIRST_HEAT: f32 = 0.16;
/// For the makespan and for flow time.
const LAST_HEATS: [f32; 2] = [0.02, 0.01];
const LAST_HEAT_OF_MANY: f32 = 0.04;
const SHARE_OF_MAX: f32 = 0.4;
/// How often in a single cooling the walks compare their positions. More often costs diversity.
const MEETINGS: f64 = 4.0;

const IDLE_WEIGHTS: [f32; 4] = [1.0, 0.5, 2.0, 0.25];
/// The shares of the best order for flow time that are kept when NEH places the other jobs.
const KEPT_SHARES: [f32; 6] = [0.0, 0.95, 0.85, 0.7, 0.5, 0.25];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Phase {
    /// Narrow beams find the idle weights that suit the instance.
    Pilot,
    /// The best two get wide beams.
    Widen,
    /// NEH spans the front between makespan and flow time.
    Complete,
    /// `began` is the share of the budget that construction took. Polishing follows.
    Anneal { began: f64, meetings: u32 },
}

pub(crate) struct Strategy {
    focus: Focus,
    walks: usize,
    /// The steps that the whole budget pays for.
    steps: u64,
    /// The steps of one task.
    quota: u64,
    coolings: u64,
}

impl Strategy {
    pub(crate) fn new(focus: Focus, walks: usize, times: &Times, budget: Budget) -> Self {
        let steps = match budget {
            Budget::Generations(count) => count.saturating_mul(STEPS_PER_GENERATION),
            Budget::Evaluations(count) => count.saturating_mul(times.operations() as u64),
            Budget::Time(limit) => (limit.as_secs_f64() * STEPS_PER_SECOND) as u64,
            _ => ROUNDS * STEPS_PER_GENERATION,
        };
        // Small instances are soon frozen, and gain more from cooling many times than from cooling slowly.
        let enough_for_a_cooling = (64
            * (times.jobs as u64).pow(3).min(1 << 40)
            * (times.machines as u64 + 20).min(1 << 10))
        .max(1 << 22);
        let coolings = (steps / walks as u64 / enough_for_a_cooling).max(1);
        let per_round = match budget {
            Budget::Generations(_) => STEPS_PER_GENERATION,
            _ => steps / ROUNDS.max(ROUNDS_PER_COOLING * coolings),
        };
        // A task first loads its schedule, which must not be most of what it does.
        let quota = (per_round / walks as u64)
            .min(MOST_STEPS_PER_TASK)
            .max(2 * meter::overrun(times));
        Self {
            focus,
            walks,
            steps,
            quota,
            coolings,
        }
    }

    pub(crate) fn advance(
        &self,
        state: &mut SearchState,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        match state.phase {
            Phase::Pilot => {
                let mut work = beams(&state.times, &IDLE_WEIGHTS, self.steps / 256);
                work.extend(state.archived_plans().map(Work::Adopt));
                state.built = state.run(work, self.steps / 32, context)?;
                state.phase = Phase::Widen;
            }
            Phase::Widen => {
                let quota = self.steps
                    / match self.focus {
                        Focus::FlowTime => 8,
                        Focus::Both => 24,
                        Focus::Makespan => 128,
                    };
                let mut pilots: Vec<(f32, f32)> = state
                    .built
                    .iter()
                    .map(|pilot| pilot.spread.sum[1])
                    .zip(IDLE_WEIGHTS)
                    .collect();
                pilots.sort_by(|a, b| a.0.total_cmp(&b.0));
                let best: Vec<f32> = pilots
                    .iter()
                    .take(2)
                    .map(|&(_, idle_weight)| idle_weight)
                    .collect();
                let wide = state.run(beams(&state.times, &best, quota), quota, context)?;
                state.built.extend(wide);
                state.phase = Phase::Complete;
            }
            Phase::Complete => {
                let best = state
                    .built
                    .iter()
                    .min_by(|a, b| a.spread.sum[1].total_cmp(&b.spread.sum[1]));
                let work = best
                    .iter()
                    .flat_map(|best| {
                        KEPT_SHARES.map(|share| Work::Complete {
                            from: best.plan.clone(),
                            share,
                        })
                    })
                    .collect();
                let completed = state.run(work, self.steps / 16, context)?;
                state.built.extend(completed);
                state.phase = Phase::Anneal {
                    began: context.progress().spent,
                    meetings: 0,
                };
            }
            Phase::Anneal { began, meetings } => {
                let polish_share = if self.focus == Focus::Both {
                    0.07
                } else {
                    0.01
                };
                let cooled =
                    (context.progress().spent - began) / (1.0 - began) / (1.0 - polish_share);
                if cooled < 1.0 && !state.built.is_empty() {
                    let due = if self.coolings == 1 {
                        1 + (cooled * MEETINGS) as u32
                    } else {
                        1
                    };
                    let work = self.anneal(state, cooled, due > meetings, context.rng());
                    state.walks = state.run(work, self.quota, context)?;
                    state.phase = Phase::Anneal {
                        began,
                        meetings: due,
                    };
                } else {
                    state.run(
                        (0..self.walks).map(|_| Work::Polish(self.focus)).collect(),
                        self.quota,
                        context,
                    )?;
                }
            }
        }
        Ok(())
    }

    fn anneal(
        &self,
        state: &SearchState,
        cooled: f64,
        is_meeting: bool,
        rng: &mut Rng,
    ) -> Vec<Work> {
        let cooled = (cooled * self.coolings as f64).fract() as f32;
        let last_heats = if self.coolings == 1 {
            LAST_HEATS
        } else {
            [LAST_HEAT_OF_MANY; 2]
        };
        let heats = last_heats.map(|last| FIRST_HEAT * libm::powf(last / FIRST_HEAT, cooled));
        let next = |walk: usize| {
            let weight = self.weight(walk, rng);
            let aim = Aim {
                weight,
                heat: weight * heats[0] + (1.0 - weight) * heats[1],
                share_of_max: SHARE_OF_MAX,
            };
            // At a meeting, a walk moves to whichever position suits its weight best. The constructed
            // schedules take part, so one that heat has only spoiled gets a cooler start.
            let guide = Guide::new(&state.times, state.ideal(), aim);
            let best = || {
                state
                    .walks
                    .iter()
                    .chain(&state.built)
                    .min_by(|a, b| guide.cost(a.spread).total_cmp(&guide.cost(b.spread)))
            };
            let from = state
                .walks
                .get(walk)
                .filter(|_| !is_meeting)
                .or_else(best)?;
            Some(Work::Anneal {
                from: from.plan.clone(),
                aim,
            })
        };
        (0..self.walks).filter_map(next).collect()
    }

    /// The makespan's share in a walk's cost. Over the front, each walk wanders in a band of its own,
    /// and the last takes the makespan alone, which is much faster to score.
    fn weight(&self, walk: usize, rng: &mut Rng) -> f32 {
        match self.focus {
            Focus::Makespan => 1.0,
            Focus::FlowTime => 0.0,
            Focus::Both if self.walks == 1 => rng.random(),
            Focus::Both if walk + 1 == self.walks => 1.0,
            Focus::Both => ((walk as f32 + (rng.random::<f32>() - 0.5)) / (self.walks - 1) as f32)
                .clamp(0.0, 1.0),
        }
    }
}

fn beams(times: &Times, idle_weights: &[f32], steps: u64) -> Vec<Work> {
    let width = Beam::affordable_width(times, steps);
    idle_weights
        .iter()
        .map(|&idle_weight| Work::Beam(Beam { idle_weight, width }))
        .collect()
}

//! What each round does: construct once, anneal for most of the budget, and polish at the end.

mod annealing;
mod opening;

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Error};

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

#[derive(Clone, Copy, Debug)]
pub(crate) enum Phase {
    Pilot,
    Widen,
    Complete,
    /// `began` is the share of the budget that construction took. Polishing follows.
    Anneal {
        began: f64,
        meetings: u32,
    },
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
        // Small instances are soon frozen, and gain more from many coolings than from a slow one.
        let jobs_cubed = (times.jobs as u64).pow(3);
        let enough_for_one = jobs_cubed.saturating_mul(64 * (times.machines as u64 + 20));
        let coolings = (steps / walks as u64 / enough_for_one.max(1 << 22)).max(1);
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
        let built = match state.phase {
            Phase::Pilot => self.pilot(state, context)?,
            Phase::Widen => self.widen(state, context)?,
            Phase::Complete => self.complete(state, context)?,
            Phase::Anneal { began, meetings } => {
                return self.improve(state, began, meetings, context);
            }
        };
        state.built.extend(built);
        state.phase = match state.phase {
            Phase::Pilot => Phase::Widen,
            Phase::Widen => Phase::Complete,
            _ => Phase::Anneal {
                began: context.progress().spent,
                meetings: 0,
            },
        };
        Ok(())
    }

    fn improve(
        &self,
        state: &mut SearchState,
        began: f64,
        meetings: u32,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let annealing_share = 1.0
            - if self.focus == Focus::Both {
                0.07
            } else {
                0.01
            };
        let cooled = (context.progress().spent - began) / (1.0 - began) / annealing_share;
        if cooled < 1.0 && !state.built.is_empty() {
            let due = self.meetings_due(cooled);
            let work = self.anneal(state, cooled, due > meetings, context.rng());
            state.walks = state.run(work, self.quota, context)?;
            state.phase = Phase::Anneal {
                began,
                meetings: due,
            };
        } else {
            let work = (0..self.walks).map(|_| Work::Polish(self.focus)).collect();
            state.run(work, self.quota, context)?;
        }
        Ok(())
    }
}

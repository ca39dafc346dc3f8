//! What makes the search an anytime algorithm.
//!
//! Annealing is good only once it has cooled, so one episode over the whole budget would have little
//! to show if it were cancelled. Warm-up episodes come first, each twice as long as the one before.
//! Between episodes lie two greedy schedules, once, and on a small instance an attempt at a proof.

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Error};

use super::episode::{Ending, Episode, EpisodeSettings};
use crate::construct::{Beam, neh_steps};
use crate::engine::{Engine, RoundPlan};
use crate::objectives::TARDINESS;
use crate::shop::Times;
use crate::step_budget::budget_in_steps;
use crate::task::Work;
use crate::tuning::*;

#[derive(Debug)]
pub(crate) struct Restarts {
    settings: EpisodeSettings,
    /// `None` between episodes.
    episode: Option<Episode>,
    has_greedy_beam: bool,
    /// The steps of the next warm-up.
    warm_up_steps: u64,
}

impl Restarts {
    pub(crate) fn new(focus: Option<usize>, walk_count: usize, times: &Times) -> Self {
        let evaluation = times.steps_of(times.jobs);
        Self {
            settings: EpisodeSettings {
                focus,
                walk_count,
                // NEH is for the makespan, and knows of no due date.
                has_plain_neh: focus == Some(TARDINESS),
            },
            episode: None,
            has_greedy_beam: false,
            warm_up_steps: FIRST_WARM_UP_STEPS.max(FIRST_WARM_UP_EVALUATIONS * evaluation),
        }
    }

    /// Runs one generation: a round of the last episode, or as many of the warm-ups' as make one up.
    pub(crate) fn advance(
        &mut self,
        engine: &mut Engine,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let end = engine.steps + STEPS_PER_GENERATION;
        while engine.steps < end
            && context.evaluations_left() != Some(0)
            && !context.interrupt().is_due()
        {
            if engine.is_unbeatable() {
                context.declare_proved();
                break;
            }
            match &mut self.episode {
                Some(last) if last.ending == Ending::WithTheRun => {
                    return last.advance(engine, context);
                }
                Some(warm_up) if warm_up.is_over(engine, context) => self.episode = None,
                Some(warm_up) => warm_up.advance(engine, context)?,
                None => match self.next_episode(engine, context)? {
                    None => break,
                    next => self.episode = next,
                },
            }
        }
        Ok(())
    }

    /// `None` if the front is proved instead.
    fn next_episode(
        &mut self,
        engine: &mut Engine,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Option<Episode>, Error> {
        let (steps, budget) = (self.warm_up_steps, context.budget());
        let warms_up = share_after(steps, engine, context) <= WARM_UP_SHARE;
        let for_proof = match warms_up {
            true => PROOF_IN_WARM_UPS * steps,
            false => steps_left(context) / LAST_PROOF_PART,
        };
        if engine.may_prove() && engine.try_to_prove(for_proof, context)? {
            return Ok(None);
        }
        let (steps, ending) = if warms_up {
            self.construct_greedily(GREEDY_IN_WARM_UPS * steps, engine, context)?;
            self.warm_up_steps *= WARM_UP_GROWTH;
            (steps, Ending::AfterItsSteps)
        } else {
            (steps_left(context), Ending::WithTheRun)
        };
        let episode = Episode::new(self.settings, steps, ending, engine, budget);
        Ok(Some(episode))
    }

    /// Builds each of the two greedy schedules, whole, the first time that it takes at most `steps`.
    fn construct_greedily(
        &mut self,
        steps: u64,
        engine: &mut Engine,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let mut work = Vec::new();
        if !self.has_greedy_beam && Beam::steps_per_width(&engine.times) <= steps {
            self.has_greedy_beam = true;
            work.extend(self.settings.construction(&engine.times, 0).greedy_beams());
        }
        if !self.settings.has_plain_neh && neh_steps(&engine.times) <= steps {
            self.settings.has_plain_neh = true;
            let any = engine.archived_orders().take(1);
            work.extend(any.map(|from| Work::Neh { from, share: 0.0 }));
        }
        if !work.is_empty() {
            // Their steps are only estimates, so nothing but the run's end cuts them short.
            engine.run_round(RoundPlan::in_one_slice(work, u64::MAX / 2), context)?;
        }
        Ok(())
    }
}

fn steps_left(context: &Context<'_, FlowShop>) -> u64 {
    (budget_in_steps(context) as f64 * (1.0 - context.progress().spent)) as u64
}

/// The share of the budget that will be spent after so many more steps.
fn share_after(steps: u64, engine: &Engine, context: &Context<'_, FlowShop>) -> f64 {
    let after = (engine.steps + steps) as f64;
    match context.budget() {
        Budget::Time(_) if engine.steps > 0 => {
            context.progress().spent * after / engine.steps as f64
        }
        _ => after / budget_in_steps(context) as f64,
    }
}

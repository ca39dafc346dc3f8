//! What makes the search an anytime algorithm.
//!
//! Annealing is good only once it has cooled, so one episode over the whole budget would have little
//! to show if it were cancelled. Warm-up episodes come first, each twice as long as the one before.
//! Between episodes lie two greedy schedules, once, and on a small instance an attempt at a proof.

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Error};

use super::construction::beam_objectives;
use super::episode::{Ending, Episode, EpisodeSettings};
use crate::construct::{Beam, neh_steps};
use crate::engine::Engine;
use crate::objectives::TARDINESS;
use crate::shop::Times;
use crate::step_budget::budget_in_steps;
use crate::task::Work;
use crate::tuning::{
    FIRST_WARM_UP_EVALUATIONS, FIRST_WARM_UP_STEPS, GREEDY_IN_WARM_UPS, IDLE_WEIGHTS,
    LAST_PROOF_PART, MOST_JOBS_TO_ENUMERATE, PROOF_IN_WARM_UPS, STEPS_PER_GENERATION,
    WARM_UP_GROWTH, WARM_UP_SHARE,
};

#[derive(Debug)]
enum Activity {
    BetweenEpisodes,
    WarmUp(Episode),
    LastEpisode(Episode),
    Proved,
}

#[derive(Debug)]
pub(crate) struct Restarts {
    settings: EpisodeSettings,
    activity: Activity,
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
            activity: Activity::BetweenEpisodes,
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
            match &mut self.activity {
                Activity::BetweenEpisodes => self.activity = self.next_activity(engine, context)?,
                Activity::WarmUp(episode) if episode.is_over(engine, context) => {
                    self.activity = Activity::BetweenEpisodes
                }
                Activity::WarmUp(episode) => episode.advance(engine, context)?,
                Activity::LastEpisode(episode) => return episode.advance(engine, context),
                Activity::Proved => break,
            }
        }
        Ok(())
    }

    fn next_activity(
        &mut self,
        engine: &mut Engine,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Activity, Error> {
        let (steps, budget) = (self.warm_up_steps, context.budget());
        let warms_up = share_after(steps, engine, context) <= WARM_UP_SHARE;
        if engine.times.jobs <= MOST_JOBS_TO_ENUMERATE {
            let quota = if warms_up {
                PROOF_IN_WARM_UPS * steps
            } else {
                steps_left(engine, context) / LAST_PROOF_PART
            };
            if engine.try_to_prove(quota, context)? {
                return Ok(Activity::Proved);
            }
        }
        if !warms_up {
            let steps = steps_left(engine, context);
            return Ok(Activity::LastEpisode(Episode::new(
                self.settings,
                steps,
                Ending::WithTheRun,
                engine,
                budget,
            )));
        }
        self.construct_greedily(GREEDY_IN_WARM_UPS * steps, engine, context)?;
        self.warm_up_steps *= WARM_UP_GROWTH;
        Ok(Activity::WarmUp(Episode::new(
            self.settings,
            steps,
            Ending::AfterItsSteps,
            engine,
            budget,
        )))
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
            let beam = |objective: usize| Beam {
                objective,
                idle_weight: IDLE_WEIGHTS[objective][0],
                width: 1,
            };
            let objectives = beam_objectives(&engine.times, self.settings.focus);
            work.extend(objectives.into_iter().map(beam).map(Work::Beam));
        }
        if !self.settings.has_plain_neh && neh_steps(&engine.times) <= steps {
            self.settings.has_plain_neh = true;
            let any = engine.archived_orders().take(1);
            work.extend(any.map(|from| Work::Neh { from, share: 0.0 }));
        }
        if !work.is_empty() {
            // Their steps are only estimates, so nothing but the run's end cuts them short.
            engine.run_round(work, u64::MAX / 2, context)?;
        }
        Ok(())
    }
}

fn steps_left(engine: &Engine, context: &Context<'_, FlowShop>) -> u64 {
    let all = budget_in_steps(engine.times.operations() as u64, context.budget());
    (all as f64 * (1.0 - context.progress().spent)) as u64
}

/// The share of the budget that will be spent after so many more steps.
fn share_after(steps: u64, engine: &Engine, context: &Context<'_, FlowShop>) -> f64 {
    let after = (engine.steps + steps) as f64;
    match context.budget() {
        Budget::Time(_) if engine.steps > 0 => {
            context.progress().spent * after / engine.steps as f64
        }
        budget => after / budget_in_steps(engine.times.operations() as u64, budget) as f64,
    }
}

//! One whole search: construction, then annealing, then Pareto local search.

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Error, Rng};

use super::construction;
use super::cooling::CoolingSchedule;
use super::walks::{shares, uses_strip};
use crate::anneal::Scalarisation;
use crate::engine::Engine;
use crate::step_budget::least_quota;
use crate::task::{ScoredOrders, Work};
use crate::tuning::{
    LEAST_STEPS_PER_TASK, LOCAL_SEARCH_SHARE, LOCAL_SEARCH_SHARE_WITH_FOCUS,
    LOCAL_SEARCH_SHARES_ON_A_STRIP, MOST_STEPS_PER_TASK, NARROW_BEAMS, NEH_PART,
    NEH_PART_IN_WARM_UP, ROUNDS, ROUNDS_IN_LEGS, ROUNDS_PER_COOLING,
    ROUNDS_PER_PARETO_LOCAL_SEARCH, STEPS_PER_GENERATION,
};

#[derive(Clone, Copy, Debug)]
enum Phase {
    NarrowBeams,
    WideBeams,
    Neh,
    /// Only for the makespan of one factory.
    NarrowTwoEndedBeams,
    WideTwoEndedBeams,
    /// Annealing, then local search. `began` is the share that was spent when construction ended.
    Improvement {
        began: f64,
    },
}

/// What all episodes of a run have in common.
#[derive(Clone, Copy, Debug)]
pub(super) struct EpisodeSettings {
    /// The one objective that gets the effort, if any.
    pub(super) focus: Option<usize>,
    pub(super) walk_count: usize,
    /// Whether the archive has seen the schedule of plain NEH, so that no episode need build it.
    pub(super) has_plain_neh: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// When it has taken its steps.
    AfterItsSteps,
    /// With the run, of whose budget its steps are only an estimate.
    WithTheRun,
}

#[derive(Debug)]
pub(super) struct Episode {
    settings: EpisodeSettings,
    ending: Ending,
    /// The run's steps when it began.
    first_step: u64,
    /// The steps that it may take in all, and in one leg of annealing or local search.
    steps: u64,
    per_leg: u64,
    /// Of a task.
    legs: u64,
    cooling: CoolingSchedule,
    phase: Phase,
    /// The constructed schedules.
    built: Vec<ScoredOrders>,
    /// The archive's schedules, from which the walks may start.
    inherited: Vec<ScoredOrders>,
    /// Where the walks are.
    walks: Vec<ScoredOrders>,
    resamplings: u32,
    /// Of local search, so far.
    local_rounds: u32,
}

impl Episode {
    pub(super) fn new(
        settings: EpisodeSettings,
        steps: u64,
        ending: Ending,
        engine: &Engine,
        budget: Budget,
    ) -> Self {
        let (times, walk_count) = (&engine.times, settings.walk_count);
        let cooling = CoolingSchedule::new(
            times,
            uses_strip(times, settings.focus),
            steps / walk_count as u64,
        );
        let per_round_of = |rounds: u64| steps / rounds.max(ROUNDS_PER_COOLING * cooling.coolings);
        let smooth = per_round_of(ROUNDS);
        let worth_sharing =
            (LEAST_STEPS_PER_TASK * walk_count as u64).min(steps / ROUNDS_PER_COOLING);
        let per_round = match (budget, ending) {
            (Budget::Generations(_), Ending::WithTheRun) => STEPS_PER_GENERATION,
            (Budget::Generations(_), Ending::AfterItsSteps) => smooth.min(STEPS_PER_GENERATION),
            (_, Ending::WithTheRun) => smooth,
            (_, Ending::AfterItsSteps) => smooth.max(worth_sharing),
        };
        let per_task = |per_round: u64| (per_round / walk_count as u64).min(MOST_STEPS_PER_TASK);
        let per_leg = per_task(per_round).max(least_quota(times));
        let legs = match budget {
            Budget::Evaluations(_) => (per_task(per_round_of(ROUNDS_IN_LEGS)) / per_leg).max(1),
            _ => 1,
        };
        Self {
            settings,
            ending,
            first_step: engine.steps,
            steps,
            per_leg,
            legs,
            cooling,
            phase: Phase::NarrowBeams,
            built: Vec::new(),
            inherited: Vec::new(),
            walks: Vec::new(),
            resamplings: 0,
            local_rounds: 0,
        }
    }

    /// The share that is gone, of the episode or of the run that it ends with.
    fn spent(&self, engine: &Engine, context: &Context<'_, FlowShop>) -> f64 {
        match self.ending {
            Ending::AfterItsSteps => (engine.steps - self.first_step) as f64 / self.steps as f64,
            Ending::WithTheRun => context.progress().spent,
        }
    }

    pub(super) fn is_over(&self, engine: &Engine, context: &Context<'_, FlowShop>) -> bool {
        matches!(self.phase, Phase::Improvement { .. }) && self.spent(engine, context) >= 1.0
    }

    /// Runs one round.
    pub(super) fn advance(
        &mut self,
        engine: &mut Engine,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let (times, focus) = (&engine.times, self.settings.focus);
        let beams = NARROW_BEAMS * construction::beam_objectives(times, focus).len();
        let (work, quota) = match self.phase {
            Phase::NarrowBeams => construction::narrow_beams(engine, focus, self.steps),
            Phase::WideBeams => construction::wide_beams(
                &engine.times,
                &self.built,
                self.settings.focus,
                self.steps,
            ),
            Phase::Neh => {
                let part = match self.ending {
                    Ending::AfterItsSteps => NEH_PART_IN_WARM_UP,
                    Ending::WithTheRun => NEH_PART,
                };
                (
                    construction::neh(times, &self.built, focus, self.settings.has_plain_neh),
                    self.steps / part,
                )
            }
            Phase::NarrowTwoEndedBeams => {
                construction::narrow_two_ended_beams(times, focus, self.steps)
            }
            Phase::WideTwoEndedBeams => {
                construction::wide_two_ended_beams(times, &self.built, focus, self.steps)
            }
            Phase::Improvement { began } => return self.improve(began, engine, context),
        };
        self.built.extend(engine.run_round(work, quota, context)?);
        if matches!(self.phase, Phase::NarrowBeams) {
            self.inherited = self.built.split_off(self.built.len().min(beams));
        }
        self.phase = match self.phase {
            Phase::NarrowBeams => Phase::WideBeams,
            Phase::WideBeams => Phase::Neh,
            Phase::Neh if construction::wants_two_ended_beams(&engine.times, focus, self.steps) => {
                Phase::NarrowTwoEndedBeams
            }
            Phase::NarrowTwoEndedBeams => Phase::WideTwoEndedBeams,
            _ => Phase::Improvement {
                began: self.spent(engine, context),
            },
        };
        Ok(())
    }

    fn improve(
        &mut self,
        began: f64,
        engine: &mut Engine,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let fills_gaps = self.settings.focus.is_none() && uses_strip(&engine.times, None);
        let local_search_share = match self.settings.focus {
            None if fills_gaps => {
                LOCAL_SEARCH_SHARES_ON_A_STRIP[usize::from(self.cooling.coolings > 1)]
            }
            None => LOCAL_SEARCH_SHARE,
            _ => LOCAL_SEARCH_SHARE_WITH_FOCUS,
        };
        let progress = (self.spent(engine, context) - began) / (1.0 - began);
        let annealed = progress / (1.0 - local_search_share);
        if annealed < 1.0 && !self.built.is_empty() {
            let work = self.next_walks(annealed, engine, context.rng());
            // A whole round could take all that is meant for local search.
            let left = (1.0 - local_search_share - progress) * (1.0 - began) * self.steps as f64;
            let legs_left = (left as u64).div_ceil(self.per_leg * self.settings.walk_count as u64);
            let legs = legs_left.clamp(1, self.legs);
            self.walks = engine.run_round_in_legs(work, self.per_leg * legs, legs, context)?;
        } else {
            self.local_rounds += 1;
            let is_for_gaps = fills_gaps
                && !self
                    .local_rounds
                    .is_multiple_of(ROUNDS_PER_PARETO_LOCAL_SEARCH);
            let work = (0..self.settings.walk_count).map(|_| match is_for_gaps {
                true => Work::FillGaps,
                false => Work::LocalSearch(self.settings.focus),
            });
            let quota = self.per_leg * self.legs;
            engine.run_round_in_legs(work.collect(), quota, self.legs, context)?;
        }
        Ok(())
    }

    /// Each walk goes on from where it is. When they are resampled, each moves to whichever schedule
    /// suits its weighting best. The constructed ones take part, so that one that a high temperature
    /// has only spoiled gets a cooler start.
    fn next_walks(&mut self, annealed: f64, engine: &Engine, rng: &mut Rng) -> Vec<Work> {
        let due = self.cooling.resamplings_due(annealed);
        let resamples = due > std::mem::replace(&mut self.resamplings, due);
        // Later, an earlier episode's cooled schedules would displace walks that are still warm.
        let rivals = if self.walks.is_empty() {
            &self.inherited
        } else {
            &self.walks
        };
        let next = |walk: usize| {
            let among = [walk, self.settings.walk_count];
            let shares = shares(&engine.times.objectives, self.settings.focus, among, rng);
            let settings = self.cooling.settings(annealed, shares);
            let best = || {
                let scalarisation = Scalarisation::new(&engine.times, engine.scales(), settings);
                let cost = |schedule: &ScoredOrders| scalarisation.cost(schedule.aggregate);
                rivals
                    .iter()
                    .chain(&self.built)
                    .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            };
            let own = self.walks.get(walk).filter(|_| !resamples);
            let from = own.or_else(best)?.clone();
            Some(Work::Walk { from, settings })
        };
        (0..self.settings.walk_count).filter_map(next).collect()
    }
}

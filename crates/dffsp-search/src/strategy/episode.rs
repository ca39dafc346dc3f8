//! One whole search: construction, then annealing, then Pareto local search.

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Error, Rng};

use super::construction::Construction;
use super::cooling::CoolingSchedule;
use super::walks::{shares, uses_int16};
use crate::anneal::Scalarisation;
use crate::engine::{Engine, RoundPlan};
use crate::shop::Times;
use crate::step_budget::least_quota;
use crate::task::{ScoredOrders, Work};
use crate::tuning::*;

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

impl EpisodeSettings {
    pub(super) fn construction(self, times: &Times, steps: u64) -> Construction<'_> {
        let focus = self.focus;
        Construction {
            times,
            focus,
            steps,
        }
    }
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
    pub(super) ending: Ending,
    /// The run's steps when it began.
    first_step: u64,
    /// The steps that it may take in all, and in one slice of annealing or local search.
    steps: u64,
    per_slice: u64,
    /// Of a task.
    slices: u64,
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
        let in_int16 = uses_int16(times, settings.focus);
        let cooling = CoolingSchedule::new(times, in_int16, steps / walk_count as u64);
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
        let per_slice = per_task(per_round).max(least_quota(times));
        let slices = match budget {
            Budget::Evaluations(_) => (per_task(per_round_of(ROUNDS_IN_SLICES)) / per_slice).max(1),
            _ => 1,
        };
        Self {
            settings,
            ending,
            first_step: engine.steps,
            steps,
            per_slice,
            slices,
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
        let build = self.settings.construction(&engine.times, self.steps);
        let (plan, next) = match self.phase {
            Phase::NarrowBeams => {
                // The archive's schedules, the user's among them, are scored beside the beams.
                let mut plan = build.narrow_beams();
                let beams = plan.work.len();
                plan.work.extend(engine.archived_orders().map(Work::Score));
                self.built = engine.run_round(plan, context)?;
                self.inherited = self.built.split_off(self.built.len().min(beams));
                self.phase = Phase::WideBeams;
                return Ok(());
            }
            Phase::WideBeams => (build.wide_beams(&self.built), Some(Phase::Neh)),
            Phase::Neh => {
                let part = match self.ending {
                    Ending::AfterItsSteps => NEH_PART_IN_WARM_UP,
                    Ending::WithTheRun => NEH_PART,
                };
                let next = (build.wants_two_ended_beams()).then_some(Phase::NarrowTwoEndedBeams);
                (
                    build.neh(&self.built, self.settings.has_plain_neh, part),
                    next,
                )
            }
            Phase::NarrowTwoEndedBeams => (
                build.narrow_two_ended_beams(),
                Some(Phase::WideTwoEndedBeams),
            ),
            Phase::WideTwoEndedBeams => (build.wide_two_ended_beams(&self.built), None),
            Phase::Improvement { began } => return self.improve(began, engine, context),
        };
        self.built.extend(engine.run_round(plan, context)?);
        if next.is_none() {
            engine.measure_changes(context);
        }
        let began = self.spent(engine, context);
        self.phase = next.unwrap_or(Phase::Improvement { began });
        Ok(())
    }

    fn improve(
        &mut self,
        began: f64,
        engine: &mut Engine,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let fills_gaps = self.settings.focus.is_none() && uses_int16(&engine.times, None);
        let local_search_share = match self.settings.focus {
            None if fills_gaps => {
                LOCAL_SEARCH_SHARES_IN_INT16[usize::from(self.cooling.coolings > 1)]
            }
            None => LOCAL_SEARCH_SHARE,
            _ => LOCAL_SEARCH_SHARE_WITH_FOCUS,
        };
        let progress = (self.spent(engine, context) - began) / (1.0 - began);
        let annealed = progress / (1.0 - local_search_share);
        let (anneals, mut slices) = (annealed < 1.0 && !self.built.is_empty(), self.slices);
        let work = if anneals {
            // A whole round could take all that is meant for local search.
            let left = (1.0 - local_search_share - progress) * (1.0 - began) * self.steps as f64;
            let per_slice = self.per_slice * self.settings.walk_count as u64;
            slices = (left as u64).div_ceil(per_slice).clamp(1, slices);
            self.next_walks(annealed, engine, context.rng())
        } else {
            self.local_rounds += 1;
            let is_pareto_round =
                (self.local_rounds).is_multiple_of(ROUNDS_PER_PARETO_LOCAL_SEARCH);
            let work = |_| match fills_gaps && !is_pareto_round {
                true => Work::FillGaps,
                false => Work::LocalSearch(self.settings.focus),
            };
            (0..self.settings.walk_count).map(work).collect()
        };
        let quota = self.per_slice * slices;
        let last = engine.run_round(
            RoundPlan {
                work,
                quota,
                slices,
            },
            context,
        )?;
        if anneals {
            self.walks = last;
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
        let current = match self.walks.is_empty() {
            true => &self.inherited,
            false => &self.walks,
        };
        let (focus, walks) = (self.settings.focus, self.settings.walk_count);
        let next = |walk: usize| {
            let shares = shares(&engine.times.objectives, focus, walk, walks, rng);
            let settings = self.cooling.settings(annealed, shares);
            let best = || {
                let scalarisation = Scalarisation::new(&engine.times, engine.scales(), settings);
                let cost = |schedule: &ScoredOrders| scalarisation.cost(schedule.aggregate);
                (current.iter().chain(&self.built)).min_by(|a, b| cost(a).total_cmp(&cost(b)))
            };
            let own = self.walks.get(walk).filter(|_| !resamples);
            let from = own.or_else(best)?.clone();
            Some(Work::Walk { from, settings })
        };
        (0..walks).filter_map(next).collect()
    }
}

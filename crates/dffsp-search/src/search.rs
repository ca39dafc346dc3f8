use dffsp_model::{FlowShop, FuzzyTime, Genome, Instance, ObjectiveKind, Schedule};
use fearless_simd::Level;
use moea_core::{Algorithm, Budget, Context, Error, Population};

use crate::engine::Engine;
use crate::focus::Focus;
use crate::objectives::{KERNEL_OBJECTIVES, OBJECTIVE_COUNT};
use crate::shop::{Gates, free_jobs};
use crate::strategy::{Restarts, least_walks};
use crate::tuning::*;

/// The solver that uses the structure of the flow shop: constructive starts, then annealing on
/// several weightings of the objectives, then Pareto local search, all feeding one archive.
///
/// It can be cancelled at any moment, and is then nearly as good as if that had been its budget.
/// With up to 12 jobs that are not fixed it also tries to enumerate the front, and if it can, it ends the run as
/// [`StopReason::Proved`](moea_core::StopReason::Proved).
/// Otherwise a front of three objectives that passes 300 schedules is thinned to 240.
///
/// # Counting
/// It rarely evaluates a whole schedule. It counts steps of the flow-shop recurrence, on one value
/// or on one vector of 16 candidates, with a fixed charge for the work around each move. Every
/// jobs x machines steps make one evaluation, and a generation is about two million steps. That
/// count follows its running time but says little beside another algorithm's, so compare by time.
#[derive(Clone, Debug)]
pub struct Search {
    focus: Focus,
    start: Option<Genome>,
    threads: usize,
    walks: Option<usize>,
    /// Only tests choose the instruction set, or close the gates by holding an objective back.
    pub(crate) level: Level,
    pub(crate) known: Vec<ObjectiveKind>,
}

/// What a [`Search`] remembers during a run.
#[derive(Debug)]
pub struct SearchState {
    engine: Engine,
    restarts: Restarts,
}

impl Search {
    /// A search for the whole front, on one thread.
    pub fn new() -> Self {
        Self {
            focus: Focus::Both,
            start: None,
            threads: 1,
            walks: None,
            level: Level::new(),
            known: KERNEL_OBJECTIVES.into(),
        }
    }

    /// A counted budget that grows with the instance, up to some seconds on one thread. With up to
    /// 8 jobs it is large enough for a proof, which ends the run long before.
    pub fn default_budget(instance: &Instance) -> Budget {
        let operations = (instance.job_count() * instance.machine_count()) as u64;
        let free = free_jobs(instance).count();
        let gates = Gates::new(instance, instance.criteria(), &KERNEL_OBJECTIVES);
        let steps = if free <= MOST_JOBS_PROVED_BY_DEFAULT && gates.enumeration {
            DEFAULT_STEPS_FOR_A_PROOF
        } else {
            ((free * instance.machine_count()) as u64 * DEFAULT_EVALUATIONS)
                .clamp(LEAST_DEFAULT_STEPS, MOST_DEFAULT_STEPS)
        };
        Budget::Evaluations((steps / operations).max(LEAST_DEFAULT_EVALUATIONS))
    }

    /// Chooses where to spend the effort.
    #[must_use]
    pub fn with_focus(mut self, focus: Focus) -> Self {
        self.focus = focus;
        self
    }

    /// Starts from a schedule too. The front then holds one at least as good in every objective.
    /// One that was made for another instance is first made to obey this one's rules.
    #[must_use]
    pub fn with_start(mut self, schedule: &Schedule) -> Self {
        self.start = Some(schedule.into());
        self
    }

    /// Sets the number of threads. With a counted budget it changes no result.
    ///
    /// # Errors
    /// If `count` is not from 1 to 4,096.
    pub fn with_threads(mut self, count: usize) -> Result<Self, Error> {
        self.threads = Error::check_range("the number of threads", count, 1..=4096)?;
        Ok(self)
    }

    /// Sets how many walks share the budget, which is also the most threads that find work.
    ///
    /// The default for a counted budget is 8. For a time limit it is a multiple of the threads: the
    /// least from 8 up without a focus, from 4 up for the makespan of a small plain shop, or else 1.
    ///
    /// # Errors
    /// If `count` is not from 1 to 4,096.
    pub fn with_walks(mut self, count: usize) -> Result<Self, Error> {
        self.walks = Some(Error::check_range("the number of walks", count, 1..=4096)?);
        Ok(self)
    }

    /// Under a time limit, at least `least`.
    fn walks(&self, budget: Budget, least: usize) -> usize {
        self.walks.unwrap_or(match budget {
            Budget::Time(_) => least.next_multiple_of(self.threads),
            _ => WALKS,
        })
    }
}

impl Default for Search {
    fn default() -> Self {
        Self::new()
    }
}

impl Algorithm<FlowShop> for Search {
    type State = SearchState;

    fn start(&self, context: &mut Context<'_, FlowShop>) -> Result<SearchState, Error> {
        let (instance, criteria) = (context.problem().instance(), context.problem().criteria());
        let count = criteria.objectives.len();
        Error::check_range("the number of objectives", count, 1..=OBJECTIVE_COUNT)?;
        let focus = self.focus.among(criteria.objectives)?;
        let gates = Gates::new(instance, criteria, &self.known);
        // No round has work for more.
        let threads = self.threads.min(self.walks(context.budget(), 1).max(WALKS));
        let engine = Engine::new(self.start.as_ref(), gates, threads, self.level, context)?;
        let focus = focus.map(|place| engine.times.objectives.indices[place]);
        let walks = self.walks(context.budget(), least_walks(&engine.times, focus));
        let restarts = Restarts::new(focus, walks, &engine.times);
        Ok(SearchState { engine, restarts })
    }

    fn step(
        &self,
        state: &mut SearchState,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        state.restarts.advance(&mut state.engine, context)
    }

    fn population<'s>(&self, state: &'s SearchState) -> &'s dyn Population<Genome, FuzzyTime> {
        &state.engine.archive
    }
}

//! The flags of `dffsp solve` that say how to search, and the run itself.

use std::time::Duration;

use dffsp::{
    AlgorithmSpec, Budget, CancelToken, Decimal, Focus, Instance, Options, Schedule, Solution,
    StopReason,
};

use crate::instance_args::CriteriaArgs;
use crate::output::note;
use crate::{Failure, progress};

const BAR_STEPS: u64 = 1000;

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct AlgorithmArgs {
    /// search, mshea-sdde, hmoea-de, mohea, nsga2, spea2, moead, nsga3 or sms-emoa
    #[arg(long, value_name = "NAME", default_value_t)]
    algorithm: AlgorithmSpec,
    /// Set a parameter of the algorithm; `dffsp algorithms` lists them
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_setting)]
    settings: Vec<(String, String)>,
    /// The seed of all randomness
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Spend the search on one of the objectives (makespan, flow-time or tardiness), or on risk: the
    /// chance of missing --deadline, else the mean tardiness if that is an objective, else the 90th
    /// percentile of the finish
    #[arg(long, value_name = "OBJECTIVE")]
    focus: Option<Focus>,
    /// The most threads that search uses; the other algorithms use one [default: all cores]
    #[arg(long, value_name = "T")]
    threads: Option<usize>,
    /// Stop after this many generations
    #[arg(long, value_name = "G", group = "budget")]
    generations: Option<u64>,
    /// Stop after this many evaluations
    #[arg(long, value_name = "E", group = "budget")]
    evaluations: Option<u64>,
    /// Stop after this many seconds
    #[arg(long, value_name = "SECONDS", group = "budget", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
}

impl AlgorithmArgs {
    /// Solves with a progress bar. Cancelling `token` gives the best front so far.
    pub(crate) fn solve(
        &self,
        instance: &Instance,
        scoring: &CriteriaArgs,
        start: Option<Schedule>,
        deadline: Option<Decimal>,
        token: &CancelToken,
    ) -> Result<Solution, Failure> {
        let algorithm = self
            .settings
            .iter()
            .try_fold(self.algorithm.clone(), |spec, (name, value)| {
                spec.with_parameter(name, value)
            })?;
        let mut options = Options::new()
            .with_algorithm(algorithm)
            .with_seed(self.seed)
            .with_cancel_token(token.clone());
        if let Some(budget) = self.budget() {
            options = options.with_budget(budget);
        }
        if let Some(focus) = self.focus {
            options = options.with_focus(focus);
        }
        if let Some(schedule) = start {
            options = options.with_start(schedule);
        }
        options = deadline.into_iter().fold(options, Options::with_deadline);
        if let Some(count) = self.threads {
            options = options.with_threads(count);
        }
        let criteria = scoring.criteria(options.criteria(instance));
        let options = options.with_criteria(criteria);

        let bar = progress::bar(BAR_STEPS);
        let solution = dffsp::solve_with_progress(instance, &options, |progress| {
            bar.set_position((progress.spent * BAR_STEPS as f64) as u64)
        });
        bar.finish_and_clear();
        let solution = solution?;
        if solution.stop_reason == StopReason::Cancelled {
            note("note: interrupted; this is the best front so far");
        }
        Ok(solution)
    }

    fn budget(&self) -> Option<Budget> {
        let counted = self
            .generations
            .map(Budget::Generations)
            .or(self.evaluations.map(Budget::Evaluations));
        counted.or(self.time_limit.map(Budget::Time))
    }
}

fn parse_setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .split_once('=')
        .ok_or("expected NAME=VALUE, as in population=50")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds
        .filter(|seconds| !seconds.is_zero())
        .ok_or("expected a number of seconds above 0")
}

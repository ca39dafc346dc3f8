//! `dffsp evaluate`.

use std::path::PathBuf;

use dffsp::{Evaluation, Simulation};
use dffsp_report::{Bundle, PlannerReport};

use crate::deadline_args::DeadlineArgs;
use crate::instance_args::{CriteriaArgs, InstanceArgs};
use crate::out_args::{self, OutArgs};
use crate::output::{Format, emit};
use crate::{Failure, terminal};

#[derive(clap::Args)]
pub(crate) struct EvaluateArgs {
    #[command(flatten)]
    instance: InstanceArgs,
    /// A schedule (JSON, CSV or xlsx), a timetable, a stored front, or - for standard input
    schedule: PathBuf,
    /// Which schedule of a front: fastest, balanced, least-flow-time, least-tardiness, safest or a
    /// number [default: the first that it has of safest, least-tardiness and balanced]
    #[arg(long, value_name = "MARK_OR_NUMBER")]
    entry: Option<String>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// List every job in the table even without due dates, and make the CSV a row for each job
    #[arg(long)]
    by_job: bool,
    #[command(flatten)]
    out: OutArgs,
    #[command(flatten)]
    criteria: CriteriaArgs,
    #[command(flatten)]
    deadline: DeadlineArgs,
    /// How many runs to simulate [default: 10000, fewer above 10000 operations]
    #[arg(long, value_name = "N", help_heading = "Risk")]
    runs: Option<usize>,
    /// The seed of the simulation
    #[arg(long, value_name = "S", default_value_t = 1, help_heading = "Risk")]
    seed: u64,
}

pub(crate) fn run(args: &EvaluateArgs) -> Result<(), Failure> {
    let simulation = Simulation::new().with_seed(args.seed);
    let simulation = args
        .runs
        .map_or(Ok(simulation), |runs| simulation.with_runs(runs))?;
    let (reading, schedule) = args.instance.load_with_schedule(
        &args.schedule,
        args.entry.as_deref(),
        &args.criteria,
        false,
    )?;
    let deadline = args.deadline.working_time(&reading)?;
    let mut inputs = args.instance.files(&reading);
    inputs.push(&args.schedule);
    let folder = args.out.prepare(Bundle::EVALUATION_FILES, &inputs)?;
    let mut evaluation = Evaluation::new(
        &reading.instance,
        &schedule,
        args.criteria.criteria(reading.instance.criteria()),
        simulation,
    )?;
    evaluation.deadline = deadline;
    let printed = emit(|out| match args.format {
        Format::Table => terminal::write_evaluation(out, &evaluation, args.by_job),
        Format::Json => evaluation.write_json(out),
        Format::Csv if args.by_job => evaluation.write_jobs_csv(out),
        Format::Csv => evaluation.write_csv(out),
    });
    if let Some(folder) = folder {
        let report = PlannerReport::of_evaluation(&evaluation).with_reading(&reading);
        out_args::write(folder, &report)?;
    }
    printed
}

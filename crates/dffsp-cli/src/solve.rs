//! `dffsp solve`.

use std::path::PathBuf;

use dffsp_report::{Bundle, OutFolder, PlannerReport};

use crate::Failure;
use crate::algorithm_args::AlgorithmArgs;
use crate::deadline_args::DeadlineArgs;
use crate::entry_command::entry_command;
use crate::instance_args::{CriteriaArgs, InstanceArgs};
use crate::out_args::{self, OutArgs};
use crate::output::{Format, emit};
use crate::{signals, terminal};

#[derive(clap::Args)]
pub(crate) struct SolveArgs {
    #[command(flatten)]
    instance: InstanceArgs,
    /// How to print the front
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    #[command(flatten)]
    out: OutArgs,
    /// Start from this schedule, timetable or stored front, which may lack new jobs and hold
    /// finished ones
    #[arg(long, value_name = "SCHEDULE")]
    start: Option<PathBuf>,
    /// Which schedule of that front: fastest, balanced, least-flow-time, least-tardiness, safest
    /// or a number [default: the first that it has of safest, least-tardiness and balanced]
    #[arg(long, value_name = "MARK_OR_NUMBER", requires = "start")]
    entry: Option<String>,
    #[command(flatten)]
    criteria: CriteriaArgs,
    #[command(flatten)]
    deadline: DeadlineArgs,
    #[command(flatten)]
    search: AlgorithmArgs,
}

pub(crate) fn run(args: &SolveArgs) -> Result<(), Failure> {
    let (reading, start) = match &args.start {
        Some(path) => args
            .instance
            .load_with_schedule(path, args.entry.as_deref(), &args.criteria, true)
            .map(|(reading, start)| (reading, Some(start)))?,
        None => (args.instance.load()?, None),
    };
    let deadline = args.deadline.working_time(&reading)?;
    let (folder, solution, printed) = signals::cancellable(|token| {
        let inputs = args.instance.files(&reading);
        let folder = args.out.prepare(Bundle::SOLUTION_FILES, &inputs)?;
        let solution =
            (args.search).solve(&reading.instance, &args.criteria, start, deadline, token)?;
        let printed = emit(|out| match args.format {
            Format::Table => terminal::write_solution(out, &solution),
            Format::Json => solution.write_json(out),
            Format::Csv => solution.write_csv(out),
        });
        Ok::<_, Failure>((folder, solution, printed))
    })?;
    if let Some(folder) = folder {
        let report = PlannerReport::of_solution(&solution).with_reading(&reading);
        let command = entry_command(&solution);
        let folder = args.start.iter().fold(folder, OutFolder::with_earlier_plan);
        out_args::write(folder, &report.with_entry_command(command))?;
    }
    printed
}

//! The `dffsp` command.

mod algorithm_args;
mod algorithms;
mod convert;
mod deadline_args;
mod entry_command;
mod evaluate;
mod examples;
mod failure;
mod indicators;
mod init;
mod instance_args;
mod out_args;
mod output;
mod point_files;
mod progress;
mod signals;
mod solve;
mod study;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use failure::Failure;

/// Schedules for distributed flow shops with fuzzy times.
#[derive(Parser)]
#[command(name = "dffsp", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find schedules that trade makespan, flow time and tardiness against each other
    Solve(solve::SolveArgs),
    /// Score a schedule, and simulate when it will finish
    Evaluate(evaluate::EvaluateArgs),
    /// Print a shop file that says what each column of a table is, or write a template
    Init(init::InitArgs),
    /// Print an instance as JSON, CSV or a table
    Convert(convert::Args),
    /// Score sets of points with hypervolume, IGD and other quality indicators
    Indicators(indicators::Args),
    /// Compare algorithms over instances and runs; the same command resumes
    Study(study::StudyArgs),
    /// Write the tables and the report of a study's folder
    Report(study::report::ReportArgs),
    /// List the algorithms and their parameters
    Algorithms(algorithms::AlgorithmsArgs),
}

/// The readers turn calamine's panics on damaged workbooks into errors, which say it better.
fn hush_workbook_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic
            .location()
            .is_some_and(|it| it.file().contains("calamine"))
        {
            report(panic);
        }
    }));
}

fn main() -> ExitCode {
    hush_workbook_panics();
    let matches = examples::add_to(Cli::command()).get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let result = match cli.command {
        Command::Solve(args) => solve::run(&args),
        Command::Evaluate(args) => evaluate::run(&args),
        Command::Init(args) => init::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Indicators(args) => indicators::run(&args),
        Command::Study(args) => study::run(&args),
        Command::Report(args) => study::report::run(&args),
        Command::Algorithms(args) => algorithms::run(&args),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            output::note(format_args!("error: {failure}"));
            ExitCode::FAILURE
        }
    }
}

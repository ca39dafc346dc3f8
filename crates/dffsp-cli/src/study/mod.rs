//! `dffsp study`, and `dffsp report`.

pub(crate) mod report;
mod summary;

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use dffsp::indicators::PointReader;
use dffsp::study::{Event, Plan, Shard};

use crate::output::note;
use crate::point_files::PointLoader;
use crate::{Failure, progress, signals};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("source").required(true))]
pub(crate) struct StudyArgs {
    /// A plan file (TOML) that names the algorithms, the instances and the budget
    #[arg(group = "source")]
    plan: Option<PathBuf>,
    /// A built-in plan: one of the experiments of the MSHEA-SDDE paper
    #[arg(long, group = "source", value_parser = PossibleValuesParser::new(Plan::PRESETS))]
    preset: Option<String>,
    /// The study's folder; the runs that it already holds are not made again
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Runs of each algorithm on each instance [default: the plan's]
    #[arg(long, value_name = "R")]
    runs: Option<usize>,
    /// Make only part I of N, counted from 0, and leave the report to `dffsp report`
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    flags: report::ReportFlags,
}

pub(crate) fn run(args: &StudyArgs) -> Result<(), Failure> {
    let analysis = args.flags.analysis(&args.out)?;
    let mut plan = match (&args.plan, &args.preset) {
        (Some(path), _) => {
            let mut loader = PointLoader::default();
            Plan::read_for(path, &args.out, |file, reader| {
                // The plan says whose objectives must agree, so each file is read by itself.
                let file = loader.read(file, |text| text.parse(reader, PointReader::parse));
                Ok(Some(file.map_err(|error| {
                    error.explain(|key| format!("`{key}`"))
                })?))
            })?
        }
        (None, Some(name)) => Plan::preset(name)?,
        (None, None) => unreachable!("clap requires a plan or a preset"),
    };
    if let Some(count) = args.runs {
        plan = plan.with_runs(count)?;
    }
    for text in plan.notes() {
        note(format_args!("note: {text}"));
    }

    args.flags.check_folder(&args.out)?;

    let bar = progress::bar(1);
    let execution = args.flags.execution()?;
    let execution = execution
        .with_shard(args.shard.unwrap_or_default())
        .with_listener(|event| match event {
            Event::Note(text) => note(format_args!("note: {text}")),
            Event::Started(tally) => {
                let (stored, left) = (tally.reused, tally.left);
                note(format_args!("runs: {stored} stored, {left} to make"));
                bar.set_length(left as u64);
                bar.set_message(format!("of {left} runs,"));
                bar.reset();
            }
            Event::Finished(_) => bar.inc(1),
            _ => {}
        });
    let (tally, token) = signals::cancellable(|token| {
        let execution = execution.with_cancel_token(token.clone());
        (plan.run_with(&args.out, &execution), token.clone())
    });
    bar.finish_and_clear();
    let left = tally?.left;
    if token.is_cancelled() {
        return Err(format!("stopped with {left} runs left; the same command resumes").into());
    }
    match args.shard {
        Some(_) => {
            if args.flags.chooses_analysis() {
                analysis.remember(&args.out)?;
            }
            let folder = args.out.display();
            note(format_args!(
                "the shard is finished; once all are, run: dffsp report {folder}"
            ));
        }
        None => {
            let (study, execution) = (plan.to_study()?, args.flags.execution()?);
            let results = execution.install(|| study.results(&args.out))??;
            report::write(results, &args.out, &analysis, &args.flags, false)?;
        }
    }
    Ok(())
}

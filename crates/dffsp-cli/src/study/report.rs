//! `dffsp report`: everything that a study folder's runs give.

use std::path::{Path, PathBuf};

use dffsp::study::stats::Method;
use dffsp::study::{
    Analysis, Error, Execution, HypervolumeMethod, ReportFiles, Results, html_report,
};

use super::summary;
use crate::output::{Format, note};
use crate::{Failure, signals};

#[derive(clap::Args)]
pub(crate) struct ReportArgs {
    /// The study's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Report on the finished runs even if some are missing
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    flags: ReportFlags,
}

#[derive(clap::Args)]
pub(super) struct ReportFlags {
    /// Threads to work on; they change no result [default: all cores]
    #[arg(long, value_name = "T")]
    threads: Option<usize>,
    /// Move edited files, and others that bear the names of the report's, to DIR/kept
    #[arg(long)]
    force: bool,
    /// How to print the summary
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
    #[command(flatten)]
    choices: AnalysisFlags,
}

#[derive(Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Analysis, which the folder remembers")]
struct AnalysisFlags {
    /// Measure one more indicator, such as igd_plus, or wide=hv:2 for the hypervolume up to 2 in
    /// every scaled objective; `dffsp indicators --help` lists the names
    #[arg(long, value_name = "[LABEL=]NAME[:CORNER]")]
    indicator: Vec<String>,
    /// How to compute the hypervolume; auto approximates it where an exact one would take over a
    /// second [default: auto]
    #[arg(long, value_parser = ["auto", "exact", "approximate"])]
    hypervolume: Option<String>,
    /// The form of the rank-sum test [default: exact]
    #[arg(long, value_parser = ["exact", "normal"])]
    test: Option<String>,
    /// The level of significance [default: 0.05]
    #[arg(long)]
    alpha: Option<f64>,
    /// Apply Holm's correction among the rivals on each instance and indicator
    #[arg(long)]
    holm: bool,
    /// Forget the analysis of the folder's last report, and start from the defaults
    #[arg(long)]
    reset_analysis: bool,
}

impl ReportFlags {
    /// What `folder` remembers, changed by the flags.
    pub(super) fn analysis(&self, folder: &Path) -> Result<Analysis, Failure> {
        let flags = &self.choices;
        let mut analysis = match Analysis::remembered(folder) {
            _ if flags.reset_analysis => Analysis::new(),
            Err(error @ Error::OwnIndicator(_)) => {
                return Err(format!("{error}; --reset-analysis reports without it").into());
            }
            remembered => remembered?,
        };
        if let Some(test) = flags.test.as_deref() {
            analysis = analysis.with_method(match test {
                "exact" => Method::Exact,
                _ => Method::Normal,
            });
        }
        if let Some(form) = flags.hypervolume.as_deref() {
            analysis = analysis.with_hypervolume_method(match form {
                "auto" => HypervolumeMethod::Automatic,
                "exact" => HypervolumeMethod::Exact,
                _ => HypervolumeMethod::Approximate,
            });
        }
        if let Some(alpha) = flags.alpha {
            analysis = analysis.with_alpha(alpha)?;
        }
        if flags.holm {
            analysis = analysis.with_holm(true);
        }
        for text in &flags.indicator {
            let added = analysis.with_named_indicator(text);
            analysis = added.map_err(|error| format!("--indicator {text}: {error}"))?;
        }
        Ok(analysis)
    }

    pub(super) fn chooses_analysis(&self) -> bool {
        self.choices != AnalysisFlags::default()
    }

    pub(super) fn check_folder(&self, folder: &Path) -> Result<(), Failure> {
        if self.force {
            return Ok(());
        }
        ReportFiles::check_folder(folder).map_err(with_remedy)
    }

    pub(super) fn execution<'a>(&self) -> Result<Execution<'a>, Error> {
        match self.threads {
            Some(count) => Execution::new().with_threads(count),
            None => Ok(Execution::new()),
        }
    }
}

pub(crate) fn run(args: &ReportArgs) -> Result<(), Failure> {
    let analysis = args.flags.analysis(&args.folder)?;
    let execution = args.flags.execution()?;
    let results = execution.install(|| Results::load(&args.folder))??;
    args.flags.check_folder(&args.folder)?;
    write(results, &args.folder, &analysis, &args.flags, args.partial)
}

pub(super) fn write(
    results: Results,
    folder: &Path,
    analysis: &Analysis,
    flags: &ReportFlags,
    is_partial_wanted: bool,
) -> Result<(), Failure> {
    let execution = flags.execution()?;
    if !results.missing().is_empty() {
        let gaps = results.describe_gaps();
        if !is_partial_wanted {
            return Err(format!("{gaps}{}", remedy(folder)).into());
        }
        note(format_args!("note: {}", gaps.trim_end()));
    }
    let report = execution.install(|| analysis.report(results))??;
    let files = execution.install(|| html_report(&report).files())??;
    let files = files.with_overwrite(flags.force);
    let moved = signals::writing(|_| files.write(folder)).map_err(with_remedy)?;
    for caveat in moved.into_iter().chain(report.caveats()) {
        note(format_args!("note: {caveat}"));
    }
    summary::print(&report, &files, flags.format)?;
    note(format_args!(
        "wrote {}, with indicators.csv, summary.csv and the tables beside it",
        folder.join("report.html").display()
    ));
    Ok(())
}

fn with_remedy(error: Error) -> Failure {
    match error {
        Error::InTheWay(_) => format!("{error}; --force moves them to the folder's kept/").into(),
        error => error.into(),
    }
}

fn remedy(folder: &Path) -> String {
    let plan = folder.join("snapshot").join("plan.toml");
    let again = if plan.is_file() {
        let (plan, folder) = (plan.display(), folder.display());
        format!("`dffsp study {plan} --out {folder}`")
    } else {
        "the program that began the study".to_owned()
    };
    format!("make them with {again}, or add --partial to report on the rest")
}

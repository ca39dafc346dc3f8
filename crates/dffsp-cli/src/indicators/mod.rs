//! `dffsp indicators`.

mod input;
mod notes;
mod plot;

use std::path::PathBuf;

use dffsp::indicators::{Error, Indicator, NamedIndicator, Scoring};
use dffsp::points::ScoreListing;
use input::PointInput;
use plot::PlotArgs;

use crate::Failure;
use crate::output::{Format, emit, note, write_columns};

#[derive(clap::Args)]
#[command(after_help = list_of_names())]
pub(crate) struct Args {
    /// Text or CSV with one point a line, where a blank or # line ends a set; or a file of Optuna,
    /// MOEA Framework or COCO. It may be compressed with gzip or xz; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The corner of the hypervolume, in the units of the files [default: 10% of the range beyond
    /// the worst values]
    #[arg(long, value_name = "X,Y,...", value_delimiter = ',', allow_hyphen_values = true, value_parser = parse_finite)]
    reference_point: Vec<f64>,
    /// The front to compare with [default: the non-dominated points of all the sets]
    #[arg(long, value_name = "FILE")]
    reference_front: Option<PathBuf>,
    /// Compute just these indicators
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = parse_name)]
    only: Vec<NamedIndicator>,
    /// The objectives to maximise: all, none, or their headings or numbers from 1 [default: those
    /// that the files declare]
    #[arg(
        long,
        alias = "maximize",
        value_name = "OBJECTIVE,...",
        value_delimiter = ','
    )]
    maximise: Vec<String>,
    /// Scale each objective to 0..1 by the bounds of all the sets and the reference front
    #[arg(long)]
    scale: bool,
    /// The columns that are objectives, by heading or number from 1
    #[arg(long, value_name = "COLUMN,...", value_delimiter = ',')]
    objectives: Option<Vec<String>>,
    /// The columns that tell the sets apart; with no value, none [default: columns of text, and
    /// headings such as run]
    #[arg(long, value_name = "COLUMN,...", value_delimiter = ',', num_args = 0..=1)]
    labels: Option<Vec<String>>,
    /// The columns that are above 0 in the infeasible rows; with no value, none [default: headings
    /// such as cv and g1]
    #[arg(long, value_name = "COLUMN,...", value_delimiter = ',', num_args = 0..=1)]
    violation: Option<Vec<String>>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    #[command(flatten)]
    plot: PlotArgs,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let front = args.reference_front.as_deref();
    args.plot
        .check(args.files.iter().map(PathBuf::as_path).chain(front))?;
    let input = PointInput::read(args)?;
    let filled = Vec::from_iter(input.filled_sets());
    let comparing = args
        .only
        .iter()
        .find(|indicator| indicator.needs_reference_front());
    if let Some(name) = comparing.filter(|_| input.sets.len() == 1 && front.is_none()) {
        return Err(format!(
            "{name} would compare the only set with itself; give --reference-front or more sets"
        )
        .into());
    }
    if filled.len() == 1 && front.is_none() && args.only.is_empty() {
        note("note: for gd, igd and the other comparisons, give --reference-front or more sets");
    }
    let sets = filled.iter().map(|set| &set.points);
    let comparison = scoring(args, &input)?.prepare(sets)?;
    notes::before_scoring(&comparison, &input, args.reference_point.is_empty())?;
    let scores = comparison.scores().map_err(|error| match error {
        Error::Unscorable {
            set,
            indicator,
            cause,
            ..
        } => format!("{}: {indicator}: {cause}", filled[set]),
        other => other.to_string(),
    })?;
    let listing = ScoreListing::new(&input.sets, &comparison, &scores, args.scale);
    notes::of_undefined(&listing, input.sets.len());
    emit(|out| match args.format {
        Format::Table => {
            let rows = listing.table();
            let (width, scores) = (rows[0].len(), listing.undefined().len());
            write_columns(out, &rows, &Vec::from_iter(width - scores - 1..width))
        }
        Format::Csv => listing.write_csv(out),
        Format::Json => listing.write_json(out),
    })?;
    args.plot.write(&input)
}

fn scoring(args: &Args, input: &PointInput) -> Result<Scoring, Failure> {
    let (found, width) = (args.reference_point.len(), input.goals.len());
    let scoring = Scoring::new()
        .with_goals(input.goals.clone())
        .with_scaling(args.scale);
    let mut scoring = scoring.with_indicators(args.only.clone());
    if let Some(front) = &input.reference_front {
        scoring = scoring.with_reference_front(front.clone());
    }
    match found {
        0 => Ok(scoring),
        _ if found == width => Ok(scoring.with_reference_point(&args.reference_point)),
        _ => Err(format!("--reference-point has {found} values, but the sets have {width} objectives; give one for each").into()),
    }
}

fn list_of_names() -> String {
    let [usual, variants] = [NamedIndicator::usual(), NamedIndicator::variants()].map(|list| {
        let names = Vec::from_iter(list.iter().map(Indicator::name));
        Vec::from_iter(names.chunks(6).map(|line| line.join(", "))).join(",\n  ")
    });
    format!(
        "Indicators (higher is better for hv and coverage, and lower for the rest):\n  {usual}\n\
         Variants, computed only if named with --only:\n  {variants}"
    )
}

fn parse_name(name: &str) -> Result<NamedIndicator, String> {
    let unknown = |_| format!("there is no such indicator\n\n{}", list_of_names());
    name.parse().map_err(unknown)
}

fn parse_finite(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().parse().ok().filter(|x: &f64| x.is_finite());
    number.ok_or("expected finite numbers, as in 7,7")
}

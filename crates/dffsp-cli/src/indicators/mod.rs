//! `dffsp indicators`.

mod catalogue;
mod input;
mod print;
mod yardstick;

use std::path::PathBuf;
use std::time::Duration;

use catalogue::Choice;
use dffsp::indicators::{Hypervolume, Indicator};
use input::{Input, Set};
use yardstick::Yardstick;

use crate::Failure;
use crate::output::{Format, note};

/// A hypervolume that will take longer than this is announced.
const LONG: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
#[command(after_help = catalogue::help())]
pub(crate) struct Args {
    /// CSV or moocore text: one point a line, and a blank or # line ends a set; - is standard input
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
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = catalogue::parse)]
    only: Vec<Choice>,
    /// The objectives to maximise: all, or their headings or numbers from 1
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
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

/// A set's values, one for each indicator.
struct Scores<'a> {
    set: &'a Set,
    values: Vec<Option<f64>>,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let mut input = Input::read(args)?;
    let has_rival = input.sets.len() > 1 || input.reference_front.is_some();
    let choices = catalogue::select(&args.only, input.width, has_rival);
    let yardstick = Yardstick::prepare(args, &mut input, &choices)?;
    if let Some(hypervolume) = &yardstick.hypervolume {
        warn_of_hypervolume(hypervolume, &input.sets)?;
    }

    let indicators = choices.iter().filter_map(|choice| match choice {
        Choice::Hypervolume => Some(yardstick.hypervolume.as_ref()? as &dyn Indicator),
        Choice::Alone(indicator) | Choice::Compared(indicator) => Some(&**indicator),
    });
    let indicators: Vec<&dyn Indicator> = indicators.collect();
    let mut table = Vec::new();
    for set in &input.sets {
        let measure = |indicator: &&dyn Indicator| {
            let value = indicator.measure(&set.points, &yardstick.front);
            value.map_err(|error| format!("{set}: {}: {error}", indicator.name()))
        };
        let values = indicators.iter().map(measure).collect::<Result<_, _>>()?;
        table.push(Scores { set, values });
    }

    let names: Vec<&str> = indicators
        .iter()
        .map(|indicator| indicator.name())
        .collect();
    for (column, name) in names.iter().enumerate() {
        let undefined = table
            .iter()
            .filter(|row| row.values[column].is_none())
            .count();
        if undefined > 0 {
            note(format_args!(
                "note: {name} is undefined for {undefined} of {} sets",
                table.len()
            ));
        }
    }
    print::scores(args, &yardstick, &names, &table)
}

fn warn_of_hypervolume(hypervolume: &Hypervolume, sets: &[Set]) -> Result<(), Failure> {
    let mut time = Duration::ZERO;
    for set in sets {
        time = time.saturating_add(hypervolume.estimated_time(&set.points)?);
        let outside = hypervolume.count_outside(&set.points)?;
        if outside > 0 {
            let (noun, verb) = if outside == 1 {
                ("point lies", "adds")
            } else {
                ("points lie", "add")
            };
            note(format_args!(
                "note: {set}: {outside} {noun} outside the reference point, or on its boundary, and {verb} nothing to hv"
            ));
        }
    }
    if time > LONG {
        let span = match time.as_secs() {
            0..120 => "a minute or so".to_owned(),
            seconds @ 120..7200 => format!("roughly {} minutes", seconds / 60),
            seconds @ 7200..3_600_000 => format!("roughly {} hours", seconds / 3600),
            _ => "more than 1000 hours".to_owned(),
        };
        note(format_args!(
            "warning: the exact hypervolume will take {span}; to go without it, press Ctrl-C and \
             choose other indicators, as in --only igd_plus,epsilon_additive"
        ));
    }
    Ok(())
}

fn parse_finite(text: &str) -> Result<f64, &'static str> {
    let number = text
        .trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite());
    number.ok_or("expected finite numbers, as in 7,7")
}

//! `dffsp convert`.

use crate::instance_args::InstanceArgs;
use crate::output::{Format, emit, note};
use crate::{Failure, terminal};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    instance: InstanceArgs,
    /// How to print the instance
    #[arg(long, value_enum, default_value_t = Format::Json)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let reading = args.instance.load()?;
    let (instance, lost) = (&reading.instance, dffsp::io::lost_in_csv(&reading.instance));
    if args.format == Format::Csv && !lost.is_empty() {
        note(format_args!(
            "note: CSV has no place for these, so they are left out: {lost}; --format json keeps them"
        ));
    }
    if let Some(unit) = reading.unit.filter(|_| args.format == Format::Csv) {
        let what = (reading.calendar.as_ref()).map_or("unit", |_| "unit or the calendar");
        note(format_args!(
            "note: the times are written as numbers of {unit}, without the {what}"
        ));
    }
    emit(|out| match args.format {
        Format::Table => terminal::write_instance(out, instance),
        Format::Json => dffsp::io::write_instance_json(out, instance),
        Format::Csv => dffsp::io::write_instance_csv(out, instance),
    })
}

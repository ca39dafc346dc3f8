//! Which factory makes which jobs.

use std::io::{self, Write};

use dffsp::{Instance, Schedule};
use unicode_width::UnicodeWidthStr;

use crate::output::printable;

const LINE_WIDTH: usize = 100;

/// Its name, or else its number.
pub(super) fn factory_name(instance: &Instance, factory: usize) -> String {
    let name = instance.factory_names().get(factory);
    name.map_or_else(|| (factory + 1).to_string(), |name| printable(name))
}

/// Writes each factory's jobs in order, wrapped to the width of a page.
pub(super) fn write_orders(
    out: &mut dyn Write,
    instance: &Instance,
    schedule: &Schedule,
) -> io::Result<()> {
    let factories = schedule.names(instance).map_err(io::Error::other)?;
    let numbered: Vec<_> = (0..).zip(factories).collect();
    let name = |factory| factory_name(instance, factory);
    for run in numbered.chunk_by(|a, b| a.1.is_empty() && b.1.is_empty()) {
        let (index, jobs) = &run[0];
        let label = match run {
            [_, .., (last, _)] => format!("  factories {} to {}:", name(*index), name(*last)),
            _ => format!("  factory {}:", name(*index)),
        };
        let none = if jobs.is_empty() { " no jobs" } else { "" };
        write!(out, "{label}{none}")?;
        let mut column = label.width();
        for (position, job) in jobs.iter().map(|job| printable(job)).enumerate() {
            let width = job.width() + 2;
            if position > 0 && column + width > LINE_WIDTH {
                column = label.width();
                write!(out, "\n{:column$}", "")?;
            }
            let comma = if position + 1 < jobs.len() { "," } else { "" };
            write!(out, " {job}{comma}")?;
            column += width;
        }
        writeln!(out)?;
    }
    Ok(())
}

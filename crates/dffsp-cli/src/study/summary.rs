//! What `study` and `report` print.

use std::io::{self, Write};

use dffsp::study::{Report, ReportFiles};

use crate::Failure;
use crate::output::{Format, emit, printable, write_columns};

pub(super) fn print(report: &Report, files: &ReportFiles, format: Format) -> Result<(), Failure> {
    match format {
        Format::Table => emit(|out| write_tables(out, report)),
        Format::Json => emit(|out| out.write_all(report.summary_json().as_bytes())),
        Format::Csv => {
            let summary = files.text("summary.csv").expect("every report has it");
            emit(|out| out.write_all(summary.as_bytes()))
        }
    }
}

fn write_tables(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let results = report.results();
    let shown: &[&str] = match results.algorithms() {
        [_] => &["mean-best-value", "mean-hv"],
        _ => &["ranks", "marks", "mean-best-value"],
    };
    let control = printable(results.algorithms()[0].name());
    writeln!(out, "The control is {control}.")?;
    let tables = report.tables();
    for table in tables.iter().filter(|table| shown.contains(&&*table.name)) {
        let rows = table.lines(str::to_owned, |cell| {
            format!("{} {}", cell.text, cell.detail)
        });
        writeln!(out, "\n{}", table.title)?;
        if let Some(warning) = &table.warning {
            writeln!(out, "{}", printable(warning))?;
        }
        write_columns(out, &rows, &[])?;
    }
    Ok(())
}

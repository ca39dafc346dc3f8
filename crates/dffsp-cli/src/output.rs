//! Standard output for results, and standard error for everything else.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use clap::ValueEnum;
use dffsp::study::legible;
use unicode_width::UnicodeWidthStr;

use crate::Failure;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// Aligned, for people
    Table,
    Json,
    Csv,
}

/// Writes a result. A reader that has closed the pipe wants no more, which is no failure.
pub(crate) fn emit(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails too, there is nowhere left to say so.
pub(crate) fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", legible(&text.to_string()));
}

/// Writes rows in columns that are two spaces apart. `right_aligned` lists the columns of numbers.
pub(crate) fn write_columns(
    out: &mut dyn Write,
    rows: &[Vec<String>],
    right_aligned: &[usize],
) -> io::Result<()> {
    let legible_row = |row: &Vec<String>| Vec::from_iter(row.iter().map(|cell| printable(cell)));
    let rows = Vec::from_iter(rows.iter().map(legible_row));
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(width)
        .collect();
    for row in rows {
        let mut line = String::new();
        for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width - cell.width());
            line.extend(if right_aligned.contains(&column) {
                [&*padding, cell, "  "]
            } else {
                [cell, &*padding, "  "]
            });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// A name without the characters that would move a terminal's cursor or reorder its line.
pub(crate) fn printable(name: &str) -> String {
    legible(name).replace('\n', " ")
}

use std::fmt;

/// What a file's owner may want to know of how it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// This many rows are no points.
    LeftOut(usize, Exclusion),
    /// These columns bear on no score.
    Skipped(Vec<String>),
    /// The comment or the row of numbers on this line is the header.
    Header(usize),
    /// These sets, counted from 1, have no point.
    EmptySets(Vec<usize>),
    /// The file declares that these objectives, counted from 1, are maximised.
    Maximised(Vec<usize>),
    /// The file lists every trial of a search, and not only the best.
    History,
}

/// Why a row is no point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Exclusion {
    /// It breaks a constraint, or is a trial that lacks its constraints' values.
    Infeasible,
    /// Its evaluation failed.
    Failed,
    /// It was pruned, is still running, or has no values.
    Unfinished,
    /// It adds up the others.
    Total,
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LeftOut(count, why) => {
                let why = format!("{why:?}").to_lowercase();
                let rows = if *count == 1 { "row" } else { "rows" };
                write!(out, "left out {count} {why} {rows}")
            }
            Self::Skipped(columns) => write!(out, "skipped columns: {}", listed(columns)),
            Self::Header(line) => write!(out, "line {line} is the header"),
            Self::EmptySets(sets) => write!(out, "sets with no point: {}", listed(sets)),
            Self::Maximised(which) => write!(out, "it maximises objectives {}", listed(which)),
            Self::History => write!(
                out,
                "it is a history of trials, so only its front counts; it does not say which objectives were maximised"
            ),
        }
    }
}

fn listed(items: &[impl fmt::Debug]) -> String {
    let shown = Vec::from_iter(items.iter().take(8).map(|item| format!("{item:?}")));
    match items.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

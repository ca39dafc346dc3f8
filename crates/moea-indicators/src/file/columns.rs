//! Decides which columns are objectives and which are labels.

use super::error::{ParseError, listed, quoted};
use super::table::{ColumnRole, PointTable};
use super::{headings, number};

const SUMMARIES: [&str; 5] = ["total", "totals", "sum", "mean", "average"];

pub(super) struct PointColumns {
    pub(super) objectives: Vec<usize>,
    pub(super) labels: Vec<usize>,
    /// What each column would be if the caller chose none.
    pub(super) roles: Vec<ColumnRole>,
    pub(super) notes: Vec<String>,
}

impl PointColumns {
    pub(super) fn choose(
        table: &PointTable<'_>,
        objectives: &Option<Vec<String>>,
        labels: &Option<Vec<String>>,
    ) -> Result<Self, ParseError> {
        let mut notes = Vec::new();
        let mut chosen = |names: &Option<Vec<String>>| {
            let columns = names
                .as_ref()
                .map(|names| find_all(table, names, &mut notes));
            columns.transpose()
        };
        let (objectives, labels) = (chosen(objectives)?, chosen(labels)?);
        let roles = Vec::from_iter((0..table.width).map(|column| role(table, column)));
        let detect = |wanted: ColumnRole, taken: &[usize]| -> Vec<usize> {
            let free = (0..table.width).filter(|column| !taken.contains(column));
            free.filter(|&column| roles[column] == wanted).collect()
        };
        let objectives: Vec<usize> = objectives
            .unwrap_or_else(|| detect(ColumnRole::Objective, labels.as_deref().unwrap_or(&[])));
        if objectives.is_empty() {
            let cause = "no column holds objectives; give each a column of plain numbers";
            return Err(ParseError::new(None, cause));
        }
        if let Some(column) = objectives
            .iter()
            .find(|&&at| table.header.is_none() && table.rows.len() > 1 && table.is_text(at))
        {
            let (cell, number) = (quoted(table.rows[0].cell(*column)), column + 1);
            let cause = format!(
                "column {number} holds text such as {cell}, and has no heading; add a header, or choose the labels or the objectives"
            );
            return Err(ParseError::new(table.rows[0].line, cause));
        }
        if labels.is_none() {
            refuse_summary(table)?;
        }
        let labels = labels.unwrap_or_else(|| detect(ColumnRole::Label, &objectives));
        Ok(Self {
            objectives,
            labels,
            roles,
            notes,
        })
    }
}

/// A last row of totals would pass for a set of one point, and distort the shared bounds.
fn refuse_summary(table: &PointTable<'_>) -> Result<(), ParseError> {
    let Some((last, earlier)) = table.rows.split_last() else {
        return Ok(());
    };
    let first = last.cell(0);
    let is_summary = SUMMARIES.contains(&&*first.trim_end_matches(':').to_lowercase());
    if is_summary && earlier.iter().all(|row| row.cell(0) != first) {
        let cause = format!(
            "{} looks like a summary row; remove it, or choose the label columns to keep it",
            quoted(first)
        );
        return Err(ParseError::new(last.line, cause));
    }
    Ok(())
}

fn role(table: &PointTable<'_>, column: usize) -> ColumnRole {
    let heading = table.heading(column);
    if let Some(role) = table.role(column).or(heading.and_then(headings::role)) {
        role
    } else if heading.is_none_or(str::is_empty) && table.column(column).all(str::is_empty) {
        ColumnRole::Ignored
    } else if heading.is_none() {
        // Without a header, a word is more likely a mistake than a label.
        ColumnRole::Objective
    } else if holds_times_or_lists(table, column) {
        ColumnRole::Ignored
    } else if table.is_text(column) {
        ColumnRole::Label
    } else {
        ColumnRole::Objective
    }
}

pub(super) fn holds_times_or_lists(table: &PointTable<'_>, column: usize) -> bool {
    let is_list = |cell: &str| number::list_items(cell).is_some() && !number::is_word(cell);
    let mut filled = table.column(column).filter(|cell| !cell.is_empty());
    filled.clone().next().is_some() && filled.all(|cell| number::is_time(cell) || is_list(cell))
}

/// The columns with these headings or numbers. Where headings are numbers, as in pandas' `0,1`, the
/// names are all of one kind, and `notes` says so if it could have been the other.
fn find_all(
    table: &PointTable<'_>,
    names: &[String],
    notes: &mut Vec<String>,
) -> Result<Vec<usize>, ParseError> {
    let headings = || (0..table.width).filter_map(|at| table.heading(at));
    let named = |name: &String| headings::position(&Vec::from_iter(headings()), name);
    let numbered = |name: &String| {
        name.trim()
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&at| at < table.width)
    };
    let all_named: Option<Vec<_>> = names.iter().map(named).collect();
    let all_numbered: Option<Vec<_>> = names.iter().map(numbered).collect();
    if all_named.is_some() && all_numbered.is_some() && all_named != all_numbered {
        notes.push(format!(
            "{}: taken as headings, and not as numbers from 1",
            listed(names)
        ));
    }
    let find = |name: &String| {
        named(name).or(numbered(name)).ok_or_else(|| {
            let known = headings().filter(|heading| !heading.is_empty());
            let known: String = known.map(|heading| quoted(heading) + ", ").collect();
            let (name, width) = (quoted(name), table.width);
            ParseError::new(
                None,
                format!("there is no column {name}; choose from {known}1 to {width}"),
            )
        })
    };
    all_named
        .or(all_numbered)
        .map_or_else(|| names.iter().map(find).collect(), Ok)
}

use std::collections::BTreeMap;
use std::str::FromStr;

use moea_core::{Goal, Points};

use super::columns::Columns;
use super::error::{ParseError, ParseFault};
use super::grouping::Groups;
use super::note::{Exclusion, Note};
use super::sets::{PointFile, PointSet};
use super::table::{Row, Table};
use super::{cell, coco, header, moea_framework, optuna, role, split};

#[doc = include_str!("reader.md")]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct PointReader {
    pub(super) objectives: Option<Vec<String>>,
    pub(super) labels: Option<Vec<String>>,
    pub(super) violations: Option<Vec<String>>,
    pub(super) objective_count: Option<usize>,
    keeps_empty_sets: bool,
}

impl PointReader {
    /// A longer line is refused.
    pub const MAX_LINE_BYTES: usize = 1 << 20;

    /// A reader that tells the columns apart by itself.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes these columns as the objectives, each by its heading or its number from 1.
    pub fn with_objectives(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.objectives = Some(columns.into_iter().map(Into::into).collect());
        self
    }

    /// Takes these columns, and no others, as the labels.
    pub fn with_labels(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.labels = Some(columns.into_iter().map(Into::into).collect());
        self
    }

    /// Takes a row as infeasible if, and only if, it is above 0 in one of these columns.
    pub fn with_violations(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.violations = Some(columns.into_iter().map(Into::into).collect());
        self
    }

    /// Says how many objectives you expect. If a file without a header has as many columns, they
    /// are all objectives, however they look.
    pub fn with_objective_count(mut self, count: usize) -> Self {
        self.objective_count = Some(count);
        self
    }

    /// Keeps the sets that have no point, such as a run that found nothing feasible, and reads a
    /// file with no point as such a run. By default they are left out, with a [`Note`].
    pub fn with_empty_sets(mut self, keep: bool) -> Self {
        self.keeps_empty_sets = keep;
        self
    }

    /// Whether the objectives or the labels were chosen.
    pub fn chooses_columns(&self) -> bool {
        self.objectives.is_some() || self.labels.is_some()
    }

    /// Reads the text of a file.
    ///
    /// # Errors
    /// If a row or column cannot be accounted for: see [`ParseFault`].
    pub fn parse(&self, text: &str) -> Result<PointFile, ParseError> {
        let mut table = split::split(text)?;
        if !coco::declare(&mut table)? {
            header::take(&mut table)?;
            optuna::declare(&mut table);
            moea_framework::declare(&mut table)?;
        }
        if table.rows.is_empty() && !self.keeps_empty_sets {
            return Err(ParseFault::NoPoint.at(None));
        } else if table.rows.is_empty() {
            return Ok(PointFile::of_empty_sets(
                table.declared.entries.len().max(1),
            ));
        }
        let columns = Columns::of(&table, self)?;
        let groups = Groups::of(&table, &columns, self.labels.is_some())?;
        let mut notes = table.notes.clone();
        let points = points(&table, &columns, &groups, &mut notes)?;
        if self.objectives.is_none() {
            self.check_objectives(&table, &columns.objectives)?;
        }
        let is_history = groups.is_history || table.declared.is_history;
        let sets = groups.labels.into_iter().zip(points);
        let mut sets = Vec::from_iter(sets.map(|(labels, points)| PointSet {
            labels,
            points,
            is_history,
        }));

        let goal = |&column: &usize| {
            let declared = table.declared.goals.iter().find(|(at, _)| *at == column);
            declared
                .map(|&(_, goal)| goal)
                .or_else(|| role::goal(&table.heading(column)))
        };
        let goals = Vec::from_iter(columns.objectives.iter().map(goal));
        let maximised =
            Vec::from_iter((1..=goals.len()).filter(|at| goals[at - 1] == Some(Goal::Maximise)));
        let empty = Vec::from_iter((1..=sets.len()).filter(|at| sets[at - 1].points.is_empty()));
        let skipped = Vec::from_iter(
            columns
                .skipped
                .iter()
                .map(|&at| cell::excerpt(&table.name(at))),
        );
        notes.extend(
            (!skipped.is_empty() && self.objectives.is_none()).then_some(Note::Skipped(skipped)),
        );
        notes.extend((!maximised.is_empty()).then_some(Note::Maximised(maximised)));
        notes.extend((!empty.is_empty()).then_some(Note::EmptySets(empty)));
        notes.extend(is_history.then_some(Note::History));
        sets.retain(|set| self.keeps_empty_sets || !set.points.is_empty());
        if sets.is_empty() {
            return Err(ParseFault::NoPointLeft.at(None));
        }
        let names = columns
            .objectives
            .iter()
            .filter(|_| !table.header.is_empty());
        Ok(PointFile {
            objective_names: names.map(|&column| table.heading(column)).collect(),
            may_be_titled: table.has_comment_header,
            label_names: groups.label_names,
            sets,
            goals,
            notes,
        })
    }

    /// Refuses bare numbers whose columns may not all be objectives.
    fn check_objectives(&self, table: &Table<'_>, objectives: &[usize]) -> Result<(), ParseError> {
        let (rows, count) = (table.rows.len(), objectives.len());
        if let Some(declared) = table
            .declared
            .objective_count
            .filter(|&declared| declared != count)
        {
            let fault = ParseFault::Misfit(table.width, 0, declared, 0);
            return Err(table.doubt.clone().unwrap_or(fault.at(None)));
        }
        let is_described = !table.header.is_empty() || !table.declared.roles.is_empty();
        if is_described || self.objective_count.or(table.declared.objective_count) == Some(count) {
            return Ok(());
        }
        if let Some(doubt) = &table.doubt {
            return Err(doubt.clone());
        }
        // NumPy saves a lone point as a column.
        if rows > 1 && (table.width == 1 || count >= 10 && count > 4 * rows) {
            return Err(ParseFault::UnsureShape(rows, count).at(None));
        }
        // A few small whole numbers count up by chance, and a counter is not written as `1.0`.
        let could_count = |&column: &usize| {
            let first = table.cell(table.rows[0], column);
            table.counts_up(column)
                && !first.ends_with(".0")
                && table.column(column).any(|text| text != first)
                && (rows >= 10 || !objectives.iter().all(|&other| table.is_whole(other)))
        };
        let ends = [objectives[0], objectives[count - 1]];
        match ends
            .into_iter()
            .filter(|_| count > 2 && rows > 2)
            .find(could_count)
        {
            Some(column) => Err(ParseFault::UnsureObjective(table.name(column)).at(None)),
            None => Ok(()),
        }
    }
}

/// Each set's points. The rows that are none are counted in `notes`.
fn points(
    table: &Table<'_>,
    columns: &Columns,
    groups: &Groups,
    notes: &mut Vec<Note>,
) -> Result<Vec<Points>, ParseError> {
    let objectives = &columns.objectives;
    let exclusion = |row: Row| {
        let has_no_values = table.declared.is_history
            && objectives
                .iter()
                .all(|&at| cell::is_missing(table.cell(row, at)));
        let mut verdicts = columns
            .checks
            .iter()
            .map(|&(column, check)| check.exclusion(table, row, column));
        match verdicts.find_map(Result::transpose).transpose() {
            Ok(None | Some(Exclusion::Infeasible)) | Err(_) if has_no_values => {
                Ok(Some(Exclusion::Unfinished))
            }
            verdict => verdict,
        }
    };
    let (mut sets, mut left_out) = (vec![Vec::new(); groups.labels.len()], BTreeMap::new());
    let (mut first_comma, mut first_point, mut has_decimal_comma) = (None, None, false);
    for (&row, &place) in table.rows.iter().zip(&groups.places) {
        if let Some(why) = exclusion(row)? {
            *left_out.entry(why).or_insert(0) += 1;
            continue;
        }
        for &column in objectives {
            let text = table.cell(row, column);
            let Some(value) = cell::number(text).filter(|value| value.is_finite()) else {
                let fault =
                    ParseFault::Cell(cell::excerpt(text), table.name(column), "a finite number");
                return Err(fault.at(row.line));
            };
            if text.contains(',') {
                first_comma = first_comma.or(Some((row.line, text)));
                has_decimal_comma |= !cell::could_group_thousands(text);
            } else if first_point.is_none() && text.contains('.') {
                first_point = Some((row.line, text));
            }
            sets[place].push(value);
        }
    }
    // Commas are decimal only if one of them cannot mark thousands, and then no point is.
    if let Some((line, text)) = if has_decimal_comma {
        first_point
    } else {
        first_comma
    } {
        return Err(ParseFault::DecimalMark(cell::excerpt(text)).at(line));
    }
    notes.extend(
        left_out
            .into_iter()
            .map(|(why, count)| Note::LeftOut(count, why)),
    );
    let points = |values| Points::from_flat(values, objectives.len()).expect("whole, finite rows");
    Ok(sets.into_iter().map(points).collect())
}

impl FromStr for PointFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        PointReader::new().parse(text)
    }
}

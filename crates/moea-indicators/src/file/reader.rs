use std::collections::HashSet;
use std::str::FromStr;

use moea_core::Goal;

use super::columns::Columns;
use super::error::{ParseError, ParseFault};
use super::grouping::Groups;
use super::note::Note;
use super::sets::{PointFile, PointSet};
use super::table::Table;
use super::{cell, coco, directions, header, moea_framework, optuna, shape, split, values};

#[doc = include_str!("reader.md")]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct PointReader {
    pub(super) objectives: Option<Vec<String>>,
    pub(super) labels: Option<Vec<String>>,
    pub(super) violations: Option<Vec<String>>,
    pub(super) objective_count: Option<usize>,
    pub(super) has_goals: bool,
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

    /// Says whether you choose the directions yourself. If so, a heading or a comment that only may
    /// declare one, as `max_height` may, is passed over and not refused.
    pub fn with_own_goals(mut self, chosen: bool) -> Self {
        self.has_goals = chosen;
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
            let sets = vec![PointSet::default(); table.declared.entries.len().max(1)];
            return Ok(PointFile {
                sets,
                ..PointFile::default()
            });
        }
        let columns = Columns::of(&table, self)?;
        let groups = Groups::of(&table, &columns, self.labels.is_some())?;
        let mut notes = table.notes.clone();
        let points = values::points(&table, &columns, &groups, &mut notes)?;
        if self.objectives.is_none() {
            shape::check(&table, &columns.objectives, self.objective_count)?;
            let skipped = skipped(&table, &columns, &groups.label_names);
            notes.extend((!skipped.is_empty()).then_some(Note::Skipped(skipped)));
        }
        let is_history = groups.is_history || table.declared.is_history;
        let sets = groups.labels.into_iter().zip(points);
        let mut sets = Vec::from_iter(sets.map(|(labels, points)| PointSet {
            labels,
            points,
            is_history,
        }));

        let goals = directions::declared(&table, &columns.objectives, self)?;
        let maximised =
            Vec::from_iter((1..=goals.len()).filter(|at| goals[at - 1] == Some(Goal::Maximise)));
        let empty = Vec::from_iter((1..=sets.len()).filter(|at| sets[at - 1].points.is_empty()));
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
}

/// The headed columns that are neither scored, nor labels, nor checked.
fn skipped(table: &Table<'_>, columns: &Columns, label_names: &[String]) -> Vec<String> {
    let checked = columns.checks.iter().map(|(column, _)| column);
    let used: HashSet<&usize> = columns.objectives.iter().chain(checked).collect();
    let others = (0..table.width).filter(|column| !used.contains(column));
    let headings = others.map(|column| table.heading(column));
    let unused = headings.filter(|heading| !heading.is_empty() && !label_names.contains(heading));
    unused.map(|heading| cell::excerpt(&heading)).collect()
}

impl FromStr for PointFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        PointReader::new().parse(text)
    }
}

use moea_core::{Goal, Points};

use super::note::Note;
use crate::error::Error;
use crate::fronts::{minimised, non_dominated};

/// The sets of points in a CSV file, a file in moocore's text format, or one that NumPy, pandas, R,
/// Optuna, jMetal, MOEA Framework or COCO wrote. [`PointReader`](crate::PointReader) has the rules.
///
/// Infeasible and failed rows are left out. The values are those of the file, so score it with
/// [`Scoring::score_file`](crate::Scoring::score_file), which follows its directions.
///
/// ```
/// let file: moea_indicators::PointFile = "1 6\n2 3\n\n5 2\n".parse()?;
/// assert_eq!(file.sets().len(), 2);
/// assert_eq!(file.sets()[1].points().values(), [5.0, 2.0]);
/// # Ok::<(), moea_indicators::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointFile {
    pub(super) objective_names: Vec<String>,
    /// Whether those names are the words of a comment.
    pub(super) may_be_titled: bool,
    pub(super) label_names: Vec<String>,
    pub(super) sets: Vec<PointSet>,
    pub(super) goals: Vec<Option<Goal>>,
    pub(super) notes: Vec<Note>,
}

impl PointFile {
    /// The headings of the objectives; empty if the file has no header.
    pub fn objective_names(&self) -> &[String] {
        &self.objective_names
    }

    /// The headings of the columns that name the sets.
    pub fn label_names(&self) -> &[String] {
        &self.label_names
    }

    /// The sets, in order of first appearance. All have points, unless the reader
    /// [keeps empty sets](crate::PointReader::with_empty_sets).
    pub fn sets(&self) -> &[PointSet] {
        &self.sets
    }

    /// For each objective, the direction that the file declares, if any. A file without rows has
    /// no objectives.
    pub fn goals(&self) -> &[Option<Goal>] {
        &self.goals
    }

    /// All its points as one set, such as a reference front. Of histories, those that none dominates.
    ///
    /// # Errors
    /// As [`PointSet::result`].
    pub fn pooled(&self, goals: &[Goal]) -> Result<Points, Error> {
        let all = PointSet {
            labels: Vec::new(),
            points: Points::new(self.sets.iter().flat_map(PointSet::points))?,
            is_history: self.sets.iter().any(PointSet::is_history),
        };
        all.result(goals)
    }

    /// What was left out, and why.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// One set of a [`PointFile`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointSet {
    pub(super) labels: Vec<String>,
    pub(super) points: Points,
    pub(super) is_history: bool,
}

impl PointSet {
    /// The set's value for each of [`PointFile::label_names`].
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The points, in the order of the file.
    pub fn points(&self) -> &Points {
        &self.points
    }

    /// Whether it holds every trial of a search, and not only the result.
    pub fn is_history(&self) -> bool {
        self.is_history
    }

    /// The points to score: all of them, or of a history the distinct ones that none dominates.
    ///
    /// # Errors
    /// If a history has not one goal for each objective.
    pub fn result(&self, goals: &[Goal]) -> Result<Points, Error> {
        if !self.is_history {
            return Ok(self.points.clone());
        }
        let kept = non_dominated(&minimised(&self.points, goals)?)?;
        Ok(Points::new(
            kept.into_iter().filter_map(|index| self.points.get(index)),
        )?)
    }
}

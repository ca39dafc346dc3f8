use moea_core::{Goal, Points};

/// The sets of points in a CSV file, a file in moocore's text format, or one that NumPy, pandas, R,
/// Optuna, jMetal, MOEA Framework or COCO wrote.
///
/// A line holds a point, and a blank or `#` line ends a set. Cells are separated by spaces, tabs,
/// commas or semicolons. Under a header row, label columns name the sets instead: see
/// [`PointReader`](crate::PointReader), which also lets you choose the columns.
///
/// ```
/// let file: moea_indicators::PointFile = "1 6\n2 3\n\n5 2\n".parse()?;
/// assert_eq!(file.sets().len(), 2);
/// assert_eq!(file.sets()[1].points().values(), [5.0, 2.0]);
/// # Ok::<(), moea_indicators::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PointFile {
    pub(super) objective_names: Vec<String>,
    pub(super) label_names: Vec<String>,
    pub(super) sets: Vec<PointSet>,
    pub(super) goals: Vec<Option<Goal>>,
    pub(super) notes: Vec<String>,
    pub(super) has_ignored_violations: bool,
}

impl PointFile {
    /// The headings of the objectives; empty if the file has no header.
    pub fn objective_names(&self) -> &[String] {
        &self.objective_names
    }

    #[cfg(feature = "scoring")]
    pub(super) fn objective_count(&self) -> usize {
        self.goals.len()
    }

    /// The headings of the columns that name the sets.
    pub fn label_names(&self) -> &[String] {
        &self.label_names
    }

    /// The sets, in order of first appearance. At least one has points, and so do all unless the
    /// reader [keeps empty sets](crate::PointReader::with_empty_sets).
    pub fn sets(&self) -> &[PointSet] {
        &self.sets
    }

    /// For each objective, the direction that the file declares, if any. No value is negated.
    pub fn goals(&self) -> &[Option<Goal>] {
        &self.goals
    }

    /// Whether the reader, in choosing the objectives itself, passed over a column of constraints
    /// with a positive value. Some points may then be infeasible.
    pub fn has_ignored_violations(&self) -> bool {
        self.has_ignored_violations
    }

    /// What was left out or guessed, and what looks like a mistake. Show these to the file's owner.
    ///
    /// ```
    /// let text = "number,values_0,values_1,state\n0,1.0,6.0,COMPLETE\n1,,,FAIL\n";
    /// let file: moea_indicators::PointFile = text.parse()?;
    /// assert_eq!(file.notes()[0], "left out 1 trial: 1 failed");
    /// # Ok::<(), moea_indicators::ParseError>(())
    /// ```
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// One set of a [`PointFile`].
#[derive(Clone, Debug, PartialEq)]
pub struct PointSet {
    pub(super) labels: Vec<String>,
    pub(super) points: Points,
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
}

use std::str::FromStr;

use super::columns::PointColumns;
use super::error::ParseError;
use super::sets::PointFile;
use super::table::PointTable;
use super::tools::{coco, moea_framework, optuna, pymoo, row_names};
use super::{doubts, grouping, plain};

/// Reads a [`PointFile`], with a choice of columns.
///
/// Rows that agree in all label columns make a set. Unless you choose them, the labels are the
/// columns of text and those headed `algorithm`, `instance`, `problem`, `label`, `run`, `seed` or
/// `set`. Row numbers (`id`, `index` or an unnamed first column), dates, and `notes`, `remarks` and
/// `comments` are ignored. The other columns are objectives, unless the file's format says which
/// are. Headings match whatever their case.
///
/// ```
/// let text = "run,cost,delay,seconds\n1,4,9,0.1\n2,5,7,0.3\n1,6,2,0.1\n";
/// let file = moea_indicators::PointReader::new().with_objectives(["cost", "delay"]).parse(text)?;
/// assert_eq!(file.sets()[0].labels(), ["1"]);
/// assert_eq!(file.sets()[0].points().values(), [4.0, 9.0, 6.0, 2.0]);
/// # Ok::<(), moea_indicators::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PointReader {
    pub(super) objectives: Option<Vec<String>>,
    pub(super) labels: Option<Vec<String>>,
    pub(super) keeps_empty_sets: bool,
}

impl PointReader {
    /// A reader that tells the columns apart by itself.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes these columns as the objectives, each by its heading or its number from 1.
    #[must_use]
    pub fn with_objectives(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.objectives = Some(columns.into_iter().map(Into::into).collect());
        self
    }

    /// Takes these columns, and no others, as the labels, each by its heading or its number from 1.
    #[must_use]
    pub fn with_labels(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.labels = Some(columns.into_iter().map(Into::into).collect());
        self
    }

    /// Keeps the sets that have no point, such as a run that found nothing feasible. By default
    /// they are left out, with a [note](PointFile::notes).
    #[must_use]
    pub fn with_empty_sets(mut self, keep: bool) -> Self {
        self.keeps_empty_sets = keep;
        self
    }

    /// Reads the text of a file.
    ///
    /// # Errors
    /// If there is no point, a row has too few or too many cells, an objective is not wholly a
    /// finite number, a chosen column is missing, or the last row looks like a total.
    pub fn parse(&self, text: &str) -> Result<PointFile, ParseError> {
        let table = table_of(text)?;
        let columns = PointColumns::choose(&table, &self.objectives, &self.labels)?;
        let (label_names, mut sets) = grouping::sets(&table, &columns)?;
        let objectives = columns.objectives.iter();
        let goal = |column: &usize| table.goals.iter().find(|(at, _)| at == column);
        let goals = Vec::from_iter(objectives.clone().map(|at| goal(at).map(|&(_, goal)| goal)));

        let mut notes = [&table.notes[..], &columns.notes].concat();
        if self.objectives.is_none() {
            notes.extend(table.guesses.iter().cloned());
            notes.extend(doubts::of_objectives(&table, &columns));
        }
        if self.labels.is_none() {
            notes.extend(doubts::of_merged_sets(&table, &columns));
        }
        notes.extend(doubts::of_split_sets(&table, &label_names, &sets));
        notes.extend(doubts::of_goals(&goals));
        notes.extend(doubts::of_empty_sets(&sets, self.keeps_empty_sets));
        sets.retain(|set| self.keeps_empty_sets || !set.points.is_empty());
        let names = objectives.filter_map(|&at| table.heading(at));
        Ok(PointFile {
            objective_names: names.map(str::to_owned).collect(),
            label_names,
            sets,
            goals,
            notes,
            has_ignored_violations: table.has_violations && self.objectives.is_none(),
        })
    }
}

/// The table of whichever tool wrote the text. It has a point.
fn table_of(text: &str) -> Result<PointTable<'_>, ParseError> {
    let table = if let Some(table) = coco::read(text)? {
        table
    } else if let Some(table) = moea_framework::read(text)? {
        table
    } else {
        let mut table = plain::read(text)?;
        row_names::assign_index(&mut table);
        optuna::annotate(&mut table);
        pymoo::annotate(&mut table);
        table
    };
    let cause = if table.rows.is_empty() {
        "there is no point; write one a line, as in \"1.5 2\"".to_owned()
    } else if table.rows.iter().all(|row| row.is_left_out) {
        format!("no point remains: {}", table.notes.join("; "))
    } else {
        return Ok(table);
    };
    Err(ParseError::new(None, cause))
}

impl FromStr for PointFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        PointReader::new().parse(text)
    }
}

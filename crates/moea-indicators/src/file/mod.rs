//! Sets of points as text.

mod columns;
mod error;
mod number;
mod table;

use std::collections::HashMap;
use std::str::FromStr;

use columns::Columns;
pub use error::ParseError;
use moea_core::Points;
use number::Numbers;
use table::Table;

use crate::{Error, Rows, rows};

/// The sets of points in a CSV file or a file in moocore's text format.
///
/// A line holds a point, and a blank or `#` line ends a set. Cells are parted by spaces, tabs,
/// commas or semicolons. Under a header row, label columns name the sets instead: see
/// [`PointReader`], which also lets you choose the columns.
///
/// ```
/// let file: moea_indicators::PointFile = "1 6\n2 3\n\n5 2\n".parse()?;
/// assert_eq!(file.sets().len(), 2);
/// assert_eq!(file.sets()[1].points().values(), [5.0, 2.0]);
/// # Ok::<(), moea_indicators::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PointFile {
    objective_names: Vec<String>,
    label_names: Vec<String>,
    sets: Vec<PointSet>,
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

    /// The sets, in order of first appearance. There is at least one, and none is empty.
    pub fn sets(&self) -> &[PointSet] {
        &self.sets
    }
}

impl FromStr for PointFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        PointReader::new().parse(text)
    }
}

/// One set of a [`PointFile`].
#[derive(Clone, Debug, PartialEq)]
pub struct PointSet {
    labels: Vec<String>,
    points: Points,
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

/// Reads a [`PointFile`], with a choice of columns.
///
/// Rows that agree in all label columns make a set. Unless you choose them, the labels are the
/// columns of text and those headed `algorithm`, `instance`, `problem`, `label`, `run`, `seed` or
/// `set`. Row numbers (`id`, `index` or an unnamed first column) and `notes`, `remarks` and
/// `comments` are ignored. The other columns are objectives. Headings match whatever their case.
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
    objectives: Option<Vec<String>>,
    labels: Option<Vec<String>>,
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

    /// Reads the text of a file.
    ///
    /// # Errors
    /// If there is no point, a row has too few or too many cells, an objective is not wholly a
    /// finite number, a chosen column is missing, or the last row looks like a total.
    pub fn parse(&self, text: &str) -> Result<PointFile, ParseError> {
        let table = Table::split(text)?;
        let Columns { objectives, labels } = Columns::choose(&table, self)?;
        let numbers = Numbers::detect(&table, &objectives)?;
        let mut places = HashMap::new();
        let mut sets: Vec<(Vec<String>, Vec<f64>)> = Vec::new();
        for row in &table.rows {
            let names: Vec<&str> = labels.iter().map(|&column| row.cell(column)).collect();
            let block = labels.is_empty().then_some(row.block);
            let place = *places
                .entry((block, names))
                .or_insert_with_key(|(_, names)| {
                    sets.push((names.iter().map(|&name| name.into()).collect(), Vec::new()));
                    sets.len() - 1
                });
            for &column in &objectives {
                sets[place].1.push(numbers.read(row, column)?);
            }
        }
        let sets = sets.into_iter().map(|(labels, values)| {
            let points = Points::from_flat(values, objectives.len());
            let points = points.map_err(|error| ParseError::new(None, error.to_string()))?;
            Ok(PointSet { labels, points })
        });
        let headings = |columns: &[usize]| columns.iter().map(|&at| table.heading(at)).collect();
        Ok(PointFile {
            objective_names: table
                .header
                .as_ref()
                .map_or_else(Vec::new, |_| headings(&objectives)),
            label_names: headings(&labels),
            sets: sets.collect::<Result<_, _>>()?,
        })
    }
}

/// Writes sets in moocore's text format. They read back as a [`PointFile`] with identical bits.
///
/// ```
/// assert_eq!(moea_indicators::format_sets([[[0.1, 2.0]], [[3.0, 1e-9]]])?, "0.1 2.0\n\n3.0 1e-9\n");
/// # Ok::<(), moea_indicators::Error>(())
/// ```
///
/// # Errors
/// If a set is ragged or not finite, the dimensions differ, or a set is empty, which the format
/// cannot show.
pub fn format_sets(sets: impl IntoIterator<Item = impl Rows>) -> Result<String, Error> {
    let line = |point: &[f64]| {
        let cells: Vec<_> = point.iter().map(|value| format!("{value:?}")).collect();
        cells.join(" ") + "\n"
    };
    let sets = rows::sets(sets)?;
    if sets.iter().any(Points::is_empty) {
        return Err(Error::Empty { what: rows::SET });
    }
    let blocks: Vec<String> = sets
        .iter()
        .map(|set| set.iter().map(line).collect())
        .collect();
    Ok(blocks.join("\n"))
}

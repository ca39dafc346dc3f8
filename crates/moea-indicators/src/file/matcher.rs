use super::error::ParseError;
use super::headings::{order, position, rearranged};
use super::reader::PointReader;
use super::sets::PointFile;

/// Reads several point files so that their objectives agree.
///
/// All must have as many objectives as the first. A file that has the known
/// [headings](Self::headings) in another order or case is rearranged to match them.
///
/// ```
/// use moea_indicators::{ObjectiveMatcher, PointReader};
///
/// let (mut matcher, reader) = (ObjectiveMatcher::new(), PointReader::new());
/// matcher.parse(&reader, "cost,delay\n2,8\n")?;
/// let second = matcher.parse(&reader, "Delay,Cost\n9,1\n")?;
/// assert_eq!(second.objective_names(), ["cost", "delay"]);
/// assert_eq!(second.sets()[0].points().values(), [1.0, 9.0]);
/// assert!(matcher.parse(&reader, "1 2 3").is_err());
/// # Ok::<(), moea_indicators::MatchError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ObjectiveMatcher {
    headings: Vec<String>,
    count: usize,
}

/// Why an [`ObjectiveMatcher`] refused a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatchError {
    /// It cannot be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// It has another number of objectives.
    #[error("it has {found} objectives, but the files before it have {expected}")]
    #[non_exhaustive]
    ObjectiveCount {
        /// The number in the files before it.
        expected: usize,
        /// Its own number.
        found: usize,
    },
}

impl ObjectiveMatcher {
    /// A matcher that has seen no file.
    pub fn new() -> Self {
        Self::default()
    }

    /// The first headings that a file gave the objectives; empty if none has.
    pub fn headings(&self) -> &[String] {
        &self.headings
    }

    /// The number of objectives; 0 before the first file.
    pub fn objective_count(&self) -> usize {
        self.count
    }

    /// The index of the objective with this heading, in any case, or this number from 1.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        let numbered = || name.trim().parse::<usize>().ok()?.checked_sub(1);
        let named = position(&self.headings, name);
        named.or_else(numbered).filter(|&index| index < self.count)
    }

    /// Reads one more file. If its headings are not the known ones, its objectives keep their order
    /// and their names.
    ///
    /// # Errors
    /// As [`PointReader::parse`], or if the number of objectives differs.
    pub fn parse(&mut self, reader: &PointReader, text: &str) -> Result<PointFile, MatchError> {
        let mut file = reader.parse(text)?;
        let (found, expected) = (file.objective_count(), self.count);
        if expected != 0 && found != expected {
            return Err(MatchError::ObjectiveCount { expected, found });
        }
        self.count = found;
        if self.headings.is_empty() {
            self.headings.clone_from(&file.objective_names);
        } else if let Some(order) = order(&file.objective_names, &self.headings) {
            file.objective_names.clone_from(&self.headings);
            file.goals = order.iter().map(|&at| file.goals[at]).collect();
            for set in &mut file.sets {
                set.points = rearranged(&set.points, &order);
            }
        }
        Ok(file)
    }

    /// The same for a reference front, which often holds the objectives alone. The reader's choice
    /// of labels, and then of objectives, is dropped if only that makes the file fit.
    ///
    /// # Errors
    /// As [`parse`](Self::parse) with `reader`, if the file fits in no way.
    pub fn parse_reference_front(
        &mut self,
        reader: &PointReader,
        text: &str,
    ) -> Result<PointFile, MatchError> {
        let unlabelled = PointReader {
            labels: None,
            ..reader.clone()
        };
        self.parse(reader, text).or_else(|error| {
            let file = self.parse(&unlabelled, text);
            file.or_else(|_| self.parse(&PointReader::new(), text))
                .or(Err(error))
        })
    }
}

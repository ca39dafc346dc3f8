use moea_core::Goal;

use super::error::{ParseError, ParseFault};
use super::headings::{self, are_positional, order, rearranged};
use super::reader::PointReader;
use super::sets::PointFile;

/// Reads several point files so that their objectives agree in number, name and direction.
///
/// A file that has the known [headings](Self::headings) in another order or case is rearranged to
/// match them. A direction that one file declares holds for all.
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
    may_be_titled: bool,
    goals: Vec<Option<Goal>>,
}

/// Why an [`ObjectiveMatcher`] refused a file, or a choice of directions.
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
    /// Its headings, and those of the files before it.
    #[error(
        "its objectives are {0:?}, but the files before it have {1:?}; head them alike, or by their numbers choose the objectives"
    )]
    Headings(Vec<String>, Vec<String>),
    /// It declares another direction than the files before it for this objective, counted from 1.
    #[error(
        "it and the files before it declare opposite directions for objective {0}; negate one of them"
    )]
    OtherDirection(usize),
    /// The files declare another direction than was chosen for this objective, counted from 1.
    #[error("the files declare the opposite direction for objective {0}; leave the choice to them")]
    ChosenDirection(usize),
}

impl MatchError {
    /// As [`ParseFault::remedies`].
    pub fn remedies(&self) -> &'static [&'static str] {
        match self {
            Self::Parse(error) => error.fault().remedies(),
            Self::Headings(..) => &["objectives"],
            _ => &[],
        }
    }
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

    /// Each objective's direction. If you name objectives as `maximised`, by heading, by number
    /// from 1, as `all` or as `none`, the others are minimised. With an empty list, the files decide.
    ///
    /// # Errors
    /// If there is no such objective, or a file declares otherwise.
    pub fn goals(&self, maximised: &[String]) -> Result<Vec<Goal>, MatchError> {
        let count = self.goals.len();
        let chosen = match headings::find(&self.headings, count, maximised) {
            Err(ParseFault::NoSuchColumn(name, ..)) if name == "all" => Vec::from_iter(0..count),
            Err(ParseFault::NoSuchColumn(name, ..)) if name == "none" => Vec::new(),
            found => found.map_err(|fault| fault.at(None))?,
        };
        let goal = |(index, &declared): (usize, &Option<Goal>)| {
            let wanted = if chosen.contains(&index) {
                Goal::Maximise
            } else {
                Goal::Minimise
            };
            match declared {
                Some(goal) if goal != wanted && !maximised.is_empty() => {
                    Err(MatchError::ChosenDirection(index + 1))
                }
                _ => Ok(declared.unwrap_or(wanted)),
            }
        };
        self.goals.iter().enumerate().map(goal).collect()
    }

    /// Reads one more file. Columns go by their order if they have no names but such as `f1,f2`,
    /// or if the reader chooses them by number.
    ///
    /// # Errors
    /// As [`PointReader::parse`], or if the objectives do not agree with the known ones.
    pub fn parse(&mut self, reader: &PointReader, text: &str) -> Result<PointFile, MatchError> {
        let expected = self.goals.len();
        let mut file = match expected {
            0 => reader.parse(text)?,
            _ => reader.clone().with_objective_count(expected).parse(text)?,
        };
        let (found, names) = (file.goals.len(), &file.objective_names);
        if found == 0 {
            return Ok(file);
        } else if expected != 0 && found != expected {
            return Err(MatchError::ObjectiveCount { expected, found });
        }
        let is_numbers =
            |names: &Vec<String>| names.iter().all(|name| !name.contains(char::is_alphabetic));
        let goes_by_order = reader.objectives.as_ref().is_some_and(is_numbers)
            || file.may_be_titled
            || self.may_be_titled
            || are_positional(names)
            || are_positional(&self.headings);
        if let Some(order) = order(names, &self.headings).filter(|order| !order.is_empty()) {
            file.objective_names.clone_from(&self.headings);
            file.goals = order.iter().map(|&at| file.goals[at]).collect();
            for set in &mut file.sets {
                set.points = rearranged(&set.points, &order);
            }
        } else if !goes_by_order {
            return Err(MatchError::Headings(names.clone(), self.headings.clone()));
        }
        let mut pairs = self.goals.iter().zip(&file.goals);
        if let Some(index) =
            pairs.position(|(known, own)| known.is_some() && own.is_some() && known != own)
        {
            return Err(MatchError::OtherDirection(index + 1));
        }
        let known = |index: usize| self.goals.get(index).copied().flatten();
        self.goals = (0..found)
            .map(|index| known(index).or(file.goals[index]))
            .collect();
        if self.headings.is_empty() {
            (self.headings, self.may_be_titled) =
                (file.objective_names.clone(), file.may_be_titled);
        }
        Ok(file)
    }

    /// The same for a reference front, which often holds the objectives alone. The reader's choices
    /// of columns are dropped, those of objectives last, if only that makes the file fit.
    ///
    /// # Errors
    /// As [`parse`](Self::parse) with `reader`, if the file fits in no way.
    pub fn parse_reference_front(
        &mut self,
        reader: &PointReader,
        text: &str,
    ) -> Result<PointFile, MatchError> {
        let bare = PointReader::new().with_own_goals(reader.has_goals);
        let mut plain = bare.clone();
        plain.objectives.clone_from(&reader.objectives);
        self.parse(reader, text).or_else(|error| {
            let file = self.parse(&plain, text);
            file.or_else(|_| self.parse(&bare, text)).or(Err(error))
        })
    }
}

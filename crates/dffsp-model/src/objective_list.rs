use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use crate::Error;

/// One of the scores of a schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ObjectiveKind {
    /// When the last job is complete. Written `makespan`.
    Makespan,
    /// The jobs' completion times, added up. Written `flow-time`.
    FlowTime,
    /// The sum of each job's weight times its lateness. Written `tardiness`.
    Tardiness,
}

impl ObjectiveKind {
    /// All of them.
    pub const ALL: &'static [Self] = &[Self::Makespan, Self::FlowTime, Self::Tardiness];
}

impl fmt::Display for ObjectiveKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Makespan => "makespan",
            Self::FlowTime => "flow-time",
            Self::Tardiness => "tardiness",
        })
    }
}

impl FromStr for ObjectiveKind {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().find(|kind| kind.to_string() == word);
        known.copied().ok_or_else(|| Error::UnknownOption {
            expected: "makespan, flow-time or tardiness",
            found: word.to_owned(),
        })
    }
}

/// The one to three different scores that are minimised, in order. The default is the makespan and
/// the flow time.
///
/// ```
/// use dffsp_model::{ObjectiveKind, ObjectiveList};
///
/// let objectives: ObjectiveList = "tardiness,makespan".parse()?;
/// assert_eq!(objectives[..], [ObjectiveKind::Tardiness, ObjectiveKind::Makespan]);
/// # Ok::<(), dffsp_model::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ObjectiveList {
    /// Those past `len` are the makespan.
    kinds: [ObjectiveKind; 3],
    len: u8,
}

impl ObjectiveList {
    /// Checks a list.
    ///
    /// # Errors
    /// If it is empty or repeats an objective.
    pub fn new(kinds: &[ObjectiveKind]) -> Result<Self, Error> {
        let repeats = |index: usize| kinds[..index].contains(&kinds[index]);
        if kinds.is_empty() || (0..kinds.len()).any(repeats) {
            return Err(Error::UnknownOption {
                expected: "one to three different objectives",
                found: joined(kinds),
            });
        }
        let mut list = Self {
            kinds: [ObjectiveKind::Makespan; 3],
            len: kinds.len() as u8,
        };
        list.kinds[..kinds.len()].copy_from_slice(kinds);
        Ok(list)
    }
}

fn joined(kinds: &[ObjectiveKind]) -> String {
    Vec::from_iter(kinds.iter().map(ToString::to_string)).join(",")
}

impl Default for ObjectiveList {
    fn default() -> Self {
        Self::new(&ObjectiveKind::ALL[..2]).expect("the two differ")
    }
}

impl From<ObjectiveKind> for ObjectiveList {
    fn from(kind: ObjectiveKind) -> Self {
        Self::new(&[kind]).expect("one objective is a list")
    }
}

impl Deref for ObjectiveList {
    type Target = [ObjectiveKind];

    #[inline]
    fn deref(&self) -> &[ObjectiveKind] {
        &self.kinds[..usize::from(self.len)]
    }
}

impl fmt::Debug for ObjectiveList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self[..].fmt(f)
    }
}

/// Writes the names with commas between them.
impl fmt::Display for ObjectiveList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&joined(self))
    }
}

impl FromStr for ObjectiveList {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let kinds = text.split(',').map(|word| word.trim().parse());
        Self::new(&kinds.collect::<Result<Vec<_>, _>>()?)
    }
}

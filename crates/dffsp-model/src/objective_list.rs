use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use crate::{Error, ObjectiveKind};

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
        if !(1..=3).contains(&kinds.len()) || (0..kinds.len()).any(repeats) {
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

use std::fmt;
use std::str::FromStr;

use fuzzy_tfn::Tfn;

use crate::{Error, ObjectiveKind, ObjectiveList};

/// How the factories' flow times (each the sum of its jobs' completion times) become one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum FlowTime {
    /// The largest of them, as in the MSHEA-SDDE paper. Written `max`.
    #[default]
    Max,
    /// Their sum, as in most other papers. Written `sum`.
    Sum,
}

/// Which maximum of two fuzzy times is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Maximum {
    /// The one that ranks higher, as in the MSHEA-SDDE paper. Written `ranking`.
    #[default]
    Ranking,
    /// The larger value in each component, which gives a schedule's true best and worst case.
    /// Written `componentwise`.
    Componentwise,
}

impl Maximum {
    #[inline]
    pub(crate) fn of(self, a: Tfn<u64>, b: Tfn<u64>) -> Tfn<u64> {
        match self {
            Self::Ranking => a.max(b),
            Self::Componentwise => a.componentwise_max(b),
        }
    }
}

macro_rules! words {
    ($option:ty { $first:ident = $first_word:literal, $second:ident = $second_word:literal }) => {
        impl fmt::Display for $option {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    Self::$first => $first_word,
                    Self::$second => $second_word,
                })
            }
        }

        impl FromStr for $option {
            type Err = Error;

            fn from_str(word: &str) -> Result<Self, Error> {
                match word {
                    $first_word => Ok(Self::$first),
                    $second_word => Ok(Self::$second),
                    _ => Err(Error::UnknownOption {
                        expected: concat!($first_word, " or ", $second_word),
                        found: word.to_owned(),
                    }),
                }
            }
        }
    };
}
words!(FlowTime { Max = "max", Sum = "sum" });
words!(Maximum { Ranking = "ranking", Componentwise = "componentwise" });

/// How a schedule is scored. The default is the paper's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Criteria {
    /// The definition of flow time.
    pub flow_time: FlowTime,
    /// The maximum of fuzzy times.
    pub maximum: Maximum,
    /// What an algorithm minimises. A front is sorted by the first.
    #[cfg_attr(feature = "serde", serde(default))]
    pub objectives: ObjectiveList,
}

impl Criteria {
    /// Scores by this flow time and this maximum.
    pub fn new(flow_time: FlowTime, maximum: Maximum) -> Self {
        Self {
            flow_time,
            maximum,
            objectives: ObjectiveList::default(),
        }
    }

    /// Minimises these objectives. Tardiness is always taken on completions under the componentwise
    /// maximum, so with it that becomes the maximum of the others too.
    pub fn for_objectives(objectives: impl Into<ObjectiveList>) -> Self {
        let mut criteria = Self {
            objectives: objectives.into(),
            ..Self::default()
        };
        if criteria
            .objectives
            .iter()
            .any(|kind| kind.rests_on_true_times())
        {
            criteria.maximum = Maximum::Componentwise;
        }
        criteria
    }

    /// Those under which one score is computed.
    pub(crate) fn of(mut self, kind: ObjectiveKind) -> Self {
        if kind.rests_on_true_times() {
            self.maximum = Maximum::Componentwise;
        }
        self
    }
}

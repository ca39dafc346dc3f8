use std::fmt;
use std::str::FromStr;

use crate::error::{Error, quote};

/// What each row of a matrix of times stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RowKind {
    /// A job, with a time for each machine. Written `jobs`.
    Jobs,
    /// A machine, with a time for each job. Written `machines`.
    Machines,
}

impl RowKind {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Jobs => Self::Machines,
            Self::Machines => Self::Jobs,
        }
    }

    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Jobs => "a row a job",
            Self::Machines => "a row a machine",
        }
    }
}

impl fmt::Display for RowKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Jobs => "jobs",
            Self::Machines => "machines",
        })
    }
}

impl FromStr for RowKind {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        match word {
            "jobs" => Ok(Self::Jobs),
            "machines" => Ok(Self::Machines),
            _ => Err(Error::value(format!(
                "expected jobs or machines, but found {}",
                quote(word)
            ))),
        }
    }
}

use std::fmt;
use std::str::FromStr;

use moea_core::Error;

/// Where a [`Search`](crate::Search) spends its effort. It returns a front either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Focus {
    /// On the whole front. Written `both`.
    #[default]
    Both,
    /// On the least makespan. Written `makespan`.
    Makespan,
    /// On the least flow time. Written `flow-time`.
    FlowTime,
    /// On the least tardiness. Written `tardiness`.
    Tardiness,
}

impl fmt::Display for Focus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Both => "both",
            Self::Makespan => "makespan",
            Self::FlowTime => "flow-time",
            Self::Tardiness => "tardiness",
        })
    }
}

impl FromStr for Focus {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        let named = [Self::Both, Self::Makespan, Self::FlowTime, Self::Tardiness]
            .into_iter()
            .find(|focus| focus.to_string() == word);
        named.ok_or_else(|| {
            Error::parameter(
                "the focus",
                "both, makespan, flow-time or tardiness",
                format!("{word:?}"),
            )
        })
    }
}

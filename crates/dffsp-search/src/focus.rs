use std::fmt;
use std::str::FromStr;

use dffsp_model::{ObjectiveKind, ObjectiveList};
use moea_core::Error;

use crate::objectives::index_of;

/// Where a [`Search`](crate::Search) spends its effort. It returns a front either way, and a
/// focus must be one of the objectives.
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
    /// On the least risk. That takes a [`RiskSearch`](crate::RiskSearch) after the search, which
    /// `dffsp::solve` sees to. Written `risk`.
    Risk,
}

impl Focus {
    /// The objective that it names, if it does.
    pub fn objective(self) -> Option<ObjectiveKind> {
        ObjectiveKind::ALL
            .iter()
            .copied()
            .find(|&kind| self == kind.into())
    }

    /// The one objective that gets the effort, if any.
    pub(crate) fn among(self, objectives: ObjectiveList) -> Result<Option<usize>, Error> {
        if self == Self::Risk {
            let allowed = "an objective in a run that gives only a front, as a study's does";
            return Err(Error::parameter("the focus", allowed, self));
        }
        let only = objectives
            .first()
            .copied()
            .filter(|_| objectives.len() == 1);
        let Some(kind) = self.objective().or(only) else {
            return Ok(None);
        };
        if !objectives.contains(&kind) {
            let allowed = format!("one of the objectives, which are {objectives}");
            return Err(Error::parameter("the focus", allowed, self));
        }
        Ok(Some(index_of(kind)))
    }
}

impl From<ObjectiveKind> for Focus {
    fn from(kind: ObjectiveKind) -> Self {
        match kind {
            ObjectiveKind::Makespan => Self::Makespan,
            ObjectiveKind::FlowTime => Self::FlowTime,
            ObjectiveKind::Tardiness => Self::Tardiness,
            _ => Self::Both,
        }
    }
}

impl fmt::Display for Focus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Both => "both",
            Self::Makespan => "makespan",
            Self::FlowTime => "flow-time",
            Self::Tardiness => "tardiness",
            Self::Risk => "risk",
        })
    }
}

impl FromStr for Focus {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        let named = [
            Self::Both,
            Self::Makespan,
            Self::FlowTime,
            Self::Tardiness,
            Self::Risk,
        ]
        .into_iter()
        .find(|focus| focus.to_string() == word);
        named.ok_or_else(|| {
            Error::parameter(
                "the focus",
                "both, makespan, flow-time, tardiness or risk",
                format!("{word:?}"),
            )
        })
    }
}

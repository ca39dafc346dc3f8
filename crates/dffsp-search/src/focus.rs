use std::fmt;
use std::str::FromStr;

use dffsp_model::{ObjectiveKind, ObjectiveList};
use moea_core::Error;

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
    /// On any other objective, as `Focus::from` gives it. Written as the objective is.
    Other(ObjectiveKind),
    /// On the least risk. That takes a [`RiskSearch`](crate::RiskSearch) after the search, which
    /// `dffsp::solve` sees to. Written `risk`.
    Risk,
}

impl Focus {
    /// The objective that it names, if it does.
    pub fn objective(self) -> Option<ObjectiveKind> {
        match self {
            Self::Both | Self::Risk => None,
            Self::Makespan => Some(ObjectiveKind::Makespan),
            Self::FlowTime => Some(ObjectiveKind::FlowTime),
            Self::Tardiness => Some(ObjectiveKind::Tardiness),
            Self::Other(kind) => Some(kind),
        }
    }

    /// The place in the list of the one objective that gets the effort, if any.
    pub(crate) fn among(self, objectives: ObjectiveList) -> Result<Option<usize>, Error> {
        let place = objectives
            .iter()
            .position(|&kind| self.objective() == Some(kind));
        let allowed = match self {
            Self::Both => return Ok((objectives.len() == 1).then_some(0)),
            _ if place.is_some() => return Ok(place),
            Self::Risk => "an objective in a run that gives only a front, as a study's does".into(),
            _ => format!("one of the objectives, which are {objectives}"),
        };
        Err(Error::parameter("the focus", allowed, self))
    }
}

impl From<ObjectiveKind> for Focus {
    fn from(kind: ObjectiveKind) -> Self {
        match kind {
            ObjectiveKind::Makespan => Self::Makespan,
            ObjectiveKind::FlowTime => Self::FlowTime,
            ObjectiveKind::Tardiness => Self::Tardiness,
            _ => Self::Other(kind),
        }
    }
}

impl fmt::Display for Focus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.objective() {
            Some(kind) => kind.fmt(f),
            None if *self == Self::Risk => f.pad("risk"),
            None => f.pad("both"),
        }
    }
}

impl FromStr for Focus {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        match word {
            "both" => Ok(Self::Both),
            "risk" => Ok(Self::Risk),
            _ => word.parse::<ObjectiveKind>().map(Self::from).map_err(|_| {
                let names = Vec::from_iter(ObjectiveKind::ALL.iter().map(ToString::to_string));
                let allowed = format!("both, {} or risk", names.join(", "));
                Error::parameter("the focus", allowed, format!("{word:?}"))
            }),
        }
    }
}

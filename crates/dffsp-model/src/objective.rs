//! The table of objectives. Solvers and outputs take all that they know of one from its row.

use std::fmt;
use std::str::FromStr;

use crate::plain::Completions;
use crate::{Error, FuzzyTime, Instance};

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

/// The scores of a schedule. Lower is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Objectives {
    /// When the last job is finished.
    pub makespan: FuzzyTime,
    /// The jobs' completion times, added up as [`FlowTime`](crate::FlowTime) says.
    pub flow_time: FuzzyTime,
    /// The sum of each job's weight times its lateness, in the true best, usual and worst case;
    /// `None` if no job has a due date.
    #[cfg_attr(feature = "serde", serde(default))]
    pub tardiness: Option<FuzzyTime>,
}

struct Row {
    name: &'static str,
    /// That of a front's best schedule in it.
    mark: &'static str,
    /// What an instance lacks, if the score would mean nothing there.
    lacks: fn(&Instance) -> Option<&'static str>,
    /// Whether it is always taken under the componentwise maximum.
    rests_on_true_times: bool,
    compute: fn(&Completions<'_>, &mut Objectives),
    get: fn(&Objectives) -> Option<FuzzyTime>,
}

/// In the order of the kinds.
const TABLE: [Row; ObjectiveKind::ALL.len()] = [
    Row {
        name: "makespan",
        mark: "fastest",
        lacks: |_| None,
        rests_on_true_times: false,
        compute: |plan, scores| scores.makespan = plan.makespan(),
        get: |scores| Some(scores.makespan),
    },
    Row {
        name: "flow-time",
        mark: "least-flow-time",
        lacks: |_| None,
        rests_on_true_times: false,
        compute: |plan, scores| scores.flow_time = plan.flow_time(),
        get: |scores| Some(scores.flow_time),
    },
    Row {
        name: "tardiness",
        mark: "least-tardiness",
        lacks: |instance| {
            instance
                .due_dates()
                .is_none()
                .then_some("no job has a due date")
        },
        rests_on_true_times: true,
        compute: |plan, scores| scores.tardiness = plan.tardiness(),
        get: |scores| scores.tardiness,
    },
];

impl ObjectiveKind {
    /// All of them.
    pub const ALL: &'static [Self] = &[Self::Makespan, Self::FlowTime, Self::Tardiness];

    #[inline]
    fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    /// Its name as a key of JSON or a column of CSV, such as `flow_time`.
    pub fn key(self) -> String {
        self.row().name.replace('-', "_")
    }

    /// The mark of a front's best schedule in it, such as `fastest`.
    pub fn mark(self) -> &'static str {
        self.row().mark
    }

    /// Why it would mean nothing on this instance, if it would.
    pub fn unsuited_to(self, instance: &Instance) -> Option<&'static str> {
        (self.row().lacks)(instance)
    }

    pub(crate) fn rests_on_true_times(self) -> bool {
        self.row().rests_on_true_times
    }

    /// Sets this score from a schedule's completions.
    #[inline]
    pub(crate) fn compute(self, completions: &Completions<'_>, scores: &mut Objectives) {
        (self.row().compute)(completions, scores);
    }
}

impl Instance {
    /// The scores that its schedules have, minimised or not.
    pub fn scores(&self) -> impl Iterator<Item = ObjectiveKind> {
        let kinds = ObjectiveKind::ALL.iter().copied();
        kinds.filter(|kind| kind.unsuited_to(self).is_none())
    }
}

impl Objectives {
    /// One of the scores. One that the instance [does not have](Instance::scores) is 0.
    #[inline]
    pub fn get(&self, kind: ObjectiveKind) -> FuzzyTime {
        (kind.row().get)(self).unwrap_or_default()
    }

    /// The scores that the instance has.
    pub fn iter(self) -> impl Iterator<Item = (ObjectiveKind, FuzzyTime)> {
        let kinds = ObjectiveKind::ALL.iter();
        kinds.filter_map(move |&kind| Some((kind, (kind.row().get)(&self)?)))
    }

    /// `[makespan, flow_time]`, the default objectives of a [`FlowShop`](crate::FlowShop).
    pub fn to_array(self) -> [FuzzyTime; 2] {
        [self.makespan, self.flow_time]
    }
}

impl fmt::Display for ObjectiveKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.row().name)
    }
}

impl FromStr for ObjectiveKind {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().find(|kind| kind.row().name == word);
        known
            .copied()
            .ok_or_else(|| Error::UnknownObjective(word.to_owned()))
    }
}

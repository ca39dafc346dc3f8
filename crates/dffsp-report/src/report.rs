use dffsp::io::Reading;
use dffsp::{Criteria, Decimal, Evaluation, Instance, ObjectiveKind, Solution};

/// What a report is about.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject<'a> {
    Solution(&'a Solution),
    Evaluation(&'a Evaluation),
}

/// The planner's report on a front or on one schedule: [a page](Self::to_html), or
/// [the page with its files](Self::bundle).
#[derive(Clone, Debug)]
#[must_use]
pub struct PlannerReport<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) instance: &'a Instance,
    pub(crate) criteria: Criteria,
    pub(crate) deadline: Option<Decimal>,
    pub(crate) reading: Option<&'a Reading>,
    pub(crate) entry_command: Option<String>,
}

impl<'a> PlannerReport<'a> {
    /// The report on a front, in which each schedule can be chosen.
    pub fn of_solution(solution: &'a Solution) -> Self {
        Self::of(Subject::Solution(solution))
    }

    /// The report on one schedule and its risk.
    pub fn of_evaluation(evaluation: &'a Evaluation) -> Self {
        Self::of(Subject::Evaluation(evaluation))
    }

    fn of(subject: Subject<'a>) -> Self {
        let (instance, criteria, deadline) = match subject {
            Subject::Solution(own) => (own.front.instance(), own.front.criteria(), own.deadline()),
            Subject::Evaluation(own) => (&own.instance, own.criteria, own.deadline),
        };
        Self {
            subject,
            instance,
            criteria,
            deadline,
            reading: None,
            entry_command: None,
        }
    }

    /// Says on the page how the instance was read, with the reader's notes.
    pub fn with_reading(mut self, reading: &'a Reading) -> Self {
        self.reading = Some(reading);
        self
    }

    /// Shows, under the chosen schedule of a front, a command that gives its timetable and risk.
    /// Each `{entry}` in it stands for the schedule's number, from 1.
    pub fn with_entry_command(mut self, command: impl Into<String>) -> Self {
        self.entry_command = Some(command.into());
        self
    }

    pub(crate) fn solution(&self) -> Option<&'a Solution> {
        match self.subject {
            Subject::Solution(solution) => Some(solution),
            Subject::Evaluation(_) => None,
        }
    }

    /// The objectives, and then the other scores that the shop has.
    pub(crate) fn score_kinds(&self) -> Vec<ObjectiveKind> {
        let mut others = Vec::from_iter(self.instance.scores());
        others.retain(|kind| !self.criteria.objectives.contains(kind));
        [&self.criteria.objectives[..], &others].concat()
    }
}

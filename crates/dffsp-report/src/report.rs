use dffsp::io::{Clock, Gantt, Reading};
use dffsp::{Criteria, Decimal, Evaluation, Instance, Schedule, Solution};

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
        Self {
            subject,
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

    pub(crate) fn instance(&self) -> &'a Instance {
        match self.subject {
            Subject::Solution(solution) => solution.front.instance(),
            Subject::Evaluation(evaluation) => &evaluation.instance,
        }
    }

    pub(crate) fn deadline(&self) -> Option<Decimal> {
        match self.subject {
            Subject::Solution(solution) => solution.deadline(),
            Subject::Evaluation(evaluation) => evaluation.deadline,
        }
    }

    pub(crate) fn criteria(&self) -> Criteria {
        match self.subject {
            Subject::Solution(solution) => solution.front.criteria(),
            Subject::Evaluation(evaluation) => evaluation.criteria,
        }
    }

    pub(crate) fn clock(&self) -> Clock<'a> {
        self.instance().into()
    }

    pub(crate) fn gantt(&self, schedule: &Schedule) -> Result<Gantt<'a>, dffsp::model::Error> {
        let mut chart = Gantt::new(self.instance(), schedule)?;
        if let Some(deadline) = self.deadline() {
            chart = chart.with_deadline(deadline);
        }
        Ok(chart)
    }
}

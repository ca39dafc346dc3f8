//! A report's schedules.

use std::borrow::Cow;
use std::sync::Arc;

use dffsp::{Forecast, Instance, Maximum, Objectives, Risk, Schedule, Timetable};

use crate::Error;
use crate::report::Subject;
use crate::wording::folded;

pub(crate) struct Candidate<'a> {
    pub(crate) schedule: &'a Schedule,
    pub(crate) objectives: Objectives,
    pub(crate) marks: Vec<&'static str>,
    pub(crate) is_folded: bool,
    /// A solution's own figures, which no simulation of the page's may replace.
    pub(crate) forecast: Option<Forecast>,
    /// An evaluation's own, or the page's once it has simulated the schedule that leads.
    pub(crate) risk: Option<Cow<'a, Risk>>,
    /// Kept if the schedule has files besides the page.
    pub(crate) timetable: Option<Arc<Timetable>>,
}

impl<'a> Candidate<'a> {
    /// All of a report's, and the index of the one that leads.
    pub(crate) fn all(subject: Subject<'a>) -> (Vec<Self>, usize) {
        let new = |schedule, objectives| Self {
            schedule,
            objectives,
            marks: Vec::new(),
            is_folded: false,
            forecast: None,
            risk: None,
            timetable: None,
        };
        match subject {
            Subject::Evaluation(evaluation) => {
                let mut only = new(&evaluation.schedule, evaluation.objectives);
                only.risk = Some(Cow::Borrowed(&evaluation.risk));
                (vec![only], 0)
            }
            Subject::Solution(solution) => {
                let (front, folded) = (&solution.front, folded(&solution.front));
                let entries = front.into_iter().zip(dffsp::io::marks(front)).enumerate();
                let all = entries.map(|(index, (entry, marks))| Self {
                    marks,
                    is_folded: folded[index],
                    forecast: solution.forecast(index),
                    ..new(&entry.schedule, entry.objectives)
                });
                (all.collect(), solution.recommended())
            }
        }
    }

    pub(crate) fn timed(&self, instance: &Instance) -> Result<Arc<Timetable>, Error> {
        // Under the ranking maximum, a job can start before it is free in one of the cases.
        let new = || Timetable::new(instance, self.schedule, Maximum::Componentwise).map(Arc::new);
        Ok(self.timetable.clone().map_or_else(new, Ok)?)
    }

    pub(crate) fn keep_timetable(&mut self, instance: &Instance) -> Result<Arc<Timetable>, Error> {
        Ok(self.timetable.insert(self.timed(instance)?).clone())
    }
}

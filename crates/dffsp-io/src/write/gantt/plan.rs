//! What a chart shows, and its words for it.

use dffsp_model::{Decimal, Delivery, FuzzyTime, Instance, Operation, Timetable};

use super::names::Names;
use crate::write::clock::Clock;

/// A chart of more operations has no tooltips, and joins bars that are too thin to see.
const MOST_DETAILED: usize = 3000;

#[derive(Clone, Debug)]
pub(super) struct Plan<'a> {
    pub(super) instance: &'a Instance,
    pub(super) timetable: Timetable,
    pub(super) deliveries: Vec<Delivery>,
    pub(super) job_names: Names,
    pub(super) clock: Clock<'a>,
    pub(super) deadline: Option<Decimal>,
}

impl Plan<'_> {
    pub(super) fn is_detailed(&self) -> bool {
        self.timetable.operations().len() <= MOST_DETAILED
    }

    /// Whether a job misses its due date if every time is the usual one.
    pub(super) fn is_late(&self, job: usize) -> bool {
        self.deliveries[job].is_late()
    }

    pub(super) fn span_in_words(&self, what: &str, span: &Operation) -> String {
        let (job, machine) = (
            &self.instance.job_names()[span.job],
            &self.instance.machine_names()[span.machine],
        );
        let (start, finish) = if self.instance.calendar().is_some() {
            (
                self.clock.start(span.start.usual()),
                self.clock.finishes(span.finish),
            )
        } else {
            let words = |time: FuzzyTime| self.clock.with_unit(time.to_string());
            (words(span.start), words(span.finish))
        };
        let family = self
            .instance
            .family(span.job)
            .and_then(|family| self.instance.family_names().get(family));
        let family = family.map_or(String::new(), |family| format!(" ({family})"));
        format!("{what}{job}{family} on {machine}: start {start}, finish {finish}")
    }

    pub(super) fn due_in_words(&self, job: usize) -> String {
        let (name, delivery) = (&self.instance.job_names()[job], &self.deliveries[job]);
        let due = self.clock.promise(job).unwrap_or_default();
        let late = self.clock.lateness(job, delivery);
        let late = late.map_or(String::new(), |late| format!(", late by {late}"));
        format!(
            "{name}: due {due}, done {}{late}",
            self.clock.finishes(delivery.completion)
        )
    }
}

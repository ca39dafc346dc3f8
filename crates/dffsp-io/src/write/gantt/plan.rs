//! What a chart shows, and its words for it.

use dffsp_model::{Decimal, Delivery, FuzzyTime, Instance, Operation, Timetable};

use crate::write::clock::Clock;

/// A chart of more operations has no tooltips, and joins bars that are too thin to see.
const MOST_DETAILED: usize = 3000;

#[derive(Clone, Debug)]
pub(super) struct Plan<'a> {
    pub(super) instance: &'a Instance,
    pub(super) timetable: Timetable,
    pub(super) deliveries: Vec<Delivery>,
    pub(super) clock: Clock<'a>,
    pub(super) deadline: Option<Decimal>,
}

impl Plan<'_> {
    pub(super) fn is_detailed(&self) -> bool {
        self.timetable.operations().len() <= MOST_DETAILED
    }

    /// Whether a job misses its due date if every time is the usual one.
    pub(super) fn is_late(&self, job: usize) -> bool {
        (self.deliveries[job].lateness).is_some_and(|lateness| lateness.usual() > 0.into())
    }

    /// `17 h (best 8 h, worst 21 h)`, or the same in dates.
    pub(super) fn finish_in_words(&self, [best, usual, worst]: [Decimal; 3]) -> String {
        let words = |time: Decimal| self.clock.finish(time.to_f64());
        if best == worst {
            return words(usual);
        }
        format!(
            "{} (best {}, worst {})",
            words(usual),
            words(best),
            words(worst)
        )
    }

    pub(super) fn span_in_words(&self, what: &str, span: &Operation) -> String {
        let (job, machine) = (
            &self.instance.job_names()[span.job],
            &self.instance.machine_names()[span.machine],
        );
        let (start, finish) = if self.clock.calendar().is_some() {
            (
                self.clock.start(span.start.usual().to_f64()),
                self.finish_in_words(span.finish.to_array()),
            )
        } else {
            let unit = (self.clock.unit()).map_or(String::new(), |unit| format!(" {unit}"));
            let words = |time: FuzzyTime| format!("{time}{unit}");
            (words(span.start), words(span.finish))
        };
        format!("{what}{job} on {machine}: start {start}, finish {finish}")
    }

    pub(super) fn due_in_words(&self, job: usize, due: f64) -> String {
        let promised = self.instance.promised(job);
        format!(
            "{}: due {}, done {}",
            self.instance.job_names()[job],
            promised.map_or_else(|| self.clock.finish(due), |date| self.clock.date(date)),
            self.finish_in_words(self.deliveries[job].completion.to_array())
        )
    }
}

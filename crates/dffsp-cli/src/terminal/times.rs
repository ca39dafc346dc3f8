//! Times and scores as cells of a table.

use dffsp::io::{Clock, Reading};
use dffsp::{Decimal, FuzzyTime, ObjectiveKind};
use dffsp_report::wording::expected;

#[derive(Clone, Copy)]
pub(super) struct TimeWords<'a> {
    pub(super) reading: &'a Reading,
    pub(super) clock: Clock<'a>,
}

impl<'a> TimeWords<'a> {
    pub(super) fn new(reading: &'a Reading) -> Self {
        let clock = Clock::from(&reading.instance);
        Self { reading, clock }
    }

    pub(super) fn has_dates(self) -> bool {
        self.clock.calendar().is_some()
    }

    pub(super) fn finish(self, time: Decimal) -> String {
        if self.has_dates() {
            self.clock.finish(time.to_f64())
        } else {
            self.length(time)
        }
    }

    pub(super) fn length(self, time: Decimal) -> String {
        match self.clock.unit() {
            Some(unit) => format!("{} {unit}", self.number(time)),
            None => self.number(time),
        }
    }

    /// A job's due date as it was promised, which may lie outside the working hours.
    pub(super) fn due(self, job: usize) -> Option<String> {
        match self.reading.promised.get(job) {
            Some(&Some(moment)) => Some(self.clock.date(moment)),
            _ => self.reading.instance.due(job).map(|due| self.finish(due)),
        }
    }

    pub(super) fn triple(self, time: FuzzyTime) -> String {
        let [best, usual, worst] = time.to_array().map(|it| self.number(it));
        format!("({best}, {usual}, {worst})")
    }

    pub(super) fn expected(self, time: FuzzyTime) -> String {
        if self.has_dates() {
            hundredths(time.f1())
        } else {
            expected(time, &self.reading.instance)
        }
    }

    /// A simulated mean, to two places more than the times have.
    pub(super) fn mean(self, time: f64) -> String {
        let places = if self.has_dates() {
            0
        } else {
            self.reading.instance.decimal_places()
        };
        let unit = self.clock.unit().map(|unit| format!(" {unit}"));
        format!(
            "{time:.*}{}",
            usize::from(places) + 2,
            unit.unwrap_or_default()
        )
    }

    /// The scores that the instance has, each with its name and unit.
    pub(super) fn scores(self) -> Vec<(ObjectiveKind, String)> {
        let has_due_dates = self.reading.instance.features().due_dates;
        let unit = self.clock.unit().map(|unit| format!(" ({unit})"));
        let unit = unit.unwrap_or_default();
        let kinds = ObjectiveKind::ALL.iter().copied();
        let kinds = kinds.filter(|&kind| has_due_dates || kind != ObjectiveKind::Tardiness);
        let named = |kind: ObjectiveKind| (kind, kind.to_string().replace('-', " ") + &unit);
        kinds.map(named).collect()
    }

    /// Dates leave millionths in the working time, which say nothing to a reader.
    fn number(self, time: Decimal) -> String {
        if self.has_dates() {
            hundredths(time.to_f64())
        } else {
            time.to_string()
        }
    }
}

fn hundredths(time: f64) -> String {
    ((time * 100.0).round() / 100.0).to_string()
}

/// A chance as a whole percentage, which is 0 or 100 only if the outcome is certain.
pub(super) fn percentage(chance: f64, is_certain: bool) -> String {
    match (chance * 100.0).round() {
        0.0 if !is_certain => "<1%".to_owned(),
        100.0 if !is_certain => ">99%".to_owned(),
        percent => format!("{percent}%"),
    }
}

//! Times in words.

use dffsp_model::{Decimal, Delivery, FuzzyTime, Instance, Unit};
use jiff::SignedDuration;
use jiff::civil::DateTime;

/// Puts an instance's times into words for people: as dates where it has a calendar, and else as
/// numbers with its unit. The words may change in any release.
#[derive(Clone, Copy, Debug)]
pub struct Clock<'a>(&'a Instance);

impl<'a> From<&'a Instance> for Clock<'a> {
    fn from(instance: &'a Instance) -> Self {
        Self(instance)
    }
}

impl Clock<'_> {
    /// The moment at which something starts: after a break, not before it.
    pub fn start(self, time: Decimal) -> String {
        match self.0.calendar() {
            Some(calendar) => self.date(calendar.start_at(time.to_f64())),
            None => self.duration(time),
        }
    }

    /// The moment at which something finishes or is due: before a break, not after it.
    pub fn finish(self, time: Decimal) -> String {
        (self.finish_date(time)).map_or_else(|| self.duration(time), |moment| self.date(moment))
    }

    /// `at 17 h (at best 8 h, at worst 21 h)`, or `on` and the same in dates.
    pub fn finishes(self, range: FuzzyTime) -> String {
        let [best, usual, worst] = range.to_array().map(|time| self.finish(time));
        let at = self.0.calendar().map_or("at", |_| "on");
        match range.is_crisp() {
            true => format!("{at} {usual}"),
            false => format!("{at} {usual} (at best {best}, at worst {worst})"),
        }
    }

    /// A simulated finish.
    pub fn simulated_finish(self, time: f64) -> String {
        match self.0.calendar() {
            Some(calendar) => self.date(calendar.finish_at(time)),
            None => self.simulated_duration(time),
        }
    }

    /// A simulated length of working time: to hundredths, or to the places of times that have no unit.
    pub fn simulated_duration(self, time: f64) -> String {
        let places = self.0.unit().map_or(self.0.decimal_places().max(2), |_| 2);
        self.with_unit(format!("{time:.*}", usize::from(places)))
    }

    /// Working time without its unit. A change of unit leaves millionths, which are rounded off.
    pub fn number(self, time: Decimal) -> String {
        match time.to_f64() {
            long @ 0.1.. if self.0.unit().is_some() => ((long * 100.0).round() / 100.0).to_string(),
            _ => time.to_string(),
        }
    }

    /// A job's due date as it was promised, which may lie before the start or in closed time.
    pub fn promise(self, job: usize) -> Option<String> {
        let dated = self.promised_date(job).map(|moment| self.date(moment));
        dated.or_else(|| Some(self.duration(self.0.due(job)?)))
    }

    /// By how much a job is late at the usual times, if it is. Under a calendar that runs on the
    /// clock from the promised date, and is told in its two largest units.
    pub fn lateness(self, job: usize, delivery: &Delivery) -> Option<String> {
        let working_time = delivery.lateness.filter(|_| delivery.is_late())?.usual();
        let Some(seconds) = self.overdue(job, delivery).map(|late| late.as_secs()) else {
            return Some(self.duration(working_time));
        };
        let counts = [
            seconds / 86_400,
            seconds / 3600 % 24,
            seconds / 60 % 60,
            seconds % 60,
        ];
        let parts = counts.into_iter().zip(["d", "h", "min", "s"]);
        let largest = parts.skip_while(|&(count, _)| count <= 0).take(2);
        let told = largest.filter(|&(count, _)| count > 0);
        let words = told.map(|(count, unit)| format!("{count} {unit}"));
        Some(
            words
                .reduce(|first, second| first + " " + &second)
                .unwrap_or("<1 s".into()),
        )
    }

    /// Under a calendar, the time on the clock from a job's promised date to its usual finish.
    pub fn overdue(self, job: usize, delivery: &Delivery) -> Option<SignedDuration> {
        let finish = self.finish_date(delivery.completion.usual())?;
        Some(finish.duration_since(self.promised_date(job)?))
    }

    pub(super) fn promised_date(self, job: usize) -> Option<DateTime> {
        (self.0.promised(job)).or_else(|| self.finish_date(self.0.due(job)?))
    }

    pub(super) fn finish_date(self, time: Decimal) -> Option<DateTime> {
        Some(self.0.calendar()?.finish_at(time.to_f64()))
    }

    /// What takes no time, at a break, starts when it finishes and not after that.
    pub(super) fn start_date(self, start: Decimal, finish: Decimal) -> Option<DateTime> {
        match start < finish {
            true => Some(self.0.calendar()?.start_at(start.to_f64())),
            false => self.finish_date(finish),
        }
    }

    pub(super) fn with_unit(self, number: String) -> String {
        match self.0.unit() {
            Some(unit) => format!("{number} {unit}"),
            None => number,
        }
    }

    fn duration(self, time: Decimal) -> String {
        self.with_unit(self.number(time))
    }

    pub(super) fn date(self, moment: DateTime) -> String {
        let format = match self.0.unit() {
            Some(Unit::Seconds) => "%a %-d %b %Y %T",
            _ => "%a %-d %b %Y %R",
        };
        self.rounded(moment).strftime(format).to_string()
    }

    /// To the nearest minute unless the unit is seconds, and never into the next day: 23:59:59 is
    /// the promise of a day that has no work.
    pub(super) fn rounded(self, moment: DateTime) -> DateTime {
        let nearest = moment.round(jiff::Unit::Minute).ok();
        let is_exact = self.0.unit() == Some(Unit::Seconds);
        (nearest.filter(|near| !is_exact && near.date() == moment.date())).unwrap_or(moment)
    }
}

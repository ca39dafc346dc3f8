//! Times in words.

use jiff::civil::DateTime;

use dffsp_model::Unit;
use dffsp_model::{Calendar, Instance};

/// Puts an instance's times into words for people: as dates where there is a calendar, and else as
/// numbers with their unit. The default knows neither. The words may change in any release.
///
/// ```
/// use dffsp_io::jiff::civil::{Weekday, date, time};
/// use dffsp_io::{Calendar, Clock, Unit};
///
/// assert_eq!(Clock::from(Unit::Hours).finish(8.0), "8 h");
///
/// let shifts = [(Weekday::Monday, time(7, 0, 0, 0), time(15, 0, 0, 0))];
/// let calendar = Calendar::new(date(2027, 1, 4).at(7, 0, 0, 0), Unit::Hours, shifts, [])?;
/// assert_eq!(Clock::from(&calendar).finish(8.0), "Mon 4 Jan 2027 15:00");
/// assert_eq!(Clock::from(&calendar).start(8.0), "Mon 11 Jan 2027 07:00");
/// assert_eq!(Clock::from(&calendar).duration(8.0), "8 h");
/// # Ok::<(), dffsp_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clock<'a> {
    unit: Option<Unit>,
    calendar: Option<&'a Calendar>,
}

impl<'a> Clock<'a> {
    /// The unit of the times, if it is known.
    pub fn unit(self) -> Option<Unit> {
        self.unit
    }

    /// The calendar, if there is one.
    pub fn calendar(self) -> Option<&'a Calendar> {
        self.calendar
    }

    /// The moment at which something starts: after a break, not before it.
    pub fn start(self, time: f64) -> String {
        let dated = self.calendar.map(|it| self.date(it.start_at(time)));
        dated.unwrap_or_else(|| self.duration(time))
    }

    /// The moment at which something finishes or is due: before a break, not after it.
    pub fn finish(self, time: f64) -> String {
        let dated = self.calendar.map(|it| self.date(it.finish_at(time)));
        dated.unwrap_or_else(|| self.duration(time))
    }

    /// A length of working time, to a hundredth of a known unit unless it is under a tenth.
    pub fn duration(self, time: f64) -> String {
        match self.unit {
            Some(unit) if time >= 0.1 => format!("{} {unit}", (time * 100.0).round() / 100.0),
            Some(unit) => format!("{time} {unit}"),
            None => time.to_string(),
        }
    }

    /// A date and clock time, to the nearest minute unless the unit is seconds.
    pub fn date(self, moment: DateTime) -> String {
        let format = match self.unit {
            Some(Unit::Seconds) => "%a %-d %b %Y %T",
            _ => "%a %-d %b %Y %R",
        };
        self.rounded(moment).strftime(format).to_string()
    }

    /// Never into the next day: 23:59:59 is the promise of a day that has no work.
    pub(crate) fn rounded(self, moment: DateTime) -> DateTime {
        let nearest = moment.round(jiff::Unit::Minute).ok();
        let is_fit = |it: &DateTime| self.unit != Some(Unit::Seconds) && it.date() == moment.date();
        nearest.filter(is_fit).unwrap_or(moment)
    }
}

impl From<Unit> for Clock<'_> {
    fn from(unit: Unit) -> Self {
        Self {
            unit: Some(unit),
            calendar: None,
        }
    }
}

impl<'a> From<&'a Calendar> for Clock<'a> {
    fn from(calendar: &'a Calendar) -> Self {
        Self {
            unit: Some(calendar.unit()),
            calendar: Some(calendar),
        }
    }
}

impl<'a> From<&'a Instance> for Clock<'a> {
    fn from(instance: &'a Instance) -> Self {
        Self {
            unit: instance.unit(),
            calendar: instance.calendar(),
        }
    }
}

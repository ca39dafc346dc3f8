//! A deadline as a user writes it.

use std::str::FromStr;

use dffsp_model::{Decimal, TimeError};
use jiff::civil::{Date, DateTime};

use crate::error::{Error, quote};
use crate::lexicon::date::WrittenDate;
use dffsp_model::Calendar;

/// When every job should be done: a number, a date, or a date and a clock time.
///
/// ```
/// use dffsp_io::jiff::civil::{Weekday, date, time};
/// use dffsp_io::{Calendar, Deadline, Unit};
///
/// let shifts = [(Weekday::Monday, time(7, 0, 0, 0), time(15, 0, 0, 0))];
/// let calendar = Calendar::new(date(2027, 1, 4).at(7, 0, 0, 0), Unit::Hours, shifts, [])?;
/// let hours = |text: &str| text.parse::<Deadline>()?.working_time(Some(&calendar));
/// assert_eq!(hours("2027-01-11")?, 16.into());
/// assert_eq!(hours("2027-01-11 09:00")?, 10.into());
/// assert_eq!(hours("12")?, 12.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Deadline {
    /// A time in the instance's unit; with a calendar, working time.
    Time(Decimal),
    /// The end of this day's work.
    Day(Date),
    /// This moment.
    Moment(DateTime),
}

impl Deadline {
    /// The deadline in the instance's time. One before the calendar's start is 0.
    ///
    /// # Errors
    /// If it is a date, and there is no calendar.
    pub fn working_time(self, calendar: Option<&Calendar>) -> Result<Decimal, Error> {
        match (self, calendar) {
            (Self::Time(time), _) => Ok(time),
            (Self::Day(day), Some(calendar)) => Ok(calendar.end_of_day(day)),
            (Self::Moment(moment), Some(calendar)) => Ok(calendar.working_time(moment)),
            (_, None) => Err(Error::value(
                "the deadline is a date, but the instance has no calendar; give a number, or \
                 write the working hours in a shop file",
            )),
        }
    }
}

impl FromStr for Deadline {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.trim().parse() {
            Ok(time) => return Ok(Self::Time(time)),
            Err(TimeError::NotANumber(_)) => {}
            Err(error) => return Err(Error::value(error)),
        }
        match WrittenDate::readings(text.trim())[..] {
            [one, other, ..] => Err(Error::ambiguous(format!(
                "{} could be {} or {}; write one of those",
                quote(text),
                one.day,
                other.day
            ))),
            [
                WrittenDate {
                    offset: Some(_), ..
                },
            ] => Err(Error::ambiguous(
                "give the deadline in the shop's own clock time, without an offset",
            )),
            [date] => Ok(date
                .time
                .map_or(Self::Day(date.day), |_| Self::Moment(date.moment()))),
            [] => Err(Error::value(format!(
                "expected a number, a date such as 2027-01-08, or a date and time such as \
                 \"2027-01-08 15:00\", but found {}",
                quote(text)
            ))),
        }
    }
}

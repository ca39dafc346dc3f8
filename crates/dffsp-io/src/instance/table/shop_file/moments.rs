//! When something is due or can begin: a date, or a time from the start.

use dffsp_model::FuzzyTime;
use jiff::civil::{DateTime, Time};

use crate::error::{Error, Place, quote};
use crate::instance::table::time_reader::TimeReader;
use crate::lexicon::date::{DateOrder, date_in, is_compact_date, is_serial_date, possible_dates};
use crate::lexicon::duration::is_written_time;
use crate::lexicon::number::{OPENING, is_number, is_time};
use dffsp_model::Calendar;
use dffsp_model::Unit;

/// A date whose day and month could be swapped needs an `order`.
pub(super) fn date_of(text: &str, order: Option<DateOrder>) -> Result<DateTime, Error> {
    let dates = order.map_or_else(
        || possible_dates(text),
        |it| Vec::from_iter(date_in(text, it)),
    );
    let found = quote(text);
    match dates[..] {
        [only] => Ok(only),
        [first, second] => Err(Error::ambiguous(format!(
            "{found} could be {} or {}; add dates = \"day-first\" or dates = \"month-first\" at the \
             top of the shop file",
            first.strftime("%-d %B"),
            second.strftime("%-d %B")
        ))),
        _ if possible_dates(text).is_empty() => Err(Error::value(format!(
            "expected a date such as 2027-01-31 or 2027-01-31 14:00, but found {found}"
        ))),
        _ => Err(Error::value(format!(
            "{found} is no date in the order that the shop file's key dates gives; correct one of them"
        ))),
    }
}

/// Which end of its day a date with no time stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum DayEnd {
    Start,
    End,
}

pub(super) struct Moment {
    pub(super) time: FuzzyTime,
    /// If it was given as one.
    pub(super) date: Option<DateTime>,
    pub(super) is_before_start: bool,
}

#[derive(Clone, Copy)]
pub(super) struct MomentReader<'a> {
    pub(super) calendar: Option<&'a Calendar>,
    pub(super) order: Option<DateOrder>,
}

impl MomentReader<'_> {
    /// A number is working time from the start, in `unit` or else in that of the shop.
    pub(super) fn read(
        self,
        (text, place): (&str, Place),
        (end, unit): (DayEnd, Option<Unit>),
        times: &mut TimeReader<'_>,
    ) -> Result<Moment, Error> {
        let is_date = || {
            self.order.and_then(|it| date_in(text, it)).is_some()
                || !possible_dates(text).is_empty()
        };
        let is_length = if is_number(text) {
            self.calendar.is_none() && !is_compact_date(text) || unit.is_some() || !is_date()
        } else {
            let is_triple = is_time(text)
                && (text.starts_with(OPENING) || self.calendar.is_none() && !is_date());
            is_triple || is_written_time(text) && !text.contains(':') && !is_date()
        };
        if !is_length {
            return self.dated(text, end).map_err(|error| error.at(place));
        }
        if self.calendar.is_some() && unit.is_none() && is_serial_date(text) {
            return Err(Error::ambiguous(format!(
                "{text} looks like a date that lost its format; format it as a date, or give the \
                 unit if it is a working time"
            ))
            .at(place));
        }
        let amounts = times.amounts(text, place, unit)?;
        Ok(Moment {
            time: times.time(amounts, place)?,
            date: None,
            is_before_start: false,
        })
    }

    fn dated(self, text: &str, end: DayEnd) -> Result<Moment, Error> {
        let Some(calendar) = self.calendar else {
            return Err(Error::value(if possible_dates(text).is_empty() {
                format!("expected a number, but found {}", quote(text))
            } else {
                format!(
                    "found the date {}, but the shop file has no [calendar]; add one, or skip the column",
                    quote(text)
                )
            }));
        };
        let given = date_of(text, self.order)?;
        let (day, start) = (given.date(), calendar.start());
        // A spreadsheet keeps a date with no time as its midnight.
        let (time, date, is_before_start) = match (given.time() == Time::MIN, end) {
            (false, _) => (calendar.working_time(given), given, given < start),
            (true, DayEnd::Start) => (calendar.start_of_day(day), given, day < start.date()),
            (true, DayEnd::End) => {
                let closing = calendar.closing_time(day);
                (calendar.end_of_day(day), closing, closing < start)
            }
        };
        Ok(Moment {
            time: time.into(),
            date: Some(date),
            is_before_start,
        })
    }
}

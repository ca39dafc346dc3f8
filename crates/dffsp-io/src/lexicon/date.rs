//! Dates as people write them.

use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime;
use jiff::tz::Offset;
use serde::Deserialize;

use super::number::whole_number;

/// How to read `3/2/26`.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[expect(clippy::enum_variant_names, reason = "these are the usual names")]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

impl DateOrder {
    pub(crate) const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];
}

/// A date, with whatever else was written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct WrittenDate {
    pub(crate) day: Date,
    pub(crate) time: Option<Time>,
    pub(crate) offset: Option<Offset>,
}

impl WrittenDate {
    /// Reads `2027-01-31T08:00:00Z`, `31.01.27 8:00`, `1/31/2027 8:00 PM`, `20270131` or
    /// `Sun, 31 Jan 2027`. The `order` counts only where the text leaves it open.
    pub(crate) fn parse(text: &str, order: DateOrder) -> Option<Self> {
        let Some(colon) = text.find(':') else {
            return Some(Self {
                day: day(text, order)?,
                time: None,
                offset: None,
            });
        };
        let (date, clock) = text.split_at(text[..colon].rfind([' ', 'T'])?);
        let clock = clock[1..]
            .replace(['Z', 'z'], "+00:00")
            .replace(" UTC", "+00:00");
        let formats = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S %p", "%I:%M %p"];
        let zoned = ["%H:%M:%S%.f %:z", "%H:%M %:z", "%H:%M:%S%.f %z"];
        let parsed = |format: &&str| strtime::parse(format, &clock).ok();
        let clock = formats.iter().chain(&zoned).find_map(parsed)?;
        Some(Self {
            day: day(date, order)?,
            time: Some(clock.to_time().ok()?),
            offset: clock.offset(),
        })
    }

    /// The dates that a text can be if nothing gives the order. With points, the day comes first.
    pub(crate) fn readings(text: &str) -> Vec<Self> {
        let has_points = text
            .trim_start_matches(|sign: char| !"./-".contains(sign))
            .starts_with('.');
        let orders = &DateOrder::ALL[..if has_points { 1 } else { 3 }];
        let mut dates = Vec::from_iter(orders.iter().filter_map(|&order| Self::parse(text, order)));
        dates.dedup();
        dates
    }

    /// As the clock showed it, at midnight if it has no time.
    pub(crate) fn moment(self) -> DateTime {
        self.day.to_datetime(self.time.unwrap_or_default())
    }
}

fn day(text: &str, order: DateOrder) -> Option<Date> {
    if text.len() == 8 && matches!(whole_number(text), Some(19_000_000..30_000_000)) {
        return Date::strptime("%Y%m%d", text).ok();
    }
    let is_sign = |sign: char| sign.is_whitespace() || "-/.,年月日".contains(sign);
    let parts = Vec::from_iter(text.split(is_sign).filter(|part| !part.is_empty()).take(5));
    let is_word = |part: &str| part.starts_with(char::is_alphabetic);
    let parts = match parts[..] {
        [weekday, first, second, third] if is_word(weekday) => [first, second, third],
        _ => parts.try_into().ok()?,
    };
    let [year, month, day] = match (parts, order) {
        ([year, month, day], _) if year.len() == 4 && whole_number(year).is_some() => {
            [year, month, day]
        }
        ([month, day, year], _) if is_word(month) => [year, month, day],
        ([day, month, year], _) if is_word(month) => [year, month, day],
        ([day, month, year], DateOrder::DayFirst)
        | ([month, day, year], DateOrder::MonthFirst)
        | ([year, month, day], DateOrder::YearFirst) => [year, month, day],
    };
    let year = match year.len() {
        2 => whole_number(year)? + 2000,
        _ => whole_number(year).filter(|year| (1900..10_000).contains(year))?,
    };
    let day = day.trim_end_matches(['s', 't', 'n', 'd', 'r', 'h']);
    let (format, month) = if is_word(month) {
        ("%Y %b %d", month.get(..3)?)
    } else {
        ("%Y %m %d", month)
    };
    Date::strptime(format, format!("{year} {month} {day}")).ok()
}

pub(crate) fn is_date(text: &str) -> bool {
    (DateOrder::ALL.iter()).any(|&order| WrittenDate::parse(text, order).is_some())
}

/// Whether a number is how a spreadsheet counts a day from 2009 to 2064.
pub(crate) fn is_serial_date(text: &str) -> bool {
    let whole = text.split(['.', ',']).next().and_then(whole_number);
    matches!(whole, Some(40_000..60_000))
}

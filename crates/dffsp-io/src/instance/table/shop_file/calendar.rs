//! The section `[calendar]`, and the dates in a shop file and its table.

use std::collections::BTreeMap;

use dffsp_model::{Calendar, Shift, Unit};
use jiff::civil::{Date, DateTime, Time, Weekday};
use jiff::tz::TimeZone;
use serde::Deserialize;
use toml::Value;

use super::values::{Text, Texts, items, text};
use crate::error::{Error, quote};
use crate::lexicon::date::{DateOrder, WrittenDate, is_date};
use crate::lexicon::vocabulary::WEEKDAYS;

const MOST_CLOSED_DAYS: usize = 36_600;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct CalendarKeys {
    start: Text,
    hours: BTreeMap<String, Texts>,
    closed: Option<Value>,
    time_zone: Option<String>,
}

impl CalendarKeys {
    pub(super) fn calendar(
        &self,
        unit: Option<Unit>,
        order: Option<DateOrder>,
    ) -> Result<Calendar, Error> {
        let unit = unit.ok_or_else(|| {
            Error::value(
                "a calendar needs the unit of the times; add unit = \"h\" at the file's top",
            )
        })?;
        let zone = self
            .time_zone
            .as_deref()
            .map(TimeZone::get)
            .transpose()
            .map_err(Error::value)?;
        let start = local_time(date_of(&self.start.0, order)?, zone.as_ref())?;
        let mut closed = Vec::new();
        for item in self.closed.iter().flat_map(items) {
            let [first, last] = closed_range(item, order)?;
            let days = std::iter::successors(Some(first), |day| day.tomorrow().ok());
            closed.extend(
                days.take_while(|&day| day <= last)
                    .take(MOST_CLOSED_DAYS + 1),
            );
            if closed.len() > MOST_CLOSED_DAYS {
                return Err(Error::too_large(format!(
                    "the limit is {MOST_CLOSED_DAYS} closed days"
                )));
            }
        }
        let calendar = Calendar::of_shifts(start, unit, self.shifts()?, closed);
        let mut names = self.time_zone.iter();
        calendar
            .and_then(|calendar| {
                names.try_fold(calendar, |calendar, name| calendar.with_time_zone(name))
            })
            .map_err(Error::value)
    }

    /// Where two keys name a day, the one with fewer days holds: `fri` beside `mon-fri`.
    fn shifts(&self) -> Result<Vec<Shift>, Error> {
        let keys = self
            .hours
            .iter()
            .map(|(key, hours)| Ok((weekdays(key)?, hours)));
        let (keys, mut shifts) = (keys.collect::<Result<Vec<_>, Error>>()?, Vec::new());
        for (day, weekday) in (0..7).zip(Weekday::Monday.cycle_forward()) {
            let mut own = Vec::from_iter(keys.iter().filter(|(days, _)| days.contains(&day)));
            own.sort_by_key(|(days, _)| days.len());
            match own[..] {
                [(first, _), (second, _), ..] if first.len() == second.len() => {
                    return Err(Error::value(format!(
                        "two keys give the hours of {}",
                        WEEKDAYS[day]
                    )));
                }
                [(_, Texts(hours)), ..] => {
                    let hours = hours
                        .iter()
                        .map(|text| clock_times(text))
                        .collect::<Result<Vec<_>, _>>()?;
                    shifts.extend(Shift::of_day(weekday, &hours).map_err(Error::ambiguous)?);
                }
                [] => {}
            }
        }
        Ok(shifts)
    }
}

fn closed_range(item: &Value, order: Option<DateOrder>) -> Result<[Date; 2], Error> {
    let expected = || {
        Error::value(format!(
            "expected whole days, as in {{ from = 2027-12-24, to = 2027-12-31 }}, but found {item}"
        ))
    };
    let range = match (item.as_table(), item.get("from").zip(item.get("to"))) {
        (Some(table), Some((from, to))) if table.len() == 2 => {
            format!("{}..{}", text(from)?, text(to)?)
        }
        _ => text(item).map_err(|_| expected())?,
    };
    let (first, last) = range.split_once("..").unwrap_or((&range, &range));
    let [first, last] = [
        date_of(first.trim(), order)?.moment(),
        date_of(last.trim(), order)?.moment(),
    ];
    let are_days = first.time() == Time::MIN && last.time() == Time::MIN;
    (are_days && first <= last)
        .then_some([first.date(), last.date()])
        .ok_or_else(expected)
}

/// From 0 for Monday. A range may run over the weekend, as `sun-thu` does.
fn weekdays(key: &str) -> Result<Vec<usize>, Error> {
    let day = |word: &str| {
        let word = word.trim().to_lowercase();
        let day = WEEKDAYS
            .iter()
            .position(|name| word.len() >= 3 && name.starts_with(&word));
        day.ok_or_else(|| {
            Error::value(format!(
                "expected days such as mon, mon-fri or \"sat,sun\", but found {}",
                quote(key)
            ))
        })
    };
    let mut days = Vec::new();
    for part in key.split(',') {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let (first, last) = (day(first)?, day(last)?);
        days.extend((0..=(last + 7 - first) % 7).map(|offset| (first + offset) % 7));
    }
    Ok(days)
}

fn clock_times(hours: &str) -> Result<[Time; 2], Error> {
    let clock = |text: &str| Time::strptime("%H:%M", text.trim().replace("24:00", "00:00")).ok();
    let ends = hours
        .split_once(['-', '–'])
        .and_then(|(from, to)| Some([clock(from)?, clock(to)?]));
    ends.ok_or_else(|| {
        Error::value(format!(
            "expected hours such as \"07:00-12:00\", but found {}",
            quote(hours)
        ))
    })
}

/// A date whose parts could be swapped needs an `order`.
pub(crate) fn date_of(text: &str, order: Option<DateOrder>) -> Result<WrittenDate, Error> {
    let dates = order.map_or_else(
        || WrittenDate::readings(text),
        |order| Vec::from_iter(WrittenDate::parse(text, order)),
    );
    let found = quote(text);
    match dates[..] {
        [only] => Ok(only),
        [first, second, ..] => Err(Error::ambiguous(format!(
            "{found} could be {} or {}; add dates = \"day-first\", \"month-first\" or \
             \"year-first\" at the top of the shop file",
            first.day, second.day
        ))),
        [] if is_date(text) && order.is_some() => Err(Error::value(format!(
            "{found} is no date in the order that the shop file's key dates gives"
        ))),
        [] => Err(Error::value(format!(
            "expected a date such as 2027-01-31 or 2027-01-31 14:00, but found {found}"
        ))),
    }
}

/// What the shop's clock shows at a date that may have an offset from UTC.
pub(crate) fn local_time(date: WrittenDate, zone: Option<&TimeZone>) -> Result<DateTime, Error> {
    match (date.offset, zone) {
        (None, _) => Ok(date.moment()),
        (Some(offset), Some(zone)) => {
            Ok(zone.to_datetime(offset.to_timestamp(date.moment()).map_err(Error::value)?))
        }
        (Some(offset), None) => Err(Error::ambiguous(format!(
            "{} is given in UTC{offset}, and the shop's own zone is not known; add a key such as \
             time-zone = \"Europe/Berlin\" to [calendar]",
            date.moment()
        ))),
    }
}

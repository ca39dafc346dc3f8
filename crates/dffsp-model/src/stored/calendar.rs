//! A calendar's stored form. A shift's clock times count from its own day's midnight, so a night is
//! `22:00-30:00`.

use std::collections::BTreeMap;
use std::ops::Range;

use jiff::civil::{Date, DateTime, Weekday};
use serde::{Deserialize, Serialize};

use crate::{Calendar, Shift, Unit};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Day {
    Mon,
    Tue,
    Wed,
    Thu,
    Fri,
    Sat,
    Sun,
}

const WEEK: [Day; 7] = [
    Day::Mon,
    Day::Tue,
    Day::Wed,
    Day::Thu,
    Day::Fri,
    Day::Sat,
    Day::Sun,
];

#[derive(Serialize, Deserialize)]
#[serde(rename = "Calendar", deny_unknown_fields)]
pub(super) struct StoredCalendar {
    start: DateTime,
    hours: BTreeMap<Day, Vec<String>>,
    #[serde(default)]
    closed: Vec<Date>,
    #[serde(default)]
    time_zone: Option<String>,
}

impl StoredCalendar {
    pub(super) fn new(calendar: &Calendar) -> Self {
        let (week, closed) = calendar.parts();
        let text = |shift: &Range<i64>| format!("{}-{}", clock(shift.start), clock(shift.end));
        let open_days = WEEK
            .into_iter()
            .zip(week)
            .filter(|(_, shifts)| !shifts.is_empty());
        Self {
            start: calendar.start(),
            hours: open_days
                .map(|(day, shifts)| (day, shifts.iter().map(text).collect()))
                .collect(),
            closed,
            time_zone: calendar
                .time_zone()
                .and_then(|zone| zone.iana_name())
                .map(str::to_owned),
        }
    }

    pub(super) fn into_calendar(self, unit: Option<Unit>) -> Result<Calendar, String> {
        let mut shifts = Vec::new();
        for (day, hours) in self.hours {
            let weekday = Weekday::Monday.wrapping_add(day as i64);
            for text in hours {
                let shift = text.split_once('-').and_then(|(from, to)| {
                    Shift::of_seconds(weekday, seconds(from)?..seconds(to)?)
                });
                let unlike = || {
                    format!(
                        r#"expected hours such as "07:00-15:30", or "22:00-30:00" for a night, but found {text:?}"#
                    )
                };
                shifts.push(shift.ok_or_else(unlike)?);
            }
        }
        let unit = unit.ok_or(r#"it needs a "unit""#)?;
        Calendar::of_shifts(self.start, unit, shifts, self.closed)
            .and_then(|calendar| {
                self.time_zone
                    .iter()
                    .try_fold(calendar, |calendar, name| calendar.with_time_zone(name))
            })
            .map_err(|error| error.to_string())
    }
}

fn clock(seconds: i64) -> String {
    let text = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    match seconds % 60 {
        0 => text,
        rest => format!("{text}:{rest:02}"),
    }
}

fn seconds(clock: &str) -> Option<i64> {
    let parts = clock
        .trim()
        .split(':')
        .map(|part| part.parse::<u8>().ok().map(i64::from));
    match parts.collect::<Option<Vec<_>>>()?[..] {
        [hours, minutes @ ..60] => Some(hours * 3600 + minutes * 60),
        [hours, minutes @ ..60, seconds @ ..60] => Some(hours * 3600 + minutes * 60 + seconds),
        _ => None,
    }
}

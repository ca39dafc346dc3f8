//! Dates as people write them.

use jiff::civil::DateTime;

use super::number::whole_number;
use super::vocabulary::{BESIDE_DATE, DATE_SIGNS, MONTH_STARTS, ORDINAL_ENDS, WEEKDAY_STARTS};

/// How to read `3/2/26`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "these are the usual names")]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

impl DateOrder {
    /// Those that a year of four digits leaves open.
    pub(crate) const BOTH: [Self; 2] = [Self::DayFirst, Self::MonthFirst];
    pub(crate) const NAMES: [(&str, Self); 3] = [
        ("day-first", Self::DayFirst),
        ("month-first", Self::MonthFirst),
        ("year-first", Self::YearFirst),
    ];
}

/// Year, month, day, hour, minute, second and nanosecond of a date such as `2026-01-31T08:00:00.5Z`,
/// `31.01.2026 8:00`, `1/31/2026 8:00 PM` or `31 Jan 2026`. With points, the day comes first.
pub(crate) fn timestamp(cell: &str, order: DateOrder) -> Option<[u64; 7]> {
    let order = if has_points(cell) {
        DateOrder::DayFirst
    } else {
        order
    };
    fields(cell, order).filter(|stamp| matches!(stamp, [1900..=9999, 1..=12, 1..=31, ..]))
}

/// A real date, to the second. A year of two digits lies in this century.
pub(crate) fn date_in(cell: &str, order: DateOrder) -> Option<DateTime> {
    let [year, month, day, hour, minute, second, _] = fields(cell, order)?;
    let year = match year {
        0..100 => year + 2000,
        1900.. => year,
        _ => return None,
    };
    let [month, day, hour, minute, second] =
        [month, day, hour, minute, second].map(|field| i8::try_from(field).ok());
    DateTime::new(
        year.try_into().ok()?,
        month?,
        day?,
        hour?,
        minute?,
        second?,
        0,
    )
    .ok()
}

/// The dates that a cell can be if nothing gives the order: none, one or two.
pub(crate) fn possible_dates(cell: &str) -> Vec<DateTime> {
    let orders = &DateOrder::BOTH[..if has_points(cell) { 1 } else { 2 }];
    let mut dates = Vec::from_iter(orders.iter().filter_map(|&order| date_in(cell, order)));
    dates.dedup();
    dates
}

/// Whether a number is a date of this century without its separators, as `20270131` is.
pub(crate) fn is_compact_date(cell: &str) -> bool {
    matches!(whole_number(cell), Some(20_000_000..21_000_000)) && !possible_dates(cell).is_empty()
}

/// Whether a cell is like `4-Jan`, as a spreadsheet shows a date of this year.
pub(crate) fn is_day_and_month(cell: &str) -> bool {
    const LEAP_YEAR: u32 = 2028;
    cell.contains(char::is_alphabetic)
        && date_in(&format!("{cell} {LEAP_YEAR}"), DateOrder::DayFirst).is_some()
}

/// Whether a number is how a spreadsheet counts a day from 2009 to 2064.
pub(crate) fn is_serial_date(cell: &str) -> bool {
    let whole = cell.split(['.', ',']).next().and_then(whole_number);
    matches!(whole, Some(40_000..60_000))
}

fn has_points(cell: &str) -> bool {
    let rest = cell.trim_start_matches(|first: char| !first.is_ascii_digit());
    (rest.trim_start_matches(|first: char| first.is_ascii_digit())).starts_with('.')
}

fn fields(cell: &str, order: DateOrder) -> Option<[u64; 7]> {
    if cell.len() > 60 {
        return None;
    }
    let text = match whole_number(cell) {
        Some(19_000_000..30_000_000) if cell.len() == 8 => {
            format!("{}-{}-{}", &cell[..4], &cell[4..6], &cell[6..])
        }
        _ => cell.to_lowercase(),
    };
    let (text, hours_added) = match (text.strip_suffix("am"), text.strip_suffix("pm")) {
        (Some(text), _) => (text, Some(0)),
        (_, Some(text)) => (text, Some(12)),
        _ => (text.trim_end_matches('z'), None),
    };
    let is_sign = |letter: char| letter.is_whitespace() || DATE_SIGNS.contains(letter);
    let parts = text.split(is_sign).flat_map(|part| {
        let is_numeric = part.starts_with(|first: char| first.is_ascii_digit());
        let plain = ORDINAL_ENDS.iter().find_map(|end| part.strip_suffix(end));
        let part = plain.filter(|_| is_numeric).unwrap_or(part);
        part.split(move |letter| is_numeric && letter == 't')
    });
    let mut parts = Vec::from_iter(parts.filter(|part| !part.is_empty() && !BESIDE_DATE.has(part)));
    if parts
        .first()
        .is_some_and(|word| WEEKDAY_STARTS.starts(word))
    {
        parts.remove(0);
    }
    let (&[a, b, c], clock) = parts
        .split_first_chunk()
        .filter(|(_, clock)| clock.len() <= 4)?;
    let [year, month, day] = match order {
        _ if a.len() == 4 && whole_number(a).is_some() => [a, b, c],
        _ if named_month(a).is_some() => [c, a, b],
        DateOrder::YearFirst => [a, b, c],
        DateOrder::MonthFirst if named_month(b).is_none() => [c, a, b],
        _ => [c, b, a],
    };
    let on_clock = |index: usize| whole_number(clock.get(index).unwrap_or(&"0"));
    let hour = on_clock(0)?;
    Some([
        whole_number(year).filter(|_| matches!(year.len(), 2 | 4))?,
        whole_number(month).or(named_month(month))?,
        whole_number(day).filter(|_| day.len() <= 2)?,
        hours_added.map_or(hour, |added| hour % 12 + added),
        on_clock(1)?,
        on_clock(2)?,
        whole_number(&format!("{:0<9.9}", clock.get(3).unwrap_or(&"")))?,
    ])
}

fn named_month(word: &str) -> Option<u64> {
    let mut months = MONTH_STARTS.into_iter().zip(1..);
    months.find_map(|(starts, number)| starts.starts(word).then_some(number))
}

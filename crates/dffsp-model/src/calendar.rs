//! Between dates and the working time in which the solver counts.

use std::ops::Range;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time, Weekday, date};

use crate::{CalendarError, Decimal, Unit};

const DAY: i64 = 86_400;
const LONGEST_BREAK: i64 = 2 * 3600;
const END_OF_NIGHT: i64 = 9 * 3600;
/// Days and seconds count from this Monday.
const ORIGIN: Date = date(1, 1, 1);
/// Working time has this many parts in a unit, since a minute is no finite decimal of an hour.
const PARTS: u64 = 1_000_000;

/// When a shop works. Working time 0 is its start, and work pauses while it is closed.
///
/// Clock times are local, with no time zones, and are exact to the second. A shift that runs over
/// midnight belongs to the day on which it begins, and is dropped whole if that day is closed.
///
/// ```
/// use dffsp_model::jiff::civil::{Weekday, date, time};
/// use dffsp_model::{Calendar, Unit};
///
/// let days = [Weekday::Monday, Weekday::Tuesday];
/// let shifts = days.map(|day| (day, time(7, 0, 0, 0), time(15, 0, 0, 0)));
/// let calendar = Calendar::new(date(2027, 1, 4).at(7, 0, 0, 0), Unit::Hours, shifts, [])?;
/// assert_eq!(calendar.finish_at(8.0), date(2027, 1, 4).at(15, 0, 0, 0));
/// assert_eq!(calendar.start_at(8.0), date(2027, 1, 5).at(7, 0, 0, 0));
/// assert_eq!(calendar.end_of_day(date(2027, 1, 5)), 16.into());
/// # Ok::<(), dffsp_model::CalendarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calendar {
    start: DateTime,
    unit: Unit,
    unit_seconds: u32,
    /// From Monday on, each day's shifts in order, in seconds from its midnight.
    shifts: [Vec<Range<i64>>; 7],
    /// The working seconds of a week's first so many days.
    week_sums: [i64; 8],
    /// Each closed day in order, with the working seconds lost up to and including it.
    closed: Vec<(i64, i64)>,
    /// The working seconds from the origin to the start.
    offset: i64,
}

/// Working hours that belong to a weekday.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    weekday: Weekday,
    from: Time,
    to: Time,
    /// It is the rest of that day's night shift, and so begins on the next day.
    is_after_midnight: bool,
}

impl Shift {
    /// If the second time is not later than the first, it lies on the next day.
    pub fn new((weekday, from, to): (Weekday, Time, Time)) -> Self {
        Self {
            weekday,
            from,
            to,
            is_after_midnight: false,
        }
    }

    /// As the rest of a night shift, if it resumes `earlier` after a break and ends early in the morning.
    #[must_use]
    pub fn following(self, earlier: Self) -> Self {
        let rest = Self {
            is_after_midnight: true,
            ..self
        };
        let pause = rest.seconds().start - earlier.seconds().end;
        let resumes = self.weekday == earlier.weekday
            && (0..=LONGEST_BREAK).contains(&pause)
            && self.seconds().end <= END_OF_NIGHT;
        if resumes { rest } else { self }
    }

    /// The reverse of [`seconds`](Self::seconds), for up to a day that begins within two.
    #[cfg(feature = "serde")]
    pub(crate) fn of_seconds(weekday: Weekday, seconds: Range<i64>) -> Option<Self> {
        let clock = |second| Time::MIN.wrapping_add(SignedDuration::from_secs(second));
        let shift = Self {
            is_after_midnight: seconds.start >= DAY,
            ..Self::new((weekday, clock(seconds.start), clock(seconds.end)))
        };
        (shift.seconds() == seconds).then_some(shift)
    }

    /// From its weekday's midnight.
    fn seconds(self) -> Range<i64> {
        let [from, to] = [self.from, self.to].map(|time| time.duration_since(Time::MIN).as_secs());
        let midnight = if self.is_after_midnight { DAY } else { 0 };
        midnight + from..midnight + to + if to > from { 0 } else { DAY }
    }
}

impl Calendar {
    /// Checks a calendar. A shift is a weekday and two clock times; if the second is not later, it
    /// lies on the next day.
    ///
    /// # Errors
    /// If there is no shift, shifts overlap, the unit is days, or the start is before the year 1900.
    pub fn new(
        start: DateTime,
        unit: Unit,
        shifts: impl IntoIterator<Item = (Weekday, Time, Time)>,
        closed: impl IntoIterator<Item = Date>,
    ) -> Result<Self, CalendarError> {
        Self::of_shifts(
            start,
            unit,
            shifts.into_iter().map(Shift::new).collect(),
            closed,
        )
    }

    /// [`new`](Self::new), for shifts of which some may [follow](Shift::following) a night's break.
    ///
    /// # Errors
    /// As for `new`.
    pub fn of_shifts(
        start: DateTime,
        unit: Unit,
        shifts: Vec<Shift>,
        closed: impl IntoIterator<Item = Date>,
    ) -> Result<Self, CalendarError> {
        if start.year() < 1900 {
            return Err(CalendarError::EarlyStart(start));
        }
        let mut calendar = Self {
            start,
            unit,
            unit_seconds: unit.seconds().ok_or(CalendarError::UnitIsDays)?,
            shifts: checked_week(shifts)?,
            week_sums: [0; 8],
            closed: Vec::new(),
            offset: 0,
        };
        for (weekday, shifts) in calendar.shifts.iter().enumerate() {
            let length: i64 = shifts.iter().map(|shift| shift.end - shift.start).sum();
            calendar.week_sums[weekday + 1] = calendar.week_sums[weekday] + length;
        }
        let mut days = Vec::from_iter(closed.into_iter().map(day_number));
        days.sort_unstable();
        days.dedup();
        let mut lost = 0;
        for day in days {
            let weekday = day.rem_euclid(7) as usize;
            lost += calendar.week_sums[weekday + 1] - calendar.week_sums[weekday];
            calendar.closed.push((day, lost));
        }
        calendar.offset = calendar.worked_until(second_number(start));
        Ok(calendar)
    }

    /// The moment of working time 0. The shop may be closed then.
    pub fn start(&self) -> DateTime {
        self.start
    }

    /// The unit of working time.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The working time from the start to `moment`, rounded up to a millionth of the unit.
    /// Before the start it is 0.
    pub fn working_time(&self, moment: DateTime) -> Decimal {
        self.in_units(self.worked_until(second_number(moment)))
    }

    /// The working time at which a day's work begins, or the next after a day that has none.
    pub fn start_of_day(&self, day: Date) -> Decimal {
        self.in_units(self.worked_before(day_number(day)))
    }

    /// The working time at which a day's work ends, or the last before a day that has none.
    pub fn end_of_day(&self, day: Date) -> Decimal {
        self.in_units(self.worked_before(day_number(day) + 1))
    }

    /// When a day's work ends, even before the start. A day that has none ends at 23:59:59.
    pub fn closing_time(&self, day: Date) -> DateTime {
        let last = self.shifts_on(day_number(day)).last();
        last.map_or(day.at(23, 59, 59, 0), |shift| moment(shift.end))
    }

    /// When something that starts at this working time does so: after a break, not before it.
    /// What lies past the year 9999 is given as its end.
    pub fn start_at(&self, time: f64) -> DateTime {
        moment(self.second_worked(self.in_seconds(time)))
    }

    /// When something that finishes at this working time does so: before a break, not after it.
    pub fn finish_at(&self, time: f64) -> DateTime {
        match self.in_seconds(time) {
            seconds if seconds == self.offset => self.start_at(0.0),
            seconds => moment(self.second_worked(seconds - 1) + 1),
        }
    }

    /// The periods in which the shop is open, from its start on. Shifts that touch stay apart.
    pub fn open_periods(&self) -> impl Iterator<Item = Range<DateTime>> {
        let start = second_number(self.start);
        (start / DAY - 1..=day_number(Date::MAX))
            .flat_map(|day| self.shifts_on(day))
            .filter(move |shift| shift.end > start)
            .map(move |shift| moment(shift.start.max(start))..moment(shift.end))
    }

    /// Each weekday's shifts from Monday on, in seconds from its midnight, and the closed days.
    #[cfg(feature = "serde")]
    pub(crate) fn parts(&self) -> (&[Vec<Range<i64>>; 7], Vec<Date>) {
        let closed = self.closed.iter().map(|&(day, _)| moment(day * DAY).date());
        (&self.shifts, closed.collect())
    }

    fn shifts_on(&self, day: i64) -> impl Iterator<Item = Range<i64>> {
        let is_open = self.closed.binary_search_by_key(&day, |it| it.0).is_err();
        let shifts = self.shifts[day.rem_euclid(7) as usize].iter();
        (shifts.filter(move |_| is_open)).map(move |it| day * DAY + it.start..day * DAY + it.end)
    }

    /// The working seconds of the shifts that begin before `day`.
    fn worked_before(&self, day: i64) -> i64 {
        let closed = &self.closed[..self.closed.partition_point(|it| it.0 < day)];
        day.div_euclid(7) * self.week_sums[7] + self.week_sums[day.rem_euclid(7) as usize]
            - closed.last().map_or(0, |it| it.1)
    }

    fn worked_until(&self, second: i64) -> i64 {
        let eve = second.div_euclid(DAY) - 1;
        let shifts = self.shifts_on(eve).chain(self.shifts_on(eve + 1));
        let done = shifts.map(|shift| second.clamp(shift.start, shift.end) - shift.start);
        self.worked_before(eve) + done.sum::<i64>()
    }

    /// The second in which the shop works after `worked` others.
    fn second_worked(&self, worked: i64) -> i64 {
        let (mut day, mut end) = (0, day_number(Date::MAX) + 1);
        while end - day > 1 {
            let middle = day.midpoint(end);
            *if self.worked_before(middle) <= worked {
                &mut day
            } else {
                &mut end
            } = middle;
        }
        let mut left = worked - self.worked_before(day);
        for shift in self.shifts_on(day) {
            if left < shift.end - shift.start {
                return shift.start + left;
            }
            left -= shift.end - shift.start;
        }
        end * DAY
    }

    fn in_units(&self, worked: i64) -> Decimal {
        let seconds = u64::try_from(worked - self.offset).unwrap_or(0);
        let parts = (seconds * PARTS).div_ceil(self.unit_seconds.into());
        Decimal::from_ticks(parts, 6)
    }

    fn in_seconds(&self, time: f64) -> i64 {
        let seconds = (time * f64::from(self.unit_seconds)).round() as i64;
        self.offset.saturating_add(seconds.max(0))
    }
}

fn checked_week(mut shifts: Vec<Shift>) -> Result<[Vec<Range<i64>>; 7], CalendarError> {
    let span = |shift: &Shift| {
        (
            shift.weekday.to_monday_zero_offset() as usize,
            shift.seconds(),
        )
    };
    shifts.sort_by_key(|shift| (span(shift).0, shift.seconds().start));
    let mut week: [Vec<Range<i64>>; 7] = Default::default();
    for (index, shift) in shifts.iter().enumerate() {
        let next = &shifts[(index + 1) % shifts.len()];
        let ((weekday, own), (next_weekday, following)) = (span(shift), span(next));
        let days = next_weekday + if index + 1 == shifts.len() { 7 } else { 0 } - weekday;
        if own.end > days as i64 * DAY + following.start {
            let [a, b] = [shift, next].map(
                |Shift {
                     weekday, from, to, ..
                 }| {
                    format!("{weekday:?} {}-{}", from.strftime("%R"), to.strftime("%R"))
                },
            );
            return Err(CalendarError::Overlap(a, b));
        }
        week[weekday].push(own);
    }
    if shifts.is_empty() {
        return Err(CalendarError::NoHours);
    }
    Ok(week)
}

fn second_number(moment: DateTime) -> i64 {
    moment.duration_since(ORIGIN.into()).as_secs()
}

fn day_number(day: Date) -> i64 {
    second_number(day.into()).div_euclid(DAY)
}

fn moment(second: i64) -> DateTime {
    DateTime::from(ORIGIN).saturating_add(SignedDuration::from_secs(second))
}

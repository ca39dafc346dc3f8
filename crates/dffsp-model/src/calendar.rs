//! Between dates and the working time in which the solver counts.

use std::ops::Range;

use jiff::civil::{Date, DateTime, Time, Weekday, date};
use jiff::tz::{AmbiguousOffset, TimeZone};
use jiff::{SignedDuration, Timestamp};

use crate::{CalendarError, Decimal, Unit};

const DAY: i64 = 86_400;
const LONGEST_BREAK: i64 = 2 * 3600;
const END_OF_NIGHT: i64 = 9 * 3600;
/// Days and seconds count from this Monday.
const ORIGIN: Date = date(1, 1, 1);
const UNIX_EPOCH: i64 = 719_162 * DAY;
/// Two centuries of them. After those, a change no longer shortens or lengthens its shift.
const MOST_CLOCK_CHANGES: usize = 400;
/// Working time has this many parts in a unit, since a minute is no finite decimal of an hour.
const PARTS: u64 = 1_000_000;

/// When a shop works. Working time 0 is its start, and work pauses while it is closed.
///
/// Clock times are local and exact to the second, and change for summer time only with a
/// [time zone](Self::with_time_zone). A shift that runs over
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
    /// In order.
    closed: Vec<i64>,
    /// Each day that is closed or on which the clocks change, with the working seconds lost up to
    /// and including it.
    losses: Vec<(i64, i64)>,
    zone: Option<TimeZone>,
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

    /// A weekday's hours, in the order in which they were listed. Those that resume a night shift
    /// within two hours, and end by 09:00, are its rest.
    ///
    /// # Errors
    /// If such hours could as well begin a morning shift that goes on.
    pub fn of_day(weekday: Weekday, hours: &[[Time; 2]]) -> Result<Vec<Self>, CalendarError> {
        let (mut shifts, mut could_be_morning) = (Vec::<Self>::new(), None);
        for &[from, to] in hours {
            let own = Self::new((weekday, from, to));
            let rest = Self {
                is_after_midnight: true,
                ..own
            };
            let pause = shifts
                .last()
                .map(|last| rest.seconds().start - last.seconds().end);
            let resumes = pause.is_some_and(|pause| (0..=LONGEST_BREAK).contains(&pause));
            let is_rest = resumes && own.seconds().end <= END_OF_NIGHT;
            if let Some(morning) = could_be_morning.filter(|_| resumes && !is_rest) {
                return Err(CalendarError::NightOrMorning(morning));
            }
            let is_change_of_shift = pause == Some(0) && from != Time::MIN || from.hour() >= 5;
            could_be_morning = could_be_morning
                .or(is_change_of_shift.then_some(from))
                .filter(|_| is_rest);
            shifts.push(if is_rest { rest } else { own });
        }
        Ok(shifts)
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

    /// [`new`](Self::new), for shifts of which some may be the [rest of a night](Shift::of_day).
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
            closed: closed.into_iter().map(day_number).collect(),
            losses: Vec::new(),
            zone: None,
            offset: 0,
        };
        for (weekday, shifts) in calendar.shifts.iter().enumerate() {
            let length: i64 = shifts.iter().map(|shift| shift.end - shift.start).sum();
            calendar.week_sums[weekday + 1] = calendar.week_sums[weekday] + length;
        }
        calendar.closed.sort_unstable();
        calendar.closed.dedup();
        Ok(calendar.with_losses(Vec::new()))
    }

    /// Lets the clocks change as they do in a zone such as `Europe/Berlin`, so that a night shift
    /// may be an hour shorter. The rules are built in, and so the same on every computer.
    ///
    /// # Errors
    /// If there is no such zone.
    pub fn with_time_zone(mut self, name: &str) -> Result<Self, CalendarError> {
        let unknown = || CalendarError::UnknownZone(name.to_owned());
        let zone = TimeZone::get(name)
            .ok()
            .filter(|zone| zone.iana_name().is_some())
            .ok_or_else(unknown)?;
        let from = instant(second_number(self.start) - 7 * DAY).unwrap_or(Timestamp::MAX);
        let changes = zone.following(from).take(MOST_CLOCK_CHANGES);
        let days = changes.map(|change| day_number(zone.to_datetime(change.timestamp()).date()));
        let days = days.flat_map(|day| [day - 1, day]).collect();
        self.zone = Some(zone);
        Ok(self.with_losses(days))
    }

    /// Counts what the closed days, and these others, lack of their usual hours.
    fn with_losses(mut self, mut days: Vec<i64>) -> Self {
        days.extend(&self.closed);
        days.sort_unstable();
        days.dedup();
        let mut lost = 0;
        let losses = days.into_iter().map(|day| {
            let weekday = day.rem_euclid(7) as usize;
            let worked: i64 = self
                .shifts_on(day)
                .map(|shift| shift.end - shift.start)
                .sum();
            lost += self.week_sums[weekday + 1] - self.week_sums[weekday] - worked;
            (day, lost)
        });
        self.losses = losses.collect();
        self.offset = self.worked_until(self.start);
        self
    }

    /// The zone of its clock times, if that is known.
    pub fn time_zone(&self) -> Option<&TimeZone> {
        self.zone.as_ref()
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
        self.in_units(self.worked_until(moment))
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
        last.map_or(day.at(23, 59, 59, 0), |shift| self.clock(shift.end))
    }

    /// When something that starts at this working time does so: after a break, not before it.
    /// What lies past the year 9999 is given as its end.
    pub fn start_at(&self, time: f64) -> DateTime {
        self.clock(self.second_worked(self.in_seconds(time)))
    }

    /// When something that finishes at this working time does so: before a break, not after it.
    pub fn finish_at(&self, time: f64) -> DateTime {
        match self.in_seconds(time) {
            seconds if seconds == self.offset => self.start_at(0.0),
            seconds => self.clock(self.second_worked(seconds - 1) + 1),
        }
    }

    /// The periods in which the shop is open, from its start on. Shifts that touch stay apart, and
    /// one in which the clocks change is two periods.
    pub fn open_periods(&self) -> impl Iterator<Item = Range<DateTime>> {
        let start = self.elapsed(second_number(self.start));
        (day_number(self.start.date()) - 1..=day_number(Date::MAX))
            .flat_map(|day| self.shifts_on(day))
            .filter(move |shift| shift.end > start)
            .flat_map(move |shift| self.split_at_clock_change(shift.start.max(start)..shift.end))
    }

    /// From elapsed seconds to one or two periods, each as long on the clock as it really is.
    fn split_at_clock_change(&self, span: Range<i64>) -> impl Iterator<Item = Range<DateTime>> {
        let next = || self.zone.as_ref()?.following(instant(span.start)?).next();
        let change = next().map_or(span.end, |change| {
            change.timestamp().as_second() + UNIX_EPOCH
        });
        let parts = [span.start..change.min(span.end), change..span.end];
        parts
            .into_iter()
            .filter(|part| !part.is_empty())
            .map(|part| {
                let from = self.clock(part.start);
                from..from.saturating_add(SignedDuration::from_secs(part.end - part.start))
            })
    }

    /// Each weekday's shifts from Monday on, in seconds from its midnight, and the closed days.
    #[cfg(feature = "serde")]
    pub(crate) fn parts(&self) -> (&[Vec<Range<i64>>; 7], Vec<Date>) {
        let closed = self.closed.iter().map(|&day| moment(day * DAY).date());
        (&self.shifts, closed.collect())
    }

    /// From the seconds on the shop's clock to those that have really passed. A clock time that is
    /// skipped counts as the moment of the change, and one that comes twice as its first.
    fn elapsed(&self, local: i64) -> i64 {
        let Some(zone) = &self.zone else {
            return local;
        };
        match zone.to_ambiguous_timestamp(moment(local)).offset() {
            AmbiguousOffset::Unambiguous { offset }
            | AmbiguousOffset::Fold { before: offset, .. } => local - i64::from(offset.seconds()),
            AmbiguousOffset::Gap { after, .. } => {
                let early = local - i64::from(after.seconds());
                let change = instant(early).and_then(|early| zone.following(early).next());
                change.map_or(early, |change| change.timestamp().as_second() + UNIX_EPOCH)
            }
        }
    }

    /// The reverse, as a date and a time.
    fn clock(&self, elapsed: i64) -> DateTime {
        let zoned = self.zone.as_ref().zip(instant(elapsed));
        zoned.map_or_else(
            || moment(elapsed),
            |(zone, instant)| zone.to_datetime(instant),
        )
    }

    /// In elapsed seconds.
    fn shifts_on(&self, day: i64) -> impl Iterator<Item = Range<i64>> {
        let is_open = self.closed.binary_search(&day).is_err();
        let shifts = self.shifts[day.rem_euclid(7) as usize]
            .iter()
            .filter(move |_| is_open);
        shifts.map(move |shift| {
            self.elapsed(day * DAY + shift.start)..self.elapsed(day * DAY + shift.end)
        })
    }

    /// The working seconds of the shifts that begin before `day`.
    fn worked_before(&self, day: i64) -> i64 {
        let losses = &self.losses[..self.losses.partition_point(|&(own, _)| own < day)];
        day.div_euclid(7) * self.week_sums[7] + self.week_sums[day.rem_euclid(7) as usize]
            - losses.last().map_or(0, |&(_, lost)| lost)
    }

    fn worked_until(&self, moment: DateTime) -> i64 {
        let (eve, second) = (
            day_number(moment.date()) - 1,
            self.elapsed(second_number(moment)),
        );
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

fn instant(elapsed: i64) -> Option<Timestamp> {
    Timestamp::from_second(elapsed - UNIX_EPOCH).ok()
}

//! The calendar against a clock that goes minute by minute.

use std::collections::BTreeSet;

use dffsp_io::jiff::ToSpan;
use dffsp_io::jiff::civil::{Date, DateTime, Time, Weekday, date, time};
use dffsp_io::{Calendar, Unit};
use proptest::prelude::*;

use crate::mangled::config;

const DAY: usize = 1440;
const WEEK: usize = 7 * DAY;
/// Minutes and days count from this Monday, so that a year's end and a leap day are near.
const ORIGINS: [Date; 2] = [date(2026, 12, 21), date(2028, 2, 14)];
const DAYS: usize = 35;

#[derive(Clone, Debug)]
struct Shop {
    origin: Date,
    /// Each one's minute of the week, and its length of up to a day.
    shifts: Vec<(usize, usize)>,
    closed: Vec<usize>,
    start: usize,
    unit: Unit,
}

impl Shop {
    fn moment(&self, minute: usize) -> DateTime {
        DateTime::from(self.origin) + (minute as i64).minutes()
    }

    fn calendar(&self) -> Result<Calendar, dffsp_model::CalendarError> {
        let shift = |&(from, length): &(usize, usize)| {
            let [from, to] = [from, from + length].map(|minute| self.moment(minute));
            (from.weekday(), from.time(), to.time())
        };
        let closed = self.closed.iter().map(|day| self.moment(day * DAY).date());
        Calendar::new(
            self.moment(self.start),
            self.unit,
            self.shifts.iter().map(shift),
            closed,
        )
    }

    fn overlaps(&self) -> bool {
        let mut taken = BTreeSet::new();
        let mut minutes = self
            .shifts
            .iter()
            .flat_map(|&(from, length)| from..from + length);
        !minutes.all(|minute| taken.insert(minute % WEEK))
    }

    /// Every minute of work from the start on, with the day on which its shift began.
    fn worked(&self) -> Vec<(usize, usize)> {
        let shift_day = |minute: usize| {
            let since = |from: usize| (minute + WEEK - from) % WEEK;
            let shift = self
                .shifts
                .iter()
                .find(|&&(from, length)| since(from) < length)?;
            Some((minute - since(shift.0)) / DAY).filter(|day| !self.closed.contains(day))
        };
        let minutes = self.start..DAYS * DAY;
        minutes
            .filter_map(|minute| Some((minute, shift_day(minute)?)))
            .collect()
    }

    fn in_units(&self, minutes: usize) -> f64 {
        minutes as f64 * 60.0 / f64::from(self.unit.seconds().unwrap())
    }
}

/// On a coarse grid, so that shifts often touch each other, midnight and the start.
fn minutes(range: std::ops::Range<usize>) -> impl Strategy<Value = usize> {
    prop_oneof![range.clone(), range.prop_map(|minute| minute / 240 * 240)]
}

fn any_shop() -> impl Strategy<Value = Shop> {
    let from = prop_oneof![4 => minutes(0..WEEK), 1 => minutes(WEEK - 300..WEEK)];
    let length = prop_oneof![6 => minutes(0..720), 1 => Just(DAY)].prop_map(|it| it.max(1));
    (
        prop::sample::select(&ORIGINS[..]),
        prop::collection::vec((from, length), 1..12),
        prop::collection::vec(0..DAYS - 14, 0..8),
        minutes(2 * DAY..9 * DAY),
        prop::sample::select(&[Unit::Hours, Unit::Minutes, Unit::Seconds][..]),
    )
        .prop_map(|(origin, shifts, closed, start, unit)| Shop {
            origin,
            shifts,
            closed,
            start,
            unit,
        })
}

fn valid_shop() -> impl Strategy<Value = Shop> {
    any_shop().prop_map(|mut shop| {
        for shift in std::mem::take(&mut shop.shifts) {
            shop.shifts.push(shift);
            if shop.overlaps() {
                shop.shifts.pop();
            }
        }
        shop
    })
}

/// Up by less than a millionth.
fn is_rounded_up(found: dffsp_model::Decimal, exact: f64) -> bool {
    (-1e-9..1e-6).contains(&(found.to_f64() - exact))
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn only_overlapping_shifts_are_refused(shop in any_shop()) {
        prop_assert_eq!(shop.calendar().is_err(), shop.overlaps());
    }

    #[test]
    fn work_falls_on_the_open_minutes_in_order(shop in valid_shop()) {
        let (calendar, worked) = (shop.calendar().unwrap(), shop.worked());
        let is_edge = |at: usize| worked.get(at + 1).is_none_or(|next| next.0 > worked[at].0 + 1);
        for before in (0..worked.len()).filter(|&at| at % 59 == 0 || is_edge(at) || is_edge(at - 1)) {
            let minute = worked[before].0;
            prop_assert_eq!(calendar.start_at(shop.in_units(before)), shop.moment(minute));
            prop_assert_eq!(calendar.finish_at(shop.in_units(before + 1)), shop.moment(minute + 1));
        }
        prop_assert_eq!(calendar.finish_at(0.0), shop.moment(worked[0].0));
    }

    #[test]
    fn a_moment_becomes_the_work_before_it_and_comes_back(shop in valid_shop()) {
        let (calendar, worked) = (shop.calendar().unwrap(), shop.worked());
        // It begins two days or more before the start.
        for minute in (0..worked[worked.len() - 1].0).filter(|it| it % 60 == 0 || it % 37 == 0) {
            let before = worked.partition_point(|it| it.0 < minute);
            let time = calendar.working_time(shop.moment(minute));
            prop_assert!(is_rounded_up(time, shop.in_units(before)), "{time} at {minute}");
            prop_assert_eq!(calendar.start_at(time.to_f64()), shop.moment(worked[before].0));
            if before > 0 {
                let last = shop.moment(worked[before - 1].0 + 1);
                prop_assert_eq!(calendar.finish_at(time.to_f64()), last);
            }
        }
    }

    #[test]
    fn a_day_has_the_shifts_that_begin_on_it(shop in valid_shop()) {
        let (calendar, worked) = (shop.calendar().unwrap(), shop.worked());
        let before = |day: usize| shop.in_units(worked.partition_point(|it| it.1 < day));
        for day in 0..DAYS - 2 {
            let date = shop.moment(day * DAY).date();
            prop_assert!(is_rounded_up(calendar.start_of_day(date), before(day)), "{date}");
            prop_assert!(is_rounded_up(calendar.end_of_day(date), before(day + 1)), "{date}");
        }
    }

    #[test]
    fn the_open_periods_are_the_open_minutes(shop in valid_shop()) {
        let minute = |moment: DateTime| moment.duration_since(shop.moment(0)).as_mins() as usize;
        let calendar = shop.calendar().unwrap();
        let open = calendar.open_periods().flat_map(|it| minute(it.start)..minute(it.end));
        let open = Vec::from_iter(open.take_while(|&minute| minute < DAYS * DAY));
        prop_assert_eq!(open, Vec::from_iter(shop.worked().into_iter().map(|it| it.0)));
    }
}

fn sunday_nights(start: DateTime, closed: &[Date]) -> Calendar {
    let shift = (Weekday::Sunday, time(22, 0, 0, 0), time(6, 0, 0, 0));
    Calendar::new(start, Unit::Hours, [shift], closed.iter().copied()).unwrap()
}

#[test]
fn a_night_shift_runs_from_sunday_into_a_closed_monday() {
    let (sunday, monday) = (date(2027, 1, 3), date(2027, 1, 4));
    let calendar = sunday_nights(monday.at(1, 0, 0, 0), &[monday]);
    assert_eq!(calendar.finish_at(5.0), monday.at(6, 0, 0, 0));
    assert_eq!(calendar.start_at(5.0), date(2027, 1, 10).at(22, 0, 0, 0));
    assert_eq!(calendar.end_of_day(sunday), 5.into());
    let holiday = sunday_nights(monday.at(1, 0, 0, 0), &[sunday]);
    assert_eq!(holiday.start_at(0.0), date(2027, 1, 10).at(22, 0, 0, 0));
}

#[test]
fn the_ends_of_time_are_no_error() {
    let calendar = sunday_nights(date(2027, 1, 4).into(), &[Date::MIN, Date::MAX]);
    assert_eq!(calendar.working_time(DateTime::MIN), 0.into());
    assert_eq!(calendar.end_of_day(Date::MIN), 0.into());
    assert_eq!(
        calendar.working_time(DateTime::MAX),
        calendar.end_of_day(Date::MAX)
    );
    for time in [1e12, f64::INFINITY] {
        assert_eq!(calendar.start_at(time), DateTime::MAX);
        assert_eq!(calendar.finish_at(time), DateTime::MAX);
    }
    for time in [-1.0, f64::NAN] {
        assert_eq!(calendar.finish_at(time), calendar.start());
    }
    let always = [(Weekday::Friday, Time::MIN, Time::MIN)];
    let last = Calendar::new(DateTime::MAX, Unit::Seconds, always, []).unwrap();
    assert_eq!(last.finish_at(2.0), DateTime::MAX);
    assert_eq!(last.open_periods().count(), 1);
}

#[test]
fn a_night_in_which_the_clocks_change_is_open_for_as_long_as_it_lasts() {
    for (saturday, hours) in [(date(2027, 3, 27), 7), (date(2027, 10, 30), 9)] {
        let night = [(saturday.weekday(), time(22, 0, 0, 0), time(6, 0, 0, 0))];
        let calendar = Calendar::new(saturday.into(), Unit::Hours, night, []).unwrap();
        let calendar = calendar.with_time_zone("Europe/Berlin").unwrap();
        let periods = calendar.open_periods().take(2);
        let length: i64 = periods
            .map(|open| open.end.duration_since(open.start).as_hours())
            .sum();
        assert_eq!(length, hours);
    }
}

//! Dates and calendars in shop files.

use dffsp_io::jiff::civil::date;
use dffsp_io::{Error, ErrorKind, NoteKind, Reading};

use crate::shop_files::{JOB_AND_CUT, assert_refused, read, try_read};
use crate::support::{details, parse, written};

const WEEK: &str = "[calendar]\nstart = 2027-01-04T07:00:00\nhours = { mon-fri = '07:00-15:00' }";

#[test]
fn machines_are_ready_at_a_time_or_a_date() {
    let ready = |keys: &str| {
        let keys = format!("unit = 'h'\n{keys}\n{JOB_AND_CUT}Weld = 'time'\n{WEEK}");
        let instance = read(&keys, "Job,Cut,Weld\nA,1,1\n").instance;
        let all = (0..instance.factory_count())
            .flat_map(|it| [0, 1].map(|machine| instance.ready(it, machine)));
        Vec::from_iter(all.map(|time| time.worst().to_string())).join(" ")
    };
    assert_eq!(ready("ready = { Weld = '90 min' }"), "0 1.5");
    assert_eq!(
        ready("factories = 2\nready = [[0, 1], [4, [5, 6, 7]]]"),
        "0 1 4 7"
    );
    assert_eq!(
        ready("factories = ['N', 'S']\nready = { S = 2027-01-05, N.Cut = 2027-01-04T09:30:00 }"),
        "2.5 0 8 8"
    );
}

#[test]
fn dates_are_read_in_many_spellings_but_never_guessed() {
    let with = |keys: &str, cell: &str| {
        let keys =
            format!("unit = 'h'\n{keys}\n{JOB_AND_CUT}Due = 'due'\nFrom = 'release'\n{WEEK}");
        try_read(&keys, &format!("Job;Cut;Due;From\nA;1;{cell};{cell}\n"))
    };
    #[rustfmt::skip]
    let cases = [
        ("", "2027-01-05"), ("", "2027/1/5"), ("", "20270105"), ("", "5.1.27"), ("", "05-Jan-27"),
        ("", "Tue, 5th January 2027"), ("", "January 5, 2027"), ("", "Di 05.01.2027"), ("", "2027年1月5日"),
        ("dates = 'day-first'", "5/1/27"), ("dates = 'month-first'", "01/05/2027"), ("dates = 'year-first'", "27-01-05"),
    ];
    for (keys, cell) in cases {
        let instance = with(keys, cell)
            .unwrap_or_else(|error| panic!("{error}"))
            .instance;
        assert_eq!(details(&instance), "A from 8 due 16", "{cell}");
    }
    assert_refused(with("", "5/1/27"), ErrorKind::Ambiguous, "t.csv C2");
    assert_refused(
        with("dates = 'month-first'", "13/1/27"),
        ErrorKind::Value,
        "t.csv C2",
    );
    assert_refused(with("", "46392"), ErrorKind::Ambiguous, "t.csv C2");
    assert_refused(with("", "soon"), ErrorKind::Value, "t.csv C2");

    for cell in ["27/01/29", "2027-01-05T13:00:00Z", "2027-01-05 13:00+01:00"] {
        assert_refused(with("", cell), ErrorKind::Ambiguous, "t.csv C2");
    }
    for (cell, expected) in [
        ("2027-01-05 00:00", "A from 8 due 8"),
        ("2027-01-05 1:30 PM", "A from 14.5 due 14.5"),
    ] {
        assert_eq!(details(&with("", cell).unwrap().instance), expected);
    }
    let early = with("", "2026-12-18").unwrap();
    assert_eq!(details(&early.instance), "A due 0");
    assert_eq!(early.promised, [Some(date(2026, 12, 18).at(15, 0, 0, 0))]);
    assert!(
        early
            .notes
            .iter()
            .any(|note| note.kind() == NoteKind::Adjusted)
    );
    let sunday = with("", "2027-01-10").unwrap();
    assert_eq!(details(&sunday.instance), "A from 40 due 40");
    assert_eq!(sunday.promised, [Some(date(2027, 1, 10).at(23, 59, 59, 0))]);
}

#[test]
fn a_calendar_has_short_days_night_shifts_and_holidays() {
    let due = |calendar: &str| {
        let keys = format!(
            "unit = 'h'\n{JOB_AND_CUT}Due = 'due'\n[calendar]\nstart = 2027-01-04\n{calendar}"
        );
        let reading = read(&keys, "Job,Cut,Due\nA,1,2027-01-15\n");
        format!(
            "{} {}",
            reading.instance.due(0).unwrap(),
            reading.promised[0].unwrap()
        )
    };
    assert_eq!(
        due("hours = { fri = '7:00-12:00', mon-fri = '7:00-15:00' }"),
        "74 2027-01-15T12:00:00"
    );
    assert_eq!(
        due("hours = { mon-fri = '22:00-06:00' }"),
        "80 2027-01-16T06:00:00"
    );
    assert_eq!(
        due("hours = { fri-mon = '00:00-24:00', 'sat,sun' = [] }"),
        "96 2027-01-16T00:00:00"
    );
    let closed = "closed = [{ from = 2027-01-05, to = 2027-01-11 }, '2027-01-13..2027-01-14']";
    assert_eq!(
        due(&format!("hours.mon-fri = '7:00-15:00'\n{closed}")),
        "24 2027-01-15T15:00:00"
    );
}

#[test]
fn the_rest_of_a_night_shift_belongs_to_its_evening() {
    let periods = |hours: &str| {
        let calendar =
            format!("start = 2027-01-04\nclosed = [2027-01-05]\nhours.mon-wed = [{hours}]");
        let reading = read(
            &format!("unit = 'h'\n{JOB_AND_CUT}[calendar]\n{calendar}"),
            "Job,Cut\nA,1\n",
        );
        let calendar = reading.calendar.unwrap();
        let starts = calendar.open_periods().take(4);
        let starts = starts.map(|it| {
            let time = calendar.working_time(it.start).to_f64();
            assert_eq!(calendar.start_at(time), it.start);
            it.start.strftime("%a %R").to_string()
        });
        Vec::from_iter(starts).join(", ")
    };
    for (hours, starts) in [
        (
            "'22:00-02:00', '02:30-06:00'",
            "Mon 22:00, Tue 02:30, Wed 22:00, Thu 02:30",
        ),
        (
            "'20:00-23:30', '00:00-03:00', '03:15-05:00'",
            "Mon 20:00, Tue 00:00, Tue 03:15, Wed 20:00",
        ),
        (
            "'02:30-06:00', '22:00-02:00'",
            "Mon 02:30, Mon 22:00, Wed 02:30, Wed 22:00",
        ),
        (
            "'22:00-06:00', '06:00-14:00'",
            "Mon 06:00, Mon 22:00, Wed 06:00, Wed 22:00",
        ),
        (
            "'13:00-17:00', '06:00-09:00'",
            "Mon 06:00, Mon 13:00, Wed 06:00, Wed 13:00",
        ),
    ] {
        assert_eq!(periods(hours), starts, "{hours}");
    }
}

#[test]
fn a_date_without_separators_is_no_length_of_time() {
    let with = |role: &str| {
        try_read(
            &format!("unit = 's'\n{JOB_AND_CUT}Due = {role}"),
            "Job,Cut,Due\nA,1,20270105\n",
        )
    };
    assert_refused(with("'due'"), ErrorKind::Value, "t.csv C2");
    let seconds = with("{ role = 'due', unit = 's' }").unwrap();
    assert_eq!(details(&seconds.instance), "A due 20270105");
}

fn dated(calendar: &str, cut: &str, rows: &str) -> Result<Reading, Error> {
    let keys = format!(
        "unit = 'h'\n[columns]\nJob = 'job'\nCut = {cut}\nDue = 'due'\n[calendar]\n{calendar}"
    );
    try_read(&keys, &format!("Job,Cut,Due\n{rows}"))
}

#[test]
fn a_time_zone_changes_the_clocks_and_places_offsets() {
    let night = |start: &str, due: &str| {
        let keys = format!(
            "start = {start}T22:00:00\nhours.mon-sun = '22:00-06:00'\ntime-zone = 'Europe/Berlin'"
        );
        let instance = dated(&keys, "'time'", &format!("A,8,{due}"))
            .unwrap()
            .instance;
        let stored = written(|out| dffsp_io::write_instance_json(out, &instance));
        assert_eq!(parse(stored).unwrap().instance, instance);
        format!(
            "{} {}",
            instance.due(0).unwrap(),
            instance.calendar().unwrap().finish_at(8.0)
        )
    };
    assert_eq!(
        night("2027-03-27", "2027-03-28 06:00"),
        "7 2027-03-28T23:00:00"
    );
    assert_eq!(
        night("2027-03-27", "2027-03-29T04:00:00Z"),
        "15 2027-03-28T23:00:00"
    );
    assert_eq!(
        night("2027-10-30", "2027-10-31 06:00"),
        "9 2027-10-31T05:00:00"
    );
    assert_eq!(
        night("2027-01-04", "2027-01-04T22:00:00Z"),
        "1 2027-01-05T06:00:00"
    );
}

#[test]
fn a_change_of_unit_moves_no_clock_time() {
    let rows = String::from_iter((0..1500).map(|job| format!("J{job},40,\n")));
    let week = WEEK.trim_start_matches("[calendar]");
    let instance = dated(week, "{ unit = 'min' }", &rows).unwrap().instance;
    let time = instance.time(0, 0, 0).unwrap().usual().to_f64();
    let start = |job: f64| {
        instance
            .calendar()
            .unwrap()
            .start_at(job * time)
            .to_string()
    };
    assert_eq!(
        [240.0, 1440.0].map(start),
        ["2027-02-01T07:00:00", "2027-06-21T07:00:00"]
    );
    assert_refused(
        dated(week, "'time'", "A,100000000,"),
        ErrorKind::TooLarge,
        "t.csv",
    );
}

#[test]
fn a_morning_that_follows_a_night_is_not_guessed() {
    let with = |hours| {
        dated(
            &format!("start = 2027-01-04\nhours.mon-fri = [{hours}]"),
            "'time'",
            "A,6,",
        )
    };
    assert_refused(
        with("'22:00-06:00', '06:00-09:00', '09:15-14:00'"),
        ErrorKind::Ambiguous,
        "shop.toml 7",
    );
    let calendar = with("'06:00-09:00', '09:15-14:00', '22:00-06:00'")
        .unwrap()
        .calendar
        .unwrap();
    assert_eq!(calendar.finish_at(6.0), date(2027, 1, 4).at(12, 15, 0, 0));
}

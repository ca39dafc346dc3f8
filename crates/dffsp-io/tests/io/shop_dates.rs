//! Dates and calendars in shop files.

use dffsp_io::jiff::civil::date;

use crate::shop_files::{JOB_AND_CUT, assert_says, read, try_read};
use crate::support::details;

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
        ("", "2027-01-05"), ("", "2027/1/5"), ("", "2027-01-05 00:00:00"), ("", "20270105"), ("", "5.1.27"), ("", "05-Jan-27"),
        ("", "Tue, 5th January 2027"), ("", "January 5, 2027"), ("", "5 de enero de 2027"), ("", "Di 05.01.2027"), ("", "2027年1月5日"),
        ("dates = 'day-first'", "5/1/27"), ("dates = 'month-first'", "01/05/2027"), ("dates = 'year-first'", "27-01-05"),
    ];
    for (keys, cell) in cases {
        let instance = with(keys, cell)
            .unwrap_or_else(|error| panic!("{error}"))
            .instance;
        assert_eq!(details(&instance), "A from 8 due 16", "{cell}");
    }
    assert_says(
        with("", "5/1/27"),
        &["cell C2", "5 January or 1 May", "dates = \"day-first\""],
    );
    assert_says(
        with("dates = 'month-first'", "13/1/27"),
        &["cell C2", "key dates"],
    );
    assert_says(with("", "46392"), &["lost its format"]);
    assert_says(with("", "soon"), &["expected a date"]);
    assert_says(with("", "12"), &["working time from the start"]);

    let early = with("", "2026-12-18").unwrap();
    assert_eq!(details(&early.instance), "A due 0");
    assert_eq!(early.promised, [Some(date(2026, 12, 18).at(15, 0, 0, 0))]);
    assert_says(Ok(early), &["due before the start", "\"A\""]);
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
    assert_says(with("'due'"), &["found the date", "no [calendar]"]);
    let seconds = with("{ role = 'due', unit = 's' }").unwrap();
    assert_eq!(details(&seconds.instance), "A due 20270105");
}

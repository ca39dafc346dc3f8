//! Results by a calendar.

use dffsp::io::jiff::civil::{Weekday, date, time};
use dffsp::io::{Calendar, Deadline, ScheduleReader, Unit, write_timetable_csv};
use dffsp::{Criteria, Evaluation, Instance, Maximum, Options, Schedule, Simulation, Timetable};
use serde_json::{Value, json};

/// Eight hours on Monday and on Tuesday. Gate is cut by Monday's end.
fn instance() -> Instance {
    let shifts =
        [Weekday::Monday, Weekday::Tuesday].map(|day| (day, time(7, 0, 0, 0), time(15, 0, 0, 0)));
    let start = date(2027, 1, 4).at(7, 0, 0, 0);
    Instance::builder()
        .with_machines(["Cut", "Paint"])
        .with_job("Gate", [[8, 8, 8], [1, 2, 9]])
        .with_promised("Gate", date(2027, 1, 6).at(12, 0, 0, 0))
        .with_calendar(Calendar::new(start, Unit::Hours, shifts, []).unwrap())
        .build()
        .unwrap()
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The cell of the last row under a column's name.
fn cell<'a>(csv: &'a str, column: &str) -> &'a str {
    let cells = |line: &'a str| {
        let mut is_quoted = false;
        Vec::from_iter(line.split(move |letter| {
            is_quoted ^= letter == '"';
            letter == ',' && !is_quoted
        }))
    };
    let [header, row] = [csv.lines().next(), csv.lines().last()].map(|line| cells(line.unwrap()));
    assert_eq!(header.len(), row.len());
    row[header.iter().position(|it| *it == column).unwrap()]
}

#[test]
fn dates_stand_beside_the_numbers_and_the_files_still_read_back() {
    let instance = &instance();
    let schedule = Schedule::new(instance, vec![vec![0]]).unwrap();
    let finish = json!([
        "2027-01-05T08:00:00",
        "2027-01-05T09:00:00",
        "2027-01-11T08:00:00"
    ]);

    let solution = dffsp::solve(instance, &Options::new().with_deadline(17.into())).unwrap();
    let run: Value = serde_json::from_str(&written(|out| solution.write_json(out))).unwrap();
    assert_eq!(
        (&run["unit"], &run["front"][0]["finish_date"]),
        (&json!("h"), &finish)
    );
    let front = written(|out| solution.write_csv(out));
    assert_eq!(
        [cell(&front, "chance"), cell(&front, "deadline_date")],
        ["1", "2027-01-11 08:00:00"]
    );

    let evaluation = Evaluation::new(instance, &schedule, Criteria::default(), Simulation::new());
    let evaluation = evaluation.unwrap();
    let result: Value = serde_json::from_str(&written(|out| evaluation.write_json(out))).unwrap();
    assert_eq!(result["risk"]["worst_case_date"], finish[2]);
    assert_eq!(result["jobs"][0]["completion_date"], finish);
    let summary = written(|out| evaluation.write_csv(out));
    assert_eq!(cell(&summary, "usual_case_date"), "2027-01-05 09:00:00");
    let jobs = written(|out| evaluation.write_jobs_csv(out));
    assert_eq!(cell(&jobs, "due_date"), "2027-01-06 12:00:00");

    let times = Timetable::new(instance, &schedule, Maximum::Componentwise).unwrap();
    let timetable = written(|out| write_timetable_csv(out, &times));
    assert!(timetable.contains(",2027-01-04 15:00:00\n"), "{timetable}");
    assert_eq!(cell(&timetable, "start_usual_date"), "2027-01-05 07:00:00");
    for file in [front, jobs, timetable] {
        let read = ScheduleReader::new(instance)
            .parse("", file.as_bytes())
            .unwrap();
        assert_eq!((&read.schedule, read.notes.len()), (&schedule, 0), "{file}");
    }
}

#[test]
fn a_deadline_is_a_number_a_day_or_a_moment() {
    let calendar = instance().calendar().cloned();
    let hours = |text: &str| {
        let time = text
            .parse()
            .and_then(|it: Deadline| it.working_time(calendar.as_ref()));
        time.map_or_else(|error| error.to_string(), |time| time.to_string())
    };
    for (text, expected) in [
        ("7.5", "7.5"),
        ("2027-01-05", "16"),
        ("5.1.2027", "16"),
        ("9 Jan 2027", "16"),
        ("2027-01-05 00:00", "8"),
        ("2027-01-05T09:30", "10.5"),
        ("2026-12-24", "0"),
    ] {
        assert_eq!(hours(text), expected, "{text}");
    }
    assert!(hours("5/1/2027").contains("could be 2027-01-05 or 2027-05-01"));
    assert!(hours("2027-02-30").starts_with("expected a number, a date"));
}

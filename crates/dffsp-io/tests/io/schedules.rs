//! Schedules, timetables and fronts.

use dffsp_io::{ErrorKind, ScheduleReader, read_schedule};
use dffsp_model::{Criteria, FlowTime, Instance, Maximum};

use crate::support::{example, parse};

pub(crate) const SAMPLES: &[&str] = &[
    r#"{"factories": [["J4", "J1"], ["J2", "J3"]]}"#,
    r#"{"version": 1, "front": [{"factories": [["J4", "J1"], ["J2", "J3"], []]}]}"#,
    "job,factory\nJ4,1\nJ2,2\nJ1,1\nJ3,2\n",
    "Plan for Monday\n\nFactory;Job;Notes\n2;J2;\n2;J3;rush\n1;J4;\n1;J1;\n",
    "Factory,Position,Job\nF1,2,J1\nF1,1,J4\nF2,10,J3\nF2,9,J2\n",
    "job,factory,order\nJ1,0,2\nJ2,1,1\nJ3,1,2\nJ4,0,1\n",
    "Order\tPlant\tStart\nJ1\tNorth\t5,5\nJ4\tNorth\t0\nJ2\tSouth\t0\nJ3\tSouth\t2\n",
    "Job,Site,Start\nJ4,1,8:00\nJ2,2,8:00\nJ1,1,9:30\nJ3,2,10:00\n",
    "factory,job\n1,J4\n,J1\n2,J2\n,J3\n",
    "job,factory,machine\nJ4,1,Cut\nJ1,1,Cut\nJ4,1,Weld\nJ1,1,Weld\nJ2,2,Cut\nJ3,2,Cut\n",
    "job,Assigned factory,Order in factory\nJ1,1,2\nJ2,2,1\nJ3,2,2\nJ4,1,1\n",
    "job,factory,completion_time\nJ1,1,20\nJ2,2,9\nJ3,2,12\nJ4,1,7\n",
    "job,factory,Planned start\nJ1,1,2026-01-05 10:00\nJ2,2,2026-01-05 22:00\nJ3,2,2026-01-06 6:00\nJ4,1,2026-01-05 9:00\n",
    "job,factory,Order no,Earliest start\nJ4,1,77,5\nJ1,1,12,0\nJ2,2,9,3\nJ3,2,8,1\n",
    "job,factory\n4,1\n1,1\n2,2\n3,2\n",
    r#"{"factories": [[3, 0], [1, 2]]}"#,
];

fn orders(reader: &ScheduleReader<'_>, sample: &str) -> String {
    reader.parse("plan", sample.as_bytes()).map_or_else(
        |error| error.to_string(),
        |reading| format!("{:?}", reading.schedule.factories()),
    )
}

#[test]
fn every_layout_gives_the_same_schedule() {
    let instance = example();
    let reader = ScheduleReader::new(&instance);
    let wrong: Vec<_> = SAMPLES
        .iter()
        .map(|sample| (sample, orders(&reader, sample)))
        .filter(|(_, found)| found != "[[3, 0], [1, 2]]")
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    for list in ["job\nJ4\nJ1\nJ2\nJ3\n", "J4\nJ1\nJ2\nJ3\n"] {
        assert_eq!(orders(&reader, list), "[[3, 0, 1, 2], []]");
    }
}

#[test]
fn jobs_that_go_by_number_are_noted() {
    let reading = ScheduleReader::new(&example())
        .parse(
            "plan",
            b"job
3
0
1
2
",
        )
        .unwrap();
    assert!(reading.notes.join("").contains("0 was read as J1"));
}

#[test]
fn jobs_may_be_numbers() {
    let instance = parse("Job,Cut\n1,5\n2,6\n3,7\n")
        .unwrap()
        .instance
        .with_factories(2)
        .unwrap();
    for sample in [
        "job,factory\n3,1\n1,1\n2,2\n",
        r#"{"factories": [[3, 1], [2]]}"#,
    ] {
        assert_eq!(
            orders(&ScheduleReader::new(&instance), sample),
            "[[2, 0], [1]]",
            "{sample:?}"
        );
    }
}

#[test]
fn a_wrong_schedule_is_refused_with_its_place() {
    let instance = example();
    for (sample, expected) in [
        (
            "job,factory\nJ4,1\nJ1,1\nJ2,2\n",
            r#"plan: the schedule omits job "J3""#,
        ),
        (
            "job,factory\nJ4,1\nJ1,1\nJ2,2\nJ3,2\nJ1,2\n",
            r#"(cell A6): factory 2, position 3: job "J1" is already"#,
        ),
        (
            "job,factory\nK4,1\nJ1,1\nJ2,2\nJ3,2\n",
            r#"(cell A2): the instance has no job "K4"; expected a name such as "J1""#,
        ),
        (
            "job,factory\nJ4,1\nJ1,1\nJ2,2\nJ3,3\n",
            "pass `with_factories(3)`",
        ),
        (
            "job,factory\nJ4,1\nJ1,1\nJ2,n/a\nJ3,n/a\n",
            r#"(cell B4): expected a factory (a number from 1 to 2), but found "n/a""#,
        ),
        (
            "job,where\nJ4,1\nJ1,1\nJ2,2\nJ3,2\n",
            "expected a column factory",
        ),
        (
            "{\"factories\": [[\"J4\", \"J1\"],\n[\"J2\", \"J9\"]]}",
            r#"line 2: the instance has no job "J9""#,
        ),
        (r#"{"version": 3, "factories": []}"#, "version 3"),
        ("Factory 1,Factory 2\nJ4,J2\nJ1,J3\n", "a row for each job"),
        ("North,J4,J1\nSouth,J2,J3\n", "a row for each job"),
        ("factory,jobs\n1,J4,J1\n2,J2,J3\n", "omits job"),
        (
            "job,factory,priority\nJ1,1,2\nJ2,2,1\nJ3,2,2\nJ4,1,1\n",
            "another order than the rows",
        ),
        (r#"{"front": []}"#, "no schedule"),
        ("a,b\nc,d\n", "expected the instance's jobs"),
    ] {
        let found = orders(&ScheduleReader::new(&instance), sample);
        assert!(found.contains(expected), "{sample:?}: {found}");
    }
}

#[test]
fn factories_that_differ_are_never_matched_by_guess() {
    let builder = Instance::builder()
        .with_job_by_factory("A", [[1], [2]])
        .with_job("B", [3]);
    let instance = builder.build().unwrap();
    let (reader, plan) = (
        ScheduleReader::new(&instance),
        "job,factory\nA,South\nB,North\n",
    );
    assert_eq!(
        reader.parse("", plan.as_bytes()).unwrap_err().kind(),
        ErrorKind::Ambiguous
    );
    let named = instance.to_builder().with_factory_names(["North", "South"]);
    assert_eq!(
        orders(&ScheduleReader::new(&named.build().unwrap()), plan),
        "[[1], [0]]"
    );
}

#[test]
fn a_front_gives_the_entry_that_is_asked_for() {
    let instance = example();
    let front = r#"{"front": [
        {"marks": ["fastest"], "makespan": [1, 1, 1], "factories": [["J1", "J4"], ["J2", "J3"]]},
        {"marks": ["balanced", "least-flow-time"], "factories": [["J1", "J3"], ["J2", "J4"]]}]}"#;
    let reader = || ScheduleReader::new(&instance);
    assert_eq!(orders(&reader(), front), "[[0, 2], [1, 3]]");
    assert_eq!(
        orders(&reader().with_entry("fastest"), front),
        "[[0, 3], [1, 2]]"
    );
    assert!(orders(&reader().with_entry("3"), front).contains("a number from 1 to 2"));
    let first = reader()
        .with_entry("1")
        .parse("", front.as_bytes())
        .unwrap();
    assert!(first.notes[0].contains("gives the makespan (1, 1, 1)"));

    let unmarked = r#"{"front": [{"factories": [["J1", "J2", "J3", "J4"]]}, {"factories": [["J1", "J4"], ["J2", "J3"]]}]}"#;
    assert_eq!(
        orders(&reader().with_entry("fastest"), unmarked),
        "[[0, 3], [1, 2]]"
    );
}

#[test]
fn the_stored_samples_open() {
    for (file, expected) in [
        ("front.json", [[0, 2], [1, 3]]),
        ("front.csv", [[0, 2], [1, 3]]),
        ("timetable.csv", [[0, 3], [1, 2]]),
        ("evaluation.json", [[0, 3], [1, 2]]),
    ] {
        let schedule = read_schedule(
            format!("{}/tests/fixtures/{file}", env!("CARGO_MANIFEST_DIR")),
            &example(),
        )
        .unwrap();
        let mut orders = schedule.factories().to_vec();
        orders.sort();
        assert_eq!(orders, expected, "{file}");
    }
}

#[test]
fn an_unmarked_front_is_marked_under_the_callers_criteria() {
    let builder = Instance::builder()
        .with_job("A", [1])
        .with_job("B", [1])
        .with_job("C", [1]);
    let instance = builder
        .with_job("D", [9])
        .with_factories(2)
        .build()
        .unwrap();
    // The factories' flow times are 11 and 3 in the first, and 9 and 6 in the second.
    let front = r#"{"front": [{"factories": [["A", "D"], ["B", "C"]]}, {"factories": [["D"], ["A", "B", "C"]]}]}"#;
    let least = |flow_time| {
        let reader = ScheduleReader::new(&instance).with_entry("least-flow-time");
        orders(
            &reader.with_criteria(Criteria::new(flow_time, Maximum::Ranking)),
            front,
        )
    };
    assert_eq!(least(FlowTime::Sum), "[[0, 3], [1, 2]]");
    assert_eq!(least(FlowTime::Max), "[[3], [0, 1, 2]]");
}

#[test]
fn starts_are_sorted_however_their_dates_are_written() {
    let instance = example();
    let read = |[late, early]: [&str; 2]| {
        let table =
            format!("job;factory;start\nJ1;1;{late}\nJ4;1;{early}\nJ3;2;{late}\nJ2;2;{early}");
        ScheduleReader::new(&instance).parse("", table.as_bytes())
    };
    for dates in [
        ["2026/03/02 14:00", "2026/03/02 8:00"],
        ["02.04.2026", "03.03.2026 08:00"],
        ["02/04/2026 08:00", "13/03/2026 08:00"],
        ["4/2/2026", "3/13/2026"],
        ["3/2/2026 1:00 PM", "3/2/2026 12:30 PM"],
        ["3/2/2026 1:00 AM", "3/2/2026 12:30 AM"],
        ["2 Oct 2026 8:00", "March 3, 2026 9:00"],
    ] {
        let reading = read(dates).unwrap();
        assert_eq!(reading.schedule.factories(), [[3, 0], [1, 2]], "{dates:?}");
        assert!(reading.notes.is_empty(), "{dates:?}");
    }
    for doubtful in [["02/04/2026 08:00", "03/03/2026 08:00"], ["14:00", "8:00"]] {
        assert_eq!(read(doubtful).unwrap_err().kind(), ErrorKind::Ambiguous);
    }
    assert_eq!(
        read(["8:00", "14:00"]).unwrap().schedule.factories(),
        [[0, 3], [2, 1]]
    );
}

use serde_json::json;

use crate::planning::{EXAMPLE, SCHEDULE, Scratch, json_of, piped};
use crate::support::{fails, succeeds};

#[test]
fn scores_the_worked_example_from_json_and_from_csv() {
    let scratch = Scratch::new();
    let instance = scratch.write("example.csv", EXAMPLE);
    for schedule in [SCHEDULE, "job,factory\nJ1,1\nJ2,2\nJ3,2\nJ4,1\n"] {
        let file = scratch.write("plan", schedule);
        let result = json_of(&["evaluate", &instance, &file]);
        assert_eq!(
            (&result["makespan"], &result["flow_time"]),
            (&json!([8, 17, 21]), &json!([11, 24, 33]))
        );
        assert_eq!(
            json_of(&["evaluate", &instance, &file, "--flow-time", "sum"])["flow_time"],
            json!([21, 43, 60])
        );
    }
    let csv = piped(&["evaluate", &instance, "-", "--format", "csv"], SCHEDULE);
    assert!(
        csv.lines()
            .nth(1)
            .unwrap()
            .starts_with("8,17,21,11,24,33,8,17,21,10000,1,")
    );
}

#[test]
fn shows_the_worst_case_that_the_ranking_maximum_hides() {
    let scratch = Scratch::new();
    let instance = scratch.write("two.csv", "Factories,2\nJob,Cut\nA,1/10/11\nB,2/3/14\n");
    let schedule = scratch.write("plan.csv", "job,factory\nA,1\nB,2\n");
    let result = json_of(&["evaluate", &instance, &schedule]);
    assert_eq!(
        (&result["makespan"], &result["risk"]["worst_case"]),
        (&json!([1, 10, 11]), &json!(14))
    );
    assert_eq!(
        json_of(&["evaluate", &instance, &schedule, "--max", "componentwise"])["makespan"],
        json!([2, 10, 14])
    );
}

#[test]
fn gives_the_chance_of_a_deadline() {
    let scratch = Scratch::new();
    let (instance, schedule) = (
        scratch.write("one.csv", "Job,Cut\nA,2/4/6\n"),
        scratch.write("plan.csv", "A\n"),
    );
    let risk = |seed| {
        json_of(&[
            "evaluate",
            &instance,
            &schedule,
            "--deadline",
            "5",
            "--seed",
            seed,
        ])["risk"]
            .clone()
    };
    assert!((risk("1")["chance"].as_f64().unwrap() - 0.875).abs() < 0.01);
    assert_eq!(risk("1"), risk("1"));
    assert_ne!(risk("1")["chance"], risk("2")["chance"]);
    for (deadline, words) in [
        ("6", "100%: even the worst"),
        ("5.999", ">99%, very likely"),
        ("1.5", "0%: even the best"),
    ] {
        assert!(
            succeeds(&["evaluate", &instance, &schedule, "--deadline", deadline])
                .0
                .contains(words)
        );
    }
    assert!(fails(&["evaluate", &instance, &schedule, "--deadline", "-1"]).contains("negative"));
    assert!(fails(&["evaluate", &instance, &schedule, "--runs", "0"]).contains("simulated runs"));
}

#[test]
fn a_schedule_that_omits_or_repeats_a_job_is_refused() {
    let scratch = Scratch::new();
    let instance = scratch.write("example.csv", EXAMPLE);
    let refusal =
        |schedule: &str| fails(&["evaluate", &instance, &scratch.write("plan.json", schedule)]);
    assert!(
        refusal(&SCHEDULE.replace(r#", "J4""#, ""))
            .contains(r#"plan.json: the schedule omits job "J4""#)
    );
    assert!(refusal(&SCHEDULE.replace("J4", "J2")).contains(r#"job "J2" is already scheduled"#));
    assert!(fails(&["evaluate", "-", "-"]).contains("cannot both come from standard input"));
}

#[test]
fn a_front_scored_by_other_criteria_names_them() {
    let scratch = Scratch::new();
    let instance = scratch.write("example.csv", EXAMPLE);
    for format in ["json", "csv"] {
        let (front, _) = succeeds(&["solve", &instance, "--flow-time", "sum", "--format", format]);
        let file = scratch.write("front", &front);
        assert!(
            succeeds(&["evaluate", &instance, &file])
                .1
                .contains("scored with --flow-time sum")
        );
        assert!(
            !succeeds(&["evaluate", &instance, &file, "--flow-time", "sum"])
                .1
                .contains("scored with")
        );
    }
}

#[test]
fn a_focused_run_shows_its_end_of_the_front_and_records_its_start() {
    let scratch = Scratch::new();
    let (instance, start) = (
        scratch.write("example.csv", EXAMPLE),
        scratch.write("start.json", SCHEDULE),
    );
    assert!(
        succeeds(&["solve", &instance, "--focus", "makespan"])
            .0
            .contains("The fastest schedule is done")
    );
    assert_eq!(
        json_of(&["solve", &instance, "--start", &start])["start"],
        json!([["J1", "J4"], ["J2", "J3"]])
    );
}

//! `solve`, `evaluate` and `convert` on shops with due dates, set-ups and the rest.

use serde_json::{Value, json};

use crate::planning::{EXAMPLE, SCHEDULE, Scratch, json_of};
use crate::support::{fails, succeeds};

/// Under `PLAN`, Gate is painted by 6 and the colour is changed by 9. Rail, cut by 3, holds Cut
/// until then, and is done at 11 (10 to 12).
const SHOP: &str = r#"{"version": 2, "factory_names": ["North", "South"], "machines": ["Cut", "Paint"],
 "blocking": true, "families": ["red", "white"], "setups": [null, [[0, 3], [1, 0]]], "jobs": [
  {"name": "Gate", "times": [2, 4], "family": "red", "due": 5, "weight": 2, "factories": [1]},
  {"name": "Rail", "times": [1, [1, 2, 3]], "family": "white", "due": 11},
  {"name": "Post", "times": [null, 9], "family": "red", "release": 1}]}"#;
const PLAN: &str = "job,factory\nGate,North\nRail,North\nPost,South\n";

fn files() -> (Scratch, String, String) {
    let scratch = Scratch::new();
    let (shop, plan) = (
        scratch.write("shop.json", SHOP),
        scratch.write("plan.csv", PLAN),
    );
    (scratch, shop, plan)
}

fn solve<'a>(shop: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    [
        &["solve", shop, "--algorithm=nsga2", "--generations=5"],
        more,
    ]
    .concat()
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    let text = Vec::from_iter(text.split(' ').filter(|word| !word.is_empty())).join(" ");
    for part in parts {
        assert!(text.contains(part), "no {part:?} in\n{text}");
    }
}

#[test]
fn evaluate_gives_each_jobs_lateness_and_chance() {
    let (_scratch, shop, plan) = files();
    let result = json_of(&["evaluate", &shop, &plan]);
    assert_eq!(result["tardiness"], json!([2, 2, 3]));
    let jobs = &result["jobs"];
    assert_eq!(
        jobs[0],
        json!({"name": "Gate", "factory": 1, "completion": [6, 6, 6], "due": 5,
            "lateness": [1, 1, 1], "chance_on_time": 0})
    );
    assert!((jobs[1]["chance_on_time"].as_f64().unwrap() - 0.5).abs() < 0.02);
    assert_eq!(
        jobs[2],
        json!({"name": "Post", "factory": 2, "completion": [10, 10, 10]})
    );

    let (table, notes) = succeeds(&["evaluate", &shop, &plan]);
    assert!(table.starts_with("The schedule is done at 11 (at best 10, at worst 12).\n"));
    let late = "Late: 1 of 2 jobs with a due date. 1 more may be late if times run long: 1 is as likely as not";
    assert_holds(
        &table,
        &[late, "Gate North 6 6 5 1 0%", "factory South: Post"],
    );
    assert_holds(
        &notes,
        &["; machines Cut, Paint; factories North, South; no unit given; with due dates, "],
    );

    let csv = succeeds(&["evaluate", &shop, &plan, "--format=csv"]).0;
    assert_holds(&csv, &[",p90,tardiness_best,", ",2,2,3,2.1"]);
    let csv = succeeds(&["evaluate", &shop, &plan, "--format=csv", "--by-job"]).0;
    assert_holds(
        &csv,
        &[
            "\nGate,1,1,6,6,6,5,1,1,1,0,North\n",
            "\nPost,2,1,10,10,10,,,,,,South\n",
        ],
    );
}

#[test]
fn the_timetable_shows_set_ups_and_holds() {
    let (scratch, shop, plan) = files();
    succeeds(&["evaluate", &shop, &plan, "--out", &scratch.path("out")]);
    let timetable = scratch.read("out/timetable.csv");
    let rows = [
        ",position,factory_name,setup_start_best,",
        "\nRail,1,Cut,2,2,2,3,3,3,2,North,,,,,,,9,9,9\n",
        "\nRail,1,Paint,9,9,9,10,11,12,2,North,6,6,6,9,9,9,,,\nPost,2,Paint,1,",
    ];
    assert_holds(&timetable, &rows);
}

#[test]
fn only_the_chosen_objectives_give_marks() {
    let (scratch, shop, _) = files();
    for (objectives, expected, max) in [
        (
            "tardiness",
            "balanced least-tardiness safest",
            "componentwise",
        ),
        ("flow-time", "balanced least-flow-time", "ranking"),
        (
            "tardiness,makespan",
            "balanced fastest least-tardiness safest",
            "componentwise",
        ),
        (
            "makespan,flow-time,tardiness",
            "balanced fastest least-flow-time least-tardiness safest",
            "componentwise",
        ),
    ] {
        let run = json_of(&solve(&shop, &["--objectives", objectives]));
        assert_eq!(
            run["objectives"],
            json!(Vec::from_iter(objectives.split(',')))
        );
        assert_eq!(run["criteria"]["max"], max);
        let front = run["front"].as_array().unwrap();
        let marks = front.iter().flat_map(|it| it["marks"].as_array().unwrap());
        let mut marks = Vec::from_iter(marks.filter_map(Value::as_str));
        marks.sort_unstable();
        assert_eq!(marks.join(" "), expected);

        let least = front
            .iter()
            .map(|it| it["tardiness"][1].as_u64().unwrap())
            .min();
        for format in ["json", "csv"] {
            let stored = succeeds(&solve(
                &shop,
                &["--objectives", objectives, "--format", format],
            ))
            .0;
            let stored = scratch.write("front", &stored);
            let chosen = json_of(&["evaluate", &shop, &stored, "--entry=least-tardiness"]);
            assert_eq!(chosen["tardiness"][1].as_u64(), least);
        }
    }
    let flags = ["--objectives=tardiness", "--max=ranking"];
    let run = json_of(&solve(&shop, &flags));
    assert_eq!(run["criteria"]["max"], "ranking");
    assert_eq!(run["front"][0]["late_jobs"], json!(["Gate"]));
    let table = succeeds(&solve(&shop, &flags)).0;
    assert_holds(&table, &["The safest schedule is done", "Late: 1 of 2"]);
}

#[test]
fn tardiness_needs_due_dates() {
    assert_holds(
        &fails(&["solve", "ta001", "--objectives=tardiness"]),
        &["no job has a due date"],
    );
    assert_holds(
        &fails(&["solve", "ta001", "--objectives=makespan,makespan"]),
        &["different objectives"],
    );
}

#[test]
fn the_flag_blocking_changes_the_times_and_a_result_remembers_it() {
    let scratch = Scratch::new();
    let shop = scratch.write("shop.csv", "Job,Cut,Weld\nA,1,5\nB,1,1\nC,5,1\n");
    let plan = scratch.write("plan.csv", "A\nB\nC\n");
    assert_eq!(json_of(&["evaluate", &shop, &plan])["makespan"][1], 8);
    let blocked = json_of(&["evaluate", &shop, &plan, "--blocking"]);
    assert_eq!(blocked["makespan"][1], 12);
    assert_eq!(json_of(&["convert", &shop, "--blocking"])["blocking"], true);
    let stored = scratch.write("stored.json", &blocked.to_string());
    assert_holds(
        &succeeds(&["evaluate", &shop, &stored]).1,
        &["scored with --blocking"],
    );
}

#[test]
fn convert_shows_every_feature_or_says_what_is_lost() {
    let (_scratch, shop, _) = files();
    let (csv, notes) = succeeds(&["convert", &shop, "--format=csv"]);
    assert_holds(
        &csv,
        &[
            "factories,due,weight\nGate,Cut,2,2,2,2,5,2\n",
            "\nPost,Cut,,,,2,,1\n",
        ],
    );
    assert_holds(
        &notes,
        &["left out: releases, families, set-ups, blocking, named factories, jobs tied"],
    );
    let table = succeeds(&["convert", &shop, "--format=table"]).0;
    assert_holds(
        &table,
        &[
            "red 0 5 2 North\n",
            "Post - (9, 9, 9) red 1 1\n",
            "Set-ups on Paint",
            "red 0 3\n",
        ],
    );
}

#[test]
fn solve_gives_the_chances_that_evaluate_gives() {
    let scratch = Scratch::new();
    let shop = scratch.write("example.csv", EXAMPLE);
    let run = json_of(&["solve", &shop, "--deadline=16"]);
    let front = scratch.write("front.json", &run.to_string());
    for (entry, number) in run["front"].as_array().unwrap().iter().zip(1..) {
        let number = format!("--entry={number}");
        let scored = json_of(&["evaluate", &shop, &front, "--deadline=16", &number]);
        assert!(entry["chance"].as_f64().unwrap() > 0.0);
        assert_eq!(entry["chance"], scored["risk"]["chance"]);
    }
    let table = succeeds(&["solve", &shop, "--deadline=16"]).0;
    assert_holds(
        &table,
        &["The chance of meeting the deadline 16 is", "by deadline"],
    );
    let plan = scratch.write("plan.json", SCHEDULE);
    assert_holds(
        &fails(&["evaluate", &shop, &plan, "--deadline=2027-01-08"]),
        &["has no calendar"],
    );
}

#[test]
fn solve_replans_and_evaluate_stays_strict() {
    let scratch = Scratch::new();
    let shop = scratch.write("tuesday.csv", &EXAMPLE.replace("J1", "Rush"));
    let plan = scratch.write("monday.json", SCHEDULE);
    let (run, notes) = succeeds(&["solve", &shop, "--start", &plan, "--format=json"]);
    assert_holds(&run, &[r#""start": [["J4","Rush"],["J2","J3"]]"#]);
    let dropped = r#"dropped 1 job that the instance does not have: "J1""#;
    assert_holds(
        &notes,
        &[dropped, r#"added 1 job that the plan did not have: "Rush""#],
    );
    assert_holds(
        &fails(&["evaluate", &shop, &plan]),
        &["no job \"J1\"", "solve --start takes"],
    );
}

#[test]
fn with_a_calendar_everything_is_in_dates() {
    let scratch = Scratch::new();
    scratch.write(
        "orders.csv",
        "Order,Cut,Due\nGate,7/8/10,2027-01-04\nRail,2,2027-01-01\n",
    );
    let shop = scratch.write(
        "shop.toml",
        r#"table = "orders.csv"
        unit = "h"
        columns = { Order = "job", Cut = { machine = "Cut" }, Due = "due" }
        calendar = { start = 2027-01-04T07:00:00, hours = { mon-fri = ["07:00-15:00"] } }"#,
    );
    let plan = scratch.write("plan.csv", "Gate\nRail\n");
    let (table, notes) = succeeds(&["evaluate", &shop, &plan, "--deadline=2027-01-05"]);
    assert_holds(
        &notes,
        &["; times in h, from 2027-01-04 07:00; with due dates"],
    );
    assert_holds(
        &table,
        &[
            "done on Tue 5 Jan 2027 09:00 (at best Tue 5 Jan 2027 08:00, at worst Tue 5 Jan 2027 11:00)",
            "deadline Tue 5 Jan 2027 15:00 is 100%",
            "Rail Tue 5 Jan 2027 09:00 Tue 5 Jan 2027 11:00 Fri 1 Jan 2027 15:00 3 d 18 h 0%",
            "tardiness (h) (9, 10, 14)",
        ],
    );
    let out = scratch.path("out");
    let table = succeeds(&["solve", &shop, "--deadline=2027-01-05 09:00", "--out", &out]).0;
    assert_holds(&table, &["1 Tue 5 Jan 2027 09:00 10.25 "]);
    assert_holds(
        &scratch.read("out/front.json"),
        &[r#""deadline_date": "2027-01-05T09:00:00""#],
    );
    assert_holds(
        &scratch.read("out/timetable-balanced.csv"),
        &[",h,2027-01-04 07:00:00,"],
    );
}

#[test]
fn solve_says_when_the_due_dates_steer_nothing() {
    let (_scratch, shop, _) = files();
    let says = |more| {
        succeeds(&solve(&shop, more))
            .0
            .contains("due dates did not steer")
    };
    assert!(says(&["--objectives=makespan,flow-time"]));
    assert!(!says(&[]));
}

#[test]
fn a_file_in_the_wrong_place_is_named_for_what_it_is() {
    let (scratch, shop, plan) = files();
    let out = format!("{shop}-out");
    succeeds(&solve(&shop, &["--out", &out]));
    let evaluation = succeeds(&["evaluate", &shop, &plan, "--format=json"]).0;
    let evaluation = scratch.write("evaluation.json", &evaluation);
    let file = |name| format!("{out}/{name}");
    for (path, found) in [
        (file("plan.xlsx"), "found a plan's workbook"),
        (file("front.csv"), "found a front"),
        (file("front.json"), "found a schedule or a front"),
        (evaluation, "found a schedule or a front"),
        (file("report.html"), "found a web page"),
        (file("gantt-balanced.svg"), "a picture"),
    ] {
        assert_holds(&fails(&["convert", &path]), &[found]);
    }
    let shop_file = scratch.write("shop.toml", "table = 'orders.csv'");
    assert_holds(&fails(&["evaluate", &shop, &shop]), &["found an instance"]);
    assert_holds(
        &fails(&["evaluate", &shop, &shop_file]),
        &["found a shop file"],
    );
}

#[test]
fn ready_times_fix_the_number_of_factories() {
    let scratch = Scratch::new();
    let shop = r#"{"version": 2, "factories": 2, "ready": [[0], [4]], "jobs": [{"times": [1]}]}"#;
    let shop = scratch.write("shop.json", shop);
    assert_holds(
        &fails(&["convert", &shop, "--factories=3"]),
        &["must stay 2"],
    );
    succeeds(&["convert", &shop, "--factories=2"]);
}

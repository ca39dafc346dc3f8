use std::fs;

use crate::planning::{EXAMPLE, SCHEDULE, Scratch, json_of, short_solve};
use crate::support::{fails, succeeds};

#[test]
fn solve_writes_files_that_evaluate_reads_back() {
    let scratch = Scratch::new();
    let run = json_of(&short_solve(&["--out", &scratch.path("new/plan")]));
    assert_eq!(fs::read_dir(scratch.path("new/plan")).unwrap().count(), 12);
    let path = |name: &str| scratch.path(&format!("new/plan/{name}"));
    for (file, entry) in [
        ("front.json", "fastest"),
        ("front.csv", "1"),
        ("timetable-fastest.csv", "1"),
    ] {
        let scored = json_of(&[
            "evaluate",
            &path("instance.json"),
            &path(file),
            "--entry",
            entry,
            "--runs",
            "1",
        ]);
        assert_eq!(scored["factories"], run["front"][0]["factories"], "{file}");
        assert_eq!(scored["makespan"], run["front"][0]["makespan"], "{file}");
    }
    assert!(
        scratch
            .read("new/plan/gantt-balanced.svg")
            .contains("Factory 3")
    );
}

#[test]
fn nothing_is_overwritten_unasked() {
    let scratch = Scratch::new();
    scratch.write("report.html", "mine");
    scratch.write("notes.txt", "mine too");
    let out = scratch.path("");
    assert!(fails(&short_solve(&["--out", &out])).contains("report.html already exists"));
    assert_eq!(
        (
            scratch.read("report.html").as_str(),
            fs::read_dir(&out).unwrap().count()
        ),
        ("mine", 2)
    );

    succeeds(&short_solve(&["--out", &out, "--force"]));
    assert!(scratch.read("report.html").starts_with("<!DOCTYPE html>"));
    assert_eq!(scratch.read("notes.txt"), "mine too");
    assert_eq!(scratch.read("previous/report.html"), "mine");
    let refusal = fails(&short_solve(&["--out", &out]));
    assert!(
        ["front.json", "plan.xlsx", "report.html"]
            .iter()
            .all(|name| refusal.contains(name)),
        "{refusal}"
    );
    assert!(
        fails(&short_solve(&["--out", &scratch.path("notes.txt")])).contains("cannot write to")
    );
}

#[test]
fn force_keeps_the_start_and_edited_files_and_leaves_nothing_stale() {
    let scratch = Scratch::new();
    let (out, start) = (scratch.path(""), scratch.path("plan.xlsx"));
    let solve = |more: &[&str]| {
        succeeds(&[&["solve", "ta001", "--evaluations=99", "--out", &out], more].concat())
    };
    solve(&["--focus", "risk"]);
    let workbook = fs::read(&start).unwrap();
    scratch.write("front.csv", "edited");
    scratch.write(".dffsp-partial-killed", "");

    let (_, notes) = solve(&["--force", "--start", &start]);
    assert!(
        notes.contains(&scratch.path("previous").to_string()),
        "{notes}"
    );
    assert_eq!(
        fs::read(scratch.path("previous/plan.xlsx")).unwrap(),
        workbook
    );
    assert_eq!(scratch.read("previous/front.csv"), "edited");
    assert_eq!(fs::read_dir(scratch.path("previous")).unwrap().count(), 2);
    let exists = |name| fs::exists(scratch.path(name)).unwrap();
    assert!(
        exists("plan.xlsx") && !exists("timetable-safest.csv") && !exists(".dffsp-partial-killed")
    );

    solve(&["--force"]);
    assert!(!exists("previous-2"));

    let (instance, front) = (scratch.path("instance.json"), scratch.path("front.json"));
    succeeds(&[
        "solve",
        &instance,
        "--factories=2",
        "--evaluations=99",
        "--out",
        &out,
        "--force",
    ]);
    succeeds(&["evaluate", &instance, &front, "--runs=1"]);
    assert!(
        scratch
            .read("previous-2/instance.json")
            .contains("\"factories\": 1")
    );
}

#[test]
fn even_force_leaves_the_input_alone() {
    let scratch = Scratch::new();
    let (instance, schedule) = (
        scratch.write("example.csv", EXAMPLE),
        scratch.write("evaluation.json", SCHEDULE),
    );
    succeeds(&[
        "evaluate",
        &instance,
        &schedule,
        "--out",
        &scratch.path(""),
        "--force",
    ]);
    assert_eq!(scratch.read("evaluation.json"), SCHEDULE);
    assert!(
        scratch
            .read("timetable.csv")
            .ends_with("J3,2,Weld,3,9,12,8,17,21,2\n")
    );
}

#[test]
fn names_stay_text_in_the_report() {
    let scratch = Scratch::new();
    let instance = scratch.write("names.json", r#"{"name": "<b>", "machines": ["<i>"], "comment": "<u>", "jobs": [{"name": "</script><img>", "times": [1]}]}"#);
    succeeds(&[
        "solve",
        &instance,
        "--generations",
        "1",
        "--out",
        &scratch.path("out"),
    ]);
    let report = scratch.read("out/report.html");
    assert_eq!(report.matches("</script>").count(), 2);
    assert!(
        ["<b>", "<i>", "<u>", "<img"]
            .iter()
            .all(|tag| !report.contains(tag))
    );
}

#[cfg(unix)]
#[test]
fn the_command_that_the_page_suggests_keeps_dates_blocking_and_the_deadline() {
    let scratch = Scratch::new();
    scratch.write("orders.csv", "Job,Cut,Weld\nA,1,9\nB,1,8\nC,2,7\n");
    let shop = scratch.write(
        "our shop.toml",
        "table = 'orders.csv'\nunit = 'h'\n[columns]\nJob = 'job'\nCut = 'time'\nWeld = 'time'\n\
         [calendar]\nstart = 2027-01-04T07:00:00\nhours = { mon-fri = '07:00-15:00' }",
    );
    let flags = [
        "--blocking",
        "--objectives=flow-time",
        "--deadline=2027-01-07",
        "--generations=1",
    ];
    succeeds(&[&["solve", &shop, "--out", &scratch.path("out")], &flags[..]].concat());
    let page = scratch.read("out/report.html");
    let suggested = page.split("data-command=\"dffsp").nth(1).unwrap();
    let suggested = suggested.split('"').next().unwrap().replace("&#39;", "'");
    let line = format!("\"$0\"{}", suggested.replace("{entry}", "1"));
    let run = std::process::Command::new("sh")
        .args(["-c", &line, env!("CARGO_BIN_EXE_dffsp")])
        .current_dir(scratch.path("out"))
        .output();
    assert!(run.unwrap().status.success(), "{line}");
    let timetable = scratch.read("out/schedule-1/timetable.csv");
    assert_eq!(timetable, scratch.read("out/timetable-balanced.csv"));
    assert!(timetable.contains("hold_until_usual_date"));
    assert!(
        scratch
            .read("out/schedule-1/gantt.svg")
            .contains("The deadline is Thu 7 Jan 2027 15:00.")
    );
}

use crate::planning::{Scratch, piped};
use crate::support::succeeds;

#[test]
fn columns_line_up_for_wide_and_combining_characters() {
    let sheet = "Job,Cut,Weld\n門扉,1,2\nCafe\u{301},3,4\nGate,5,6\n";
    let table = piped(&["convert", "-", "--format", "table"], sheet);
    let expected = "job   Cut  Weld\n門扉    1     2\nCafe\u{301}    3     4\nGate    5     6\n";
    assert_eq!(table, expected);
}

#[test]
fn with_releases_people_read_of_the_total_completion_time() {
    let scratch = Scratch::new();
    let shop = r#"{"version": 2, "jobs": [{"name": "A", "times": [1], "release": 100}]}"#;
    let (shop, out) = (scratch.write("shop.json", shop), scratch.path("out"));
    let front = succeeds(&["solve", &shop, "--objectives=flow-time", "--out", &out]).0;
    let scores = succeeds(&["evaluate", &shop, &scratch.path("out/front.json")]).0;
    let files = ["out/report.html", "out/gantt-least-flow-time.svg"].map(|name| scratch.read(name));
    for text in [front, scores]
        .iter()
        .chain(&files)
        .map(|text| text.to_lowercase())
    {
        assert!(text.contains("total completion time") && !text.contains("flow time"));
    }
    assert!(
        scratch
            .read("out/front.json")
            .contains(r#""flow_time": [101, 101, 101]"#)
    );
}

#[test]
fn lateness_runs_on_the_clock_from_the_promised_date() {
    let scratch = Scratch::new();
    // The first is a month overdue at the start. The second is promised for a Friday, which is closed.
    scratch.write(
        "orders.csv",
        "Order,Cut,Promised\nOld,3,2026-12-04 10:00\nNew,30,2027-01-08 08:00\n",
    );
    let shop = r#"table = "orders.csv"
unit = "h"
columns = { Order = "job", Cut = { machine = "Cut" }, Promised = "due" }
calendar = { start = 2027-01-04T07:00:00, hours = { mon-thu = "07:00-15:00" } }"#;
    let (shop, out) = (scratch.write("shop.toml", shop), scratch.path("out"));
    let plan = scratch.write("plan.json", r#"{"factories": [["Old", "New"]]}"#);
    let table = succeeds(&["evaluate", &shop, &plan, "--out", &out]).0;
    for (job, late) in [("Old", "31 d"), ("New", "3 d")] {
        let row = table
            .lines()
            .find(|line| line.trim_start().starts_with(job));
        assert!(row.unwrap().ends_with(&format!(" {late}")), "{table}");
        assert!(
            scratch
                .read("out/gantt.svg")
                .contains(&format!("late by {late}<"))
        );
    }
}

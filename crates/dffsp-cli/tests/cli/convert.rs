use std::process::Stdio;

use serde_json::json;

use crate::planning::{EXAMPLE, Scratch, json_of, piped};
use crate::support::{command, fails, succeeds};

#[test]
fn says_what_it_read_and_that_there_is_one_factory() {
    let (json, notes) = succeeds(&["convert", "ta001"]);
    assert!(json.contains(r#"{"name": "J1", "times": [[54, 54, 54], [79, 79, 79]"#));
    assert!(notes.starts_with(
        "read ta001: 20 jobs, 5 machines, 1 factory, crisp times (Taillard's generator)"
    ));
    assert!(notes.contains("so it is 1; set it with --factories"));
}

#[test]
fn round_trips_through_csv_and_json() {
    let json = piped(&["convert", "-"], EXAMPLE);
    let csv = piped(&["convert", "-", "--format", "csv"], &json);
    assert_eq!(piped(&["convert", "-"], &csv), json);
    assert!(
        piped(&["convert", "-", "--format", "table"], &csv).contains("J3   (2, 7, 8)  (5, 8, 9)")
    );
}

#[test]
fn the_flag_overrides_the_factories_unless_their_times_differ() {
    let scratch = Scratch::new();
    let shared = scratch.write("shared.csv", EXAMPLE);
    assert_eq!(
        json_of(&["convert", &shared, "--factories", "5"])["factories"],
        5
    );
    let differing = scratch.write("differing.csv", "job,factory,Cut\nA,1,5\nA,2,6\n");
    assert_eq!(
        json_of(&["convert", &differing, "--factories", "2"])["jobs"][0]["times_by_factory"],
        json!([[[5, 5, 5]], [[6, 6, 6]]])
    );
    assert!(
        fails(&["convert", &differing, "--factories", "3"]).contains("has times for 2 factories")
    );
}

#[test]
fn pick_and_rows_reach_the_reader() {
    let scratch = Scratch::new();
    let file = scratch.write("two.txt", "2 2\n1 2\n3 4\n\n2 2\n5 6\n7 8\n");
    assert!(fails(&["convert", &file]).contains("--rows"));
    let instance = json_of(&["convert", &file, "--pick", "2", "--rows", "machines"]);
    assert_eq!(instance["jobs"][0]["times"], json!([[5, 5, 5], [7, 7, 7]]));
}

#[test]
fn bad_input_gives_one_message_with_its_place() {
    let scratch = Scratch::new();
    let file = scratch.write("bad.csv", "Job,Cut\nA,1/2/3\nB,3/2/1\n");
    let message = fails(&["convert", &file]);
    assert!(
        message.starts_with(&format!("error: {file}, line 3, column 2 (cell B3): ")),
        "{message}"
    );
    assert_eq!(message.lines().count(), 1);
    assert!(fails(&["convert", &scratch.path("absent.csv")]).contains("absent.csv: cannot read"));
    assert!(fails(&["convert", &scratch.path("")]).contains("cannot read"));
    assert!(fails(&["convert", "ta121"]).contains("ta001 to ta120"));
    assert!(fails(&["convert", "ta001", "--factories", "0"]).contains("from 1 to"));
    assert!(fails(&["convert", "ta001", "--rows", "columns"]).contains("jobs or machines"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    // Each output is larger than a pipe holds, so a write must meet the closed end.
    for format in ["json", "csv", "table"] {
        let args = ["convert", "ta111", "--fuzzify", "1", "--format", format];
        let mut child = command(&args)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}

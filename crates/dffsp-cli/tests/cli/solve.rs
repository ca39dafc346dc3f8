use serde_json::json;

use crate::planning::{Scratch, json_of, short_solve};
use crate::support::{fails, succeeds};

#[test]
fn the_table_marks_three_schedules_and_shows_the_balanced_one() {
    let (table, notes) = succeeds(&short_solve(&[]));
    for words in [
        "fastest",
        "balanced",
        "least flow time",
        "No schedule has an expected makespan below",
        "  factory 3: J",
    ] {
        assert!(table.contains(words), "{table}");
    }
    assert_eq!(notes.lines().count(), 1);
}

#[test]
fn the_json_records_the_run_and_each_entry_scores_as_it_says() {
    let run = json_of(&short_solve(&[
        "--seed",
        "4",
        "--flow-time",
        "sum",
        "--set",
        "population=40",
    ]));
    assert_eq!(
        (&run["version"], &run["algorithm"], &run["seed"]),
        (&json!(1), &json!("mshea-sdde"), &json!(4))
    );
    assert_eq!(
        run["criteria"],
        json!({"flow_time": "sum", "max": "ranking"})
    );
    assert_eq!(
        (&run["budget"], &run["stop_reason"]),
        (&json!({"generations": 30}), &json!("generations"))
    );
    assert_eq!(run["parameters"]["population"], 40);
    assert!(run["evaluations"].as_u64().unwrap() > 1200 && run["seconds"].is_number());
    assert!(
        run["makespan_bound"].as_f64().unwrap() > 0.0
            && run["makespan_gap"].as_f64().unwrap() > 0.0
    );

    let scratch = Scratch::new();
    let front = scratch.write("front.json", &run.to_string());
    for (index, entry) in run["front"].as_array().unwrap().iter().enumerate() {
        let number = (index + 1).to_string();
        let scored = json_of(&[
            "evaluate",
            "ta001",
            &front,
            "--fuzzify",
            "1",
            "--factories",
            "3",
            "--flow-time",
            "sum",
            "--runs",
            "1",
            "--entry",
            &number,
        ]);
        for key in ["makespan", "flow_time", "factories"] {
            assert_eq!(scored[key], entry[key]);
        }
    }
}

#[test]
fn the_same_seed_gives_the_same_front() {
    let front = |seed| succeeds(&short_solve(&["--seed", seed, "--format", "csv"])).0;
    assert_eq!(front("1"), front("1"));
    assert_ne!(front("1"), front("2"));
}

#[test]
fn bad_settings_and_a_bad_start_are_refused() {
    assert!(fails(&short_solve(&["--set", "crossover-rate=1.5"])).contains("1.5"));
    assert!(fails(&short_solve(&["--max", "largest"])).contains("ranking or componentwise"));
    let scratch = Scratch::new();
    assert!(
        fails(&short_solve(&[
            "--start",
            &scratch.write("plan.csv", "J1,J2\n")
        ]))
        .contains("omits job \"J3\"")
    );
}

#[test]
fn a_start_is_never_made_worse() {
    let scratch = Scratch::new();
    let instance = ["solve", "ta001", "--factories", "3"];
    let first = json_of(&[&instance[..], &["--evaluations", "200000"]].concat());
    let front = scratch.write("front.json", &first.to_string());
    let again = json_of(
        &[
            &instance[..],
            &[
                "--evaluations",
                "50",
                "--start",
                &front,
                "--entry",
                "fastest",
            ],
        ]
        .concat(),
    );
    let makespan = |run: &serde_json::Value| run["front"][0]["makespan"][1].as_u64().unwrap();
    assert!(makespan(&again) <= makespan(&first));
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_prints_the_best_front_so_far() {
    use std::process::{Command, Stdio};
    const SIGINT_BIT: u64 = 1 << 1;

    let args = [
        "solve",
        "ta051",
        "--factories",
        "3",
        "--algorithm",
        "mshea-sdde",
        "--time-limit",
        "60",
        "--format",
        "json",
    ];
    let mut child = crate::support::command(&args)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let id = child.id().to_string();
    let catches_interrupt = || {
        let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let mask = status
            .lines()
            .find_map(|line| line.strip_prefix("SigCgt:"))
            .unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & SIGINT_BIT != 0
    };
    while !catches_interrupt() {
        assert!(
            child.try_wait().unwrap().is_none(),
            "the run ended before it could be interrupted"
        );
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {id}")])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    let run: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(run["stop_reason"], "cancelled");
    assert!(run["front"][0]["makespan"].is_array());
    assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"));
}

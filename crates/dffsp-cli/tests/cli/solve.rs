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
fn a_small_instance_is_proved_and_says_so() {
    // Each job is fastest in another factory.
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("small.json");
    let jobs = [[[9, 9], [1, 2]], [[2, 2], [8, 8]], [[5, 5], [1, 1]]];
    let jobs = jobs.map(|times| json!({"times_by_factory": times}));
    std::fs::write(&path, json!({"factories": 2, "jobs": jobs}).to_string()).unwrap();
    let path = path.to_str().unwrap();

    assert!(succeeds(&["solve", path]).0.contains("The front is proved"));
    let run = |args: &[&str]| {
        let json = succeeds(&[&["solve", path, "--format", "json"], args].concat()).0;
        serde_json::from_str::<serde_json::Value>(&json).unwrap()
    };
    let proved = run(&[]);
    assert_eq!(
        (&proved["proved"], &proved["stop_reason"]),
        (&json!(true), &json!("proved"))
    );
    assert_eq!(proved["front"][0]["makespan"], json!([4, 4, 4]));
    assert_eq!(
        run(&["--algorithm", "nsga2", "--generations", "5"])["proved"],
        false
    );
}

#[test]
fn a_run_of_empty_factories_takes_one_line() {
    let (table, _) = succeeds(&[
        "solve",
        "ta001",
        "--factories",
        "10000",
        "--generations",
        "1",
    ]);
    assert!(
        table.ends_with(" to 10000: no jobs\n") && table.lines().count() < 40,
        "{table}"
    );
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
            &scratch.write("plan.csv", "Gate,Rail\n")
        ]))
        .contains("expected the instance's jobs")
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

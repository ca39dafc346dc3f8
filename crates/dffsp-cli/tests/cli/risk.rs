use serde_json::{Value, json};

use crate::support::{fails, succeeds};

/// The first site is quicker on the fuzzy scores and in the best case, and the second is steadier.
fn two_sites(folder: &tempfile::TempDir) -> String {
    let job = json!({"name": "Gate", "times_by_factory": [[[2, 9, 18]], [[9, 10, 11]]], "due": 10});
    let path = folder.path().join("sites.json");
    std::fs::write(&path, json!({"version": 2, "jobs": [job]}).to_string()).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn the_safest_is_returned_though_dominated_and_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let (path, out) = (&two_sites(&folder), folder.path().join("out"));
    let solve = [
        "solve",
        path,
        "--focus",
        "risk",
        "--generations",
        "8",
        "--objectives=makespan,flow-time",
    ];
    let (table, _) = succeeds(&[&solve[..], &["--out", out.to_str().unwrap()]].concat());
    assert!(
        table.starts_with("The safest schedule is done at 10 "),
        "{table}"
    );
    assert!(
        table.contains("In 9 of 10 simulated runs it is done by 10.5"),
        "{table}"
    );
    assert!(table.contains("Their mean tardiness is 0.1"), "{table}");
    for (file, entry) in [
        ("front.json", &["--entry", "safest"][..]),
        ("front.json", &[]),
        ("front.csv", &[]),
        ("timetable-safest.csv", &[]),
    ] {
        let file = out.join(file);
        let evaluate = ["evaluate", path, file.to_str().unwrap(), "--format", "json"];
        let (printed, _) = succeeds(&[&evaluate, entry].concat());
        let evaluation: Value = serde_json::from_str(&printed).unwrap();
        assert_eq!(evaluation["factories"], json!([[], ["Gate"]]));
    }
    let (_, notes) = succeeds(&[
        "solve",
        path,
        "--objectives=makespan",
        "--out",
        out.to_str().unwrap(),
        "--force",
    ]);
    assert!(
        notes.contains("gantt-safest.svg showed an earlier plan"),
        "{notes}"
    );
    let (table, _) = succeeds(&[&solve[..], &["--deadline", "8"]].concat());
    assert!(
        table.contains("safest for the deadline, whatever the due dates"),
        "{table}"
    );

    let safest = |more: &[&str]| {
        let result: Value =
            serde_json::from_str(&succeeds(&[&solve[..6], more, &["--format", "json"]].concat()).0)
                .unwrap();
        let mut entries = result["front"].as_array().unwrap().iter();
        entries
            .find(|it| it["marks"].as_array().unwrap().contains(&json!("safest")))
            .unwrap()
            .clone()
    };
    assert!((safest(&["--objectives=makespan"])["p90"].as_f64().unwrap() - 10.55).abs() < 0.05);
    // Only the erratic site can meet so early a deadline.
    assert_eq!(
        safest(&["--deadline", "8"])["factories"],
        json!([["Gate"], []])
    );
    let least_late = safest(&["--objectives", "tardiness"]);
    assert!((least_late["mean_tardiness"].as_f64().unwrap() - 1.0 / 6.0).abs() < 0.02);
}

#[test]
fn any_budget_gives_a_safest_and_only_search_can() {
    let solve = ["solve", "ta001", "--fuzzify", "1", "--focus", "risk"];
    for budget in [
        ["--evaluations", "1"],
        ["--evaluations", "9"],
        ["--generations", "1"],
        ["--time-limit", "0.001"],
    ] {
        assert!(
            succeeds(&[&solve[..], &budget].concat())
                .0
                .contains("safest")
        );
    }
    assert!(
        fails(&[&solve[..], &["--algorithm", "nsga2"]].concat())
            .contains("only the algorithm search")
    );
}

#[test]
fn the_safest_is_no_riskier_than_the_start_even_without_a_budget() {
    let folder = tempfile::tempdir().unwrap();
    let (path, start) = (&two_sites(&folder), folder.path().join("start.json"));
    std::fs::write(
        &start,
        json!({"version": 1, "factories": [[], ["Gate"]]}).to_string(),
    )
    .unwrap();
    let solve = ["solve", path, "--focus", "risk", "--generations", "1"];
    let (table, _) = succeeds(&[&solve[..], &["--start", start.to_str().unwrap()]].concat());
    assert!(
        table.starts_with("The safest schedule is done at 10 "),
        "{table}"
    );
}

#[test]
fn no_schedule_of_the_front_is_safer() {
    let solve = "solve ta001 --fuzzify 1 --factories 3 --focus risk --deadline 595 --format json";
    for seed in 1..=6 {
        let words = format!("{solve} --evaluations 1000000 --seed {seed}");
        let (printed, _) = succeeds(&Vec::from_iter(words.split(' ')));
        let result: Value = serde_json::from_str(&printed).unwrap();
        let front = result["front"].as_array().unwrap();
        let chance = |entry: &Value| entry["chance"].as_f64().unwrap();
        let safest = chance(
            front
                .iter()
                .find(|it| it["marks"].to_string().contains("safest"))
                .unwrap(),
        );
        assert!(
            front.iter().all(|it| chance(it) <= safest),
            "seed {seed}: {printed}"
        );
    }
}

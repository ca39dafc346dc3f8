use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use dffsp::moea_core::{Rng, RngExt, SeedableRng};
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::support::{command, fails, succeeds};

const A: &str = "1 6\n2 3\n5 2\n";
const R: &str = "0,5\n1,3\n3,1\n6,0\n";

pub(crate) struct File(NamedTempFile);

impl File {
    pub(crate) fn new(content: impl AsRef<[u8]>) -> Self {
        let mut file = NamedTempFile::new().unwrap();
        file.write_all(content.as_ref()).unwrap();
        Self(file)
    }

    pub(crate) fn path(&self) -> &str {
        self.0.path().to_str().unwrap()
    }

    /// The command on this file, with `flags` and then the `other` file.
    pub(crate) fn args<'a>(&'a self, flags: &'a str, other: Option<&'a Self>) -> Vec<&'a str> {
        let start = ["indicators", self.path()].into_iter();
        start
            .chain(flags.split_whitespace())
            .chain(other.map(Self::path))
            .collect()
    }

    /// The JSON result, and the notes.
    pub(crate) fn score(&self, flags: &str, other: Option<&Self>) -> (Value, String) {
        let (json, notes) = succeeds(&self.args(&format!("--format json {flags}"), other));
        (serde_json::from_str(&json).unwrap(), notes)
    }
}

/// Each set's value of an indicator.
fn column(result: &Value, name: &str) -> Value {
    let sets = result["sets"].as_array().unwrap();
    sets.iter().map(|set| set[name].clone()).collect()
}

#[test]
fn scores_against_a_reference_front_without_scaling() {
    let (result, notes) = File::new(A).score(
        "--reference-point 7,7 --reference-front",
        Some(&File::new(R)),
    );
    assert_eq!((&result["version"], notes.as_str()), (&json!(1), ""));
    for (name, expected) in [
        ("hv", 23.0),
        ("gd", 1.5500938466242948),
        ("igd", 1.7215873793431686),
        ("igd_plus", 1.6035533905932737),
        ("epsilon_additive", 2.0),
    ] {
        assert!(
            (result["sets"][0][name].as_f64().unwrap() - expected).abs() < 1e-12,
            "{name}"
        );
    }
}

#[test]
fn prints_only_what_is_asked_for() {
    let (front, reference) = (File::new(A), File::new(R));
    let (table, _) = succeeds(&front.args(
        "--only gd_rss,IGD+,gd_rss --reference-front",
        Some(&reference),
    ));
    let cells: Vec<_> = table
        .split_whitespace()
        .filter(|&cell| cell != front.path())
        .collect();
    assert_eq!(
        cells,
        [
            "file", "set", "points", "gd_rss", "igd_plus", "1", "3", "0.942809", "1.60355"
        ]
    );
}

#[test]
fn a_lone_set_is_not_compared_with_itself() {
    let (result, notes) = File::new("0 10\n10 0").score("", None);
    assert_eq!(result["reference_point"], json!([11.0, 11.0]));
    assert_eq!(result["sets"][0]["hv"], 21.0);
    assert!(result["sets"][0].get("igd").is_none());
    assert!(notes.contains("--reference-front") && notes.contains("--reference-point"));
}

#[test]
fn notes_points_outside_and_undefined_values() {
    let (result, notes) = File::new("1 1\n0 5\n\n2 2").score("--reference-point 3,3", None);
    assert_eq!(
        (&result["sets"][0]["hv"], &result["sets"][1]["hv"]),
        (&json!(4.0), &json!(1.0))
    );
    assert_eq!(result["sets"][1].get("spacing"), Some(&Value::Null));
    assert!(notes.contains("set 1: 1 point lies outside"), "{notes}");
    assert!(
        notes.contains("spacing is undefined for 1 of 2 sets"),
        "{notes}"
    );
}

#[test]
fn a_refusal_names_the_column_and_the_flag() {
    let file = File::new("f1,f2,time,con1\n1,2,9,-1\n0,0,9,1");
    let refusal = fails(&file.args("", None));
    assert!(
        refusal.contains("\"time\"") && refusal.contains("with --objectives"),
        "{refusal}"
    );
    assert!(fails(&file.args("--objectives f1,f2", None)).contains("with --violation"));
    let (result, _) = file.score(
        "--objectives f1,f2 --violation con1 --reference-point 3,3",
        None,
    );
    assert_eq!(result["sets"][0]["hv"], 2.0);
}

#[test]
fn scales_by_shared_bounds() {
    let fronts = File::new("1 5\n2 3\n9 1\n#\n1 5\n2 3\n3 1");
    let (result, _) = fronts.score("--scale --reference-point 10,6", None);
    assert_eq!(result["sets"][0]["hv"], 27.0 / 32.0);
    assert_eq!(result["sets"][1]["hv"], 39.0 / 32.0);
}

#[test]
fn maximises_by_heading_number_or_all() {
    let file = File::new("cost,profit\n1,5\n");
    for (flags, volume) in [
        ("--maximise profit --reference-point 3,2", 6.0),
        ("--maximise 2 --reference-point 3,2", 6.0),
        ("--maximise all --reference-point -1,-2", 14.0),
    ] {
        assert_eq!(file.score(flags, None).0["sets"][0]["hv"], volume);
    }
}

#[test]
fn matches_columns_by_heading_across_files() {
    let (front, reference) = (
        File::new("cost,delay\n1,9\n"),
        File::new("Delay,Cost\n9,1\n"),
    );
    assert_eq!(
        front.score("--reference-front", Some(&reference)).0["sets"][0]["igd"],
        0.0
    );
    let (front, reference) = (File::new("seconds,cost,delay\n5,1,9\n"), File::new("1 8\n"));
    let (result, _) = front.score(
        "--objectives cost,delay --reference-front",
        Some(&reference),
    );
    assert_eq!(result["sets"][0]["igd"], 1.0);
}

#[test]
fn labels_name_the_sets_and_stay_text() {
    let text = "\u{feff}algorithm;x;y;run\r\n=é,b;1;2;1\r\nb;2;2;1\r\n=é,b;2;1;1\r\n";
    let file = File::new(Vec::from_iter(
        text.encode_utf16().flat_map(u16::to_le_bytes),
    ));
    let (result, _) = file.score("--reference-point 3,3", None);
    assert_eq!(
        result["sets"][0]["labels"],
        json!({"algorithm": "=é,b", "run": "1"})
    );
    let (csv, _) = succeeds(&file.args("--reference-point 3,3 --only hv --format csv", None));
    assert_eq!(
        csv.replace(file.path(), "f"),
        "file,set,algorithm,run,points,hv\nf,1,\"'=é,b\",1,2,3.0\nf,2,b,1,1,1.0\n"
    );
    assert_eq!(file.score("--labels", None).0["sets"][0]["points"], 3);
}

#[test]
fn failures_name_the_cause_and_the_place() {
    let bad = File::new("1 2\n1.5abc 3\n");
    assert!(fails(&bad.args("", None)).contains(&format!("{}: line 2: \"1.5abc\"", bad.path())));
    assert!(fails(&File::new("").args("", None)).contains("no point"));
    assert!(fails(&["indicators", "no-such-file"]).contains("no-such-file"));
    let front = File::new(A);
    assert!(fails(&front.args("", Some(&File::new("1 2 3")))).contains("has 3 objectives"));
    for (flags, cause) in [
        ("--reference-point 7", "2 objectives"),
        ("--reference-point 7,nan", "finite"),
        ("--only volume", "igd_plus"),
        ("--maximise 3", "1 to 2"),
        ("--objectives 3", "1 to 2"),
        ("--only hv,igd", "with itself"),
    ] {
        assert!(fails(&front.args(flags, None)).contains(cause), "{flags}");
    }
    assert!(
        fails(&front.args("--scale --only epsilon_multiplicative", Some(&front))).contains("zero")
    );
}

#[test]
fn warns_before_a_hypervolume_that_would_take_hours() {
    let mut rng = Rng::seed_from_u64(1);
    let mut point = |_| Vec::from_iter((0..30).map(|_| rng.random::<f64>()));
    let file = File::new(dffsp::indicators::format_sets([(0..500).map(&mut point)]).unwrap());
    let mut process = command(&file.args("--only hv", None))
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut notes = BufReader::new(process.stderr.take().unwrap()).lines();
    // The first note gives the reference point. The watchdog keeps a missing warning from hanging.
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(notes.nth(1)));
    let warning = receiver.recv_timeout(std::time::Duration::from_secs(120));
    process.kill().unwrap();
    process.wait().unwrap();
    assert!(warning.unwrap().unwrap().unwrap().contains("hours"));
}

#[test]
fn the_front_of_solve_is_one_set_of_two_objectives() {
    let solve = |format| {
        succeeds(&[
            "solve",
            "ta001",
            "--evaluations",
            "3000",
            "--format",
            format,
        ])
        .0
    };
    let csv = solve("csv");
    let points: String = csv
        .lines()
        .skip(1)
        .map(|line| {
            line.split(',')
                .skip(1)
                .take(2)
                .collect::<Vec<_>>()
                .join(" ")
                + "\n"
        })
        .collect();
    let volume = |text: &str| {
        File::new(text)
            .score("--reference-point 2000,20000", None)
            .0["sets"][0]["hv"]
            .as_f64()
            .unwrap()
    };
    assert_eq!(volume(&csv), volume(&points));
    assert_eq!(volume(&csv.replace(',', ";")), volume(&points));
    assert!(fails(&File::new(solve("json")).args("", None)).contains("is JSON"));
}

#[test]
fn a_point_file_has_a_size_limit() {
    let large = File::new("");
    large.0.as_file().set_len((256 << 20) + 1).unwrap();
    let long = File::new("\r".repeat(10_000_001) + A);
    for file in [&large, &long] {
        assert!(fails(&file.args("", None)).contains("a point file's limit"));
        assert!(fails(&File::new(A).args("--reference-front", Some(file))).contains("limit"));
    }
    let piped = command(&["indicators", "-"])
        .stdin(large.0.reopen().unwrap())
        .output();
    assert!(String::from_utf8_lossy(&piped.unwrap().stderr).contains("a point file's limit"));
}

#[test]
fn an_empty_entry_has_no_volume_and_no_other_score() {
    let (result, notes) = File::new("1 6\n#\n#\n2 3\n#\n").score("--reference-point 7,7", None);
    assert_eq!(column(&result, "hv"), json!([6.0, 0.0, 20.0]));
    assert_eq!(column(&result, "gd"), json!([0.0, null, 0.0]));
    assert!(notes.contains("sets with no point: 2\n"), "{notes}");
    let (result, _) = File::new("//\n#\n1 6\n#\n").score("--reference-point 7,7", None);
    assert_eq!(result["sets"][1]["hv"], 6.0);
}

#[test]
fn a_header_gives_the_directions_of_the_scores_references_and_plot() {
    let text = "# NumberOfObjectives=2\n# Objective.1.Definition=Maximize\n\
                # Objective.2.Definition=Maximize\n9 8\n8 9\n#\n1 2\n2 1\n#\n";
    let (file, front) = (File::new(text), File::new("9 8\n8 9"));
    let (result, _) = file.score("--only hv,igd_plus --reference-front", Some(&front));
    assert_eq!(column(&result, "igd_plus"), json!([0.0, 98_f64.sqrt()]));
    assert!(result["reference_point"][0].as_f64().unwrap() < 1.0);
    for flags in ["", "--maximise all"] {
        let (result, _) = file.score(&format!("--reference-point 0,0 {flags}"), None);
        assert_eq!(column(&result, "hv"), json!([80.0, 3.0]));
    }
    let (result, _) = front.score("--reference-point 0,0 --reference-front", Some(&file));
    assert_eq!(column(&result, "hv"), json!([80.0]));

    let folder = tempfile::tempdir().unwrap();
    let plot = folder.path().join("sets.svg");
    succeeds(&["indicators", file.path(), "--plot", plot.to_str().unwrap()]);
    assert!(std::fs::read_to_string(plot).unwrap().contains("maximised"));

    let minimising = File::new(text.replace("Max", "Min"));
    let numbered = File::new(",0,1\n0,1,6\n");
    for (args, cause) in [
        (file.args("--maximise 1", None), "opposite direction"),
        (minimising.args("--maximise 1", None), "opposite direction"),
        (file.args("", Some(&minimising)), "opposite directions"),
        (
            file.args("--reference-front", Some(&minimising)),
            "opposite directions",
        ),
        (numbered.args("--maximise 1", None), "write @1"),
    ] {
        assert!(fails(&args).contains(cause), "{args:?}");
    }
}

#[test]
fn infeasible_rows_are_left_out_and_counted() {
    let table = "algorithm,x1,f1,f2,cv\ncheat,0.1,0,0,5\nfair,0.2,1,2,0\nfair,0.3,2,1,0\n";
    let trials = "number,values_0,values_1,system_attrs_constraints,state\n\
                  0,1.0,2.0,[-1.0],COMPLETE\n1,2.0,1.0,[-1.0],COMPLETE\n2,0.0,0.0,,COMPLETE\n";
    for (text, volumes) in [(table, json!([0.0, 3.0])), (trials, json!([3.0]))] {
        let (result, notes) = File::new(text).score("--reference-point 3,3", None);
        assert_eq!(column(&result, "hv"), volumes);
        assert!(notes.contains("left out 1 infeasible row"), "{notes}");
    }
}

#[test]
fn a_history_counts_by_its_front_as_a_set_and_as_the_reference() {
    let trials = File::new("number,values_0,values_1\n0,1.0,2.0\n1,2.0,1.0\n2,90.0,90.0\n");
    for (front, flags) in [("1 2\n2 1", ""), ("90 90", "--maximise all")] {
        let (front, flags) = (File::new(front), format!("{flags} --reference-front"));
        assert_eq!(
            column(&trials.score(&flags, Some(&front)).0, "gd"),
            json!([0.0])
        );
        assert_eq!(
            column(&front.score(&flags, Some(&trials)).0, "igd"),
            json!([0.0])
        );
    }
}

#[test]
fn the_default_reference_point_shows_no_rounding_error() {
    let notes = File::new("0.1 0.7\n0.2 0.1\n").score("--only hv", None).1;
    assert!(
        notes.contains("the reference point is [0.21, 0.76],"),
        "{notes}"
    );
}

use std::fs;

use super::{Lab, PLAN, assert_has};
use crate::support::{fails, succeeds};

#[test]
fn the_page_is_self_contained_and_names_stay_text() {
    let variant = r#"{ name = "nsga2", label = '<img src=x> "&' }"#;
    let plan = PLAN.replace(r#""nsga2""#, variant) + "title = '</title><img>'";
    let page = Lab::finished(&plan).read("out/report.html");
    assert!(!page.contains("<img") && !page.contains("NaN"));
    assert!(!page.contains("src=\"") && !page.contains("href=\"http"));
    assert_has(&page, "&#60;img src=x&#62; &#34;&#38;");
    // Fronts, attainment, two convergence plots and five box plots for each instance, and a diagram
    // for each indicator.
    assert_eq!(page.matches("<svg").count(), 2 * 9 + 5);
}

#[test]
fn a_study_of_one_run_of_one_algorithm_has_a_page() {
    let lab = Lab::finished(
        "algorithms = ['nsga2']\ninstances = ['plant.json']\nruns = 1\nevaluations = 1",
    );
    let page = lab.read("out/report.html");
    assert!(page.contains("<svg") && !page.contains("NaN") && !page.contains("inf "));
}

#[test]
fn the_flags_choose_the_test_and_the_format() {
    let lab = Lab::finished(PLAN);
    let out = lab.path("out");
    let p_value = |test| {
        let (json, _) = succeeds(&["report", &out, "--format", "json", "--test", test]);
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        json["summaries"][1]["p"].as_f64().unwrap()
    };
    assert_ne!(p_value("exact"), p_value("normal"));
    let (csv, _) = succeeds(&["report", &out, "--format", "csv", "--holm", "--alpha=0.1"]);
    assert_eq!(csv.lines().count(), 1 + 5 * 2 * 2);
    assert_has(&lab.read("out/tables.md"), "at 0.1, with Holm's correction");
}

#[test]
fn a_folder_of_version_1_is_reported_and_resumed() {
    let lab = Lab::new("");
    let (out, plan) = (lab.path("out"), lab.path("out/snapshot/plan.toml"));
    lab.copy_fixture("study-v1", "out");
    let stored = lab.indicators().replace('\r', "");
    succeeds(&["report", &out]);
    assert_eq!(lab.indicators(), stored);
    let (_, notes) = succeeds(&["study", &plan, "--out", &out, "--runs", "2"]);
    assert_has(&notes, "2 stored, 2 to make");
}

/// The fixture holds one run of every algorithm of the first release, at its defaults.
#[test]
fn a_finished_folder_outlasts_new_parameters_and_revisions() {
    let lab = Lab::new("");
    let (out, plan) = (lab.path("out"), lab.path("out/snapshot/plan.toml"));
    lab.copy_fixture("study-v1-all-algorithms", "out");
    let stored = || lab.json("out/study.json")["algorithms"].clone();
    let before = stored();
    let (_, notes) = succeeds(&["study", &plan, "--out", &out]);
    assert_has(&notes, "7 stored, 0 to make");
    assert_eq!(stored(), before);

    let longer = ["study", &plan, "--out", &out, "--runs", "2"];
    assert_has(&fails(&longer), "delete runs/*/search in its folder");
    fs::remove_dir_all(lab.path("out/runs/tiny/search")).unwrap();
    assert_has(&succeeds(&longer).1, "6 stored, 8 to make");
}

#[test]
fn the_flags_add_indicators_and_choose_the_hypervolume() {
    let lab = Lab::new(PLAN);
    let notes = lab.study(&[
        "--indicator=IGD+",
        "--indicator=hv:2",
        "--indicator=near=hv:1.1",
    ]);
    assert!(!notes.contains("approximate"));
    assert_has(&lab.indicators(), ",spread,igd_plus,hv_2,near,points,");
    assert_eq!(
        lab.read("out/tables/mean-near.csv"),
        lab.read("out/tables/mean-hv.csv")
    );
    assert_ne!(
        lab.read("out/tables/mean-hv_2.csv"),
        lab.read("out/tables/mean-hv.csv")
    );
    assert_has(
        &lab.study(&["--hypervolume=approximate", "--reset-analysis"]),
        "hv is approximate",
    );
    assert!(!fs::exists(lab.path("out/figures/critical-difference-near.svg")).unwrap());
    for (choice, cause) in [("igd", "is taken"), ("gd:2", "only hv"), ("hv:x", "corner")] {
        assert_has(
            &fails(&["report", &lab.path("out"), "--indicator", choice]),
            cause,
        );
    }
}

#[test]
fn no_name_steers_a_terminal_or_reorders_a_page() {
    let steering = ['\u{1b}', '\u{9b}', '\u{202e}', '\u{2066}'];
    let plan = |label: &str| {
        format!(
            r#"title = "a\u001b\u009bb"
            algorithms = [{{ label = "{label}", files = "{{instance}}.txt" }}, {{ label = "b", files = "{{instance}}.txt" }}]
            instances = [{{ label = "p" }}, {{ label = "q\u2066" }}]"#
        )
    };
    let lab = Lab::new(&plan(r"\u001b[31mred"));
    for name in ["p.txt", "q\u{2066}.txt"] {
        lab.write(name, "1 2\n");
    }
    assert!(!lab.refusal().contains(steering));
    lab.write("plan.toml", plan(r"a\u202eb"));
    for format in ["table", "json", "csv"] {
        let (printed, notes) = lab.with_args(&["--format", format], succeeds);
        assert!(printed.contains("a b") && !(printed + &notes).contains(steering));
    }
    for name in [
        "report.html",
        "tables.md",
        "tables.tex",
        "indicators.csv",
        "figures/critical-difference-hv.svg",
    ] {
        let text = lab.read(&format!("out/{name}"));
        assert!(text.contains("a b") && !text.contains(steering), "{name}");
    }
}

#[test]
fn the_terminal_and_the_page_warn_of_unequal_effort_at_each_table() {
    let lab = Lab::new(PLAN);
    let (printed, _) = lab.with_args(&[], succeeds);
    assert_eq!(
        printed
            .matches("\nUnequal effort on 2 of 2 instances.")
            .count(),
        2
    );
    assert_has(
        &lab.read("out/report.html"),
        "1100 for nsga2.</p>\n<div class=\"scroll\">",
    );
}

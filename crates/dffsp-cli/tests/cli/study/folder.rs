use std::fs;
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::Duration;

use super::{Lab, PLAN, PLANT, assert_has};
use crate::support::{command, fails, succeeds};

fn spawn(args: &[&str]) -> Child {
    command(args).stderr(Stdio::null()).spawn().unwrap()
}

#[test]
fn threads_and_simultaneous_shards_change_nothing() {
    let [one, two, sharded] = [PLAN; 3].map(Lab::new);
    one.study(&["--threads", "1"]);
    two.study(&["--threads", "2"]);
    let shards = ["0/3", "1/3", "2/3"].map(|shard| sharded.with_args(&["--shard", shard], spawn));
    for mut shard in shards {
        assert!(shard.wait().unwrap().success());
    }
    succeeds(&["report", &sharded.path("out")]);
    let header = "instance,algorithm,run,gd,igd,hv,spacing,spread,";
    assert!(one.indicators().starts_with(header));
    assert_eq!(one.indicators().lines().count(), 17);
    assert_eq!(two.indicators(), one.indicators());
    assert_eq!(sharded.indicators(), one.indicators());
}

#[test]
fn a_killed_study_resumes() {
    let plan = PLAN.replace("runs = 4", "runs = 40");
    let lab = Lab::new(&plan);
    let mut study = lab.with_args(&["--threads", "1"], spawn);
    while !Path::new(&lab.path("out/runs/ta031/nsga2/1.json")).exists() {
        assert_eq!(study.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(1));
    }
    study.kill().unwrap();
    study.wait().unwrap();
    let notes = lab.study(&[]);
    assert!(!notes.contains("runs: 0 stored") && !notes.contains("damaged"));
    assert_eq!(lab.indicators(), Lab::finished(&plan).indicators());
}

#[cfg(unix)]
#[test]
fn a_study_resumes_after_its_files_could_not_grow() {
    let plan = PLAN.replace("ta031", "ta111");
    let lab = Lab::new(&plan);
    lab.study(&["--shard", "0/4"]);
    // 2048 bytes hold no schedule of 500 jobs.
    let output = lab.with_args(&[], |args| {
        let script = r#"trap "" XFSZ; ulimit -f 4; exec "$0" "$@""#;
        let mut shell = std::process::Command::new("sh");
        let limited = shell.args(["-c", script, env!("CARGO_BIN_EXE_dffsp")]);
        limited.args(args).output().unwrap()
    });
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_has(&message, "2.json: File too large");
    assert_eq!(fs::read_dir(lab.path("out/.staging")).unwrap().count(), 0);
    assert!(!lab.study(&[]).contains("damaged"));
    assert_eq!(lab.indicators(), Lab::finished(&plan).indicators());
}

#[test]
fn missing_and_damaged_runs_are_named_and_made_from_the_folder_alone() {
    let lab = Lab::finished(&PLAN.replace("ta031", "plant.json"));
    let (out, indicators) = (lab.path("out"), lab.indicators());
    for name in ["plan.toml", "plant.json", "out/indicators.csv"] {
        fs::remove_file(lab.path(name)).unwrap();
    }
    for run in [1, 2] {
        fs::remove_file(lab.path(&format!("out/runs/plant/nsga2/{run}.json"))).unwrap();
    }
    lab.write("out/runs/plant/nsga2/4.json", r#"{"version":1,"#);

    let message = fails(&["report", &out]);
    assert_has(
        &message,
        "missing 3 of 16 runs:\n  nsga2 on plant: 1-2, 4\n",
    );
    assert_has(&message, "4.json is damaged");
    assert!(!Path::new(&lab.path("out/indicators.csv")).exists());
    succeeds(&["report", &out, "--partial"]);
    assert_has(&lab.read("out/report.html"), "Runs missing: 3.");

    let (_, notes) = succeeds(&["study", &lab.path("out/snapshot/plan.toml"), "--out", &out]);
    assert_has(&notes, "4.json is damaged");
    assert_has(&notes, "13 stored, 3 to make");
    assert_eq!(lab.indicators(), indicators);
}

#[test]
fn more_runs_and_algorithms_extend_a_study() {
    let lab = Lab::finished(PLAN);
    let before = lab.read("out/runs/ta001/nsga2/1.json");
    let larger = PLAN.replace(r#""nsga2""#, r#""spea2", "nsga2""#);
    let larger = larger.replace("runs = 4", "runs = 5");
    lab.write("plan.toml", &larger);
    assert_has(&lab.study(&[]), "16 stored, 14 to make");
    assert_eq!(lab.read("out/runs/ta001/nsga2/1.json"), before);
    assert_eq!(lab.indicators(), Lab::finished(&larger).indicators());
}

#[test]
fn a_change_is_refused_with_what_differs() {
    let plan = PLAN.replace("ta031", "plant.json");
    let lab = Lab::finished(&plan);
    let snapshot = lab.read("out/snapshot/plan.toml");
    for (old, new, difference) in [
        ("runs", "seed = 2\nruns", "the seed was 1, and is now 2"),
        ("= 10", "= 11", "was 10 generations, and is now 11"),
        (
            "= 3",
            "= 2",
            "instance ta001: factories was 3, and is now 2",
        ),
        ("runs", "flow-time = 'sum'\nruns", "was max, and is now sum"),
        ("fuzzify = 1", "fuzzify = 2", "ta001: first, the time of"),
        (
            r#""nsga2""#,
            "{ name = 'nsga2', population = 40 }",
            "algorithm nsga2: population was 100, and is now 40",
        ),
    ] {
        lab.write("plan.toml", plan.replace(old, new));
        assert_has(&lab.refusal(), difference);
    }
    lab.write("plan.toml", &plan);
    lab.write("plant.json", PLANT.replace("[5, 8, 9]", "[5, 8, 9.5]"));
    let difference = r#""Post" on "Weld" was (5, 8, 9), and is now (5, 8, 9.5)"#;
    assert_has(&lab.refusal(), difference);
    assert_eq!(lab.read("out/snapshot/plan.toml"), snapshot);
}

#[test]
fn solve_repeats_a_stored_run_from_its_seed() {
    let lab = Lab::finished(&format!("{PLAN}flow-time = 'sum'\nmax = 'componentwise'"));
    let run = lab.json("out/runs/ta031/nsga2/3.json");
    let (instance, seed) = (lab.path("out/snapshot/ta031.json"), run["seed"].to_string());
    let flags = "--algorithm nsga2 --generations 10 --flow-time sum --max componentwise";
    let mut args = vec!["solve", &instance, "--seed", &seed, "--format", "json"];
    args.extend(flags.split(' '));
    let solved: serde_json::Value = serde_json::from_str(&succeeds(&args).0).unwrap();
    let entries = |result: &serde_json::Value| -> Vec<_> {
        let front = result["front"].as_array().unwrap().iter();
        let keys = ["makespan", "flow_time", "factories"];
        front.map(|it| keys.map(|key| it[key].clone())).collect()
    };
    assert_eq!(entries(&run), entries(&solved));
    assert_eq!(run["evaluations"], solved["evaluations"]);
}

#[test]
fn nobodys_own_file_is_replaced_unasked() {
    let of_the_report = [
        "summary.csv",
        "indicators.csv",
        "tables.md",
        "tables.tex",
        "report.html",
        "tables/ranks.csv",
        "tables/mean-hv.md",
        "tables/test-gd.tex",
    ];
    let of_the_runs = [
        "study.json",
        "snapshot/plan.toml",
        "runs/ta001/nsga2/1.json",
    ];
    for name in of_the_report.into_iter().chain(of_the_runs) {
        let (lab, name) = (Lab::new(PLAN), format!("out/{name}"));
        fs::create_dir_all(Path::new(&lab.path(&name)).parent().unwrap()).unwrap();
        lab.write(&name, "mine");
        assert_has(&lab.refusal(), "not written by this study");
        assert_eq!(lab.read(&name), "mine");
        assert_eq!(fs::read_dir(lab.path("out")).unwrap().count(), 1);
    }

    let lab = Lab::finished(PLAN);
    let out = lab.path("out");
    for name in of_the_report.map(|name| format!("out/{name}")) {
        let written = lab.read(&name);
        lab.write(&name, "mine");
        assert_has(&fails(&["report", &out]), "--force moves them");
        assert_eq!(lab.read(&name), "mine");
        succeeds(&["report", &out, "--force"]);
        assert_eq!(lab.read(&name), written);
    }
}

#[test]
fn a_rerun_keeps_edits_and_the_analysis() {
    let lab = Lab::new(PLAN);
    lab.study(&["--shard=0/2", "--indicator=igd_plus", "--holm"]);
    lab.study(&["--alpha=0.1"]);
    let (out, tables) = (lab.path("out"), lab.read("out/tables.md"));
    assert_has(&tables, "at 0.1, with Holm's");
    assert_has(&tables, "Mean igd\\_plus");
    lab.study(&["--indicator=igd_plus"]);
    succeeds(&["report", &out]);
    assert_eq!(lab.read("out/tables.md"), tables);

    let edited = lab
        .read("out/tables/mean-igd_plus.tex")
        .replace("Mean", "Our");
    lab.write("out/tables/mean-igd_plus.tex", &edited);
    for refusal in [lab.refusal(), fails(&["report", &out, "--reset-analysis"])] {
        assert_has(&refusal, "mean-igd_plus.tex");
    }
    assert_eq!(lab.read("out/tables/mean-igd_plus.tex"), edited);
    succeeds(&["report", &out, "--reset-analysis", "--force"]);
    assert_eq!(lab.read("out/kept/1/tables/mean-igd_plus.tex"), edited);
    assert_has(&lab.read("out/tables.md"), "at 0.05, with no correction");
    assert!(!lab.indicators().contains("igd_plus"));
}

#[test]
fn a_folder_with_no_record_of_its_files_loses_none() {
    let lab = Lab::new("");
    lab.copy_fixture("study-v1", "out");
    let plan = lab.read("out/snapshot/plan.toml") + "# mine\n";
    lab.write("out/snapshot/plan.toml", &plan);
    for name in ["out/tables.md", "out/tables/mean-igd_plus.md"] {
        lab.write(name, "mine");
    }
    let (_, notes) = succeeds(&[
        "study",
        &lab.path("out/snapshot/plan.toml"),
        "--out",
        &lab.path("out"),
    ]);
    assert_has(
        &notes,
        &format!(
            "kept in {}: tables.md",
            Path::new(&lab.path("out")).join("kept").join("2").display()
        ),
    );
    assert_eq!(lab.read("out/kept/1/snapshot/plan.toml"), plan);
    for name in ["out/kept/2/tables.md", "out/tables/mean-igd_plus.md"] {
        assert_eq!(lab.read(name), "mine");
    }
}

#[test]
fn a_folder_with_no_record_of_its_analysis_shows_it_in_its_report() {
    let lab = Lab::new(PLAN);
    lab.study(&[
        "--holm",
        "--alpha=0.01",
        "--indicator=igd_plus",
        "--indicator=hv:2",
    ]);
    let tables = lab.read("out/tables.md");
    fs::remove_file(lab.path("out/written.json")).unwrap();
    succeeds(&["report", &lab.path("out")]);
    assert_eq!(lab.read("out/tables.md"), tables);
}

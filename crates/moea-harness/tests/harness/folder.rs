use std::fs;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use moea_core::{Budget, CancelToken};
use moea_harness::{Analysis, Error, Event, Execution, Results, RunId, Study, file_stem};
use tempfile::{TempDir, tempdir};

use crate::support::{Cube, Source, fixed, report, shard, study, written};

const PAIR: [(&str, usize); 2] = [("many", 20), ("few", 2)];

/// A folder with a finished study of [`PAIR`], and its `indicators.csv`.
fn finished() -> (TempDir, String) {
    let folder = tempdir().unwrap();
    study(&PAIR).run(&folder).unwrap();
    let indicators = written(&folder, "indicators.csv");
    (folder, indicators)
}

#[test]
fn seeds_are_pinned() {
    assert_eq!(RunId::new("ta001", "nsga2", 1).seed(1), 8797720563587356);
}

#[test]
fn shards_and_threads_change_no_result() {
    let folder = tempdir().unwrap();
    std::thread::scope(|scope| {
        for index in 0..3 {
            let part = Execution::new().with_shard(shard(index, 3));
            let (execution, path) = (part.with_threads(index + 1).unwrap(), folder.path());
            scope.spawn(move || {
                let tally = study(&PAIR).run_with(path, &execution).unwrap();
                assert_eq!((tally.reused, tally.finished), (0, [4, 3, 3][index]));
            });
        }
    });
    assert_eq!(written(&folder, "indicators.csv"), finished().1);
}

#[test]
fn a_cancelled_study_resumes() {
    let (folder, token) = (tempdir().unwrap(), CancelToken::new());
    let execution = Execution::new()
        .with_cancel_token(token.clone())
        .with_listener(|event| {
            if matches!(event, Event::Finished(run) if run.number == 2) {
                token.cancel();
            }
        });
    let tally = study(&PAIR).run_with(&folder, &execution.with_threads(1).unwrap());
    assert_eq!(tally.unwrap().left, 7);
    assert!(written(&folder, "tables.md").contains("Runs missing: 7."));
    assert_eq!(study(&PAIR).run(&folder).unwrap().reused, 3);
    assert_eq!(written(&folder, "indicators.csv"), finished().1);
}

#[test]
fn damage_of_every_kind_is_named_and_mended() {
    let (folder, indicators) = finished();
    let path = folder.path().join("runs/square/few/2.json");
    let text = fs::read_to_string(&path).unwrap();
    for (number, damaged) in (1..).zip([
        Vec::new(),
        vec![0xff; 100],
        text[..text.len() / 2].into(),
        text.replacen("\"points\":[[0.", "\"points\":[[1.", 1)
            .into(),
        text.replacen("\"version\":1", "\"version\":9", 1).into(),
        fs::read(path.with_file_name("1.json")).unwrap(),
        text.replace("\"}\n", "\", \"note\": 1}").into(),
    ]) {
        fs::write(&path, &damaged).unwrap();
        let results = Results::load(&folder).unwrap();
        assert_eq!(results.missing(), [RunId::new("square", "few", 2)]);
        let named = Mutex::new(Vec::new());
        let execution = Execution::new().with_listener(|event| {
            if let Event::Note(text) = event {
                named.lock().unwrap().push(text.to_owned());
            }
        });
        let tally = study(&PAIR).run_with(&folder, &execution).unwrap();
        assert_eq!(tally.finished, 1);
        let kept = folder
            .path()
            .join(format!("kept/{number}/runs/square/few/2.json"));
        assert_eq!(fs::read(kept).unwrap(), damaged);
        assert!(named.lock().unwrap()[0].starts_with(&format!("{} is damaged", path.display())));
        assert_eq!(written(&folder, "indicators.csv"), indicators);
    }
    fs::write(&path, text.replace('\n', "\r\n")).unwrap();
    assert_eq!(Results::load(&folder).unwrap().missing(), []);
}

#[test]
fn runs_guard_their_settings_when_the_manifest_is_damaged() {
    let (folder, indicators) = finished();
    fs::write(folder.path().join("study.json"), "{").unwrap();
    assert!(matches!(Results::load(&folder), Err(Error::Damaged(_))));
    let changed = study(&[("few", 3)]).run(&folder);
    assert!(matches!(changed, Err(Error::Changed(..))));
    assert_eq!(study(&PAIR).run(&folder).unwrap().finished, 0);
    assert_eq!(written(&folder, "indicators.csv"), indicators);
}

#[test]
fn a_study_grows_and_shrinks_without_loss() {
    let (folder, indicators) = finished();
    let larger = || study(&[("new", 7), PAIR[0], PAIR[1]]).with_runs(6).unwrap();
    let tally = larger().run(&folder).unwrap();
    assert_eq!((tally.reused, tally.finished), (10, 8));
    let fresh = tempdir().unwrap();
    larger().run(&fresh).unwrap();
    let [grown, fresh] = [&folder, &fresh].map(|folder| written(folder, "indicators.csv"));
    assert_eq!(grown, fresh);

    assert_eq!(study(&PAIR).run(&folder).unwrap().finished, 0);
    assert_eq!(written(&folder, "indicators.csv"), indicators);
    assert!(study(&[("new", 8)]).run(&folder).is_err());
    assert_eq!(larger().run(&folder).unwrap().finished, 0);
}

#[test]
fn other_settings_are_refused_with_what_differs() {
    let (folder, indicators) = finished();
    let Err(Error::Changed(_, differences)) = study(&[("few", 3)]).with_seed(2).run(&folder) else {
        panic!("the change was accepted");
    };
    let expected = [
        "the seed was 1, and is now 2",
        "algorithm few: rate was 2, and is now 3",
    ];
    assert_eq!(differences, expected);
    assert_eq!(written(&folder, "indicators.csv"), indicators);
}

#[test]
fn a_later_version_is_refused_and_kept() {
    for name in ["study.json", "runs/square/few/1.json"] {
        let (folder, _) = finished();
        let (path, later) = (folder.path().join(name), r#"{"version": 4}"#);
        fs::write(&path, later).unwrap();
        let refusal = study(&PAIR).run(&folder);
        assert!(matches!(refusal, Err(Error::Version(_, 4))));
        assert_eq!(fs::read_to_string(path).unwrap(), later);
    }
}

#[test]
fn any_name_stays_inside_the_folder_and_apart() {
    let long = "x".repeat(1000);
    let names = ["a", "A", "../a", "a/", "..", "nul", "日本", "中国", &long];
    let folder = tempdir().unwrap();
    study(&names.map(|name| (name, 2))).run(&folder).unwrap();
    let made = fs::read_dir(folder.path().join("runs/square")).unwrap();
    assert_eq!(made.count(), names.len());
    assert_ne!(file_stem("A").to_lowercase(), file_stem("a"));
    for name in ["", " ", "two\nlines", "many"] {
        let added = study(&PAIR).with_algorithm(name, Source::Random(1));
        assert!(added.is_err());
    }
    assert!(study(&PAIR).with_attachment("../a", "").is_err());
}

#[test]
fn a_failed_run_is_named() {
    let folder = tempdir().unwrap();
    let study = study(&[]).with_algorithm("idle", fixed(&[])).unwrap();
    let error = study.with_runs(1).unwrap().run(&folder).unwrap_err();
    let expected = "run 1 of idle on square failed: its population is empty";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn traces_stay_small_under_every_budget() {
    let line: Vec<_> = (0..200).map(|x| [f64::from(x), f64::from(-x)]).collect();
    let time = Budget::Time(Duration::from_millis(20));
    for budget in [Budget::Generations(300), Budget::Evaluations(9000), time] {
        let folder = tempdir().unwrap();
        let study = Study::new(budget).with_instance("square", Cube(2)).unwrap();
        let study = study.with_algorithm("line", fixed(&line)).unwrap();
        study.with_runs(1).unwrap().run(&folder).unwrap();
        let file = fs::metadata(folder.path().join("runs/square/line/1.json"));
        assert!(file.unwrap().len() < 20_000);

        let report = report(&folder);
        let curve = report.convergence("square", "line", "igd").unwrap();
        let evaluations = report.results().runs("square", "line")[0].evaluations;
        assert_eq!(curve[0][0], 200.0);
        assert_eq!(curve.last(), Some(&[evaluations as f64, 0.0]));
        assert!(curve.is_sorted_by(|a, b| a[0] <= b[0]));
    }
}

#[test]
fn a_study_that_lost_its_folder_to_another_keeps_its_results_and_writes_no_report() {
    let (folder, indicators) = finished();
    study(&[("other", 1)]).run(&folder).unwrap();
    let others = written(&folder, "indicators.csv");
    let results = study(&PAIR).results(&folder).unwrap();
    let files = Analysis::new().report(results).unwrap().files();
    assert_eq!(files.text("indicators.csv"), Some(&*indicators));
    assert!(matches!(files.write(&folder), Err(Error::Superseded(_))));
    let kept = fs::read_to_string(folder.path().join("indicators.csv"));
    assert_eq!(kept.unwrap(), others);
}

#[test]
fn too_many_runs_are_refused() {
    let folder = tempdir().unwrap();
    let mut study = study(&[]).with_runs(10_000).unwrap();
    for number in 0..101 {
        study = study
            .with_algorithm(number.to_string(), Source::Random(1))
            .unwrap();
    }
    let message = study.run(&folder).unwrap_err().to_string();
    assert!(message.contains("1000000") && message.contains("1010000"));
}

#[test]
fn the_next_run_or_report_removes_what_a_killed_one_staged() {
    let (folder, _) = finished();
    let stale = folder.path().join(".staging/.tmpAb12Cd");
    fs::write(&stale, "half").unwrap();
    study(&PAIR).run(&folder).unwrap();
    assert!(!stale.exists());
    fs::write(&stale, "half").unwrap();
    report(&folder).write(&folder).unwrap();
    assert!(!stale.exists());
}

#[test]
fn a_study_waits_for_the_lock() {
    let (folder, _) = finished();
    let lock = fs::File::create(folder.path().join(".lock")).unwrap();
    lock.lock().unwrap();
    let is_held = AtomicBool::new(true);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            study(&PAIR).run(&folder).unwrap();
            assert!(!is_held.load(Ordering::SeqCst));
        });
        // The same work in another folder gives the thread its time.
        finished();
        is_held.store(false, Ordering::SeqCst);
        drop(lock);
    });
}

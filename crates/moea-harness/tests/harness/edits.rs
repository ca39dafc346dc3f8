//! Edited files, and edited problems.

use std::fs;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use moea_core::{Budget, Problem, Rng, RngExt};
use moea_harness::{Analysis, Error, Results, Study, checksum};
use moea_indicators::Distance;
use tempfile::tempdir;

use crate::support::{Sampling, assert_has, report, study};

#[test]
fn an_edited_file_is_neither_replaced_nor_removed() {
    let folder = tempdir().unwrap();
    study(&[("many", 20), ("few", 2)]).run(&folder).unwrap();
    report(&folder).write(&folder).unwrap();
    let paths =
        ["tables.md", "tables/mean-hv.tex", "tables/ranks.md"].map(|name| folder.path().join(name));
    let edits = paths
        .clone()
        .map(|path| fs::read_to_string(path).unwrap() + "% mine\n");
    paths
        .iter()
        .zip(&edits)
        .for_each(|(path, text)| fs::write(path, text).unwrap());
    let summary = folder.path().join("summary.csv");
    fs::write(
        &summary,
        fs::read_to_string(&summary).unwrap().replace('\n', "\r\n"),
    )
    .unwrap();

    // With one algorithm, the ranks are outdated.
    study(&[("many", 20)]).run(&folder).unwrap();
    let refusal = report(&folder).write(&folder);
    assert!(matches!(refusal, Err(Error::InTheWay(named)) if named == paths));
    assert_eq!(
        paths.clone().map(|path| fs::read_to_string(path).unwrap()),
        edits
    );

    let moved = report(&folder)
        .files()
        .with_overwrite(true)
        .write(&folder)
        .unwrap();
    assert_has(
        &moved.unwrap(),
        "tables.md, tables/mean-hv.tex, tables/ranks.md",
    );
    let kept = fs::read_to_string(folder.path().join("kept/1/tables/ranks.md"));
    assert_eq!(kept.unwrap(), edits[2]);
    assert!(!paths[2].exists() && !folder.path().join("tables/ranks.csv").exists());
}

#[test]
fn an_edited_attachment_is_moved_aside() {
    let folder = tempdir().unwrap();
    let run = |text| {
        study(&[("a", 1)])
            .with_attachment("notes", text)
            .unwrap()
            .run(&folder)
            .unwrap()
    };
    run("first");
    run("second");
    assert!(!folder.path().join("kept").exists());
    fs::write(folder.path().join("snapshot/notes"), "mine").unwrap();
    run("second");
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(
        ["snapshot/notes", "kept/1/snapshot/notes"].map(read),
        ["second", "mine"]
    );
}

#[test]
fn an_indicator_that_cannot_be_remembered_is_not_dropped_in_silence() {
    let folder = tempdir().unwrap();
    study(&[("a", 1)]).run(&folder).unwrap();
    let analysis = Analysis::new().with_labelled_indicator("mine", Distance::gd());
    analysis
        .report(Results::load(&folder).unwrap())
        .unwrap()
        .write(&folder)
        .unwrap();
    assert!(
        matches!(Analysis::remembered(&folder), Err(Error::OwnIndicator(name)) if name == "mine")
    );
}

#[test]
fn a_record_that_names_a_file_outside_its_folder_removes_nothing() {
    let root = tempdir().unwrap();
    let (folder, outside) = (root.path().join("study"), root.path().join("mine.txt"));
    study(&[("a", 1)]).run(&folder).unwrap();
    fs::write(&outside, "mine").unwrap();
    let entry = format!(r#""../mine.txt": ["{}"]"#, checksum(*b"mine"));
    let body = format!(r#"{{"version": 3, "is_inherited": false, "files": {{{entry}}}"#);
    let sealed = format!("{body},\n\"checksum\": \"{}\"}}", checksum(body.bytes()));
    fs::write(folder.join("written.json"), sealed).unwrap();
    assert_eq!(report(&folder).write(&folder).unwrap(), None);
    assert!(outside.exists());
}

struct Formula(fn(f64) -> f64);

impl Problem for Formula {
    type Genome = f64;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        1
    }

    fn random_genome(&self, rng: &mut Rng) -> f64 {
        rng.random()
    }

    fn evaluate(&self, genome: &f64, objectives: &mut [f64]) -> Result<(), moea_core::Error> {
        objectives[0] = self.0(*genome);
        Ok(())
    }
}

fn formula_study(budget: Budget, formula: fn(f64) -> f64) -> Study<Formula> {
    let study = Study::new(budget).with_instance("line", Formula(formula));
    let study = study.unwrap().with_algorithm("few", Sampling(1));
    study
        .unwrap()
        .with_algorithm("many", Sampling(50))
        .unwrap()
        .with_runs(2)
        .unwrap()
}

#[test]
fn an_edited_problem_is_refused_on_resume() {
    let near_the_optimum: fn(f64) -> f64 = |x| x.max(0.005);
    for (budget, edited) in [
        (Budget::Generations(30), near_the_optimum),
        (Budget::Time(Duration::from_millis(2)), |x| x + 1.0),
    ] {
        let folder = tempdir().unwrap();
        formula_study(budget, |x| x).run(&folder).unwrap();
        assert_eq!(formula_study(budget, |x| x).run(&folder).unwrap().reused, 4);
        let longer = formula_study(budget, edited).with_runs(3).unwrap();
        assert!(matches!(longer.run(&folder), Err(Error::Unrepeatable(_))));
        assert_eq!(Results::load(&folder).unwrap().missing(), []);
        assert_eq!(longer.with_replay(false).run(&folder).unwrap().finished, 2);
    }
}

#[test]
fn a_problem_with_noise_still_resumes() {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    let noisy = |x| x + f64::from(CALLS.fetch_add(1, Ordering::Relaxed)) * 1e-6;
    let (folder, study) = (
        tempdir().unwrap(),
        formula_study(Budget::Generations(3), noisy),
    );
    study.run(&folder).unwrap();
    assert_eq!(study.run(&folder).unwrap().reused, 4);
}

use std::fs;

use moea_harness::{Analysis, Error, Execution, Mark, NoProblem, Results, Study};
use tempfile::tempdir;

use crate::support::{analysed, assert_has, fixed, report, row, shard, study, written};

/// A run of one point for each value.
fn runs(values: &[f64]) -> Vec<[[f64; 2]; 1]> {
    values.iter().map(|&value| [[value; 2]]).collect()
}

fn alone(values: &[f64]) -> Study<NoProblem> {
    let study = Study::of_imports()
        .with_imported_instance("square", 2)
        .unwrap();
    study
        .with_imported_runs("square", "theirs", runs(values))
        .unwrap()
}

#[test]
fn an_imported_run_scores_as_the_same_front_made_here_and_nothing_is_invented() {
    let folder = tempdir().unwrap();
    let with_ballast = [[2., 0.], [0., 2.], [0., 2.], [9., 9.]];
    let study = study(&[]).with_algorithm("ours", fixed(&[[0., 2.], [2., 0.]]));
    let study = study
        .unwrap()
        .with_imported_runs("square", "theirs", [with_ballast]);
    study.unwrap().run(&folder).unwrap();

    let csv = written(&folder, "indicators.csv");
    let [ours, theirs] = [1, 6].map(|at| Vec::from_iter(csv.lines().nth(at).unwrap().split(',')));
    assert_eq!(ours[2..9], theirs[2..9]);
    assert_eq!(theirs[8..], ["2", "", "", ""]);
    let report = report(&folder);
    assert_eq!(row(&report, "evaluations", 0), ["10", "n/a"]);
    assert_eq!(row(&report, "seconds", 0)[1], "n/a");
    assert_eq!(row(&report, "run-counts", 0), ["5", "1"]);
    assert!(
        report
            .convergence("square", "theirs", "igd")
            .unwrap()
            .is_empty()
    );
    assert_has(
        &report.method()[0],
        "The runs of theirs were made elsewhere",
    );
    let file = fs::read_to_string(folder.path().join("runs/square/theirs/1.json")).unwrap();
    assert_has(
        &file,
        r#""run":1,"points":[[2.0,0.0],[0.0,2.0],[0.0,2.0],[9.0,9.0]],"#,
    );
}

#[test]
fn unequal_numbers_of_runs_are_tested() {
    let study = alone(&[1., 2., 3.]).with_imported_runs("square", "b", runs(&[4., 5., 6., 7., 8.]));
    let report = analysed(&study.unwrap(), &Analysis::new());
    let test = report
        .summary("square", "b", "igd")
        .unwrap()
        .comparison
        .unwrap();
    // Two of the 56 ways to split eight values are as extreme.
    assert_eq!((test.p_value, test.mark), (2.0 / 56.0, Mark::Worse));
    assert!(report.tables().iter().all(|it| it.name != "seconds"));
    assert!(!report.method()[0].contains("Budget"));

    let study = alone(&[1.; 199]).with_imported_runs("square", "b", runs(&[4., 5.]));
    let report = analysed(&study.unwrap(), &Analysis::new());
    assert_has(&report.method().join("\n"), "from random splits");
}

#[test]
fn an_instance_that_cannot_be_run_has_only_its_imports() {
    let study = study(&[("ours", 3)])
        .with_imported_instance("far", 3)
        .unwrap();
    let study = study
        .with_imported_runs("far", "theirs", [[[1., 2., 3.]]])
        .unwrap();
    let report = analysed(&study, &Analysis::new());
    assert!(report.results().missing().is_empty());
    assert_eq!(
        [0, 1].map(|at| row(&report, "run-counts", at)),
        [["5", "0"], ["0", "1"]]
    );
    assert_eq!(row(&report, "mean-hv", 1), ["n/a", "1.3310"]);
    #[cfg(feature = "html")]
    assert_has(
        &report.html().render().unwrap(),
        "6 runs in all, 1 imported",
    );
}

#[test]
fn more_imports_and_runs_of_ours_join_later() {
    let folder = tempdir().unwrap();
    alone(&[1., 2.]).run(&folder).unwrap();
    let tally = alone(&[1., 2., 3.]).run(&folder).unwrap();
    assert_eq!((tally.reused, tally.finished), (2, 1));
    let both = study(&[("ours", 3)]).with_seed(7);
    let both = both
        .with_imported_runs("square", "theirs", runs(&[1., 2., 3.]))
        .unwrap();
    let tally = both.run(&folder).unwrap();
    assert_eq!((tally.reused, tally.finished), (3, 5));

    fs::write(folder.path().join("runs/square/theirs/2.json"), "{").unwrap();
    assert_has(
        &Results::load(&folder).unwrap().describe_gaps(),
        "2.json is damaged",
    );
    assert_eq!(both.run(&folder).unwrap().finished, 1);
}

#[test]
fn a_changed_run_is_refused_by_every_shard_until_its_copies_go() {
    let folder = tempdir().unwrap();
    alone(&[1., 2., 3.]).run(&folder).unwrap();
    let changed = alone(&[1., 2., 3.5]);
    for index in 0..3 {
        let execution = Execution::new().with_shard(shard(index, 3));
        let refusal = changed.run_with(&folder, &execution).unwrap_err();
        assert!(matches!(refusal, Error::ImportChanged { run, .. } if run.number == 3));
    }
    assert!(changed.results(&folder).is_err());
    assert_eq!(
        report(&folder).results().runs("square", "theirs")[2]
            .front
            .values(),
        [3.; 2]
    );
    fs::remove_dir_all(folder.path().join("runs/square/theirs")).unwrap();
    assert_eq!(changed.run(&folder).unwrap().finished, 3);
}

#[test]
fn imported_and_own_runs_never_share_a_label() {
    let taken = study(&[("theirs", 3)]).with_imported_runs("square", "theirs", runs(&[1.]));
    assert_has(&taken.unwrap_err().to_string(), "is taken");
    let folder = tempdir().unwrap();
    alone(&[1.]).run(&folder).unwrap();
    let refusal = study(&[("theirs", 3)]).run(&folder).unwrap_err();
    assert_has(&refusal.to_string(), "origin was imported");
}

#[test]
fn an_unsuitable_run_is_refused_with_its_place() {
    for (front, cause) in [
        (
            vec![vec![1., 2., 3.]],
            "must be 2, as the instance has, but is 3",
        ),
        (vec![vec![1., 2.], vec![1.]], "point 1"),
        (vec![vec![1., f64::INFINITY]], "finite"),
    ] {
        let refusal = alone(&[1., 2.]).with_imported_runs("square", "theirs", [front]);
        let text = refusal.unwrap_err().to_string();
        assert_has(&text, "cannot use run 3 of theirs on square");
        assert_has(&text, cause);
    }
    assert!(alone(&[]).run(tempdir().unwrap()).is_err());
}

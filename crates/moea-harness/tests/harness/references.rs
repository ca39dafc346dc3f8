use std::fs;
use std::sync::Mutex;

use moea_core::{Budget, Goal, Problem, Rng};
use moea_harness::{Analysis, Error, Event, Execution, Report, Results, Study};
use tempfile::tempdir;

use crate::support::{Cube, Sampling, analysed, assert_has, fixed, report, row, study};

const FRONT: [[f64; 2]; 2] = [[0., 20.], [2., 0.]];

/// Its one algorithm is 1 behind the front in the first objective.
fn lagging() -> Study<Cube> {
    study(&[])
        .with_algorithm("a", fixed(&[[1., 20.], [3., 0.]]))
        .unwrap()
}

fn igd(report: &Report) -> f64 {
    report.summary("square", "a", "igd").unwrap().mean.unwrap()
}

#[test]
fn a_known_front_and_fixed_bounds_decide_the_values_and_are_named() {
    let known = || lagging().with_known_front("square", FRONT).unwrap();
    let bounded = |study: Study<_>| study.with_bounds("square", [0., 0.], [4., 40.]).unwrap();
    let single = lagging().with_known_front("square", [[-1., 0.]]).unwrap();
    let (all, known_front) = ("all runs", "the known front");
    for (study, expected, front, bounds) in [
        (lagging(), 0.0, all, all),
        (known(), 0.5, known_front, known_front),
        (bounded(known()), 0.25, known_front, "fixed"),
        (bounded(lagging()), 0.0, all, "fixed"),
        (single, 1.0, known_front, "the known front and all runs"),
    ] {
        let report = analysed(&study, &Analysis::new());
        assert_eq!(igd(&report), expected);
        assert_eq!(row(&report, "scaling", 0)[5..], [front, bounds]);
    }
}

#[test]
fn a_problem_gives_a_maximised_objective_negated_and_all_else_its_true_sign() {
    let own = fixed(&[[1., -8.], [3., -10.]]);
    let objectives = [("cost", Goal::Minimise), ("gain", Goal::Maximise)];
    let build = || {
        study(&[])
            .with_algorithm("a", own)?
            .with_imported_runs("square", "b", [[[1., 8.], [3., 10.], [3., 9.]]])?
            .with_known_front("square", [[0., 8.], [2., 10.]])?
            .with_bounds("square", [0., 6.], [4., 10.])?
            .with_objectives("square", objectives)
    };
    let report = analysed(&build().unwrap(), &Analysis::new());
    assert_eq!(row(&report, "mean-igd", 0), ["0.2500", "0.2500"]);
    // Scaled, the points are (0.25, 0.5) and (0.75, 0).
    assert_eq!(row(&report, "mean-hv", 0), ["0.6850", "0.6850"]);
    let scaling = [
        "0.0000",
        "4.0000",
        "6.0000",
        "10.00",
        "2",
        "the known front",
        "fixed",
    ];
    assert_eq!(row(&report, "scaling", 0), scaling);
    assert_has(&report.method()[1], "any others minimised: gain on square.");
}

#[test]
fn a_new_front_changes_the_report_and_no_run() {
    let folder = tempdir().unwrap();
    let manifest = || fs::read_to_string(folder.path().join("study.json")).unwrap();
    lagging().run(&folder).unwrap();
    let (plain, outdated) = (manifest(), report(&folder));

    let updates = Mutex::new(Vec::new());
    let execution = Execution::new().with_listener(|event| {
        if let Event::Note(text) = event {
            updates.lock().unwrap().push(text.to_owned());
        }
    });
    let known = lagging().with_known_front("square", FRONT).unwrap();
    for _ in 0..2 {
        assert_eq!(known.run_with(&folder, &execution).unwrap().finished, 0);
    }
    assert_eq!(
        *updates.lock().unwrap(),
        ["the known front of square changed"]
    );
    assert_eq!(igd(&report(&folder)), 0.5);
    assert!(matches!(
        outdated.files().write(&folder),
        Err(Error::Superseded(_))
    ));

    lagging().run(&folder).unwrap();
    assert_eq!(manifest(), plain);
}

#[test]
fn a_damaged_copy_of_a_front_is_named_and_rewritten() {
    let folder = tempdir().unwrap();
    let study = lagging().with_known_front("square", FRONT).unwrap();
    study.run(&folder).unwrap();
    let mut copies = fs::read_dir(folder.path().join("known-fronts")).unwrap();
    let path = copies.next().unwrap().unwrap().path();
    fs::write(
        &path,
        fs::read_to_string(&path).unwrap().replace("20.0", "21.0"),
    )
    .unwrap();
    assert!(matches!(Results::load(&folder), Err(Error::Damaged(it)) if it.path == path));
    study.run(&folder).unwrap();
    assert_eq!(igd(&report(&folder)), 0.5);
}

#[test]
fn what_does_not_suit_an_instance_is_refused() {
    for (refused, cause) in [
        (lagging().with_known_front("cube", FRONT), "\"cube\""),
        (
            lagging().with_known_front("square", [[0.; 3]]),
            "front of square: the number of objectives must be 2",
        ),
        (
            lagging().with_known_front("square", [[0.; 2]; 0]),
            "at least 1",
        ),
        (
            lagging().with_known_front("square", [[0., f64::NAN]]),
            "finite",
        ),
        (
            lagging().with_bounds("square", [0.; 2], [1.]),
            "upper bounds of square",
        ),
        (
            lagging().with_bounds("square", [0., 1.], [1., 1.]),
            "objective 2 of square",
        ),
        (
            lagging().with_objectives("square", [("x", Goal::Maximise)]),
            "must be 2",
        ),
    ] {
        assert_has(&refused.unwrap_err().to_string(), cause);
    }
}

#[test]
fn runs_beyond_the_reference_point_are_counted() {
    let narrow = lagging().with_bounds("square", [0., 0.], [0.5, 40.]);
    let report = analysed(&narrow.unwrap(), &Analysis::new());
    assert_has(
        &report.caveats()[0],
        "hv is 0 and cannot tell them apart: 5.",
    );
}

/// A gain from 5 to 6, which is maximised.
struct Gain;

impl Problem for Gain {
    type Genome = Vec<f64>;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        1
    }

    fn goals(&self) -> Vec<Goal> {
        vec![Goal::Maximise]
    }

    fn random_genome(&self, rng: &mut Rng) -> Vec<f64> {
        Cube(1).random_genome(rng)
    }

    fn evaluate(&self, genome: &Vec<f64>, objectives: &mut [f64]) -> Result<(), moea_core::Error> {
        objectives[0] = -5.0 - genome[0];
        Ok(())
    }
}

#[test]
fn a_problem_that_maximises_is_shown_with_true_signs_everywhere() {
    let folder = tempdir().unwrap();
    let study = || {
        Study::new(Budget::Generations(3))
            .with_runs(5)?
            .with_instance("gain", Gain)?
            .with_algorithm("few", Sampling(1))?
            .with_algorithm("many", Sampling(500))
    };
    study().unwrap().run(&folder).unwrap();
    assert_eq!(study().unwrap().run(&folder).unwrap().reused, 10);
    let report = report(&folder);
    let best = &row(&report, "mean-best-value", 0)[1];
    assert!(best.starts_with("5.99") && best.ends_with('!'), "{best}");
    assert!(row(&report, "scaling", 0)[0].starts_with("5."));
    assert!(report.results().runs("gain", "many")[0].front.values()[0] > 5.9);
    assert!(report.reference_front("gain").unwrap().values()[0] > 5.9);
    let file = fs::read_to_string(folder.path().join("runs/gain/many/1.json")).unwrap();
    assert!(file.contains("\"points\":[[5.9") && !file.contains("[-5."));
}

use std::fs;

use moea_core::Budget;
use moea_harness::{Analysis, Mark, Report, Study};
use tempfile::tempdir;

use crate::support::{Fence, Sampling, analysed, assert_has, report, row};

#[test]
fn no_infeasible_point_is_scored_at_any_time() {
    let folder = tempdir().unwrap();
    let study = || {
        Study::new(Budget::Generations(20))
            .with_runs(12)?
            .with_instance("narrow", Fence(0.02))?
            .with_instance("shut", Fence(-1.0))?
            .with_algorithm("many", Sampling(15))?
            .with_algorithm("few", Sampling(1))
    };
    study().unwrap().run(&folder).unwrap();
    let report = report(&folder);
    let few = report.results().runs("narrow", "few");
    let infeasible = few.iter().filter(|run| !run.is_feasible()).count();
    assert!((1..12).contains(&infeasible));
    assert_eq!(
        report.summary("narrow", "few", "igd").unwrap().infeasible,
        infeasible
    );
    let reference = report.reference_front("narrow").unwrap();
    assert!(reference.iter().all(|point| point[0] >= 0.98));
    assert_eq!(report.reference_front("shut"), None);
    assert_eq!(row(&report, "mean-igd", 1), ["n/a", "n/a"]);
    assert_has(
        &report.caveats()[1],
        &format!("feasible: {} of 48.", 24 + infeasible),
    );

    // Most first populations have nothing feasible, and early fronts are no better than late ones.
    let curve = report.convergence("narrow", "many", "hv").unwrap();
    assert!(curve[0][0] > 15.0 && curve.is_sorted_by_key(|point| point[1]));
    let file = fs::read_to_string(folder.path().join("runs/shut/few/1.json")).unwrap();
    for part in ["\"violation\":1.", "\"points\":[],"] {
        assert_has(&file, part);
    }
    assert_eq!(study().unwrap().run(&folder).unwrap().finished, 0);
    #[cfg(feature = "html")]
    {
        let page = report.html().render().unwrap();
        assert!(!page.contains("NaN") && !page.contains("Minf") && !page.contains("Hinf"));
        assert_has(&page, &format!("few [{infeasible} infeasible]"));
    }
}

/// `lucky` has the best run of all, and nothing else.
fn steady_and_lucky() -> Report {
    let mut lucky = vec![Vec::new(); 10];
    lucky[0].push([0.0, 0.0]);
    let study = || {
        Study::of_imports()
            .with_imported_instance("p", 2)?
            .with_imported_runs("p", "steady", [[[1.0, 1.0]]; 10])?
            .with_imported_runs("p", "lucky", lucky)
    };
    analysed(&study().unwrap(), &Analysis::new())
}

#[test]
fn infeasible_runs_flatter_nobody() {
    let report = steady_and_lucky();
    for indicator in ["gd", "igd", "hv"] {
        let test = report
            .summary("p", "lucky", indicator)
            .unwrap()
            .comparison
            .unwrap();
        assert_eq!((test.mark, test.a12), (Mark::Worse, 0.1));
    }
    let igd = report.summary("p", "lucky", "igd").unwrap();
    assert_eq!(
        (igd.mean, igd.median, igd.undefined, igd.infeasible),
        (None, None, 9, 9)
    );
    assert_eq!(row(&report, "mean-igd", 0), ["1.4142!", "n/a"]);
    assert_eq!(row(&report, "mean-hv", 0), ["0.0100!", "0.1210"]);
    assert_eq!(row(&report, "ranks", 1)[..3], ["2.00"; 3]);
    assert_eq!(row(&report, "coverage", 0), ["0.900!", "0.100"]);
}

#[test]
fn every_file_counts_the_infeasible_runs() {
    let files = steady_and_lucky().files();
    for (name, part) in [
        ("tables.md", "Runs that found nothing feasible: 9 of 20."),
        ("tables/mean-igd.md", "n/a [9 infeasible, others 0.0000] -"),
        ("tables/run-counts.md", "10 [9 infeasible]"),
        ("summary.csv", ",mark,infeasible\n"),
        ("summary.csv", ",-,9\n"),
        ("indicators.csv", "p,lucky,2,,,0.0,,,0,,,\n"),
    ] {
        assert_has(files.text(name).unwrap(), part);
    }
}

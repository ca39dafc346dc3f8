use std::collections::BTreeSet;
use std::fs;

use moea_core::{Budget, Error, Goal, Indicator, Points};
use moea_harness::{Analysis, Execution, Mark, Report, Results, Study};
use tempfile::{TempDir, tempdir};

use crate::support::{Cube, Source, analysed, fixed, report, row, shard, study, written};

/// Scaled by the bounds (0, 0) and (4, 40), the control holds (0, 0.5) and (0.5, 0).
fn known_fronts() -> TempDir {
    let folder = tempdir().unwrap();
    let mut study = study(&[]);
    for (name, front) in [
        ("control", fixed(&[[0., 20.], [2., 0.]])),
        ("equal", fixed(&[[0., 20.], [2., 0.]])),
        ("worse", fixed(&[[4., 40.]])),
        ("better", fixed(&[[0., 20.], [1., 10.], [2., 0.]])),
    ] {
        study = study.with_algorithm(name, front).unwrap();
    }
    study.run(&folder).unwrap();
    folder
}

fn marks(report: &Report, indicator: &str) -> [Mark; 3] {
    let summary = |rival| report.summary("square", rival, indicator).unwrap();
    ["equal", "worse", "better"].map(|rival| summary(rival).comparison.unwrap().mark)
}

#[test]
fn tables_hold_the_values_worked_by_hand() {
    let report = report(known_fronts());
    let hypervolumes = ["0.9600", "0.9600", "0.0100", "1.0225!"];
    assert_eq!(row(&report, "mean-hv", 0), hypervolumes);
    let igds = ["0.1179", "0.1179", "1.0989", "0.0000!"];
    assert_eq!(row(&report, "mean-igd", 0), igds);
    let coverage = ["1.000", "1.000", "1.000!", "0.000", "0.667", "1.000!"];
    assert_eq!(row(&report, "coverage", 0), coverage);
    assert_eq!(row(&report, "ranks", 0)[..3], ["2.00!", "2.50", "2.50"]);
    assert_eq!(row(&report, "places", 3)[..3], ["1!", "1!", "1!"]);
    assert_eq!(row(&report, "marks", 1)[2], "1 / 0 / 0");
    assert_eq!(row(&report, "test-hv", 0), ["0.50", "0.00", "1.00"]);
    for indicator in ["hv", "igd"] {
        let expected = [Mark::Similar, Mark::Worse, Mark::Better];
        assert_eq!(marks(&report, indicator), expected);
    }
}

#[test]
fn undefined_values_are_counted() {
    let table = written(known_fronts(), "tables/mean-spacing.md");
    assert!(table.contains("n/a [5]") && table.contains("undefined (5 in all)"));
}

#[test]
fn holm_raises_the_p_values() {
    // Five runs against five give at best 2 / 252, which three rivals make 0.024.
    let results = Results::load(known_fronts()).unwrap();
    let analysis = Analysis::new().with_alpha(0.02).unwrap();
    let plain = analysis.report(results.clone()).unwrap();
    assert_eq!(marks(&plain, "hv")[1], Mark::Worse);
    let corrected = analysis.with_holm(true).report(results).unwrap();
    assert_eq!(marks(&corrected, "hv"), [Mark::Similar; 3]);
}

/// The size of the front, times a factor.
struct Size(&'static str, f64);

impl Indicator for Size {
    fn name(&self) -> &str {
        self.0
    }

    fn description(&self) -> String {
        "The number of points.".to_owned()
    }

    fn goal(&self) -> Goal {
        Goal::Maximise
    }

    fn measure(&self, front: &Points, _: &Points) -> Result<Option<f64>, Error> {
        Ok(Some(front.len() as f64 * self.1))
    }
}

#[test]
fn an_indicator_of_ones_own_is_measured_and_checked() {
    let results = Results::load(known_fronts()).unwrap();
    let with = |size| Analysis::new().with_indicator(size).report(results.clone());
    let sizes = row(&with(Size("size", 1.0)).unwrap(), "mean-size", 0);
    assert_eq!(sizes, ["2.0000", "2.0000", "1.0000", "3.0000!"]);
    for bad in [Size("hv", 1.0), Size("run", 1.0), Size("size", f64::NAN)] {
        assert!(with(bad).is_err());
    }
}

#[test]
fn any_number_of_objectives_is_scored() {
    for objectives in [1, 3, 5] {
        let folder = tempdir().unwrap();
        let study = Study::new(Budget::Generations(3)).with_instance("cube", Cube(objectives));
        let study = study.unwrap().with_algorithm("many", Source::Random(60));
        let study = study.unwrap().with_algorithm("few", Source::Random(1));
        study.unwrap().with_runs(8).unwrap().run(&folder).unwrap();
        assert!(written(&folder, "indicators.csv").contains(",generalised_spread,"));
        let report = report(&folder);
        let test = report.summary("cube", "few", "hv").unwrap().comparison;
        assert_eq!(test.unwrap().mark, Mark::Worse);
    }
}

#[test]
fn a_study_with_no_run_yet_has_a_report() {
    let folder = tempdir().unwrap();
    let idle = Execution::new().with_shard(shard(99, 100));
    let study = study(&[("a", 1), ("b", 1)]);
    study.run_with(&folder, &idle).unwrap();
    assert!(written(&folder, "tables.md").contains("Runs missing: 10."));
}

#[test]
fn names_stay_text() {
    let folder = tempdir().unwrap();
    let names = [r#"=1+"a",b"#, r"[x] \y_z & 5% | <b>"];
    study(&names.map(|name| (name, 3))).run(&folder).unwrap();
    assert!(written(&folder, "indicators.csv").contains(r#"square,"'=1+""a"",b",1,"#));
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("tables/ranks.csv").contains("\n\"'=1+"));
    assert!(read("tables/ranks.md").contains(r"| \[x\] \\y\_z \& 5% \| \<b\> |"));
    let latex = r"{[}x{]} \textbackslash{}y\_z \& 5\% \textbar{} \textless{}b\textgreater{} &";
    assert!(read("tables/ranks.tex").contains(latex));
}

/// The fronts are shifted copies with even gaps, so every spacing is 0, in exact arithmetic.
#[test]
fn rounding_decides_no_rank() {
    for offset in [0.0, 1e6] {
        let (folder, mut study) = (tempdir().unwrap(), study(&[]));
        for (name, shift) in [("a", 0.0), ("b", 0.1), ("c", 0.7), ("d", 1.3)] {
            let point = |step| [offset + shift + 0.1 * step, offset - shift - 0.3 * step];
            let front = fixed(&[0., 1., 2., 3.].map(point));
            study = study.with_algorithm(name, front).unwrap();
        }
        study.run(&folder).unwrap();
        let report = report(&folder);
        let spacing = |name| report.summary("square", name, "spacing").unwrap();
        assert!(
            ["b", "c", "d"]
                .iter()
                .any(|it| spacing(it).mean != spacing("a").mean)
        );
        for (index, name) in ["a", "b", "c", "d"].into_iter().enumerate() {
            assert!(
                spacing(name)
                    .comparison
                    .is_none_or(|it| it.p_value == 1.0 && it.a12 == 0.5)
            );
            assert_eq!(row(&report, "ranks", index)[3], "2.50");
            assert_eq!(row(&report, "places", index)[3], "1");
        }
        assert!(!row(&report, "mean-spacing", 0).concat().contains('!'));
    }
}

#[test]
fn an_indicator_in_a_tiny_unit_keeps_its_ranks() {
    let analysis = Analysis::new().with_indicator(Size("size", 1e-20));
    let report = analysis.report(Results::load(known_fronts()).unwrap());
    let expected = [Mark::Similar, Mark::Worse, Mark::Better];
    assert_eq!(marks(&report.unwrap(), "size"), expected);
}

#[test]
fn a_report_removes_outdated_tables_and_nothing_else() {
    let folder = known_fronts();
    let analysis = Analysis::new().with_indicator(Size("Größe", 1.0));
    let earlier = analysis.report(Results::load(&folder).unwrap()).unwrap();
    earlier.write(&folder).unwrap();
    let tables = folder.path().join("tables");
    fs::copy(tables.join("mean-hv.tex"), tables.join("mean-hv-kept.tex")).unwrap();
    fs::write(tables.join("notes.md"), "my notes").unwrap();

    let [alone, fresh] = [folder, tempdir().unwrap()].map(|folder| {
        study(&[("alone", 2)]).run(&folder).unwrap();
        report(&folder).files().write(&folder).unwrap();
        let files = fs::read_dir(folder.path().join("tables")).unwrap();
        BTreeSet::from_iter(files.map(|it| it.unwrap().file_name()))
    });
    assert_eq!(
        Vec::from_iter(&alone ^ &fresh),
        ["mean-hv-kept.tex", "notes.md"]
    );
}

#[test]
fn unequal_effort_stands_beside_every_comparison() {
    let rates = [("many", 20), ("few", 2)];
    let unequal = study(&rates).with_instance("cube", Cube(3)).unwrap();
    let report = analysed(&unequal, &Analysis::new());
    let warning = "Unequal effort on 2 of 2 instances. Mean evaluations of a run on square: 100 for many, 10 for few.";
    for table in report.tables() {
        let compares = !["seconds", "evaluations", "scaling"].contains(&&*table.name);
        for text in [table.to_markdown(), table.to_latex()] {
            assert_eq!(text.contains(warning), compares, "{text}");
        }
    }
    let equal = analysed(&study(&[("a", 2), ("b", 2)]), &Analysis::new());
    assert_eq!(equal.caveats(), [""; 0]);
}

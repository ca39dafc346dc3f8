//! Published shops give their published values, so their files mean what they are read as.

use std::path::PathBuf;

use dffsp::{Budget, Criteria, InstanceSource, ObjectiveKind, Options};

/// The least value found, and the best known.
fn found_and_known(set: &str, file: &str, kind: ObjectiveKind, evaluations: u64) -> [f64; 2] {
    let data = PathBuf::from(std::env::var_os("DFFSP_TEST_DATA").unwrap());
    let folder = data.join("shops").join(set);
    let manifest = std::fs::read_to_string(folder.join("manifest.csv")).unwrap();
    let row = manifest.lines().find(|row| row.starts_with(file)).unwrap();
    let reading = InstanceSource::new(folder.join(file))
        .with_setups(true)
        .load();
    let options = Options::new()
        .with_criteria(Criteria::for_objectives(kind))
        .with_budget(Budget::Evaluations(evaluations));
    let front = dffsp::solve(&reading.unwrap().instance, &options)
        .unwrap()
        .front;
    let known = row.split(',').nth(4).unwrap().parse().unwrap();
    [front.least(kind).objectives.get(kind).f1(), known]
}

/// With its matrices transposed, this instance has a makespan 0.9% below the best known.
#[test]
#[ignore = "needs the folder DFFSP_TEST_DATA"]
fn a_row_of_a_set_up_matrix_is_the_job_before() {
    let [found, known] = found_and_known(
        "setups",
        "SSD125_ta001.txt",
        ObjectiveKind::Makespan,
        10_000_000,
    );
    assert!((known..=known * 1.005).contains(&found), "{found}");
}

#[test]
#[ignore = "needs the folder DFFSP_TEST_DATA"]
fn small_shops_with_due_dates_give_their_optima() {
    for file in ["I_2_6_3_1.txt", "I_2_8_4_1.txt", "I_3_8_3_1.txt"] {
        let [found, known] = found_and_known(
            "distributed-tardiness",
            file,
            ObjectiveKind::Tardiness,
            300_000,
        );
        assert_eq!(found, known, "{file}");
    }
}

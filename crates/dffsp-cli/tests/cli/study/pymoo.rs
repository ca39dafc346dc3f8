//! Real output of pymoo 0.6.2. The fixture's README says how it was made.

use super::{Lab, assert_has};

#[test]
fn pymoos_runs_get_the_values_that_pymoo_gives_them() {
    let lab = Lab::new("");
    lab.copy_fixture("pymoo", "");
    assert_has(
        &lab.study(&["--indicator", "igd_plus"]),
        "SPEA2: imported runs: 8; files: 8",
    );
    let (ours, theirs) = (lab.indicators(), lab.read("expected.csv"));
    assert_eq!((ours.lines().count(), theirs.lines().count()), (25, 25));
    for (ours, theirs) in ours.lines().zip(theirs.lines()).skip(1) {
        let [ours, theirs] = [ours, theirs].map(|line| Vec::from_iter(line.split(',')));
        assert_eq!(ours[..3], theirs[..3]);
        for (found, expected) in [3, 4, 5, 8]
            .map(|at| ours[at])
            .into_iter()
            .zip(&theirs[3..])
        {
            let [found, expected] = [found, expected].map(|it| it.parse::<f64>().unwrap());
            assert!(
                (found - expected).abs() < 1e-12,
                "{ours:?} against {theirs:?}"
            );
        }
    }
    assert_has(
        &lab.read("out/tables.md"),
        "| the known front | the known front |",
    );
    assert_has(
        &lab.read("out/figures/critical-difference-igd.svg"),
        "over 4 instances",
    );
}

use moea_harness::stats::nemenyi;
use moea_harness::{Analysis, Study};
use proptest::collection::vec;
use proptest::prelude::{ProptestConfig, Strategy, proptest};
use proptest::test_runner::RngSeed;

use crate::support::{analysed, assert_has, row};

const RANKS: [[f64; 4]; 8] = [
    [1., 2., 3., 4.],
    [1., 3., 2., 4.],
    [2., 1., 3., 4.],
    [1., 2., 4., 3.],
    [1., 2., 3., 4.],
    [1.5, 1.5, 3., 4.],
    [1., 3., 2., 4.],
    [2., 1., 4., 3.],
];

/// SciPy's `studentized_range.isf(alpha, k, inf)`.
#[test]
fn critical_values_are_scipys() {
    for (count, alpha, expected) in [
        (6, 0.999, 0.534736272476478),
        (7, 1e-6, 7.720105592092153),
        (10, 0.05, 4.474124221725907),
        (20, 0.001, 6.411187358406609),
        (48, 0.05, 5.619206929329286),
        (200, 0.5, 5.4453038957814),
        (1000, 0.05, 7.369627485138476),
    ] {
        let test = nemenyi(vec![Vec::from_iter((0..count).map(f64::from)); 12], alpha).unwrap();
        let found = test.critical_difference / (f64::from(count * (count + 1)) / 144.0).sqrt();
        assert!((found - expected).abs() < 1e-9, "{count}, {alpha}: {found}");
    }
}

/// The p-values are SciPy's `friedmanchisquare` and `studentized_range.sf`.
#[test]
fn a_large_table_has_the_asymptotic_p_values() {
    let row = |row: u32| [0, 1, 2, 3, 4, 5].map(|at| f64::from(at) + f64::from(row * at % 5) * 1.3);
    let test = nemenyi((0..12).map(row), 0.05).unwrap();
    assert!((test.friedman.p_value - 9.708714807978955e-07).abs() < 1e-15);
    assert!((test.p_value(0, 2).unwrap() - 0.013579861370984436).abs() < 1e-12);
}

#[test]
fn two_algorithms_get_the_sign_test() {
    for (rows, p_value, groups) in [(4, 0.125, 1), (5, 0.0625, 1), (6, 0.03125, 2)] {
        // Instances on which they tie are no evidence.
        let test = nemenyi([vec![[1.0, 2.0]; rows], vec![[0.0; 2]; 20]].concat(), 0.05).unwrap();
        assert_eq!(
            [Some(test.friedman.p_value), test.p_value(0, 1)],
            [Some(p_value); 2]
        );
        assert_eq!(test.groups.len(), groups);
    }
}

/// The exact values come from counting all orders of all rows in Python.
#[test]
fn shuffles_come_close_to_the_exact_p_values() {
    let rows = [
        [1, 2, 3, 4, 5, 6],
        [2, 1, 4, 3, 6, 5],
        [6, 1, 2, 4, 3, 5],
        [1, 3, 2, 6, 4, 5],
    ];
    let test = nemenyi(rows.map(|row| row.map(f64::from)), 0.05).unwrap();
    assert!((test.friedman.p_value - 0.04027).abs() < 0.002);
    assert!((test.p_value(0, 5).unwrap() - 0.36361).abs() < 0.005);
}

/// Twice each value's rank.
fn ranks(row: &[f64]) -> Vec<i32> {
    let rank = |value: &f64| {
        row.iter()
            .map(|other| value.total_cmp(other) as i32 + 1)
            .sum()
    };
    row.iter().map(rank).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_tests_agree_with_trying_every_order(rows in vec(vec((0..4).prop_map(f64::from), 3), 1..6)) {
        let mut all = vec![[0; 3]];
        for row in rows.iter().map(|row| ranks(row)) {
            let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
            let added = |sums: &[i32; 3]| orders.map(|order| [0, 1, 2].map(|at| sums[at] + row[order[at]]));
            all = all.iter().flat_map(added).collect();
        }
        let share = |has: &dyn Fn(&[i32; 3]) -> bool| all.iter().filter(|sums| has(sums)).count() as f64 / all.len() as f64;
        let squares = |sums: &[i32; 3]| sums.iter().map(|sum| sum * sum).sum::<i32>();
        let (test, observed) = (nemenyi(&rows, 0.2).unwrap(), all[0]);
        assert!((test.friedman.p_value - share(&|sums| squares(sums) >= squares(&observed))).abs() < 1e-12);
        let gap = (observed[0] - observed[1]).abs();
        let p_value = share(&|sums| sums.iter().max().unwrap() - sums.iter().min().unwrap() >= gap);
        assert!((test.p_value(0, 1).unwrap() - p_value).abs() < 1e-12);
        let is_apart = f64::from(gap) / (2 * rows.len()) as f64 >= test.critical_difference;
        assert_eq!(is_apart, p_value < 0.2);
    }
}

/// The p-values come from counting all orders of all rows in Python.
#[test]
fn pairs_have_exact_p_values_and_form_groups() {
    let test = nemenyi(RANKS, 0.05).unwrap();
    let expected = [
        1.0,
        0.7951853171733595,
        0.044425195572743596,
        0.00019028528019015967,
    ];
    for (other, expected) in expected.into_iter().enumerate() {
        assert!((test.p_value(0, other).unwrap() - expected).abs() < 1e-12);
    }
    assert_eq!(test.p_value(0, 4), None);
    assert_eq!(test.groups, [[0, 1], [1, 2], [2, 3]]);
    assert_eq!(nemenyi([[2.0, 1.0]; 9], 0.05).unwrap().groups, [[1], [0]]);
}

#[test]
fn no_pair_differs_unless_friedmans_test_says_so() {
    let rows = [
        [1., 2., 3.],
        [2., 2., 5.],
        [3., 1., 4.],
        [1., 5., 6.],
        [0., 2., 1.],
    ];
    let test = nemenyi(rows, 0.05).unwrap();
    assert!(test.friedman.p_value > 0.05 && test.p_value(0, 2).unwrap() < 0.05);
    assert_eq!(test.groups, [[0, 1, 2]]);
}

#[test]
fn bad_input_is_refused() {
    for alpha in [0.0, 1.0, f64::NAN] {
        assert!(nemenyi(RANKS, alpha).is_err());
    }
    assert!(nemenyi([[1.0]; 3], 0.05).is_err() && nemenyi([[0.0; 2]; 0], 0.05).is_err());
}

#[test]
fn a_report_has_the_test_as_a_table() {
    let mut study = Study::of_imports();
    for (index, ranks) in RANKS.into_iter().enumerate() {
        let name = index.to_string();
        study = study.with_imported_instance(&*name, 2).unwrap();
        for (algorithm, rank) in ["a", "b", "c", "d"].into_iter().zip(ranks).rev() {
            study = study
                .with_imported_runs(&name, algorithm, [[[rank; 2]]])
                .unwrap();
        }
    }
    let report = analysed(&study, &Analysis::new());
    let best = ["1.31!", "1", "n/a", "0.7952", "0.0444", "1.9e-4"];
    assert_eq!(row(&report, "nemenyi-hv", 0), best);
    assert_eq!(row(&report, "nemenyi-igd", 1)[..2], ["1.94", "1 to 2"]);
    let files = report.files();
    assert_has(
        files.text("tables/nemenyi-hv.tex").unwrap(),
        "mean ranks is 1.6875.",
    );

    let strict = analysed(&study, &Analysis::new().with_alpha(1e-5).unwrap());
    assert_eq!(row(&strict, "nemenyi-hv", 3), ["3.75", "1"]);
}

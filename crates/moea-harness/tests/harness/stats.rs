use moea_core::{Rng, RngExt, SeedableRng};
use moea_harness::stats::{Method, friedman, holm, mean, quantile, rank_sum, standard_deviation};
use proptest::collection::vec;
use proptest::prelude::{ProptestConfig, Strategy, proptest};
use proptest::test_runner::RngSeed;

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-12, "{found} != {expected}");
}

/// The p-values are scipy's, from `mannwhitneyu` by all permutations and by the normal form.
#[test]
fn rank_sum_has_the_known_values() {
    let check = |first: &[f64], second: &[f64], u, exact, normal| {
        for (method, p_value) in [(Method::Exact, exact), (Method::Normal, normal)] {
            let test = rank_sum(first, second, method).unwrap();
            assert_eq!(test.u, u);
            assert_close(test.p_value, p_value);
            assert_close(rank_sum(second, first, method).unwrap().p_value, p_value);
        }
    };
    let (first, second) = ([1., 2., 2., 3., 5.], [2., 3., 4., 6., 7.]);
    check(&first, &second, 5.5, 0.1746031746031746, 0.1679384709880123);
    let low: Vec<_> = (0..30).map(f64::from).collect();
    let high: Vec<_> = low.iter().map(|value| value + 4.5).collect();
    check(&low, &high, 325., 0.0653991147132789, 0.06567125768912659);
    let few_ones = [&[0.; 25][..], &[1.; 5]].concat();
    check(
        &[0.; 30],
        &few_ones,
        375.,
        0.05218554861730598,
        0.021419179389328996,
    );
    check(&[1.; 5], &[1.; 5], 12.5, 1., 1.);
    check(&[0.0], &[-0.0], 0.5, 1., 1.);
    let first = [1., 2., 2., 9., 4., 4., 7.];
    let second = [2., 4., 8., 8., 9., 9., 10., 11., 12., 4.];
    check(
        &first,
        &second,
        14.,
        0.03774167009461127,
        0.042939171374762886,
    );
}

#[test]
fn rank_sum_rejects_one_in_twenty_of_equal_distributions() {
    let mut rng = Rng::seed_from_u64(1);
    for method in [Method::Exact, Method::Normal] {
        let trials = if method == Method::Exact { 600 } else { 6000 };
        let rejected = (0..trials).filter(|_| {
            let [first, second]: [[f64; 30]; 2] = rng.random();
            rank_sum(&first, &second, method).unwrap().p_value < 0.05
        });
        let share = rejected.count() as f64 / f64::from(trials);
        let standard_error = (0.05 * 0.95 / f64::from(trials)).sqrt();
        assert!((share - 0.05).abs() < 3.0 * standard_error, "{share}");
    }
}

/// Tries every split of the pooled values.
fn exact_by_enumeration(first: &[f64], second: &[f64]) -> f64 {
    let pooled = [first, second].concat();
    let u = |mask: u32| {
        let side = |bit| (0..pooled.len()).filter(move |index| mask >> index & 1 == bit);
        let pairs = side(1).flat_map(|a| side(0).map(move |b| (a, b)));
        let scores = pairs.map(|(a, b)| pooled[a].total_cmp(&pooled[b]) as i32);
        scores.sum::<i32>()
    };
    let splits = (0..1u32 << pooled.len()).filter(|it| it.count_ones() as usize == first.len());
    let all: Vec<_> = splits.map(u).collect();
    let observed = u((1 << first.len()) - 1);
    let below = all.iter().filter(|&&u| u <= observed).count();
    let above = all.iter().filter(|&&u| u >= observed).count();
    (2.0 * below.min(above) as f64 / all.len() as f64).min(1.0)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_exact_test_agrees_with_enumeration(
        first in vec((0..6).prop_map(f64::from), 1..7),
        second in vec((0..6).prop_map(f64::from), 1..7),
    ) {
        let test = rank_sum(&first, &second, Method::Exact).unwrap();
        assert_close(test.p_value, exact_by_enumeration(&first, &second));
    }
}

/// Beyond 200 values, ties and a small side still get no normal form. The first p-value is twice a
/// hypergeometric tail, where the normal form gives 0.045, and the last is scipy's normal form.
#[test]
fn large_samples_take_the_normal_form_only_where_it_holds() {
    let p_value =
        |first: &[f64], second: &[f64]| rank_sum(first, second, Method::Exact).unwrap().p_value;
    let few_ones = [&[0.; 146][..], &[1.; 4]].concat();
    assert!((p_value(&[0.; 150], &few_ones) - 0.1225).abs() < 0.015);
    let values = Vec::from_iter((0..299).map(f64::from));
    assert!((p_value(&values, &[3.5]) - 10.0 / 300.0).abs() < 0.003);
    let shifted = Vec::from_iter(values[..150].iter().map(|value| value + 10.5));
    assert_close(p_value(&values[..150], &shifted), 0.04311112807185567);
}

/// The statistics are scipy's, from `friedmanchisquare` on the first 3, 4 and 5 columns. The
/// p-values come from counting all orders of all rows in Python.
#[test]
fn friedman_has_the_known_values() {
    let rows = [
        [1., 2., 3., 4., 5.],
        [2., 2., 5., 3., 9.],
        [3., 1., 4., 4., 4.],
        [1., 5., 6., 7., 8.],
        [0., 2., 1., 3., 3.],
    ];
    for (columns, statistic, p_value) in [
        (3, 6.0, 0.05401234567901234),
        (4, 11.25, 0.0021942515432098763),
        (5, 16.680851063829795, 7.997685185185175e-05),
    ] {
        let test = friedman(rows.iter().map(|row| &row[..columns])).unwrap();
        assert_close(test.statistic, statistic);
        let error = if columns < 5 { 1e-12 } else { 1e-4 };
        assert!((test.p_value - p_value).abs() < error, "{}", test.p_value);
    }
    let tied = friedman([[1., 1.], [2., 2.]]).unwrap();
    assert_eq!((tied.mean_ranks, tied.p_value), (vec![1.5, 1.5], 1.0));
}

#[test]
fn descriptive_statistics_have_the_known_values() {
    assert_eq!(mean(&[0.1; 30]), Some(0.1));
    assert_eq!(standard_deviation(&[1., 3., 5.]), Some(2.));
    assert_eq!(quantile(&[1., 2., 3., 4.], 0.25), Some(1.75));
    let undefined = [mean(&[]), standard_deviation(&[1.]), quantile(&[], 0.5)];
    assert_eq!(undefined, [None; 3]);
    assert_eq!(holm(&[0.6, 0.9]).unwrap(), [1.0, 1.0]);
}

#[test]
fn bad_samples_are_refused() {
    assert!(rank_sum(&[], &[1.], Method::Normal).is_err());
    assert!(rank_sum(&[f64::NAN], &[1.], Method::Exact).is_err());
    assert!(holm(&[f64::NAN]).is_err());
    assert!(friedman([&[1., 2.][..], &[1.]]).is_err());
    assert!(friedman([[0.; 0]]).is_err());
}

#[test]
fn extreme_values_give_the_right_statistic_or_none() {
    const INF: f64 = f64::INFINITY;
    for values in [[1., f64::NAN, 3.], [-f64::NAN, 1., 3.], [f64::NAN; 3]] {
        let all = [
            mean(&values),
            standard_deviation(&values),
            quantile(&values, 0.5),
        ];
        assert_eq!(all, [None; 3]);
    }
    for (values, expected) in [
        ([INF, INF], Some(INF)),
        ([-INF, -INF], Some(-INF)),
        ([INF, 1.], Some(INF)),
        ([-INF, 1.], Some(-INF)),
        ([-INF, INF], None),
        ([f64::MAX, f64::MIN], Some(0.)),
        ([f64::MAX, f64::MAX], Some(f64::MAX)),
    ] {
        assert_eq!([mean(&values), quantile(&values, 0.5)], [expected; 2]);
    }
    assert_eq!(quantile(&[1., 2., INF], 0.5), Some(2.));
    assert_eq!(quantile(&[-INF, 1., INF], 1.), Some(INF));
    assert_eq!(standard_deviation(&[1., INF]), None);
    for unit in [1e-200, 1e200] {
        let deviation = standard_deviation(&[unit, 3. * unit, 5. * unit]).unwrap();
        assert_close(deviation / unit, 2.);
    }
}

//! Small inputs on which libraries have gone wrong, with values worked out independently.

use std::collections::HashSet;
use std::time::Duration;

use moea_core::{Rng, RngExt, SeedableRng};
use moea_indicators::*;

use crate::assert_close;

type Outcome = Result<(), Box<dyn std::error::Error>>;

const A: [[f64; 2]; 3] = [[1.0, 6.0], [2.0, 3.0], [5.0, 2.0]];
const R: [[f64; 2]; 4] = [[0.0, 5.0], [1.0, 3.0], [3.0, 1.0], [6.0, 0.0]];
const S: [[f64; 2]; 4] = [[0.0, 10.0], [1.0, 8.0], [4.0, 4.0], [10.0, 0.0]];
const ENDS: [[f64; 2]; 2] = [[0.0, 11.0], [11.0, 0.0]];
const EMPTY: [[f64; 2]; 0] = [];

#[test]
fn distances_and_their_variants() -> Outcome {
    assert_close(gd(A, R)?, 1.5500938466242948);
    assert_close(igd(A, R)?, 1.7215873793431686);
    let root = Average::RootSumOfSquares;
    assert_close(
        Distance::gd().with_average(root).of(A, R)?,
        0.9428090415820635,
    );
    assert_close(
        Distance::igd().with_average(root).of(A, R)?,
        0.9013878188659974,
    );
    assert_close(igd_plus(A, R)?, 1.6035533905932737);
    Ok(())
}

#[test]
fn values_that_pymoo_and_moocore_give() -> Outcome {
    assert_close(gd_plus(A, R)?, 1.4714045207910316);
    assert_close(averaged_hausdorff(A, R)?, 1.7215873793431686);
    let quadratic = Distance::averaged_hausdorff().with_average(Average::RootMeanSquare);
    assert_close(quadratic.of(A, R)?, 1.8027756377319946);
    let raised = |point: [f64; 2]| point.map(|value| value + 1.0);
    assert_eq!(epsilon_multiplicative(A.map(raised), R.map(raised))?, 3.0);
    Ok(())
}

#[test]
fn epsilon_may_be_negative_and_refuses_meaningless_ratios() -> Outcome {
    assert_eq!(epsilon_additive(A, R)?, 2.0);
    assert_eq!(
        epsilon_additive([[0.0, 0.0]], [[1.0, 2.0], [2.0, 1.0]])?,
        -1.0
    );
    for bad in [0.0, -0.0, -1.0] {
        let result = epsilon_multiplicative(A, [[1.0, bad]]);
        assert!(matches!(result, Err(Error::Sign { objective: 1, .. })));
        assert!(epsilon_multiplicative([[1.0, bad]], A).is_err());
    }
    Ok(())
}

#[test]
fn spacing_spread_and_coverage_variants() -> Outcome {
    assert_close(spacing(S)?.unwrap(), 3.4034296427770228);
    assert_close(Spacing::Population.of(S)?.unwrap(), 2.947456530637899);
    assert_close(spread(S, ENDS)?.unwrap(), 0.4352913500579266);
    assert_close(
        spread([S[2], S[0], S[3], S[1]], [ENDS[1], ENDS[0]])?.unwrap(),
        0.4352913500579266,
    );
    assert_close(generalised_spread(S, ENDS)?.unwrap(), 0.5212675839276234);
    assert_close(
        Spread::GeneralisedInterior.of(S, ENDS)?.unwrap(),
        0.9417255032994308,
    );
    assert_eq!((coverage(S, S)?, Coverage::Strict.of(S, S)?), (1.0, 0.0));
    Ok(())
}

#[test]
fn undefined_formulas_give_none() -> Outcome {
    assert_eq!(spacing([A[0]])?, None);
    for variant in [
        Spread::Deb,
        Spread::Generalised,
        Spread::GeneralisedInterior,
    ] {
        assert_eq!(variant.of([A[0]], R)?, None);
        assert_eq!(variant.of([A[0]; 3], [A[0]])?, None);
    }
    let (front, reference) = ([[1.0, 2.0, 3.0], [3.0, 2.0, 1.0]], [[0.0; 3]]);
    assert_eq!(spread(front, reference)?, None);
    assert_eq!(Spread::GeneralisedInterior.of(front, reference)?, None);
    Ok(())
}

#[test]
fn hypervolumes() -> Outcome {
    assert_eq!(hypervolume(A, [7.0, 7.0])?, 23.0);
    assert_eq!(
        hypervolume([[-1.0, -2.0, -3.0], [-3.0, -2.0, -1.0]], [0.0; 3])?,
        10.0
    );
    assert_eq!(hypervolume(EMPTY, [1.0, 1.0])?.to_bits(), 0);
    assert!(hypervolume_contributions(EMPTY, [1.0, 1.0])?.is_empty());
    let (front, to_three) = ([[1.0, 1.0], [0.0, 5.0]], Hypervolume::uniform(3.0)?);
    assert_eq!(
        (to_three.of(front)?, to_three.count_outside(front)?),
        (4.0, 1)
    );
    Ok(())
}

#[test]
fn shared_bounds_keep_the_order_of_two_fronts() -> Outcome {
    let fronts = [9.0, 3.0].map(|last| [[1.0, 5.0], [2.0, 3.0], [last, 1.0]]);
    let scaling = Scaling::from_sets(fronts)?;
    let corner = scaling.apply([[10.0, 6.0]])?;
    for (front, volume) in fronts.into_iter().zip([27.0, 39.0]) {
        assert_eq!(hypervolume(front, [10.0, 6.0])?, volume);
        assert_close(
            hypervolume(&scaling.apply(front)?, corner.values())?,
            volume / 32.0,
        );
    }
    Ok(())
}

#[test]
fn a_range_of_zero_is_shifted_and_not_stretched() -> Outcome {
    let (front, reference) = ([[5.0, 7.0]], [[2.0, 3.0]]);
    assert_eq!(igd(front, reference)?, 5.0);
    assert_eq!(
        Scaling::from_sets([reference])?.apply(front)?.values(),
        [3.0, 4.0]
    );
    assert!(Scaling::new([1.0], [0.0]).is_err());
    assert!(Scaling::new([0.0], [f64::NAN]).is_err());
    assert!(Scaling::from_sets([EMPTY]).is_err());
    Ok(())
}

#[test]
fn ranks_and_maximised_objectives() -> Outcome {
    let (low, high) = ([1.0, 2.0, 3.0, 4.0, 5.0], [2.0, 3.0, 4.0, 5.0, 6.0]);
    let five = [low, low, high, high, [5.0, 4.0, 3.0, 2.0, 1.0]];
    assert_eq!(ranks(five.repeat(300))?, [0, 0, 1, 1, 0].repeat(300));
    assert_eq!(ranks([[3.0], [1.0], [1.0], [2.0]])?, [2, 0, 0, 1]);
    assert_eq!(
        ranks([[0.0, 0.0], [3e9, 1.0], [1.0, 3e9], [2.0, 2.0]])?,
        [0, 1, 1, 1]
    );
    let points = [
        [1.0, 5.0, 5.0, 5.0],
        [2.0, 6.0, 6.0, 6.0],
        [3.0, 4.0, 4.0, 4.0],
    ];
    let goals = [
        Goal::Minimise,
        Goal::Maximise,
        Goal::Maximise,
        Goal::Maximise,
    ];
    assert_eq!(non_dominated(&minimised(points, &goals)?)?, [0, 1]);
    assert!(minimised(A, &goals).is_err());
    Ok(())
}

#[test]
fn bad_sets_are_errors_and_never_scores() {
    type Score = fn(&[&[f64]], &[&[f64]]) -> Option<Error>;
    let scores: [Score; 10] = [
        |a, r| gd(a, r).err(),
        |a, r| igd(a, r).err(),
        |a, r| gd_plus(a, r).err(),
        |a, r| igd_plus(a, r).err(),
        |a, r| averaged_hausdorff(a, r).err(),
        |a, r| epsilon_additive(a, r).err(),
        |a, r| epsilon_multiplicative(a, r).err(),
        |a, r| spread(a, r).err(),
        |a, r| generalised_spread(a, r).err(),
        |a, r| coverage(a, r).err(),
    ];
    let good: &[&[f64]] = &[&[1.0, 2.0]];
    let invalid: [&[&[f64]]; 4] = [
        &[&[1.0, f64::NAN]],
        &[&[f64::INFINITY, 1.0]],
        &[&[1.0, 2.0], &[1.0]],
        &[&[]],
    ];
    for score in scores {
        for (bad, kind) in invalid
            .map(|bad| (bad, "Invalid"))
            .into_iter()
            .chain([(&[][..], "Empty"), (&[&[1.0][..]], "Dimension")])
        {
            for error in [score(bad, good), score(good, bad)] {
                assert!(format!("{:?}", error.unwrap()).starts_with(kind));
            }
        }
    }
    for bad in invalid {
        assert!(hypervolume(bad, [9.0, 9.0]).is_err() && spacing(bad).is_err());
        assert!(ranks(bad).is_err() && reference_front([good, bad]).is_err());
    }
    assert!(spacing(EMPTY).is_err());
    assert!(hypervolume(A, [f64::NAN, 7.0]).is_err() && hypervolume(A, [7.0]).is_err());
    assert!(attainment_surface([A], 0).is_err() && attainment_surface([A], 2).is_err());
    assert!(attainment_surface([[[1.0; 3]]], 1).is_err());
}

#[test]
fn overflow_is_an_error() {
    let huge = [[-1e308, 1e308], [1e308, -1e308]];
    assert!(matches!(
        hypervolume(huge, [f64::MAX; 2]),
        Err(Error::Overflow)
    ));
    assert!(matches!(
        hypervolume_contributions(huge, [f64::MAX; 2]),
        Err(Error::Overflow)
    ));
    assert!(matches!(gd(huge, A), Err(Error::Overflow)));
    assert!(matches!(spacing(huge), Err(Error::Overflow)));
    assert!(matches!(spread(huge, A), Err(Error::Overflow)));
    assert!(matches!(Scaling::from_sets([huge]), Err(Error::Overflow)));
}

#[test]
fn indicators_agree_with_the_functions_and_have_distinct_names() -> Outcome {
    let expected: [(&dyn Indicator, _, _); 7] = [
        (&Hypervolume::new([7.0, 7.0])?, Goal::Maximise, Some(23.0)),
        (&Distance::gd(), Goal::Minimise, Some(gd(A, R)?)),
        (&Distance::igd(), Goal::Minimise, Some(igd(A, R)?)),
        (&Epsilon::Additive, Goal::Minimise, Some(2.0)),
        (&Spacing::Sample, Goal::Minimise, spacing(A)?),
        (&Spread::Deb, Goal::Minimise, spread(A, R)?),
        (&Coverage::Weak, Goal::Maximise, Some(0.0)),
    ];
    let (front, reference, mut names) = (Points::new(A)?, Points::new(R)?, HashSet::new());
    for (indicator, goal, value) in expected {
        assert_eq!(
            (indicator.goal(), indicator.measure(&front, &reference)?),
            (goal, value)
        );
        assert!(names.insert(indicator.name()));
    }
    Ok(())
}

#[test]
fn the_estimate_tells_moments_from_hours() -> Outcome {
    let mut rng = Rng::seed_from_u64(1);
    let mut estimate = |count: usize, width: usize| {
        let points = (0..count).map(|_| {
            let point: Vec<f64> = (0..width).map(|_| rng.random()).collect();
            let norm = point.iter().map(|value| value * value).sum::<f64>().sqrt();
            point.iter().map(|value| value / norm).collect::<Vec<_>>()
        });
        Hypervolume::uniform(1.1)?.estimated_time(points)
    };
    assert!(estimate(1000, 3)? < Duration::from_secs(1));
    assert!(estimate(60, 8)? < Duration::from_secs(1));
    assert!(estimate(8, 50)? < Duration::from_secs(1));
    assert!(estimate(600, 20)? > Duration::from_secs(3600));
    Ok(())
}

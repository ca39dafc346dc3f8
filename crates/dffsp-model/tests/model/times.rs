use dffsp_model::{Criteria, Decimal, FuzzyTime, Instance, Schedule, TimeError};
use proptest::prelude::*;

#[test]
fn a_tenth_and_two_tenths_tie_with_three_tenths() {
    let instance = Instance::builder()
        .with_job("A", [0.1, 0.2])
        .build()
        .unwrap();
    let makespan = Schedule::new(&instance, vec![vec![0]])
        .unwrap()
        .evaluate(&instance, Criteria::default())
        .unwrap()
        .makespan;
    assert_eq!(makespan, FuzzyTime::try_from(0.3).unwrap());
    assert_eq!(makespan, FuzzyTime::try_from(0.1 + 0.2).unwrap());
}

#[test]
fn decimals_in_their_usual_forms() {
    let cases = [
        ("12", "12"),
        (" +1.50 ", "1.5"),
        (".5", "0.5"),
        ("5.", "5"),
        ("1.25e2", "125"),
        ("1E-3", "0.001"),
        ("-0.0", "0"),
        ("100", "100"),
    ];
    for (text, expected) in cases {
        assert_eq!(text.parse::<Decimal>().unwrap().to_string(), expected);
    }
    for text in ["", ".", "1.5abc", "1,5", "NaN", "inf", "1e", "--1", "1.2.3"] {
        assert!(
            matches!(text.parse::<Decimal>(), Err(TimeError::NotANumber(_))),
            "{text}"
        );
    }
    assert!(matches!(
        "-1".parse::<Decimal>(),
        Err(TimeError::Negative(_))
    ));
    assert!(matches!(
        "1e-10".parse::<Decimal>(),
        Err(TimeError::TooPrecise(_))
    ));
    assert!(matches!(
        "1e2000000000".parse::<Decimal>(),
        Err(TimeError::TooLarge(_))
    ));
    assert!(
        [f64::NAN, f64::INFINITY, -1.0, 1e300]
            .into_iter()
            .all(|number| Decimal::try_from(number).is_err())
    );
}

#[test]
fn equal_times_hash_alike_whatever_their_instance() {
    let fine = Instance::builder()
        .with_job("A", [2.0, 0.001])
        .build()
        .unwrap()
        .time(0, 0, 0)
        .unwrap();
    assert!(std::collections::HashSet::from([fine]).contains(&FuzzyTime::try_from(2).unwrap()));
    assert!(fine < FuzzyTime::try_from([1, 2, 3]).unwrap());
    assert_eq!(
        format!("{fine:>11}|{fine:.1}"),
        "  (2, 2, 2)|(2.0, 2.0, 2.0)"
    );
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn text_round_trips_and_agrees_with_floats(text in "[0-9]{0,6}\\.?[0-9]{0,9}(e-?[0-9])?") {
        if let Ok(decimal) = text.parse::<Decimal>() {
            prop_assert_eq!(decimal.to_string().parse(), Ok(decimal));
            prop_assert_eq!(decimal.to_f64(), text.parse::<f64>().unwrap());
        }
    }
}

#[test]
fn a_job_takes_times_in_their_usual_types() {
    let borrowed = vec![[0.1, 2.0, 3.0]];
    let instance = Instance::builder()
        .with_job("A", &borrowed)
        .with_job("B", [(0.1f32, 2.0, 3.0)])
        .with_job("C", ["(0.1, 2, 3)".parse::<FuzzyTime>().unwrap()].iter())
        .with_job("D", [[1usize, 2, 3]])
        .build()
        .unwrap();
    let times =
        [0, 1, 2, 3].map(|job| fuzzy_tfn::Tfn::from(instance.time(0, job, 0).unwrap()).to_array());
    assert_eq!(
        times,
        [
            [0.1, 2.0, 3.0],
            [0.1, 2.0, 3.0],
            [0.1, 2.0, 3.0],
            [1.0, 2.0, 3.0]
        ]
    );
    assert!("(1, 2)".parse::<FuzzyTime>().is_err());
}

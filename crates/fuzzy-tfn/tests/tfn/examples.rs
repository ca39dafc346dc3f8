use fuzzy_tfn::{Error, Scalar, Tfn};

fn tfn<T: Scalar>(values: [T; 3]) -> Tfn<T> {
    values.try_into().unwrap()
}

#[test]
fn construction_names_the_bad_value() {
    assert!(matches!(
        Tfn::new(2, 1, 3),
        Err(Error::OutOfOrder { position: 1, .. })
    ));
    assert!(matches!(
        Tfn::new(1, 4, 3),
        Err(Error::OutOfOrder { position: 2, .. })
    ));
    assert!(matches!(
        Tfn::new(1.0, f64::NAN, 3.0),
        Err(Error::NotFinite { position: 2, .. })
    ));
    assert!(matches!(
        Tfn::new(1.0, 2.0, f32::INFINITY),
        Err(Error::NotFinite { position: 3, .. })
    ));
}

#[test]
fn ranking_takes_f1_then_f2_then_f3() {
    let number = tfn([1, 2, 7]);
    assert_eq!((number.f1(), number.f2(), number.f3()), (3.0, 2, 6));
    assert!(tfn([0, 5, 5]) < tfn([4, 4, 4]));
    assert!(tfn([1, 2, 7]) < tfn([3, 3, 3]));
    assert!(tfn([3, 3, 3]) < tfn([2, 3, 4]));
    assert_eq!(
        tfn([-0.0, 0.0, 0.0]).cmp(&tfn([0.0; 3])),
        std::cmp::Ordering::Equal
    );
}

#[test]
fn ranking_is_exact_at_the_ends_of_a_type() {
    let top = u128::MAX;
    assert!(tfn([top - 1, top, top]) < tfn([top; 3]));
    assert!(tfn([i128::MIN; 3]) < tfn([i128::MIN, i128::MIN, i128::MIN + 1]));
    assert!(tfn([f64::MAX / 2.0, f64::MAX, f64::MAX]) < tfn([f64::MAX; 3]));
    assert_ne!(
        tfn([0.0, 1e30, 1e30]).cmp(&tfn([1.0, 1e30, 1e30])),
        std::cmp::Ordering::Equal
    );
}

#[test]
fn the_two_subtractions_differ() {
    let (a, b) = (tfn([5, 7, 8]), tfn([1, 2, 6]));
    assert_eq!(a - b, tfn([-1, 5, 7]));
    assert!(matches!(
        a.componentwise_sub(b),
        Err(Error::OutOfOrder { position: 2, .. })
    ));
    assert_eq!((a + b).componentwise_sub(b), Ok(a));
    assert_eq!(-b, tfn([-6, -2, -1]));
}

#[test]
fn overflow_saturates_or_is_reported() {
    let big = tfn([1u8, 100, 200]);
    assert_eq!(big + big, tfn([2, 200, 255]));
    assert_eq!([big; 4].iter().sum::<Tfn<u8>>(), tfn([4, 255, 255]));
    assert_eq!(big - big, tfn([0, 0, 199]));
    assert_eq!(
        (
            big.checked_add(big),
            big.checked_sub(big),
            big.checked_mul(2)
        ),
        (None, None, None)
    );
    assert_eq!(
        tfn([-1.0, 0.0, 1.0]) * f64::NEG_INFINITY,
        tfn([f64::MIN, 0.0, f64::MAX])
    );
    assert_eq!(tfn([1.0; 3]) * f64::NAN, tfn([0.0; 3]));
    assert_eq!(tfn([1.0; 3]).checked_mul(f64::NAN), None);
}

#[test]
fn membership_and_cuts_handle_upright_sides() {
    let ramp = tfn([2, 2, 6]);
    assert_eq!(
        [1.0, 2.0, 3.0, 6.0, f64::NAN].map(|x| ramp.membership(x)),
        [0.0, 1.0, 0.75, 0.0, 0.0]
    );
    assert_eq!(ramp.alpha_cut(0.0), Some(2.0..=6.0));
    assert_eq!(ramp.alpha_cut(1.0), Some(2.0..=2.0));
    assert_eq!(
        (ramp.alpha_cut(1.1), ramp.alpha_cut(f64::NAN)),
        (None, None)
    );
    assert_eq!(tfn([f64::MIN, f64::MAX, f64::MAX]).membership(0.0), 0.5);
}

#[test]
fn text_in_its_usual_forms() {
    for text in ["(1, 2, 3)", "[1,2,3]", " 1 2  3 ", "1, 2, 3"] {
        assert_eq!(text.parse(), Ok(tfn([1, 2, 3])), "{text}");
    }
    assert_eq!("4".parse(), Ok(tfn([4; 3])));
    assert!(matches!(
        "(1, 2)".parse::<Tfn<i32>>(),
        Err(Error::Count { found: 2, .. })
    ));
    assert!(matches!(
        "1,,3".parse::<Tfn<i32>>(),
        Err(Error::NotANumber { position: 2, .. })
    ));
    assert!(matches!(
        "(1, 2, 3".parse::<Tfn<i32>>(),
        Err(Error::NotANumber { position: 1, .. })
    ));
    assert!(matches!(
        "1 2 inf".parse::<Tfn<f64>>(),
        Err(Error::NotFinite { position: 3, .. })
    ));
    assert_eq!(format!("{:.1}", tfn([1.0, 2.26, 3.0])), "(1.0, 2.3, 3.0)");
}

#[cfg(feature = "serde")]
#[test]
fn deserialising_is_checked() {
    assert_eq!(serde_json::to_string(&tfn([1, 2, 3])).unwrap(), "[1,2,3]");
    assert_eq!(
        serde_json::from_str::<Tfn<u8>>("[1,2,3]").unwrap(),
        tfn([1, 2, 3])
    );
    assert!(
        serde_json::from_str::<Tfn<u8>>("[3,2,1]")
            .unwrap_err()
            .to_string()
            .contains("above")
    );
}

#[test]
fn a_zero_has_no_sign() {
    assert_eq!((tfn([0.0, 0.0, 1.0]) * -1.0).to_string(), "(-1, 0, 0)");
    let parsed: Tfn<f32> = "(-0, -0.0, -1e-99)".parse().unwrap();
    assert_eq!(parsed.to_string(), "(0, 0, 0)");
    assert_eq!(Tfn::crisp(-5e-324).unwrap().f1().to_string(), "0");
}

#[test]
fn a_slight_true_disorder_is_an_error() {
    assert!(
        tfn([1.0; 3])
            .componentwise_sub(tfn([0.0, 0.0, 1e-14]))
            .is_err()
    );
    assert!(
        tfn([0.0; 3])
            .componentwise_sub(tfn([0.0, 0.0, 1e-300]))
            .is_err()
    );
    assert!(
        tfn([u64::MAX; 3])
            .componentwise_sub(tfn([0, 0, 1]))
            .is_err()
    );
}

use fuzzy_tfn::{Scalar, Tfn};
use num_traits::Zero;
use proptest::prelude::*;

pub(crate) fn numbers<T: Scalar + std::fmt::Debug>(
    value: impl Strategy<Value = T>,
) -> impl Strategy<Value = Tfn<T>> {
    prop::array::uniform3(value).prop_map(|mut values| {
        values.sort_by(|a, b| a.partial_cmp(b).unwrap());
        values.try_into().unwrap()
    })
}

pub(crate) fn floats() -> impl Strategy<Value = Tfn<f64>> {
    use prop::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    numbers(prop_oneof![
        POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO,
        (-3..3).prop_map(f64::from),
        Just(f64::MAX)
    ])
}

fn criteria<T: Scalar>(number: Tfn<T>) -> [i128; 3] {
    let [a, b, c] = number.to_array().map(|value| value.to_i128().unwrap());
    [a + 2 * b + c, b, c - a]
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn integers_rank_by_the_three_criteria(
        (a, b) in (numbers(-5..5i8), numbers(-5..5i8)),
        (c, d) in (numbers(any::<i8>()), numbers(any::<i8>())),
        (e, f) in (numbers(u64::MAX - 5..), numbers(u64::MAX - 5..)),
    ) {
        prop_assert_eq!(a.cmp(&b), criteria(a).cmp(&criteria(b)));
        prop_assert_eq!(c.cmp(&d), criteria(c).cmp(&criteria(d)));
        prop_assert_eq!(e.cmp(&f), criteria(e).cmp(&criteria(f)));
    }

    #[test]
    fn whole_floats_rank_as_integers_do(a in numbers(-5..5i32), b in numbers(-5..5i32)) {
        let float = |number: Tfn<i32>| Tfn::try_from(number.to_array().map(f64::from)).unwrap();
        prop_assert_eq!(float(a).cmp(&float(b)), a.cmp(&b));
    }

    #[test]
    fn floats_have_a_total_order(a in floats(), b in floats(), c in floats()) {
        prop_assert_eq!(a.cmp(&b), b.cmp(&a).reverse());
        prop_assert_eq!(a.cmp(&b).is_eq(), a == b);
        prop_assert!(!(a <= b && b <= c) || a <= c);
    }

    #[test]
    fn addition_is_a_monoid_that_keeps_the_order(a in numbers(-9..9), b in numbers(-9..9), c in numbers(-9..9)) {
        prop_assert_eq!(a + b, b + a);
        prop_assert_eq!((a + b) + c, a + (b + c));
        prop_assert_eq!(a + Tfn::zero(), a);
        prop_assert_eq!((a + c).cmp(&(b + c)), a.cmp(&b));
        prop_assert_eq!(a.componentwise_max(b) + c, (a + c).componentwise_max(b + c));
        prop_assert_eq!(a * 3, a + a + a);
        prop_assert_eq!(a + b * -1, a - b);
    }

    #[test]
    fn no_operation_leaves_an_invalid_number(
        (a, b, k) in (numbers(any::<i8>()), numbers(any::<i8>()), any::<i8>()),
        (x, y, factor) in (floats(), floats(), prop::num::f64::ANY),
    ) {
        for result in [a + b, a - b, a * k, -a] {
            prop_assert_eq!(Tfn::try_from(result.to_array()), Ok(result));
        }
        for result in [x + y, x - y, x * factor] {
            prop_assert_eq!(Tfn::try_from(result.to_array()), Ok(result));
        }
        prop_assert!((0.0..=1.0).contains(&x.membership(factor)));
    }

    #[test]
    fn no_result_is_a_negative_zero(
        (x, y) in (floats(), floats()),
        factor in prop_oneof![prop::num::f64::ANY, Just(-1.0), Just(0.0), Just(-0.0)],
        alpha in prop_oneof![0.0..1.0, Just(-0.0), Just(1.0)],
    ) {
        let checked = [x.checked_add(y), x.checked_sub(y), x.checked_mul(factor), x.componentwise_sub(y).ok()];
        let numbers = [x, -x, x + y, x - y, x * factor, x.times(y)].into_iter().chain(checked.into_iter().flatten());
        let (left, right) = x.alpha_cut(alpha).unwrap().into_inner();
        let measures = [x.f1(), x.f3(), x.membership(factor), left, right];
        for value in numbers.flat_map(Tfn::to_array).chain(measures) {
            prop_assert_ne!(value.to_bits(), (-0.0f64).to_bits());
        }
    }

    #[test]
    fn componentwise_sub_undoes_a_rounded_sum(
        (a, b) in (numbers(-2..3), numbers(-999..999)),
        (a_unit, b_unit) in (-12..12, -12..12),
        shift in -99..99,
    ) {
        let scaled = |number: Tfn<i32>, power| Tfn::try_from(number.to_array().map(|value| f64::from(value) * 10f64.powi(power))).unwrap();
        let (a, b) = (scaled(a + Tfn::crisp(shift)?, a_unit), scaled(b, b_unit));
        let size = a.to_array().into_iter().chain(b.to_array()).map(f64::abs).fold(0.0, f64::max);
        for (found, expected) in (a + b).componentwise_sub(b)?.to_array().into_iter().zip(a.to_array()) {
            prop_assert!((found - expected).abs() <= 16.0 * f64::EPSILON * size);
        }
        let [a, b] = [a, b].map(|number| Tfn::try_from(number.to_array().map(|value| value as f32)).unwrap());
        prop_assert!((a + b).componentwise_sub(b).is_ok());
    }

    #[test]
    fn componentwise_sub_refuses_in_tenths_what_it_refuses_in_integers(a in numbers(-9..9), b in numbers(-9..9)) {
        let tenths = |number: Tfn<i32>| Tfn::try_from(number.to_array().map(|value| f64::from(value) / 10.0)).unwrap();
        prop_assert_eq!(tenths(a).componentwise_sub(tenths(b)).err(), a.componentwise_sub(b).err());
    }

    #[test]
    fn text_round_trips(number in floats()) {
        prop_assert_eq!(number.to_string().parse(), Ok(number));
    }
}

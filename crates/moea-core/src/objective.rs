use std::fmt::Debug;

use crate::{Error, Population};

/// The [violation](Objective::violation) that marks a [failed](crate::Constrained::failed) evaluation.
pub const FAILED_VIOLATION: f64 = f64::MAX;

/// One objective value, to be minimised.
///
/// Dominance uses the type's own order, so exact and fuzzy values lose nothing. Distances
/// (crowding, density, weights, indicators) use [`magnitude`](Self::magnitude).
/// The order must be total on values of finite magnitude.
pub trait Objective: Copy + PartialOrd + Default + Debug + Send + Sync + 'static {
    /// The value on the real line. If `a < b` and their violations are equal, then
    /// `a.magnitude() <= b.magnitude()`.
    fn magnitude(&self) -> f64;

    /// How far the candidate is from feasible: 0 unless the value is
    /// [`Constrained`](crate::Constrained). A smaller violation must order first.
    #[inline]
    fn violation(&self) -> f64 {
        0.0
    }
}

macro_rules! numeric_objective {
    ($($number:ty),*) => {$(
        impl Objective for $number {
            #[inline]
            fn magnitude(&self) -> f64 {
                *self as f64
            }
        }
    )*};
}
numeric_objective!(f32, f64, i32, i64, u32, u64, usize);

/// Whether `a` is nowhere worse than `b` and somewhere better.
///
/// Points of different lengths, or with a NaN, never dominate each other.
///
/// ```
/// assert!(moea_core::dominates(&[1, 2], &[1, 3]));
/// assert!(!moea_core::dominates(&[1, 2], &[1, 2]));
/// ```
#[inline]
pub fn dominates<O: PartialOrd>(a: &[O], b: &[O]) -> bool {
    a.len() == b.len() && covers(a, b) && a != b
}

#[inline]
pub(crate) fn covers<O: PartialOrd>(a: &[O], b: &[O]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Checks rows of `width` values, the first of which is point number `first_point`.
pub(crate) fn check_finite<O: Objective>(
    values: &[O],
    width: usize,
    first_point: usize,
) -> Result<(), Error> {
    let is_finite = |value: &O| value.magnitude().is_finite() && value.violation().is_finite();
    let Some(at) = values.iter().position(|value| !is_finite(value)) else {
        return Ok(());
    };
    let violation = values[at].violation();
    if !violation.is_finite() {
        return Err(Error::parameter(
            "the violation of the constraints",
            "finite",
            violation,
        ));
    }
    Err(Error::NotFinite {
        point: first_point + at / width.max(1),
        objective: at % width.max(1),
        value: values[at].magnitude(),
    })
}

/// Checks a row that is to join `members`.
pub(crate) fn check_newcomer<G: Clone, O: Objective>(
    row: &[O],
    members: &impl Population<G, O>,
) -> Result<(), Error> {
    match members.len() {
        0 => check_row(row, row.len(), 0),
        len => check_row(row, members.objective_count(), len),
    }
}

/// Checks that `row`, point number `point`, has `expected` finite values.
pub(crate) fn check_row<O: Objective>(
    row: &[O],
    expected: usize,
    point: usize,
) -> Result<(), Error> {
    if row.is_empty() {
        return Err(Error::parameter(
            "the number of objectives",
            "at least 1",
            0,
        ));
    }
    if row.len() != expected {
        return Err(Error::Ragged {
            point,
            expected,
            found: row.len(),
        });
    }
    check_finite(row, expected, point)
}

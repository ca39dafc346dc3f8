use num_traits::{Bounded, Num, ToPrimitive};

/// A number that can be a component of a [`Tfn`](crate::Tfn).
///
/// All primitive integers and floats implement it. A fixed-point or rational type of your own
/// needs the `num-traits` bounds and these checked operations.
pub trait Scalar: Num + Bounded + ToPrimitive + PartialOrd + Copy {
    /// The sum, unless it lies outside the type's finite range.
    fn try_add(self, other: Self) -> Option<Self>;
    /// The difference, unless it lies outside the type's finite range.
    fn try_sub(self, other: Self) -> Option<Self>;
    /// The product, unless it lies outside the type's finite range.
    fn try_mul(self, other: Self) -> Option<Self>;
}

macro_rules! scalars {
    ($($number:ty),* => |$a:ident, $b:ident| $add:expr, $sub:expr, $mul:expr) => {$(
        impl Scalar for $number {
            #[inline]
            fn try_add(self, $b: Self) -> Option<Self> {
                let $a = self;
                $add
            }

            #[inline]
            fn try_sub(self, $b: Self) -> Option<Self> {
                let $a = self;
                $sub
            }

            #[inline]
            fn try_mul(self, $b: Self) -> Option<Self> {
                let $a = self;
                $mul
            }
        }
    )*};
}
scalars!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => |a, b| a.checked_add(b), a.checked_sub(b), a.checked_mul(b));
scalars!(f32, f64 => |a, b| finite(a + b), finite(a - b), finite(a * b));

/// NaN and the infinities fail one of the two comparisons.
#[inline]
pub(crate) fn finite<T: Scalar>(value: T) -> Option<T> {
    (T::min_value() <= value && value <= T::max_value()).then_some(value)
}

/// The bound at which an overflow stops.
pub(crate) fn bound<T: Scalar>(is_upwards: bool) -> T {
    if is_upwards {
        T::max_value()
    } else {
        T::min_value()
    }
}

#[inline]
pub(crate) fn saturating_sub<T: Scalar>(a: T, b: T) -> T {
    a.try_sub(b).unwrap_or_else(|| bound(a > b))
}

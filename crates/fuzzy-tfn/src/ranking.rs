use core::cmp::Ordering;

use crate::scalar::{saturating_sub, without_negative_zero};
use crate::{Scalar, Tfn};

impl<T: Scalar> Tfn<T> {
    /// The first ranking criterion, `(lower + 2 peak + upper) / 4`: the expected value.
    #[inline]
    pub fn f1(&self) -> f64 {
        let [lower, peak, upper] = self.floats();
        without_negative_zero(lower / 4.0 + peak / 2.0 + upper / 4.0)
    }

    /// The second ranking criterion: the peak.
    pub fn f2(&self) -> T {
        self.peak()
    }

    /// The third ranking criterion, `upper - lower`. It saturates.
    pub fn f3(&self) -> T {
        saturating_sub(self.upper(), self.lower())
    }

    /// The larger value in each component. Unlike [`Ord::max`], which returns the number that ranks
    /// higher, it loses neither extreme.
    ///
    /// ```
    /// # use fuzzy_tfn::Tfn;
    /// let (a, b) = (Tfn::new(1, 10, 11)?, Tfn::new(2, 3, 14)?);
    /// assert_eq!(a.max(b), a);
    /// assert_eq!(a.componentwise_max(b), Tfn::new(2, 10, 14)?);
    /// # Ok::<(), fuzzy_tfn::Error>(())
    /// ```
    #[must_use]
    pub fn componentwise_max(self, other: Self) -> Self {
        Self([0, 1, 2].map(|i| {
            if other.0[i] > self.0[i] {
                other.0[i]
            } else {
                self.0[i]
            }
        }))
    }

    /// The smaller value in each component.
    pub(crate) fn componentwise_min(self, other: Self) -> Self {
        Self([0, 1, 2].map(|i| {
            if other.0[i] < self.0[i] {
                other.0[i]
            } else {
                self.0[i]
            }
        }))
    }

    /// F1 as a whole part and the quarters left over, which no integer type can overflow.
    /// Floats divide exactly, and leave no quarters.
    #[inline]
    fn split_f1(&self) -> (T, T) {
        let two = T::one() + T::one();
        let four = two + two;
        let divide = |value: T, by: T| (value / by, value - value / by * by);
        let (lower, peak, upper) = (
            divide(self.lower(), four),
            divide(self.peak(), two),
            divide(self.upper(), four),
        );
        let (carry, quarters) = divide(lower.1 + two * peak.1 + upper.1, four);
        let whole = lower.0 + peak.0 + upper.0 + carry;
        let is_integral = (T::one() / two).is_zero();
        if is_integral && quarters < T::zero() {
            (whole - T::one(), quarters + four)
        } else {
            (whole, quarters)
        }
    }
}

impl<T: Scalar> Eq for Tfn<T> {}

impl<T: Scalar> Ord for Tfn<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        // Where F1 and F2 tie, the wider number has the higher upper end and the lower lower end.
        // Comparing the ends needs no subtraction, and separates floats whose F1 rounds alike.
        let own = (self.split_f1(), self.peak(), self.upper(), other.lower());
        own.partial_cmp(&(other.split_f1(), other.peak(), other.upper(), self.lower()))
            .expect("finite values are ordered")
    }
}

impl<T: Scalar> PartialOrd for Tfn<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

use core::ops::RangeInclusive;

use crate::{Scalar, Tfn};

impl<T: Scalar> Tfn<T> {
    /// How plausible `x` is: 1 at the peak, falling linearly to 0 at each end. NaN gives 0.
    pub fn membership(&self, x: f64) -> f64 {
        let [lower, peak, upper] = self.floats();
        let end = if x < peak { lower } else { upper };
        if x == peak {
            1.0
        } else if !(lower < x && x < upper) {
            0.0
        } else if (peak - end).is_finite() {
            (x - end) / (peak - end)
        } else {
            (x / 2.0 - end / 2.0) / (peak / 2.0 - end / 2.0)
        }
    }

    /// The values whose membership is at least `alpha`; at 0, the whole of `lower..=upper`.
    /// `None` if `alpha` is not from 0 to 1.
    pub fn alpha_cut(&self, alpha: f64) -> Option<RangeInclusive<f64>> {
        let [lower, peak, upper] = self.floats();
        let left = between(lower, peak, alpha).max(lower).min(peak);
        let right = between(upper, peak, alpha).min(upper).max(peak);
        (0.0..=1.0).contains(&alpha).then_some(left..=right)
    }
}

fn between(from: f64, to: f64, share: f64) -> f64 {
    from * (1.0 - share) + to * share
}

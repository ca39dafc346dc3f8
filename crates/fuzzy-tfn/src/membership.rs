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

    /// The share of this number's area that also lies under `other`, from 0 to 1: for instance how
    /// well a completion time agrees with a due date. A crisp number has no area, and gets the limit,
    /// its membership in `other`.
    ///
    /// ```
    /// # use fuzzy_tfn::Tfn;
    /// assert_eq!(Tfn::new(0, 2, 4)?.agreement_index(&Tfn::new(2, 4, 6)?), 0.25);
    /// # Ok::<(), fuzzy_tfn::Error>(())
    /// ```
    pub fn agreement_index(&self, other: &Self) -> f64 {
        // An eighth keeps every difference below finite, and changes no ratio.
        let [a, b] = [self, other].map(|number| number.floats().map(|value| value / 8.0));
        if a[0] == a[2] {
            return other.membership(self.floats()[1]);
        }
        // The area is the integral of the overlap of the alpha-cuts, which is linear in alpha
        // between the heights at which two sides cross.
        let mut heights = [0.0, 0.0, 0.0, 0.0, 0.0, 1.0];
        for (height, (i, j)) in heights.iter_mut().zip([(0, 0), (0, 2), (2, 0), (2, 2)]) {
            let crossing = (a[i] - b[j]) / ((a[i] - b[j]) - (a[1] - b[1]));
            *height = if 0.0 < crossing && crossing < 1.0 {
                crossing
            } else {
                0.0
            };
        }
        heights.sort_unstable_by(f64::total_cmp);
        let overlap = |alpha: f64| {
            let side =
                |number: [f64; 3], end: usize| between(number[end] - a[1], number[1] - a[1], alpha);
            (side(a, 2).min(side(b, 2)) - side(a, 0).max(side(b, 0))).max(0.0)
        };
        let area: f64 = heights
            .windows(2)
            .map(|h| (h[1] - h[0]) * overlap(h[0].midpoint(h[1])))
            .sum();
        (2.0 * area / (a[2] - a[0])).min(1.0)
    }
}

fn between(from: f64, to: f64, share: f64) -> f64 {
    from * (1.0 - share) + to * share
}

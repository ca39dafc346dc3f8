/// The range of some finite values, to scale them by. It works on halves, so no range overflows.
///
/// ```
/// use moea_core::Span;
///
/// assert_eq!(Span::of([6.0, 2.0, 10.0]).position(4.0), 0.25);
/// assert_eq!(Span::of([f64::MIN, f64::MAX]).share(0.0, f64::MAX), 0.5);
/// assert_eq!(Span::of([3.0, 3.0]).position(3.0), 0.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    least: f64,
    half_width: f64,
}

impl Span {
    /// From the least of `values` to the greatest.
    #[inline]
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
        for value in values {
            (least, most) = (least.min(value), most.max(value));
        }
        let half_width = most / 2.0 - least / 2.0;
        Self { least, half_width }
    }

    /// Whether the values differ.
    #[inline]
    pub fn has_width(self) -> bool {
        self.half_width > 0.0
    }

    /// `to - from` as a share of the width; 0 if there is no width.
    #[inline]
    pub fn share(self, from: f64, to: f64) -> f64 {
        if self.has_width() {
            (to / 2.0 - from / 2.0) / self.half_width
        } else {
            0.0
        }
    }

    /// Where `value` lies, from 0 at the least to 1 at the greatest.
    #[inline]
    pub fn position(self, value: f64) -> f64 {
        self.share(self.least, value)
    }
}

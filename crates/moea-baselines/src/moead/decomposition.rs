use crate::directions::PBI_PENALTY;

/// The function that each subproblem of [`Moead`](crate::Moead) minimises, on the scaled distances
/// `f` from the ideal point, with its weights `w`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MoeadDecomposition {
    /// The largest `w f`. It suits two objectives; with more, it spreads the members unevenly.
    #[default]
    Tchebycheff,
    /// Penalty-based boundary intersection: the distance along `w`, plus five times that from it.
    /// It suits three objectives and more.
    Pbi,
}

impl MoeadDecomposition {
    #[inline]
    pub(super) fn value(self, scaled: impl Iterator<Item = f64>, weights: &[f64]) -> f64 {
        let terms = scaled.zip(weights);
        match self {
            Self::Tchebycheff => terms
                .map(|(value, weight)| value * weight)
                .fold(0.0, |most, term| if term > most { term } else { most }),
            Self::Pbi => {
                let [ff, fw, ww] = terms.fold([0.0; 3], |[ff, fw, ww], (f, w)| {
                    [ff + f * f, fw + f * w, ww + w * w]
                });
                let along_squared = fw * fw / ww;
                along_squared.sqrt() + PBI_PENALTY * (ff - along_squared).max(0.0).sqrt()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pbi_adds_five_times_the_distance_from_the_line() {
        let value = MoeadDecomposition::Pbi.value([3.0, 4.0].into_iter(), &[0.5, 0.0]);
        assert_eq!(value, 3.0 + 5.0 * 4.0);
    }
}

use std::sync::Arc;

use moea_core::{Indicator, Points};

use super::named::{Formula, NamedIndicator};
use crate::error::Error;
use crate::hypervolume::Hypervolume;

/// Sets that are ready to be scored, with every default of their [`Scoring`](crate::Scoring)
/// settled. Look here before a long computation, or to report what the scores mean.
#[derive(Clone, Debug, PartialEq)]
pub struct PreparedSets {
    pub(super) indicators: Arc<[NamedIndicator]>,
    pub(super) sets: Vec<Points>,
    /// Empty if no indicator needs it.
    pub(super) reference_front: Points,
    pub(super) reference_point: Option<Vec<f64>>,
}

impl PreparedSets {
    /// The indicators that will be computed, each once.
    pub fn indicators(&self) -> &[NamedIndicator] {
        &self.indicators
    }

    /// The sets as the indicators see them: minimised, and scaled if that was asked for.
    pub fn sets(&self) -> &[Points] {
        &self.sets
    }

    /// The hypervolume's reference point, in the original units; `None` without a hypervolume.
    pub fn reference_point(&self) -> Option<&[f64]> {
        self.reference_point.as_deref()
    }

    /// The exact hypervolume for [`sets`](Self::sets), if it is among the indicators. It can tell how
    /// long it will take, and how many points it leaves out.
    pub fn hypervolume(&self) -> Option<&Hypervolume> {
        self.indicators.iter().find_map(|named| match &named.0 {
            Formula::Hypervolume(hypervolume) => Some(hypervolume),
            _ => None,
        })
    }

    /// Scores each set, in order.
    ///
    /// # Errors
    /// [`Error::Unscorable`] for the first set that an indicator refuses.
    pub fn scores(&self) -> Result<Vec<Scores>, Error> {
        let score = |(set, points)| {
            // An estimate and its error come from one computation.
            let mut estimate = None;
            let measure = |indicator: &NamedIndicator| {
                let value = indicator.measure_once(points, &self.reference_front, &mut estimate);
                value.map_err(|cause| Error::Unscorable {
                    set,
                    indicator: indicator.to_string(),
                    cause,
                })
            };
            let values = self.indicators.iter().map(measure);
            Ok(Scores {
                indicators: Arc::clone(&self.indicators),
                values: values.collect::<Result<_, _>>()?,
            })
        };
        self.sets.iter().enumerate().map(score).collect()
    }
}

/// One set's value for each indicator.
#[derive(Clone, Debug, PartialEq)]
pub struct Scores {
    indicators: Arc<[NamedIndicator]>,
    values: Vec<Option<f64>>,
}

impl Scores {
    /// The value under an indicator's own name, such as `igd_plus`. It is `None` if that indicator
    /// was not computed, or is undefined for the set.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.iter().find(|&(own, _)| own == name)?.1
    }

    /// Each indicator's name and value, which is `None` where the formula is undefined.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Option<f64>)> {
        let names = self.indicators.iter().map(NamedIndicator::name);
        names.zip(self.values.iter().copied())
    }
}

//! From a schedule's outcome in each scenario to one number.

use super::order::Quantity;
use crate::lanes::{LANES, Lanes, later};
use crate::tuning::{DEADLINE_DEVIATIONS, PERCENTILE_BAND};

/// Of a normal distribution, in standard deviations above the mean.
const NINETIETH_PERCENTILE: f32 = 1.28;

/// What is to be kept small.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum RiskMeasure {
    /// The 90th percentile of the finish.
    LateFinish,
    /// The chance of finishing after this many ticks.
    MissedDeadline(f32),
    MeanTardiness,
}

impl RiskMeasure {
    pub(super) fn quantity(self) -> Quantity {
        match self {
            Self::MeanTardiness => Quantity::Tardiness,
            _ => Quantity::Finish,
        }
    }

    /// A percentile or a chance turns on a few scenarios, and most moves leave it as it is. So a
    /// walk minimises the mean plus so many standard deviations.
    pub(super) fn deviations(self, outcomes: &[Lanes]) -> f32 {
        match self {
            Self::LateFinish => NINETIETH_PERCENTILE,
            Self::MeanTardiness => 0.0,
            Self::MissedDeadline(deadline) => {
                let ([mean, deviation], [least, most]) = (moments(outcomes), DEADLINE_DEVIATIONS);
                ((deadline - mean) / deviation.max(f32::MIN_POSITIVE)).clamp(least, most)
            }
        }
    }

    /// The measure itself, and what breaks its ties: a deadline may be sure or hopeless.
    pub(super) fn of(self, outcomes: &[Lanes]) -> [f32; 2] {
        let mut values = Vec::from_iter(outcomes.iter().flat_map(|lanes| lanes.0));
        values.sort_unstable_by(f32::total_cmp);
        let [from, to] = PERCENTILE_BAND.map(|share| (share * values.len() as f32) as usize);
        let percentile = values[from..=to].iter().sum::<f32>() / (to + 1 - from) as f32;
        match self {
            Self::LateFinish => [percentile, 0.0],
            Self::MeanTardiness => [moments(outcomes)[0], 0.0],
            Self::MissedDeadline(deadline) => {
                let misses = values.iter().filter(|&&finish| finish > deadline);
                [misses.count() as f32, percentile]
            }
        }
    }
}

/// The mean and the standard deviation.
#[inline]
pub(super) fn moments(outcomes: &[Lanes]) -> [f32; 2] {
    // Distances from one outcome keep their digits when they are squared.
    let (origin, mut sums, mut squares) = (outcomes[0].0[0], [0.0; LANES], [0.0; LANES]);
    for lanes in outcomes {
        for ((sum, square), value) in sums.iter_mut().zip(&mut squares).zip(lanes.0) {
            *sum += value - origin;
            *square += (value - origin) * (value - origin);
        }
    }
    let count = (outcomes.len() * LANES) as f32;
    let [mean, square] = [sums, squares].map(|lanes| lanes.iter().sum::<f32>() / count);
    [origin + mean, (square - mean * mean).max(0.0).sqrt()]
}

/// Takes one more factory's values into the schedule's outcomes.
#[inline]
pub(super) fn include(quantity: Quantity, outcomes: &mut [Lanes], factory: &[Lanes]) {
    for (outcomes, factory) in outcomes.iter_mut().zip(factory) {
        let lanes = outcomes.0.iter_mut().zip(factory.0);
        match quantity {
            Quantity::Finish => lanes.for_each(|(all, own)| *all = later(*all, own)),
            Quantity::Tardiness => lanes.for_each(|(all, own)| *all += own),
        }
    }
}

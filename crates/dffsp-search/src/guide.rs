//! The one number that a walk minimises.

use crate::kernel::Scores;
use crate::times::{MAX_PLANES, Times};

/// `[makespan, flow time]`.
pub(crate) type Pair = [f32; 2];

/// The maximum and the sum of some factories' makespans and flow times.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spread {
    pub(crate) max: Pair,
    pub(crate) sum: Pair,
}

impl Spread {
    #[inline]
    pub(crate) fn with(self, factory: Pair) -> Self {
        Self {
            max: [0, 1].map(|i| {
                if factory[i] > self.max[i] {
                    factory[i]
                } else {
                    self.max[i]
                }
            }),
            sum: [0, 1].map(|i| self.sum[i] + factory[i]),
        }
    }

    /// Adds the results of another plane.
    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            max: [0, 1].map(|i| self.max[i] + other.max[i]),
            sum: [0, 1].map(|i| self.sum[i] + other.sum[i]),
        }
    }

    #[inline]
    pub(crate) fn of_planes(planes: &[Self]) -> Self {
        planes
            .iter()
            .fold(Self::default(), |all, &plane| all.plus(plane))
    }

    /// The whole schedule with the edit of one lane. `others` sums up the unedited factories by plane.
    #[inline]
    pub(crate) fn of_candidate(
        edited: &[[Scores; MAX_PLANES]],
        lane: usize,
        others: &[Self],
    ) -> Self {
        others
            .iter()
            .enumerate()
            .fold(Self::default(), |all, (plane, &others)| {
                all.plus(
                    edited
                        .iter()
                        .map(|scores| scores[plane].in_lane(lane))
                        .fold(others, Self::with),
                )
            })
    }

    #[inline]
    pub(crate) fn objectives(self, times: &Times) -> Pair {
        [
            self.max[0],
            if times.sums_flow_times {
                self.sum[1]
            } else {
                self.max[1]
            },
        ]
    }
}

/// What a walk is after, whatever the instance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Aim {
    /// The makespan's share of the cost.
    pub(crate) weight: f32,
    /// The temperature, in mean operation times of one factory.
    pub(crate) heat: f32,
    /// The maximum's share in its blend with the mean.
    pub(crate) share_of_max: f32,
}

/// A weighted sum of the objectives, in units of the makespan, and the temperature at which it is
/// minimised. A maximum over factories ignores most moves, so each is blended with the mean.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Guide {
    pub(crate) per_max: Pair,
    pub(crate) per_sum: Pair,
    pub(crate) temperature: f32,
}

impl Guide {
    /// `scale` holds typical objective values.
    pub(crate) fn new(
        times: &Times,
        scale: Pair,
        Aim {
            weight,
            heat,
            share_of_max,
        }: Aim,
    ) -> Self {
        let per_factory = 1.0 / times.factories.min(times.jobs) as f32;
        let flow_weight = (1.0 - weight) * scale[0].max(1.0) / scale[1].max(1.0);
        let blend = |weight: f32| {
            (
                weight * share_of_max,
                weight * (1.0 - share_of_max) * per_factory,
            )
        };
        let makespan = blend(weight);
        let flow_time = if times.sums_flow_times {
            (0.0, flow_weight)
        } else {
            blend(flow_weight)
        };
        Self {
            per_max: [makespan.0, flow_time.0],
            per_sum: [makespan.1, flow_time.1],
            temperature: heat * times.mean * per_factory,
        }
    }

    #[inline]
    pub(crate) fn has_flow_time(&self) -> bool {
        self.per_sum[1] > 0.0
    }

    #[inline]
    pub(crate) fn cost(&self, spread: Spread) -> f32 {
        let term = |i: usize| spread.max[i] * self.per_max[i] + spread.sum[i] * self.per_sum[i];
        term(0) + term(1)
    }
}

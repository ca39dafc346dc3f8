//! What a walk in 16 bits minimises: a sum over the factories, so that a lane needs to know only
//! its own.
//!
//! A factory pays for its value, and more steeply for what lies above a threshold. A threshold at
//! the factories' mean balances them while it lowers them all. One at a target presses on those
//! that miss it.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use crate::anneal::Scalarisation;
use crate::shop::{Int16Units, Times};
use crate::tuning::CURVATURE;

/// For one objective, in 16-bit units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Penalty {
    pub(super) threshold: f32,
    /// The factors of the distance from the threshold, of its size, and of its square.
    pub(super) linear: f32,
    absolute: f32,
    quadratic: f32,
}

impl Penalty {
    /// The weight of the maximum over the factories becomes that of the absolute distance.
    pub(super) fn new(
        times: &Times,
        units: Int16Units,
        scalarisation: &Scalarisation,
        objective: usize,
    ) -> Self {
        let of_max = scalarisation.per_max[objective];
        let linear =
            of_max + scalarisation.per_sum[objective] * times.factories.min(times.jobs) as f32;
        let evens_out = f32::from(times.factories > 1 && of_max > 0.0);
        Self {
            threshold: 0.0,
            linear,
            absolute: evens_out * of_max,
            quadratic: evens_out * linear * linear * CURVATURE * units.size / times.mean,
        }
    }

    /// What it costs to go from the old values to the new.
    #[inline(always)]
    pub(super) fn change<S: Simd>(self, old: f32x16<S>, new: f32x16<S>) -> f32x16<S> {
        let (old, new) = (old - self.threshold, new - self.threshold);
        (new - old) * ((new + old) * self.quadratic + self.linear)
            + (new.abs() - old.abs()) * self.absolute
    }
}

//! The factories' makespans and flow times, in 16-bit units.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::layout::FlatSchedule;
use crate::lanes::LANES;
use crate::objectives::Aggregate;

pub(super) struct ObjectiveValues {
    pub(super) by_factory: Vec<[f32; 2]>,
    /// For each objective that is weighed, a copy in every slot of the factory.
    by_slot: Vec<Vec<f32>>,
}

impl ObjectiveValues {
    pub(super) fn new(flat: &FlatSchedule, has_flow_time: bool) -> Self {
        Self {
            by_factory: vec![[0.0; 2]; flat.factories.len()],
            by_slot: vec![vec![0.0; flat.stride]; 1 + usize::from(has_flow_time)],
        }
    }

    /// The values of the factories of 16 slots.
    #[inline(always)]
    pub(super) fn lanes<S: Simd>(&self, simd: S, objective: usize, first: usize) -> f32x16<S> {
        f32x16::from_slice(simd, &self.by_slot[objective][first..first + LANES])
    }

    /// Also after the factory's slots have shifted.
    #[inline(always)]
    pub(super) fn set(&mut self, flat: &FlatSchedule, factory: usize, values: [f32; 2]) {
        let slots = &flat.factories[factory].slots;
        self.by_factory[factory] = values;
        for (by_slot, value) in self.by_slot.iter_mut().zip(values) {
            by_slot[slots.start..slots.end + 1].fill(value);
        }
    }

    /// On the search's scale, where a unit has this size.
    #[inline(always)]
    pub(super) fn aggregate(&self, size: f32) -> Aggregate {
        let points = (self.by_factory.iter()).map(|&[a, b]| [a * size, b * size, 0.0, 0.0]);
        points.fold(Aggregate::default(), Aggregate::with)
    }
}

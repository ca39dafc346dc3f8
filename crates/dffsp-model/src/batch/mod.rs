//! The batch evaluator.
//!
//! For the paper's shop, [`packing`] writes fuzzy times as integers on which `+` and `max` are the
//! fuzzy operations. [`lanes`] decodes genomes so that each vector lane holds one factory's jobs, and
//! [`kernel`] runs the flow-shop recurrence in all lanes at once. Any other shop is [`general`].
//!
//! 1. (4 F1, F2, F3) is linear in a time and determines it. Packed into one integer, `+` is fuzzy
//!    addition and `max` is the ranking maximum.
//! 2. A bound from the instance tells whether the three fields fit 62 bits. If not, they take two or
//!    three words. The componentwise maximum takes a word for each component.
//! 3. Each of eight lanes runs one factory of one genome. Short lanes are padded with a job of no time.
//! 4. Times are loaded four machines at a time and transposed in registers. Words below 2^62 order
//!    alike as floats, so the float maximum serves where there is none for 64-bit integers.
//! 5. Flow sums need more bits than completions, so they are added field by field afterwards.

mod general;
mod in_lanes;
mod kernel;
mod lanes;
mod packing;

use std::sync::Arc;

use general::GeneralEvaluator;
use packing::PackedTimes;

use crate::{Criteria, FuzzyTime, Genome, Instance, InstructionSet, ObjectiveList};

#[derive(Clone, Debug)]
pub(crate) struct BatchEvaluator {
    method: Arc<Method>,
    pub(crate) instruction_set: InstructionSet,
}

#[derive(Debug)]
enum Method {
    InLanes(PackedTimes),
    General(GeneralEvaluator),
}

impl BatchEvaluator {
    pub(crate) fn new(instance: &Instance, criteria: Criteria) -> Self {
        let is_general = instance.features().change_timing()
            || instance.placement().is_some()
            || criteria.objectives != ObjectiveList::default();
        Self {
            method: Arc::new(if is_general {
                Method::General(GeneralEvaluator::new(instance, criteria))
            } else {
                Method::InLanes(PackedTimes::new(instance, criteria.maximum))
            }),
            instruction_set: InstructionSet::fastest(),
        }
    }

    /// The genomes must fit the instance, and `objectives` have a row for each.
    pub(crate) fn evaluate(
        &self,
        instance: &Instance,
        criteria: Criteria,
        genomes: &[Genome],
        objectives: &mut [FuzzyTime],
    ) {
        match &*self.method {
            Method::InLanes(times) => {
                let (kernel, pairs) = ((times, self.instruction_set), objectives.as_chunks_mut().0);
                in_lanes::evaluate(kernel, instance, criteria, genomes, pairs);
            }
            Method::General(general) => general.evaluate(instance, criteria, genomes, objectives),
        }
    }
}

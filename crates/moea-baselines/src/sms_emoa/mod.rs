mod contribution;
mod selection;

use moea_core::{Algorithm, Context, Error, Operator, Population, Problem};

use crate::survivors::{Cycle, Survivors, runs_on_cycle};
use selection::LeastContributor;

/// SMS-EMOA (Beume, Naujoks and Emmerich 2007): parents and children compete by front, and the last
/// front drops, one at a time, the member that adds least to its hypervolume.
///
/// Contributions are exact with up to three objectives. With more they are estimated along 64
/// random rays from each member (Shang, Ishibuchi and Ni 2020), since exact ones would take hours.
/// Parents win their tournaments by front. A generation takes O(n²) with up to three objectives, and
/// O(64 m n²) with m of them.
#[derive(Clone, Debug, PartialEq)]
pub struct SmsEmoa<V> {
    cycle: Cycle<V>,
}

/// The population of [`SmsEmoa`] during a run.
#[derive(Clone, Debug)]
pub struct SmsEmoaState<G, O>(pub(crate) Survivors<G, O, LeastContributor>);

impl<V> SmsEmoa<V> {
    /// A population of 100 that breeds 100 children in a generation, with `variation`.
    pub fn new(variation: V) -> Self {
        let cycle = Cycle::new(variation, 100, 100);
        Self { cycle }
    }

    /// Sets the number of survivors, and of children in a generation.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_population_size(mut self, size: usize) -> Result<Self, Error> {
        self.cycle.resize(size)?;
        Ok(self)
    }

    /// Sets the number of children alone. The published method has 1, which needs somewhat fewer
    /// evaluations, but takes far longer for each and cannot evaluate in parallel.
    ///
    /// # Errors
    /// If `count` is not from 1 to a million.
    pub fn with_child_count(mut self, count: usize) -> Result<Self, Error> {
        self.cycle.child_count = Error::check_size("the number of children", count, 1)?;
        Ok(self)
    }
}

runs_on_cycle!(SmsEmoa, SmsEmoaState, |this, context| {
    let selection = LeastContributor::new(context.problem().objective_count(), context.rng())?;
    this.cycle
        .start(this.cycle.survivor_count, selection, context)
});

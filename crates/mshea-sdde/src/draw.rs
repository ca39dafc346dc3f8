//! Who takes part in an SDDE trial.

use moea_core::{Rng, RngExt};

use crate::{Fitness, Stage};

/// The members of the elite from which the trials of one generation draw.
pub(crate) struct Draw {
    candidates: Vec<(Fitness, usize)>,
}

impl Draw {
    /// `None` if the elite has fewer than three members.
    pub(crate) fn new(stage: Stage, fitness: &[Fitness]) -> Option<Self> {
        let mut candidates: Vec<_> = fitness.iter().copied().zip(0..).collect();
        if stage == Stage::Sdde2 && fitness.iter().filter(|f| f.is_non_dominated()).count() >= 3 {
            candidates.retain(|(fitness, _)| fitness.is_non_dominated());
        }
        (candidates.len() >= 3).then_some(Self { candidates })
    }

    /// Three different members from best to worst; those that tie stay in their random order.
    pub(crate) fn trio(&mut self, rng: &mut Rng) -> [usize; 3] {
        let len = self.candidates.len() as u32;
        let mut trio = [0, 1, 2].map(|place| {
            self.candidates
                .swap(place as usize, rng.random_range(place..len) as usize);
            self.candidates[place as usize]
        });
        for left in [0, 1, 0] {
            let (a, b) = (trio[left], trio[left + 1]);
            (trio[left], trio[left + 1]) =
                std::hint::select_unpredictable(b.0 < a.0, (b, a), (a, b));
        }
        trio.map(|(_, member)| member)
    }
}

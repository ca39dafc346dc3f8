use moea_core::{DominanceCount, Interrupt, Standings};

/// PDDR-FF, the fitness of a member within a set: `q + 1 / (p + 1)`, where `q` members dominate it
/// and it dominates `p`. Lower is better. It is held and compared exactly.
///
/// As in the paper it has no density term, so nothing spreads the members along the front: see
/// [`HybridSampling::with_crowding`](crate::HybridSampling::with_crowding).
///
/// ```
/// use mshea_sdde::Fitness;
///
/// let points = moea_core::Points::new([[1.0, 1.0], [2.0, 2.0], [0.0, 9.0]])?;
/// let values: Vec<f64> = Fitness::within(&points.standings()).iter().map(|f| f.value()).collect();
/// assert_eq!(values, [0.5, 2.0, 1.0]);
/// # Ok::<(), moea_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fitness(
    // The fraction lies in (0, 1], so the order is by q, and then by falling p.
    u64,
);

impl Fitness {
    /// The fitness of each member of a set.
    pub fn within(standings: &Standings) -> Vec<Self> {
        standings
            .dominance_counts()
            .into_iter()
            .map(Self::new)
            .collect()
    }

    /// The same, or `None` if it takes long and the run is overdue.
    pub(crate) fn until(standings: &Standings, interrupt: &Interrupt) -> Option<Vec<Self>> {
        let counts = standings.dominance_counts_until(interrupt)?;
        Some(counts.into_iter().map(Self::new).collect())
    }

    fn new(count: DominanceCount) -> Self {
        Self(u64::from(count.dominated_by) << 32 | u64::from(!count.dominates))
    }

    /// `q`.
    pub(crate) fn dominators(self) -> usize {
        (self.0 >> 32) as usize
    }

    /// The order by `q`, and then by falling crowding distance in place of `p`.
    pub(crate) fn with_crowding(self, distance: f64) -> Self {
        // The bits of non-negative floats order as their values do.
        Self(self.0 >> 32 << 32 | u64::from(!(distance as f32).to_bits()))
    }

    /// The fitness as a number.
    pub fn value(self) -> f64 {
        (self.0 >> 32) as f64 + 1.0 / (f64::from(!(self.0 as u32)) + 1.0)
    }

    /// Whether no member dominates this one.
    pub(crate) fn is_non_dominated(self) -> bool {
        self.0 >> 32 == 0
    }
}

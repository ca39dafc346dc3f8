use moea_core::{DominanceCount, Standings};

/// PDDR-FF, the fitness of a member within a set: `q + 1 / (p + 1)`, where `q` members dominate it
/// and it dominates `p`. Lower is better. It is held and compared exactly.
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
        let pack = |count: DominanceCount| {
            Self(u64::from(count.dominated_by) << 32 | u64::from(!count.dominates))
        };
        standings.dominance_counts().into_iter().map(pack).collect()
    }

    /// The fitness as a number.
    pub fn value(self) -> f64 {
        (self.0 >> 32) as f64 + 1.0 / (f64::from(!(self.0 as u32)) + 1.0)
    }

    /// Whether no member dominates this one.
    pub fn is_non_dominated(self) -> bool {
        self.0 >> 32 == 0
    }
}

use crate::objective::{check_newcomer, covers};
use crate::{Error, Objective, Population};

/// A Pareto archive: of all that was offered, the non-dominated members, no two with equal
/// objectives, by rising first objective. It has no size limit.
///
/// ```
/// use moea_core::{Archive, Population};
///
/// let mut archive = Archive::new();
/// archive.insert("a", &[2, 2])?;
/// archive.insert("b", &[3, 0])?;
/// archive.insert("c", &[1, 2])?;
/// assert_eq!(archive.genomes(), ["c", "b"]);
/// # Ok::<(), moea_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Archive<G, O> {
    genomes: Vec<G>,
    values: Vec<O>,
}

impl<G: Clone, O: Objective> Archive<G, O> {
    /// An empty archive.
    pub fn new() -> Self {
        Self {
            genomes: Vec::new(),
            values: Vec::new(),
        }
    }

    /// Each member's genome and objectives.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&G, &[O])> {
        self.genomes
            .iter()
            .zip(self.values.chunks_exact(self.objective_count().max(1)))
    }

    /// Whether no member is as good as `objectives` in every objective, so that they would enter.
    /// Values that [`insert`](Self::insert) would refuse, such as NaN, are never admitted.
    /// It takes O(log n) with two objectives and O(n) with more.
    pub fn admits(&self, objectives: &[O]) -> bool {
        check_newcomer(objectives, self).is_ok() && !self.covers(objectives)
    }

    fn covers(&self, objectives: &[O]) -> bool {
        if let [first, second] = objectives {
            let (members, _) = self.values.as_chunks::<2>();
            let no_worse_in_first = members.partition_point(|member| member[0] <= *first);
            return members[..no_worse_in_first]
                .last()
                .is_some_and(|member| member[1] <= *second);
        }
        self.values
            .chunks_exact(objectives.len())
            .any(|member| covers(member, objectives))
    }

    /// Offers a member, drops those that it dominates, and tells whether it entered.
    ///
    /// # Errors
    /// If `objectives` are not finite, or not as many as the other members have.
    pub fn insert(&mut self, genome: G, objectives: &[O]) -> Result<bool, Error> {
        check_newcomer(objectives, self)?;
        if self.covers(objectives) {
            return Ok(false);
        }
        let width = objectives.len();
        let mut kept = 0;
        for member in 0..self.len() {
            let row = member * width..(member + 1) * width;
            if !covers(objectives, &self.values[row.clone()]) {
                self.genomes.swap(kept, member);
                self.values.copy_within(row, kept * width);
                kept += 1;
            }
        }
        self.genomes.truncate(kept);
        self.values.truncate(kept * width);
        let place = self
            .values
            .chunks_exact(width)
            .take_while(|member| *member < objectives)
            .count();
        self.genomes.insert(place, genome);
        self.values
            .splice(place * width..place * width, objectives.iter().copied());
        Ok(true)
    }
}

impl<G: Clone, O: Objective> Population<G, O> for Archive<G, O> {
    fn genomes(&self) -> &[G] {
        &self.genomes
    }

    fn values(&self) -> &[O] {
        &self.values
    }
}

impl<G: Clone, O: Objective> Default for Archive<G, O> {
    fn default() -> Self {
        Self::new()
    }
}

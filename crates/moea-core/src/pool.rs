use std::fmt;

use crate::objective::{check_finite, check_newcomer, check_row};
use crate::{Error, Objective, Population, Problem};

/// A list of evaluated genomes: the working [`Population`] of an algorithm.
///
/// A pool keeps the memory of the genomes that it drops and writes new members over them, so a
/// generation allocates nothing for its children.
#[derive(Clone)]
pub struct Pool<G, O> {
    genomes: Vec<G>,
    values: Vec<O>,
    width: usize,
    spare: Vec<G>,
}

impl<G: Clone, O: Objective> Pool<G, O> {
    /// An empty pool.
    pub fn new() -> Self {
        Self {
            genomes: Vec::new(),
            values: Vec::new(),
            width: 0,
            spare: Vec::new(),
        }
    }

    /// Each member's genome and objectives.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&G, &[O])> {
        self.genomes
            .iter()
            .zip(self.values.chunks_exact(self.width.max(1)))
    }

    /// Adds a copy of a member.
    ///
    /// # Errors
    /// If `objectives` are not finite, or not as many as the other members have.
    pub fn push(&mut self, genome: &G, objectives: &[O]) -> Result<(), Error> {
        check_newcomer(objectives, self)?;
        self.push_checked(genome, objectives);
        Ok(())
    }

    /// Writes a copy of a member over `member`.
    ///
    /// # Errors
    /// If there is no such member, or as for [`push`](Self::push).
    pub fn replace(&mut self, member: usize, genome: &G, objectives: &[O]) -> Result<(), Error> {
        if member >= self.len() {
            return Err(Error::parameter(
                "member",
                format!("below {}", self.len()),
                member,
            ));
        }
        check_row(objectives, self.width, member)?;
        self.genomes[member].clone_from(genome);
        self.values[member * self.width..][..self.width].copy_from_slice(objectives);
        Ok(())
    }

    /// Moves all members of `other` to the end of this pool, and hands `other` spare memory.
    ///
    /// # Errors
    /// If the pools differ in their number of objectives.
    pub fn append(&mut self, other: &mut Self) -> Result<(), Error> {
        if self.is_empty() {
            self.width = other.width;
        } else if !other.is_empty() && other.width != self.width {
            return Err(Error::Ragged {
                point: self.len(),
                expected: self.width,
                found: other.width,
            });
        }
        let kept = self.spare.len().saturating_sub(other.len());
        other.spare.extend(self.spare.drain(kept..));
        self.genomes.append(&mut other.genomes);
        self.values.append(&mut other.values);
        Ok(())
    }

    /// Keeps just the listed members, in the order that they have in the pool.
    /// Repeated and unknown indices are ignored.
    pub fn keep(&mut self, members: impl IntoIterator<Item = usize>) {
        let mut wanted = vec![false; self.len()];
        for member in members {
            if let Some(flag) = wanted.get_mut(member) {
                *flag = true;
            }
        }
        let mut kept = 0;
        for (member, wanted) in wanted.into_iter().enumerate() {
            // Moving every member is cheaper than a branch that cannot be predicted.
            self.genomes.swap(kept, member);
            for objective in 0..self.width {
                self.values[kept * self.width + objective] =
                    self.values[member * self.width + objective];
            }
            kept += usize::from(wanted);
        }
        self.truncate(kept);
    }

    /// Drops all members.
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    fn truncate(&mut self, len: usize) {
        self.spare.extend(self.genomes.drain(len..));
        self.values.truncate(len * self.width);
    }

    pub(crate) fn push_checked(&mut self, genome: &G, objectives: &[O]) {
        self.width = objectives.len();
        self.stage(genome);
        self.values.extend_from_slice(objectives);
    }

    /// Adds a copy of `genome` without values; [`evaluate_last`](Self::evaluate_last) must follow.
    #[inline]
    pub(crate) fn stage(&mut self, genome: &G) -> &mut G {
        match self.spare.pop() {
            Some(mut recycled) => {
                recycled.clone_from(genome);
                self.genomes.push(recycled);
            }
            None => self.genomes.push(genome.clone()),
        }
        let last = self.genomes.len() - 1;
        &mut self.genomes[last]
    }

    /// The same for a genome that needs no copy.
    pub(crate) fn stage_owned(&mut self, genome: G) {
        self.genomes.push(genome);
    }

    /// Takes back the last staged member.
    #[inline]
    pub(crate) fn unstage(&mut self) {
        self.spare.extend(self.genomes.pop());
    }

    /// Scores the `count` staged members, and gives their values and the first skipped failure.
    /// Any other failure drops those that have no sound score.
    pub(crate) fn evaluate_last<P: Problem<Genome = G, Objective = O>>(
        &mut self,
        count: usize,
        problem: &P,
    ) -> Result<(&[O], Option<Error>), Error> {
        self.width = problem.objective_count();
        self.values
            .resize(self.genomes.len() * self.width, O::default());
        let first = self.genomes.len() - count;
        let values = &mut self.values[first * self.width..];
        let (scored, error) = match problem.evaluate_skipping(&self.genomes[first..], values) {
            Ok(skipped) => match check_finite(values, self.width, first) {
                Ok(()) => return Ok((&self.values[first * self.width..], skipped)),
                Err(error) => (count, error),
            },
            Err(Error::InBatch { index, cause }) => (index.min(count), *cause),
            Err(error) => (0, error),
        };
        let is_sound = |&member: &usize| check_finite(self.objectives(member), 1, 0).is_ok();
        let sound: Vec<usize> = (0..first + scored).filter(is_sound).collect();
        self.keep(sound);
        Err(error)
    }
}

impl<G: Clone, O: Objective> Population<G, O> for Pool<G, O> {
    fn genomes(&self) -> &[G] {
        &self.genomes
    }

    fn values(&self) -> &[O] {
        &self.values
    }

    fn objective_count(&self) -> usize {
        if self.is_empty() { 0 } else { self.width }
    }
}

impl<G: Clone, O: Objective> Default for Pool<G, O> {
    fn default() -> Self {
        Self::new()
    }
}

impl<G: PartialEq, O: PartialEq> PartialEq for Pool<G, O> {
    fn eq(&self, other: &Self) -> bool {
        self.genomes == other.genomes && self.values == other.values
    }
}

impl<G: fmt::Debug, O: fmt::Debug> fmt::Debug for Pool<G, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(
                self.genomes
                    .iter()
                    .zip(self.values.chunks(self.width.max(1))),
            )
            .finish()
    }
}

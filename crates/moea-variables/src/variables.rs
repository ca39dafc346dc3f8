use std::fmt::Debug;

use moea_core::{Error, Fingerprint, Rng};

/// The decision variables of a problem: which genomes there are, and how they are usually varied.
pub trait Variables: Clone + Send + Sync {
    /// A value for each variable.
    type Genome: Clone + Debug + Fingerprint + Send + Sync + 'static;

    /// The number of variables. A mix shares its mutations out by this.
    fn count(&self) -> usize;

    /// Draws a genome uniformly.
    fn random(&self, rng: &mut Rng) -> Self::Genome;

    /// Checks a genome that was given or read.
    ///
    /// # Errors
    /// If it is not one of these variables'.
    fn check(&self, genome: &Self::Genome) -> Result<(), Error>;

    /// Mixes `mate` into `child`.
    fn cross(&self, child: &mut Self::Genome, mate: &Self::Genome, rng: &mut Rng);

    /// Changes about one variable, and often none, as it is applied to every child.
    fn mutate(&self, child: &mut Self::Genome, rng: &mut Rng);

    /// Adds a part of the first mate less the second to `child`. Unless it is overridden, it
    /// crosses with the first.
    fn add_difference(&self, child: &mut Self::Genome, mates: [&Self::Genome; 2], rng: &mut Rng) {
        self.cross(child, mates[0], rng);
    }

    /// The same variables, with operators for three objectives or more. Mates then lie far apart, so
    /// a child should stay nearer to a parent. Unless it is overridden, nothing changes.
    #[must_use]
    fn for_many_objectives(self) -> Self {
        self
    }
}

/// The most variables of one kind.
pub(crate) const MOST_VARIABLES: usize = 1_000_000;

pub(crate) fn check_count(count: usize) -> Result<usize, Error> {
    Error::check_range("the number of variables", count, 1..=MOST_VARIABLES)
}

pub(crate) fn check_length(found: usize, expected: usize) -> Result<(), Error> {
    Error::check_count("the number of variables in a genome", found, expected)
}

/// `found`, for an error that must name its variable.
pub(crate) fn at_variable(found: impl Debug, index: usize) -> String {
    format!("{found:?} for variable {index} (counting from 0)")
}

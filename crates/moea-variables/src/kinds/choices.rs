use std::sync::Arc;

use moea_core::{Error, Operator, Rng};

use crate::draw::{self, other_index, some_indices, usual_rate};
use crate::operators::add_disagreements;
use crate::variables::{MOST_VARIABLES, at_variable, check_count, check_length};
use crate::{UniformCrossover, Variables};

/// Variables that each pick one of some options, which have no order. A genome is a `Vec<usize>`,
/// with the index of each pick.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choices(Arc<[usize]>);

impl Choices {
    /// A variable for each number of options, as in `[MATERIALS.len(), SHAPES.len()]`.
    ///
    /// # Errors
    /// If there are not from 1 to a million variables, or one has no option.
    pub fn new(option_counts: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let counts: Arc<[usize]> = option_counts.into_iter().take(MOST_VARIABLES + 1).collect();
        check_count(counts.len())?;
        match counts.iter().position(|&count| count == 0) {
            None => Ok(Self(counts)),
            Some(index) => Err(Error::parameter(
                "the number of options",
                "at least 1",
                at_variable(0, index),
            )),
        }
    }
}

impl Variables for Choices {
    type Genome = Vec<usize>;

    fn count(&self) -> usize {
        self.0.len()
    }

    fn random(&self, rng: &mut Rng) -> Vec<usize> {
        self.0
            .iter()
            .map(|&count| draw::index(count, rng))
            .collect()
    }

    fn check(&self, genome: &Vec<usize>) -> Result<(), Error> {
        check_length(genome.len(), self.0.len())?;
        match genome
            .iter()
            .zip(&*self.0)
            .position(|(pick, count)| pick >= count)
        {
            None => Ok(()),
            Some(index) => Err(Error::parameter(
                "a choice",
                format!("below {}", self.0[index]),
                at_variable(genome[index], index),
            )),
        }
    }

    fn cross(&self, child: &mut Vec<usize>, mate: &Vec<usize>, rng: &mut Rng) {
        UniformCrossover.apply(child, [mate], rng);
    }

    fn mutate(&self, child: &mut Vec<usize>, rng: &mut Rng) {
        let count = child.len().min(self.0.len());
        some_indices(count, usual_rate(count), rng, |index, rng| {
            if self.0[index] > 1 {
                child[index] = other_index(self.0[index], child[index], rng);
            }
        });
    }

    fn add_difference(&self, child: &mut Vec<usize>, mates: [&Vec<usize>; 2], rng: &mut Rng) {
        add_disagreements(child, mates, rng);
    }
}

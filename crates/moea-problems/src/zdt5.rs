use moea_core::{Error, Points, Problem, Rng, RngExt};

use crate::benchmark::check_objectives;

const HEAD: usize = 30;
const GROUPS: usize = 10;
const GROUP: usize = 5;

/// The deceptive problem on 80 bits of Zitzler, Deb and Thiele (2000), with two objectives.
///
/// The ones among the first 30 bits set the place on the front. Each later group of five is best
/// when all are ones, but short of that it gets better with every zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Zdt5;

impl Zdt5 {
    /// The length of a genome.
    pub const BITS: usize = HEAD + GROUPS * GROUP;

    /// `ZDT5`.
    pub fn name(&self) -> String {
        "ZDT5".to_owned()
    }

    /// All 31 points of the Pareto front.
    pub fn true_front(&self) -> Points {
        Points::new((0..=HEAD).map(|ones| point(ones, GROUPS))).expect("no divisor is 0")
    }
}

fn point(leading_ones: usize, g: usize) -> [f64; 2] {
    let f1 = (1 + leading_ones) as f64;
    [f1, g as f64 / f1]
}

impl Problem for Zdt5 {
    type Genome = Vec<bool>;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        2
    }

    fn random_genome(&self, rng: &mut Rng) -> Vec<bool> {
        (0..Self::BITS).map(|_| rng.random()).collect()
    }

    fn evaluate(&self, genome: &Vec<bool>, objectives: &mut [f64]) -> Result<(), Error> {
        Error::check_count("the number of bits", genome.len(), Self::BITS)?;
        check_objectives(objectives, 2)?;
        let ones = |bits: &[bool]| bits.iter().filter(|&&bit| bit).count();
        let (head, groups) = genome.split_at(HEAD);
        let costs = groups.chunks(GROUP).map(|group| match ones(group) {
            GROUP => 1,
            fewer => 2 + fewer,
        });
        objectives.copy_from_slice(&point(ones(head), costs.sum()));
        Ok(())
    }
}

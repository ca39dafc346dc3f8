use std::f64::consts::PI;
use std::ops::RangeInclusive;

use libm::{cos, pow, sin};
use moea_core::{Error, Points, Problem, Rng};

use crate::Benchmark;
use crate::benchmark::{check_genome, check_objective_count, check_objectives, uniform_genome};
use crate::front::{Piece, along, check_is_curve, onto_sphere, project, sample};
use crate::shape::{concave, linear, unfold};

/// Where x (1 + sin(3 pi x)) is higher than anywhere before.
const DTLZ7_PIECES: [Piece; 2] = [
    [0.0, 0.2514118360889171],
    [0.6316265307000613, 0.8594008566447239],
];

/// The problems of Deb, Thiele, Laumanns and Zitzler (2005), for any number M of objectives.
///
/// The first M - 1 variables set the place on the front. The others are 0.5 on it, or 0 for DTLZ6
/// and DTLZ7.
///
/// | Number | Front | Difficulty |
/// |---|---|---|
/// | 1 | The objectives sum to 0.5 | Many local fronts |
/// | 2 | The unit sphere | None |
/// | 3 | The unit sphere | Many local fronts |
/// | 4 | The unit sphere | Most points lie near one corner |
/// | 5 | An arc, [up to three objectives](crate#true-fronts) | A degenerate front |
/// | 6 | As for 5 | Few points lie near it |
/// | 7 | 2^(M - 1) patches | A disconnected front |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dtlz {
    number: usize,
    objectives: usize,
    variables: usize,
}

impl Dtlz {
    /// The problem with M - 1 + k variables: k is 10, but 5 for DTLZ1 and 20 for DTLZ7.
    ///
    /// # Errors
    /// Unless `number` is from 1 to 7, and `objectives` from 2 to 100,000.
    pub fn new(number: usize, objectives: usize) -> Result<Self, Error> {
        let k = match Error::check_range("the DTLZ number", number, 1..=7)? {
            1 => 5,
            7 => 20,
            _ => 10,
        };
        Ok(Self {
            number,
            objectives,
            variables: check_objective_count(objectives)? - 1 + k,
        })
    }

    /// Sets the number of all variables.
    ///
    /// # Errors
    /// Unless it is from the number of objectives to a million.
    pub fn with_variables(self, variables: usize) -> Result<Self, Error> {
        let variables = Error::check_size("the number of variables", variables, self.objectives)?;
        Ok(Self { variables, ..self })
    }

    /// 0 on the front, and more elsewhere. For DTLZ7 it is the usual g less 1.
    fn g(&self, distance: &[f64]) -> f64 {
        let offsets = distance.iter().map(|x| x - 0.5);
        let rastrigin = |x: f64| 1.0 + x * x - cos(20.0 * PI * x);
        match self.number {
            1 | 3 => 100.0 * offsets.map(rastrigin).sum::<f64>(),
            6 => distance.iter().map(|&x| pow(x, 0.1)).sum(),
            7 => 9.0 * distance.iter().sum::<f64>() / distance.len() as f64,
            _ => offsets.map(|x| x * x).sum(),
        }
    }

    fn place(&self, position: &[f64], g: f64, objectives: &mut [f64]) {
        let angle = |share: f64| {
            let (sine, cosine) = concave(share);
            (cosine, sine)
        };
        let xs = position.iter().copied();
        match self.number {
            1 => unfold(0.5 * (1.0 + g), xs.map(linear), objectives),
            2 | 3 => unfold(1.0 + g, xs.map(angle), objectives),
            4 => unfold(1.0 + g, xs.map(|x| angle(pow(x, 100.0))), objectives),
            5 | 6 => {
                let narrowed = xs.skip(1).map(|x| (0.5 + g * x) / (1.0 + g));
                let shares = std::iter::once(position[0]).chain(narrowed);
                unfold(1.0 + g, shares.map(angle), objectives);
            }
            _ => {
                let waves: f64 = xs.map(|x| x * (1.0 + sin(3.0 * PI * x))).sum();
                objectives[..position.len()].copy_from_slice(position);
                objectives[position.len()] = (2.0 + g) * self.objectives as f64 - waves;
            }
        }
    }

    /// The first position advances evenly, and each other by the square root of a prime of its own
    /// (Richtmyer's sequence). The first and last points hold every objective's extremes.
    fn patches(&self, count: usize) -> Result<Points, Error> {
        let primes = (2_usize..).filter(|n| (2..=n.isqrt()).all(|factor| n % factor != 0));
        let roots = primes.map(|prime| (prime as f64).sqrt());
        let strides: Vec<_> = roots.take(self.objectives - 2).collect();
        sample(self.objectives, count, |index, share, point| {
            let others = strides.iter().map(|stride| match share {
                1.0 => 1.0,
                _ => (index as f64 * stride).fract(),
            });
            let shares = std::iter::once(share).chain(others);
            let position: Vec<_> = shares.map(|share| along(&DTLZ7_PIECES, share)).collect();
            self.place(&position, 0.0, point);
        })
    }
}

impl Problem for Dtlz {
    type Genome = Vec<f64>;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        self.objectives
    }

    fn random_genome(&self, rng: &mut Rng) -> Vec<f64> {
        uniform_genome(self, rng)
    }

    fn evaluate(&self, genome: &Vec<f64>, objectives: &mut [f64]) -> Result<(), Error> {
        check_genome(genome, self.variables, |_| 0.0..=1.0)?;
        check_objectives(objectives, self.objectives)?;
        let (position, distance) = genome.split_at(self.objectives - 1);
        self.place(position, self.g(distance), objectives);
        Ok(())
    }
}

impl Benchmark for Dtlz {
    fn name(&self) -> String {
        format!("DTLZ{}", self.number)
    }

    fn bounds(&self) -> Vec<RangeInclusive<f64>> {
        vec![0.0..=1.0; self.variables]
    }

    fn true_front(&self, count: usize) -> Result<Points, Error> {
        match self.number {
            1 => project(self.objectives, count, |direction, point| {
                for (value, weight) in point.iter_mut().zip(direction) {
                    *value = 0.5 * weight;
                }
            }),
            2..=4 => project(self.objectives, count, onto_sphere),
            5 | 6 => {
                check_is_curve(&self.name(), self.objectives, 3)?;
                sample(self.objectives, count, |_, share, point| {
                    self.place(&vec![share; self.objectives - 1], 0.0, point);
                })
            }
            _ => self.patches(count),
        }
    }
}

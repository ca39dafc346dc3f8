mod surface;
mod transition;

use std::ops::RangeInclusive;

use moea_core::{Error, Points, Problem, Rng};

use self::surface::{DISCONNECTED_PIECES, convex_position, convex_with, disconnected, mixed};
use self::transition::{
    deceptive_shift, dependent_bias, flat_bias, linear_shift, mean, multimodal_shift,
    non_separable, polynomial_bias, weighted_mean,
};
use crate::Benchmark;
use crate::benchmark::{check_genome, check_objective_count, check_objectives, uniform_genome};
use crate::front::{along, check_is_curve, onto_sphere, project, sample};
use crate::shape::{concave, linear, unfold};

/// The problems of Huband, Hingston, Barone and While (2006), for any number M of objectives.
///
/// Counting from 1, variable i lies from 0 to 2 i, and on the front objective m lies from 0 to 2 m.
/// The position variables come first, and set the place on the front.
///
/// | Number | Front | Difficulty |
/// |---|---|---|
/// | 1 | Convex and mixed | Strong bias, and flat regions |
/// | 2 | Convex and disconnected | Not separable |
/// | 3 | A line, [with two objectives](crate#true-fronts) | Not separable |
/// | 4 | An ellipsoid | Many local fronts |
/// | 5 | An ellipsoid | Deceptive |
/// | 6 | An ellipsoid | Not separable |
/// | 7 | An ellipsoid | The position depends on the distance variables |
/// | 8 | An ellipsoid | The distance depends on the position variables |
/// | 9 | An ellipsoid | Those of 4 to 7 together |
///
/// WFG6 to WFG9 take time quadratic in the number of variables.
///
/// WFG1 raises each distance from 0.35 to the power 0.02, which makes 0.5 of a rounding error. No float
/// scales to exactly 0.35 in variables 3, 6, 12 or 24, so if one of those is a distance variable, even
/// the best genome stays a little behind the front.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wfg {
    number: usize,
    objectives: usize,
    position: usize,
    distance: usize,
}

impl Wfg {
    /// The problem with 2 (M - 1) position variables, but at least 4, and 20 distance variables.
    ///
    /// # Errors
    /// Unless `number` is from 1 to 9, and `objectives` from 2 to 100,000.
    pub fn new(number: usize, objectives: usize) -> Result<Self, Error> {
        Ok(Self {
            number: Error::check_range("the WFG number", number, 1..=9)?,
            objectives: check_objective_count(objectives)?,
            position: (2 * (objectives - 1)).max(4),
            distance: 20,
        })
    }

    /// Sets the numbers of position and distance variables, k and l.
    ///
    /// # Errors
    /// Unless each is from 1 to a million, `position` is a multiple of M - 1, and for WFG2 and WFG3
    /// `distance` is even.
    pub fn with_variables(self, position: usize, distance: usize) -> Result<Self, Error> {
        let multiple = |name, count: usize, factor: usize| {
            if Error::check_size(name, count, 1)?.is_multiple_of(factor) {
                return Ok(count);
            }
            Err(Error::parameter(
                name,
                format!("a multiple of {factor}"),
                count,
            ))
        };
        let pair = if matches!(self.number, 2 | 3) { 2 } else { 1 };
        Ok(Self {
            position: multiple(
                "the number of position variables",
                position,
                self.objectives - 1,
            )?,
            distance: multiple("the number of distance variables", distance, pair)?,
            ..self
        })
    }

    /// The biases and shifts, on variables scaled to lie from 0 to 1.
    fn transform(&self, y: &mut [f64]) {
        let (k, n) = (self.position, y.len());
        // In these orders, each bias reads only values that have not had their own.
        match self.number {
            7 => (0..k).for_each(|i| y[i] = dependent_bias(y[i], &y[i + 1..])),
            8 => (k..n)
                .rev()
                .for_each(|i| y[i] = dependent_bias(y[i], &y[..i])),
            9 => (0..n - 1).for_each(|i| y[i] = dependent_bias(y[i], &y[i + 1..])),
            _ => {}
        }
        for (index, y) in y.iter_mut().enumerate() {
            *y = match (self.number, index < k) {
                (1, true) => polynomial_bias(*y),
                (1, false) => polynomial_bias(flat_bias(linear_shift(*y))),
                (4, _) => multimodal_shift(*y, 10.0),
                (5, _) | (9, true) => deceptive_shift(*y),
                (9, false) => multimodal_shift(*y, 95.0),
                (_, true) => *y,
                (_, false) => linear_shift(*y),
            };
        }
    }

    /// One value for a group of variables, the first of which has the index `start`.
    fn reduce(&self, group: &[f64], start: usize) -> f64 {
        match self.number {
            1 => weighted_mean(group, start),
            2 | 3 if start == self.position => {
                group.chunks(2).map(non_separable).sum::<f64>() / (group.len() / 2) as f64
            }
            6 | 9 => non_separable(group),
            _ => mean(group),
        }
    }

    fn place(&self, position: &[f64], distance: f64, objectives: &mut [f64]) {
        let xs = position.iter().copied();
        match self.number {
            1 => convex_with(mixed, position, objectives),
            2 => convex_with(disconnected, position, objectives),
            3 => {
                let narrowed = xs.skip(1).map(|x| 0.5 + distance * (x - 0.5));
                let shares = std::iter::once(position[0]).chain(narrowed);
                unfold(1.0, shares.map(linear), objectives);
            }
            _ => unfold(1.0, xs.map(concave), objectives),
        }
        scale(distance, objectives);
    }
}

/// The upper bound of a variable, and the scale of an objective.
fn extent(index: usize) -> f64 {
    2.0 * (index + 1) as f64
}

fn scale(distance: f64, objectives: &mut [f64]) {
    for (index, value) in objectives.iter_mut().enumerate() {
        *value = distance + extent(index) * *value;
    }
}

impl Problem for Wfg {
    type Genome = Vec<f64>;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        self.objectives
    }

    fn random_genome(&self, rng: &mut Rng) -> Vec<f64> {
        uniform_genome(self, rng)
    }

    fn evaluate(&self, genome: &Vec<f64>, objectives: &mut [f64]) -> Result<(), Error> {
        check_genome(genome, self.position + self.distance, |i| 0.0..=extent(i))?;
        check_objectives(objectives, self.objectives)?;
        let mut y: Vec<_> = (0..).zip(genome).map(|(i, z)| z / extent(i)).collect();
        self.transform(&mut y);
        let distance = self.reduce(&y[self.position..], self.position);
        let groups = self.objectives - 1;
        let size = self.position / groups;
        for group in 0..groups {
            y[group] = self.reduce(&y[group * size..][..size], group * size);
        }
        self.place(&y[..groups], distance, objectives);
        Ok(())
    }
}

impl Benchmark for Wfg {
    fn name(&self) -> String {
        format!("WFG{}", self.number)
    }

    fn bounds(&self) -> Vec<RangeInclusive<f64>> {
        let variables = 0..self.position + self.distance;
        variables.map(|index| 0.0..=extent(index)).collect()
    }

    fn true_front(&self, count: usize) -> Result<Points, Error> {
        match self.number {
            1 | 2 => project(self.objectives, count, |direction, point| {
                let mut position = convex_position(direction);
                if self.number == 2 {
                    position[0] = along(&DISCONNECTED_PIECES, position[0]);
                }
                self.place(&position, 0.0, point);
            }),
            3 => {
                check_is_curve(&self.name(), self.objectives, 2)?;
                sample(2, count, |_, share, point| self.place(&[share], 0.0, point))
            }
            _ => project(self.objectives, count, |direction, point| {
                onto_sphere(direction, point);
                scale(0.0, point);
            }),
        }
    }
}

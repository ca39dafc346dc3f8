use std::cell::RefCell;
use std::collections::HashSet;

use moea_core::{
    Budget, Driver, Error, Operator, Population, Problem, Progress, Rng, RngExt, dominates,
};
use mshea_sdde::{HybridSampling, MsheaSdde, Stage, Stages};

type Point = [u32; 2];

/// A genome is its own objectives, drawn from a list.
struct Listed(Vec<Point>);

impl Problem for Listed {
    type Genome = Point;
    type Objective = u32;

    fn objective_count(&self) -> usize {
        2
    }

    fn random_genome(&self, rng: &mut Rng) -> Point {
        self.0[rng.random_range(0..self.0.len())]
    }

    fn evaluate(&self, genome: &Point, objectives: &mut [u32]) -> Result<(), Error> {
        objectives.copy_from_slice(genome);
        Ok(())
    }
}

/// Breeds copies, so that the elite stays what the first population made it.
struct Copying;

impl Operator<Point, 1> for Copying {
    fn apply(&self, _: &mut Point, _: [&Point; 1], _: &mut Rng) {}
}

/// Notes [S1, S2, S3] of each trial.
struct Spy<'a>(&'a RefCell<Vec<[Point; 3]>>);

impl Operator<Point, 2> for Spy<'_> {
    fn apply(&self, child: &mut Point, [best, middle]: [&Point; 2], _: &mut Rng) {
        self.0.borrow_mut().push([*best, *middle, *child]);
    }
}

/// The elite, and the trials of each of 100 generations.
fn trials(points: &[Point]) -> (Vec<Point>, Vec<Vec<[Point; 3]>>) {
    let (current, mut elite, mut all) = (RefCell::default(), Vec::new(), Vec::new());
    let observer = |_: &Progress, population: &dyn Population<Point, u32>| {
        elite = population.genomes().to_vec();
        all.push(current.take());
    };
    let algorithm = MsheaSdde::new(Copying).with_sdde(Spy(&current));
    Driver::new(Budget::Generations(100), 1)
        .with_observer(observer)
        .run(&algorithm, &Listed(points.to_vec()))
        .unwrap();
    (elite, all.split_off(1))
}

fn drawn(trials: &[[Point; 3]]) -> HashSet<Point> {
    trials.iter().flatten().copied().collect()
}

/// The last of these dominates nobody, so its fitness is exactly 1.
const FRONT: [Point; 4] = [[1, 5], [3, 3], [5, 1], [0, 99]];
const BEHIND: [Point; 4] = [[4, 4], [6, 6], [2, 7], [8, 8]];

#[test]
fn each_stage_draws_from_its_own_set_in_its_own_generations() {
    let (elite, generations) = trials(&[FRONT, BEHIND].concat());
    assert_eq!(elite.len(), 8);
    for (generation, trials) in generations.iter().enumerate() {
        let (count, expected) = match generation {
            0..15 => (0, &[][..]),
            15..90 => (50, &elite[..]),
            _ => (50, &FRONT[..]),
        };
        assert_eq!(
            (trials.len(), drawn(trials)),
            (count, expected.iter().copied().collect()),
            "generation {generation}"
        );
    }
}

#[test]
fn a_trial_takes_three_different_members_from_best_to_worst() {
    let (elite, generations) = trials(&[FRONT, BEHIND].concat());
    let fitness = |point: Point| {
        let q = elite
            .iter()
            .filter(|other| dominates(*other, &point))
            .count();
        let p = elite
            .iter()
            .filter(|other| dominates(&point, *other))
            .count();
        q as f64 + 1.0 / (p as f64 + 1.0)
    };
    for trial in generations.concat() {
        assert_eq!(drawn(&[trial]).len(), 3);
        assert!(trial.map(fitness).is_sorted(), "{trial:?}");
    }
}

#[test]
fn small_sets_fall_back() {
    let (elite, generations) = trials(&[[1, 2], [2, 1], [3, 3], [4, 4]]);
    assert_eq!(drawn(&generations[99]), elite.into_iter().collect());
    assert!(trials(&[[1, 2], [2, 1]]).1.concat().is_empty());
}

struct Halve;

impl Operator<Point, 2> for Halve {
    fn apply(&self, child: &mut Point, _: [&Point; 2], _: &mut Rng) {
        *child = child.map(|value| value / 2);
    }
}

#[test]
fn trials_join_the_elite() {
    let algorithm = MsheaSdde::new(Copying).with_sdde(Halve);
    let outcome = Driver::new(Budget::Generations(2), 1)
        .run(&algorithm, &Listed(vec![[8, 8], [9, 9], [10, 10]]))
        .unwrap();
    assert_eq!(outcome.front.values(), [5, 5]);
}

#[test]
fn the_elite_is_the_best_by_fitness_without_repeats_unless_asked() {
    let elite = |sampling: HybridSampling<Copying>| {
        let mut elite = Vec::new();
        let observer = |_: &Progress, population: &dyn Population<Point, u32>| {
            elite = population.genomes().to_vec()
        };
        let sampling = sampling.with_elite_size(5).unwrap();
        Driver::new(Budget::Generations(0), 1)
            .with_observer(observer)
            .run(&sampling, &Listed([FRONT, BEHIND].concat()))
            .unwrap();
        elite.sort_unstable();
        elite
    };
    assert_eq!(
        elite(HybridSampling::new(Copying)),
        [[0, 99], [1, 5], [3, 3], [4, 4], [5, 1]]
    );
    assert!(
        elite(HybridSampling::new(Copying).with_equal_members(true))
            .windows(2)
            .any(|pair| pair[0] == pair[1])
    );
}

#[test]
fn stages_are_checked_and_one_at_the_end_never_begins() {
    for (first, second) in [(0.5, 0.4), (-0.1, 0.5), (0.1, 1.1), (f64::NAN, 0.5)] {
        assert!(Stages::new(first, second).is_err());
    }
    assert_eq!(
        [0.0, 1.0].map(|spent| Stages::SDDE1_THROUGHOUT.at(spent)),
        [Stage::Sdde1; 2]
    );
    assert_eq!(Stages::new(1.0, 1.0).unwrap().at(1.0), Stage::Sampling);
}

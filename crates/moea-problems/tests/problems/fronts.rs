//! The fronts beside what evaluation can reach, which knows nothing of how they were worked out.

use moea_core::{Points, Problem, Rng, RngExt, SeedableRng};
use moea_problems::{Benchmark, ConstrainedProblem, Dtlz, Wfg, Zdt, Zdt5};

use crate::{assert_close, score};

fn dtlz_with_fronts(objectives: usize) -> impl Iterator<Item = Dtlz> {
    let numbers = (1..=7).filter(move |number| objectives < 4 || !matches!(number, 5 | 6));
    numbers.map(move |number| Dtlz::new(number, objectives).unwrap())
}

fn wfg_with_fronts(objectives: usize) -> impl Iterator<Item = Wfg> {
    let numbers = (1..=9).filter(move |&number| objectives < 3 || number != 3);
    numbers.map(move |number| Wfg::new(number, objectives).unwrap())
}

fn assert_non_dominated(problem: &impl Benchmark) {
    for count in [2, 3, 11, 100, 501] {
        let front = problem.true_front(count).unwrap();
        assert_eq!(front.objective_count(), problem.objective_count());
        assert_eq!(
            front.standings().non_dominated().len(),
            count,
            "{}",
            problem.name()
        );
    }
}

#[test]
fn a_front_has_as_many_different_non_dominated_points_as_asked() {
    [1, 2, 3, 4, 6]
        .iter()
        .for_each(|&number| assert_non_dominated(&Zdt::new(number).unwrap()));
    ConstrainedProblem::ALL
        .iter()
        .for_each(assert_non_dominated);
    for objectives in [2, 3, 5, 10] {
        dtlz_with_fronts(objectives).for_each(|problem| assert_non_dominated(&problem));
        wfg_with_fronts(objectives).for_each(|problem| assert_non_dominated(&problem));
    }
}

/// Every combination of `steps + 1` values from 0 to 1.
fn grid(dimensions: u32, steps: usize) -> impl Iterator<Item = Vec<f64>> {
    (0..(steps + 1).pow(dimensions)).map(move |index| {
        let digit = |axis| index / (steps + 1).pow(axis) % (steps + 1);
        (0..dimensions)
            .map(|axis| digit(axis) as f64 / steps as f64)
            .collect()
    })
}

/// Checks that no feasible genome beats a point of the front, that some genome comes within
/// `tolerance` of each, and that the front comes as near to beating each genome.
fn assert_front_of(
    problem: &impl Benchmark,
    genomes: impl Iterator<Item = Vec<f64>>,
    tolerance: f64,
) {
    let scores = genomes.map(|genome| score(problem, &genome));
    let feasible = scores.filter_map(|(point, violation)| (violation < 1e-12).then_some(point));
    let all = Points::new(feasible).unwrap();
    let best = all.standings().non_dominated();
    let reached: Vec<_> = best.iter().filter_map(|&index| all.get(index)).collect();
    let front = problem.true_front(1000).unwrap();
    let front = Vec::from_iter(&front);
    let ranges: Vec<_> = (0..problem.objective_count())
        .map(|axis| {
            let values = front.iter().map(|point| point[axis]);
            values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
        })
        .collect();
    // How far the set falls short of beating the target, as a share of the front's extent.
    let shortfall = |set: &[&[f64]], target: &[f64]| {
        let gap = |point: &&[f64]| {
            let gaps = (0..ranges.len()).map(|axis| (point[axis] - target[axis]) / ranges[axis]);
            gaps.fold(f64::MIN, f64::max)
        };
        set.iter().map(gap).fold(f64::MAX, f64::min)
    };
    let name = problem.name();
    for point in &front {
        let gap = shortfall(&reached, point);
        assert!(
            (-1e-10..tolerance).contains(&gap),
            "{name}: {point:?} is off by {gap}"
        );
    }
    for point in &reached {
        assert!(
            shortfall(&front, point) < tolerance,
            "{name} lacks {point:?}"
        );
    }
}

#[test]
fn zdt_fronts_are_what_the_optimal_genomes_reach() {
    for number in [1, 2, 3, 4, 6] {
        let problem = Zdt::new(number).unwrap().with_variables(2).unwrap();
        assert_front_of(&problem, grid(1, 10_000).map(|x| vec![x[0], 0.0]), 2e-3);
    }
    let genome = |ones| Vec::from_iter((0..Zdt5::BITS).map(|bit| bit < ones || bit >= 30));
    let reached = Points::new((0..=30).map(|ones| score(&Zdt5, &genome(ones)).0)).unwrap();
    assert_eq!(Zdt5.true_front(), reached);
}

#[test]
fn dtlz_fronts_are_what_the_optimal_genomes_reach() {
    for (objectives, steps, tolerance) in [(2, 3000, 2e-3), (3, 70, 0.04)] {
        for number in 1..=7 {
            let problem = Dtlz::new(number, objectives).unwrap();
            let genomes = grid(objectives as u32 - 1, steps).map(|mut genome| {
                if number == 4 {
                    genome.iter_mut().for_each(|x| *x = x.powf(0.01));
                }
                genome.resize(problem.bounds().len(), if number < 6 { 0.5 } else { 0.0 });
                genome
            });
            assert_front_of(&problem, genomes, tolerance);
        }
    }
}

#[test]
fn wfg_fronts_are_what_the_optimal_genomes_reach() {
    for (objectives, steps, tolerance) in [(2, 3000, 4e-3), (3, 70, 0.04)] {
        // WFG4 to 9 share one front. WFG1 can reach its own with the fifth variable as its distance.
        let groups = objectives - 1;
        for (number, size, distance) in [(1, 4 / groups, 1), (2, 1, 2), (3, 1, 2), (6, 1, 2)] {
            if (number, objectives) == (3, 3) {
                continue;
            }
            let problem = Wfg::new(number, objectives).unwrap();
            let problem = problem.with_variables(size * groups, distance).unwrap();
            let bounds = problem.bounds();
            let genomes = grid(groups as u32, steps).map(|position| {
                let mut shares = Vec::from_iter(position.iter().flat_map(|&x| vec![x; size]));
                if number == 1 {
                    shares.iter_mut().for_each(|x| *x = x.powi(50));
                }
                shares.resize(bounds.len(), 0.35);
                Vec::from_iter(shares.iter().zip(&bounds).map(|(y, range)| y * range.end()))
            });
            assert_front_of(&problem, genomes, tolerance);
        }
    }
}

#[test]
fn constrained_fronts_are_the_best_of_a_grid() {
    use ConstrainedProblem::{Bnh, Constr, Osy, Srn, Tnk};
    for problem in [Bnh, Constr, Srn, Tnk] {
        let bounds = problem.bounds();
        let genomes = grid(2, 500).map(|shares| {
            let place = |(share, range): (f64, &std::ops::RangeInclusive<f64>)| {
                range.start() * (1.0 - share) + range.end() * share
            };
            shares.into_iter().zip(&bounds).map(place).collect()
        });
        assert_front_of(&problem, genomes, 0.015);
    }
    // x4 = 0 is best in both objectives, and so is the least x6 that is allowed.
    let genomes = grid(3, 60).flat_map(|x| {
        [1.0, 1.1, 3.0, 4.9, 5.0].map(|x5: f64| {
            let x6 = 4.0 - (x5 - 3.0).powi(2);
            vec![5.0 * x[0], 2.5 * x[1], 1.0 + 4.0 * x[2], 0.0, x5, x6]
        })
    });
    assert_front_of(&Osy, genomes, 0.015);
}

#[test]
fn tnk_has_five_pieces() {
    let front = ConstrainedProblem::Tnk.true_front(5000).unwrap();
    let points = Vec::from_iter(&front);
    let is_gap =
        |pair: &&[&[f64]]| (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1]) > 0.004;
    assert_eq!(points.windows(2).filter(is_gap).count(), 4);
    assert_eq!(front.standings().non_dominated().len(), 5000);
    assert_close(points[0], &[points[4999][1], points[4999][0]]);
}

/// The most by which a genome lies outside `front`, as a share of each objective's greatest value
/// there. Each variable is on a bound, random, or `optimal` (a share of its range), so that some
/// genomes lie on the front and others at the edges of what can be reached.
fn furthest_outside(problem: &impl Benchmark, front: &Points, optimal: f64) -> f64 {
    let (bounds, mut rng) = (problem.bounds(), Rng::seed_from_u64(1));
    let greatest = |axis: usize| front.iter().map(|point| point[axis]).fold(0.0, f64::max);
    let extents = Vec::from_iter((0..front.objective_count()).map(greatest));
    let outside = |_| {
        let distance = [0.0, 1.0, optimal, optimal][rng.random_range(0..4)];
        let genome = Vec::from_iter(bounds.iter().enumerate().map(|(index, range)| {
            let position = [0.0, 1.0, rng.random(), rng.random()][rng.random_range(0..4)];
            range.end()
                * if index < extents.len() - 1 {
                    position
                } else {
                    distance
                }
        }));
        let reached = score(problem, &genome).0;
        let lead = |point: &[f64]| {
            let leads =
                (0..extents.len()).map(|axis| (point[axis] - reached[axis]) / extents[axis]);
            leads.fold(f64::MIN, f64::max)
        };
        front.iter().map(lead).fold(f64::MAX, f64::min)
    };
    (0..100).map(outside).fold(f64::MIN, f64::max)
}

fn few_variables(problem: Wfg) -> Wfg {
    problem
        .with_variables(problem.objective_count() - 1, 2)
        .unwrap()
}

#[test]
fn no_genome_lies_outside_a_front_that_is_given() {
    // The tolerance is the spacing of 1,000 points.
    for (objectives, tolerance) in [(2, 0.005), (3, 0.04), (4, 0.1), (5, 0.15)] {
        for problem in dtlz_with_fronts(objectives) {
            let optimal = if *problem.name() < *"DTLZ6" { 0.5 } else { 0.0 };
            let gap = furthest_outside(&problem, &problem.true_front(1000).unwrap(), optimal);
            assert!(gap < tolerance, "{problem:?}: {gap}");
        }
        for problem in wfg_with_fronts(objectives).map(few_variables) {
            let gap = furthest_outside(&problem, &problem.true_front(1000).unwrap(), 0.35);
            assert!(gap < tolerance, "{problem:?}: {gap}");
        }
    }
}

#[test]
fn a_curve_that_is_not_the_whole_front_is_refused() {
    fn assert_refused(problem: &impl Benchmark, optimal: f64) {
        let error = problem.true_front(100).unwrap_err().to_string();
        assert!(error.contains("off its curve"), "{error}");
        let bounds = problem.bounds();
        let curve = grid(1, 1000).map(|share| {
            let mut genome = Vec::from_iter(bounds.iter().map(|range| optimal * range.end()));
            genome[0] = share[0] * bounds[0].end();
            score(problem, &genome).0
        });
        let gap = furthest_outside(problem, &Points::new(curve).unwrap(), optimal);
        assert!(gap > 0.1, "{}: {gap}", problem.name());
    }
    for objectives in [4, 5] {
        assert_refused(&Dtlz::new(5, objectives).unwrap(), 0.5);
        assert_refused(&Dtlz::new(6, objectives).unwrap(), 0.0);
        assert_refused(&few_variables(Wfg::new(3, objectives - 1).unwrap()), 0.35);
    }
}

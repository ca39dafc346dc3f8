//! From an algorithm of your own to a LaTeX table against NSGA-III, on DTLZ with its true fronts.
//!
//! The budget is small so that this runs quickly. For a paper, raise it and the number of runs, and
//! use `--release` and a new folder.

use moea_baselines::Nsga3;
use moea_core::{Algorithm, Budget, Context, Error, Operator, Pool, Population, Problem, RngExt};
use moea_harness::{Analysis, Study};
use moea_indicators::Distance;
use moea_problems::{Benchmark, Dtlz};
use moea_variables::{Reals, Usual};

/// Keeps the members that are hardest to replace by one with a smaller sum of objectives.
struct Irreplaceable<V> {
    variation: V,
    size: usize,
}

/// How much is lost by taking `other` in place of `point`, squared. It is 0 if `other` dominates.
fn loss(point: &[f64], other: &[f64]) -> f64 {
    let shortfalls = point.iter().zip(other).map(|(a, b)| (b - a).max(0.0));
    shortfalls.map(|it| it * it).sum()
}

impl<P: Problem<Objective = f64>, V: Operator<P::Genome, 1>> Algorithm<P> for Irreplaceable<V> {
    type State = Pool<P::Genome, f64>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        context.random_pool(self.size)
    }

    fn step(&self, pool: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        let mut children = Pool::new();
        context.breed(&mut children, self.size, &self.variation, |rng| {
            let mut draw = || &pool.genomes()[rng.random_range(0..pool.len())];
            (draw(), [draw()])
        })?;
        pool.append(&mut children)?;

        let mut points: Vec<_> = pool.iter().map(|(_, point)| point).enumerate().collect();
        points.sort_by(|a, b| f64::total_cmp(&a.1.iter().sum(), &b.1.iter().sum()));
        let mut worth = Vec::new();
        for (place, &(member, point)) in points.iter().enumerate() {
            let losses = points[..place].iter().map(|(_, other)| loss(point, other));
            worth.push((losses.fold(f64::INFINITY, f64::min), member));
        }
        worth.sort_by(|a, b| b.0.total_cmp(&a.0));
        pool.keep(worth.iter().take(self.size).map(|&(_, member)| member));
        Ok(())
    }

    fn population<'s>(&self, pool: &'s Self::State) -> &'s dyn Population<P::Genome, f64> {
        pool
    }
}

/// Both algorithms get the same operators, which hold the bounds of a problem's variables.
fn variation(problem: &Dtlz) -> Result<impl Operator<Vec<f64>, 1> + use<>, Error> {
    Ok(Usual(Reals::new(problem.bounds())?).variation())
}

/// The same population too: one that fills a lattice of NSGA-III's directions.
fn size(problem: &Dtlz) -> usize {
    if problem.objective_count() == 3 {
        91
    } else {
        126
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut study = Study::new(Budget::Evaluations(10_000))
        .with_runs(7)?
        .with_algorithm_for("Ours", |problem| {
            let (variation, size) = (variation(problem)?, size(problem));
            Ok(Irreplaceable { variation, size })
        })?
        .with_algorithm_for("NSGA-III", |problem| {
            Nsga3::new(variation(problem)?).with_population_size(size(problem))
        })?;
    for number in [1, 2, 4] {
        for objectives in [3, 5] {
            let problem = Dtlz::new(number, objectives)?;
            let name = format!("{} (M={objectives})", problem.name());
            // The true front is the reference, and its bounds scale the objectives to 0..1.
            let front = problem.true_front(500)?;
            study = study
                .with_instance(&*name, problem)?
                .with_known_front(&name, &front)?;
        }
    }

    let folder = "target/latex-table";
    study.run(folder)?;
    let analysis = Analysis::new()
        .with_standard_indicators(false)
        .with_labelled_indicator("IGD+", Distance::igd_plus());
    let report = analysis.report(study.results(folder)?)?;
    report.html().files()?.write(folder)?;
    for table in report.tables().iter().filter(|it| it.name == "mean-IGD+") {
        println!("{}", table.to_latex());
    }
    println!("% The method and all tables are in {folder}/tables.tex, and figures in report.html.");
    Ok(())
}

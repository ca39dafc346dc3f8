use std::fs;
use std::path::Path;

use moea_core::{
    Algorithm, Budget, Constrained, Context, Error, Pool, Population, Problem, Rng, RngExt,
};
use moea_harness::{Analysis, Label, Report, Results, Shard, Study};

/// Each of so many objectives is one gene.
pub(crate) struct Cube(pub(crate) usize);

impl Problem for Cube {
    type Genome = Vec<f64>;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        self.0
    }

    fn random_genome(&self, rng: &mut Rng) -> Vec<f64> {
        (0..self.0).map(|_| rng.random()).collect()
    }

    fn evaluate(&self, genome: &Vec<f64>, objectives: &mut [f64]) -> Result<(), Error> {
        objectives.copy_from_slice(genome);
        Ok(())
    }
}

pub(crate) enum Source {
    /// Draws so many genomes in each generation.
    Random(usize),
    /// Always holds these.
    Fixed(Vec<Vec<f64>>),
}

impl Algorithm<Cube> for Source {
    type State = Pool<Vec<f64>, f64>;

    fn start(&self, context: &mut Context<'_, Cube>) -> Result<Self::State, Error> {
        match self {
            Self::Random(count) => context.random_pool(*count),
            Self::Fixed(genomes) => context.evaluate(genomes.clone()),
        }
    }

    fn step(&self, pool: &mut Self::State, context: &mut Context<'_, Cube>) -> Result<(), Error> {
        pool.append(&mut self.start(context)?)?;
        pool.keep(pool.standings().non_dominated());
        Ok(())
    }

    fn population<'s>(&self, pool: &'s Self::State) -> &'s dyn Population<Vec<f64>, f64> {
        pool
    }
}

pub(crate) fn fixed(points: &[[f64; 2]]) -> Source {
    Source::Fixed(points.iter().map(|point| point.to_vec()).collect())
}

/// Five runs of random sampling at each named rate, on a square.
pub(crate) fn study(rates: &[(&str, usize)]) -> Study<Cube> {
    let mut study = Study::new(Budget::Generations(4))
        .with_instance("square", Cube(2))
        .unwrap();
    for &(name, rate) in rates {
        let label = Label::new(name).with_setting("rate", rate);
        study = study.with_algorithm(label, Source::Random(rate)).unwrap();
    }
    study.with_runs(5).unwrap()
}

pub(crate) fn shard(index: usize, count: usize) -> Shard {
    format!("{index}/{count}").parse().unwrap()
}

pub(crate) fn report(folder: impl AsRef<Path>) -> Report {
    let results = Results::load(folder).unwrap();
    Analysis::new().report(results).unwrap()
}

/// Writes the folder's report, and returns one of its files.
pub(crate) fn written(folder: impl AsRef<Path>, name: &str) -> String {
    report(&folder).write(&folder).unwrap();
    fs::read_to_string(folder.as_ref().join(name)).unwrap()
}

/// The texts of a table's row, with `!` after the best.
pub(crate) fn row(report: &Report, table: &str, row: usize) -> Vec<String> {
    let table = report.tables().into_iter().find(|it| it.name == table);
    let cells = table.unwrap().rows.swap_remove(row).1;
    let star = |is_best| if is_best { "!" } else { "" };
    let texts = cells.iter().map(|it| it.text.clone() + star(it.is_best));
    texts.collect()
}

/// The report of `study`, in a folder of its own.
pub(crate) fn analysed<P: Problem + Sync>(study: &Study<P>, analysis: &Analysis) -> Report {
    let folder = tempfile::tempdir().unwrap();
    study.run(&folder).unwrap();
    analysis.report(Results::load(&folder).unwrap()).unwrap()
}

#[track_caller]
pub(crate) fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// A square in which only the genomes whose first gene is above 1 less this share are feasible. The
/// others have the better objectives.
pub(crate) struct Fence(pub(crate) f64);

impl Problem for Fence {
    type Genome = [f64; 2];
    type Objective = Constrained;

    fn objective_count(&self) -> usize {
        2
    }

    fn random_genome(&self, rng: &mut Rng) -> [f64; 2] {
        rng.random()
    }

    fn evaluate(&self, genome: &[f64; 2], objectives: &mut [Constrained]) -> Result<(), Error> {
        let violation = 1.0 - self.0 - genome[0];
        objectives.copy_from_slice(&genome.map(|gene| Constrained::new(gene, violation)));
        Ok(())
    }
}

/// Draws so many genomes of any problem in each generation.
pub(crate) struct Sampling(pub(crate) usize);

impl<P: Problem> Algorithm<P> for Sampling {
    type State = Pool<P::Genome, P::Objective>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        context.random_pool(self.0)
    }

    fn step(&self, pool: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        pool.append(&mut context.random_pool(self.0)?)
    }

    fn population<'s>(&self, pool: &'s Self::State) -> &'s dyn Population<P::Genome, P::Objective> {
        pool
    }
}

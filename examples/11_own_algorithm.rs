//! Your own algorithm and your own indicator in a study, beside MSHEA-SDDE and NSGA-II.
//!
//! Run it twice: the second time, every run is already in the folder.

use dffsp::model::{FlowShop, Mutation};
use dffsp::{AlgorithmSpec, Criteria, Instance};
use moea_core::{
    Algorithm, Budget, Context, Error, Goal, Indicator, Operator, Points, Pool, Population,
    Problem, RngExt,
};
use moea_harness::{Analysis, Label, Study};

/// Keeps only the non-dominated members, and mutates random ones of them.
struct ParetoClimber<M> {
    mutation: M,
    children: usize,
}

// Nothing here knows of flow shops: it runs on any problem whose genome has a mutation.
impl<P: Problem, M: Operator<P::Genome, 0>> Algorithm<P> for ParetoClimber<M> {
    type State = Pool<P::Genome, P::Objective>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        Ok(context.random_pool(self.children)?.front())
    }

    fn step(&self, front: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        let mut children = Pool::new();
        context.breed(&mut children, self.children, &self.mutation, |rng| {
            (&front.genomes()[rng.random_range(0..front.len())], [])
        })?;
        front.append(&mut children)?;
        front.keep(front.standings().non_dominated());
        Ok(())
    }

    fn population<'s>(
        &self,
        front: &'s Self::State,
    ) -> &'s dyn Population<P::Genome, P::Objective> {
        front
    }
}

/// How many schedules a planner gets to choose from.
struct Choices;

impl Indicator for Choices {
    fn name(&self) -> &str {
        "choices"
    }

    fn description(&self) -> String {
        "The number of points on the front.".to_owned()
    }

    fn goal(&self) -> Goal {
        Goal::Maximise
    }

    fn measure(&self, front: &Points, _reference: &Points) -> Result<Option<f64>, Error> {
        Ok(Some(front.len() as f64))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let climber = ParetoClimber {
        mutation: Mutation,
        children: 20,
    };
    // If a setting in the label changes, the study refuses to mix the new runs with the old.
    let label = Label::new("climber").with_setting("children", climber.children);

    // Generations differ in size, so evaluations make the fair budget.
    let mut study = Study::new(Budget::Evaluations(20_000))
        .with_runs(10)?
        .with_algorithm(label, climber)?; // The first is the control.
    for name in ["mshea-sdde", "nsga2"] {
        study = study.with_algorithm(name, AlgorithmSpec::new(name)?.build()?)?;
    }
    for name in ["ta001", "ta041"] {
        let instance = Instance::taillard(name)?.fuzzify(1)?.with_factories(3)?;
        study = study.with_instance(name, FlowShop::new(&instance, Criteria::default()))?;
    }

    let folder = "target/own-algorithm";
    let tally = study.run(folder)?;
    println!("{} runs made, {} reused\n", tally.finished, tally.reused);

    let analysis = Analysis::new().with_indicator(Choices);
    let report = analysis.report(study.results(folder)?)?;
    // The page and its figures need the harness's feature `html`.
    let html = report
        .html()
        .with_objective_names(["makespan", "flow time"]);
    html.files()?.write(folder)?;
    for table in report.tables() {
        if ["mean-hv", "mean-choices"].contains(&table.name.as_str()) {
            println!("{}", table.to_markdown());
        }
    }
    println!("All tables and figures are in {folder}/report.html");
    Ok(())
}

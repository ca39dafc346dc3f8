//! MSHEA-SDDE put together from its parts, and watched through its three stages.

use dffsp_model::{Criteria, Crossover, FlowShop, FuzzyTime, Genome, Instance, Mutation};
use moea_core::{Budget, Driver, Population, Progress, Variation};
use mshea_sdde::{MsheaSdde, Sdde, Stages};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = Instance::taillard("ta081")?.fuzzify(1)?.with_factories(3)?;
    let problem = FlowShop::new(&instance, Criteria::default());

    // These are the paper's settings, which are also the defaults.
    let variation = Variation::new(Crossover, Mutation)
        .with_crossover_rate(0.8)?
        .with_mutation_rate(0.3)?;
    let stages = Stages::new(0.15, 0.9)?;
    let algorithm = MsheaSdde::new(variation)
        .with_sdde(Sdde::new().with_scale(0.8)?)
        .with_stages(stages);

    println!("The elite's front every 45 generations. Its best values are shown by their F1.\n");
    println!("generation  next stage  evaluations  front  best makespan  best flow time");
    let watch = |progress: &Progress, elite: &dyn Population<Genome, FuzzyTime>| {
        if progress.generations.is_multiple_of(45) {
            let front = elite.front();
            let (makespan, flow_time) =
                (front.objectives(0)[0], front.objectives(front.len() - 1)[1]);
            let stage = format!("{:?}", stages.at(progress.spent));
            println!(
                "{:>10}  {stage:<10}  {:>11}  {:>5}  {:>13.2}  {:>14.2}",
                progress.generations,
                progress.evaluations,
                front.len(),
                makespan.f1(),
                flow_time.f1(),
            );
        }
    };
    let outcome = Driver::new(Budget::Generations(600), 1)
        .with_observer(watch)
        .run(&algorithm, &problem)?;
    println!(
        "{} evaluations gave a front of {} schedules",
        outcome.evaluations,
        outcome.front.len()
    );
    Ok(())
}

//! Four jobs in two factories: from a genome to a schedule, its timetable and its objectives.

use dffsp_model::{Criteria, Genome, Instance, Maximum, Timetable};
use moea_core::Permutation;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = Instance::builder()
        .with_job("J1", [[1, 2, 3], [2, 3, 6]])
        .with_job("J2", [[1, 2, 4], [2, 5, 8]])
        .with_job("J3", [[2, 7, 8], [5, 8, 9]])
        .with_job("J4", [[2, 5, 6], [4, 7, 9]])
        .with_factories(2)
        .build()?;

    // A genome is an order of all jobs and a factory for each job, both counted from 0.
    let genome = Genome::new(Permutation::new(vec![1, 0, 3, 2])?, &[0, 1, 1, 0], 2)?;
    let schedule = genome.to_schedule();
    println!(
        "Each factory takes its jobs in the genome's order: {:?}\n",
        schedule.names(&instance)?
    );

    // An operation starts when its job has left the machine before, and its own machine is free.
    println!("factory  job  machine {:>12} {:>12}", "start", "finish");
    for operation in Timetable::new(&instance, &schedule, Maximum::Ranking)?.operations() {
        let (job, machine) = (
            &instance.job_names()[operation.job],
            &instance.machine_names()[operation.machine],
        );
        println!(
            "{:>7}  {job:<4} {machine:<7} {:>12} {:>12}",
            operation.factory + 1,
            operation.start,
            operation.finish
        );
    }

    let objectives = schedule.evaluate(&instance, Criteria::default())?;
    println!(
        "\nmakespan:  {}, the later of the factories' last finishes",
        objectives.makespan
    );
    println!(
        "flow time: {}, the larger of their sums of finishes on M2",
        objectives.flow_time
    );
    Ok(())
}

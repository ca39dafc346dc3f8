//! From a planner's spreadsheet to a schedule, its risk and its Gantt chart.

use dffsp::io::{Gantt, InstanceReader};
use dffsp::{Options, Simulation};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // `dffsp::io::read_instance(path)` is shorter, but a reader also tells what it assumed.
    let reading = InstanceReader::new().read(concat!(env!("CARGO_MANIFEST_DIR"), "/plant.csv"))?;
    println!("Read {reading}");
    for note in &reading.notes {
        println!("  note: {note}");
    }
    let instance = reading.instance;

    let solution = dffsp::solve(&instance, &Options::new())?;
    let schedule = &solution.front.balanced().schedule;
    for (factory, jobs) in schedule.names(&instance)?.iter().enumerate() {
        println!("Factory {}: {}", factory + 1, jobs.join(", "));
    }

    // The simulation reads each triple as a triangular probability distribution.
    let risk = Simulation::new().run(&instance, schedule)?;
    let range = risk.finish_range();
    println!(
        "Done after {} hours at best and {} at worst.",
        range.best(),
        range.worst()
    );
    println!(
        "Nine times in ten it takes at most {:.1}.",
        risk.percentile(90)
    );
    println!(
        "The chance of 48 hours or less is {:.0}%.",
        100.0 * risk.chance_of_meeting(48.into())
    );

    // `std::fs::write("gantt.svg", svg)` would save it.
    let svg = Gantt::new(&instance, schedule)?.to_string();
    println!("The Gantt chart is {} bytes of SVG.", svg.len());
    Ok(())
}

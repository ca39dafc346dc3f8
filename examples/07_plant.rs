//! From a planner's spreadsheet to a schedule that beats today's plan, the risk of each missing a
//! deadline, and a Gantt chart.

use std::fs;
use std::path::Path;

use dffsp::io::{Gantt, InstanceReader, read_schedule};
use dffsp::{Options, Simulation};

const DEADLINE: u64 = 48;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    // `dffsp::io::read_instance(path)` is shorter, but a reader also tells what it assumed.
    let reading = InstanceReader::new().read(folder.join("plant.csv"))?;
    println!("Read {reading}");
    for note in &reading.notes {
        println!("  note: {note}");
    }
    let instance = reading.instance;

    let today = read_schedule(folder.join("today.csv"), &instance)?;
    let solution = dffsp::solve(&instance, &Options::new())?;
    let balanced = &solution.front.balanced().schedule;

    for (title, schedule) in [
        ("Today's plan", &today),
        ("The solver's balanced schedule", balanced),
    ] {
        println!("\n{title}");
        for (factory, jobs) in schedule.names(&instance)?.iter().enumerate() {
            println!("  Factory {}: {}", factory + 1, jobs.join(", "));
        }
        // The simulation reads each triple as a triangular probability distribution.
        let risk = Simulation::new().run(&instance, schedule)?;
        let range = risk.finish_range();
        println!(
            "  Done after {} hours at best and {} at worst.",
            range.best(),
            range.worst()
        );
        println!(
            "  Nine times in ten it takes at most {:.1}.",
            risk.percentile(90)
        );
        println!(
            "  It misses a deadline of {DEADLINE} hours in {:.0}% of the simulated runs.",
            100.0 * (1.0 - risk.chance_of_meeting(DEADLINE.into()))
        );
    }

    let chart = "target/plant.svg";
    fs::create_dir_all("target")?;
    fs::write(chart, Gantt::new(&instance, balanced)?.to_string())?;
    println!("\nOpen {chart} in a browser for the balanced schedule's Gantt chart.");
    Ok(())
}

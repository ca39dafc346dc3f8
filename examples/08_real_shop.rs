//! A shop with due dates and paint changes: a plan, and a new one when a rush order comes in.

use dffsp::{Criteria, Instance, Maximum, ObjectiveKind, Options, Schedule, Simulation, Timetable};

/// Each order's name, colour, hours of cutting and of painting (best, usual, worst), and due hour.
const ORDERS: [(&str, &str, [[u64; 3]; 2], u64); 6] = [
    ("Gate", "black", [[2, 3, 4], [2, 2, 3]], 8),
    ("Rail", "white", [[1, 1, 2], [2, 3, 4]], 10),
    ("Stairs", "black", [[4, 5, 7], [3, 4, 5]], 24),
    ("Door", "white", [[2, 2, 3], [1, 2, 3]], 14),
    ("Fence", "black", [[2, 3, 5], [2, 3, 3]], 16),
    ("Shelf", "white", [[1, 2, 2], [1, 1, 2]], 26),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = Instance::builder()
        .with_machines(["Cut", "Paint"])
        .with_families(["black", "white"])
        // At machine 1, Paint, black to white takes two hours, and white to black one.
        .with_setups(1, [[0, 2], [1, 0]]);
    for (name, colour, times, due) in ORDERS {
        builder = builder
            .with_job(name, times)
            .with_family(name, colour)
            .with_due(name, due);
    }
    let today = builder.build()?;

    // With one objective, the front is a single schedule.
    let options = Options::new().with_criteria(Criteria::for_objectives(ObjectiveKind::Tardiness));
    let solution = dffsp::solve(&today, &options)?;
    let plan = &solution.front.balanced().schedule;
    show("Today", &today, plan)?;

    // Later the plan's first order is done and its second has begun. All times still count from
    // the same hour 0, so each machine is ready when the second order was to start on it.
    let orders = plan.names(&today)?;
    let (done, begun) = (orders[0][0], orders[0][1]);
    let timetable = Timetable::new(&today, plan, Maximum::Componentwise)?;
    let second = timetable
        .operations()
        .iter()
        .filter(|it| it.job == plan.factories()[0][1]);
    let later = today
        .to_builder()
        .without_jobs([done])
        .with_fixed(0, [begun])
        .with_ready(0, second.map(|it| it.start.usual()))
        .with_job("Rush", [[1, 1, 2], [1, 1, 2]])
        .with_family("Rush", "black")
        .with_release("Rush", 4)
        .with_due("Rush", 12)
        .with_weight("Rush", 5)
        .build()?;

    // The old plan is matched by name. Starting from it, the search can only do better.
    let kept = Schedule::carry_over(&later, orders)?;
    println!("\nDropped {:?}, and added {:?}.", kept.dropped, kept.added);
    show(
        "The old plan, with the new order last",
        &later,
        &kept.schedule,
    )?;
    let solution = dffsp::solve(&later, &options.with_start(kept.schedule))?;
    show("Replanned", &later, &solution.front.balanced().schedule)
}

fn show(title: &str, shop: &Instance, plan: &Schedule) -> Result<(), Box<dyn std::error::Error>> {
    let deliveries = plan.deliveries(shop)?;
    let risk = Simulation::new().run(shop, plan)?;
    let scores = plan.evaluate(shop, Criteria::default())?;
    println!(
        "\n{title}: tardiness {}",
        scores.get(ObjectiveKind::Tardiness)
    );
    for &job in &plan.factories()[0] {
        println!(
            "  {:<7} due {:>2}, done {:<13} on time in {:>3.0}% of the simulated runs",
            shop.job_names()[job],
            shop.due(job).unwrap_or_default().to_string(),
            deliveries[job].completion.to_string(),
            100.0 * risk.chance_on_time(job).unwrap_or(1.0),
        );
    }
    Ok(())
}

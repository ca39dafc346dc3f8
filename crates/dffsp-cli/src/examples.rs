//! The examples at the end of each help page.

use clap::Command;

/// What each does, and its arguments.
type Examples = &'static [(&'static str, &'static str)];

const FIRST: Examples = &[
    (
        "Try it on a built-in benchmark",
        "solve ta001 --fuzzify 1 --factories 3",
    ),
    (
        "Plan a table with a row a job and a column a machine; then open plan/report.html",
        "solve orders.csv --factories 2 --out plan",
    ),
    ("See a command's flags", "solve --help"),
];

fn of(command: &str) -> Examples {
    match command {
        "solve" => &[
            (
                "Plan for two factories; then open plan/report.html",
                "solve orders.csv --factories 2 --out plan",
            ),
            (
                "Keep the due dates, and finish soon",
                "solve shop.json --objectives tardiness,makespan --deadline 48",
            ),
            (
                "Replan after jobs have come and gone",
                "solve orders.csv --start today.csv",
            ),
        ],
        "evaluate" => &[
            (
                "Find the chance that today's order of jobs is done by 48",
                "evaluate orders.csv today.csv --deadline 48",
            ),
            (
                "List each job's completion and lateness",
                "evaluate orders.csv today.csv --by-job --format csv",
            ),
        ],
        "convert" => &[
            (
                "See how a file is read",
                "convert orders.csv --format table",
            ),
            (
                "Print a fuzzy benchmark as JSON",
                "convert ta001 --fuzzify 1 --factories 3",
            ),
        ],
        "init" => &[
            (
                "Print a shop file for a table, to save as shop.toml and edit",
                "init orders.csv",
            ),
            ("Write orders.xlsx and shop.toml, to fill in", "init"),
        ],
        "indicators" => &[(
            "Score the sets of points in a file",
            "indicators points.txt --reference-point 7,7",
        )],
        "study" => &[("Run a plan, or resume it", "study plan.toml --out results")],
        "report" => &[("Write a study's tables and report again", "report results")],
        "algorithms" => &[("List one algorithm's parameters", "algorithms nsga2")],
        _ => &[],
    }
}

pub(crate) fn add_to(command: Command) -> Command {
    with(command, FIRST).mut_subcommands(|command| {
        let examples = of(command.get_name());
        with(command, examples)
    })
}

fn with(command: Command, examples: Examples) -> Command {
    let before = command.get_after_help().map(|text| format!("{text}\n\n"));
    let lines = examples
        .iter()
        .map(|(what, args)| format!("\n  # {what}\n  dffsp {args}"));
    let text = format!(
        "{}Examples:{}",
        before.unwrap_or_default(),
        String::from_iter(lines)
    );
    command.after_help(text)
}

//! A study in brief.

use std::io::{self, Write};

use moea_harness::{Label, Report, Results, RunId, legible};
use serde_json::json;

/// The missing and the damaged runs, a line for each algorithm and instance.
pub fn describe_gaps(results: &Results) -> String {
    let missing = results.missing();
    let finished_on = |instance: &Label| -> usize {
        let runs = |algorithm: &Label| results.runs(instance.name(), algorithm.name()).len();
        results.algorithms().iter().map(runs).sum()
    };
    let total = missing.len() + results.instances().iter().map(finished_on).sum::<usize>();
    let mut text = format!("missing {} of {total} runs:\n", missing.len());
    for runs in missing.chunk_by(|a, b| a.instance == b.instance && a.algorithm == b.algorithm) {
        let range = |runs: &[RunId]| match runs {
            [first, .., last] => format!("{}-{}", first.number, last.number),
            _ => runs[0].number.to_string(),
        };
        let ranges = runs.chunk_by(|a, b| a.number + 1 == b.number).map(range);
        let ranges = ranges.collect::<Vec<_>>().join(", ");
        let (algorithm, instance) = (&runs[0].algorithm, &runs[0].instance);
        text += &format!("  {algorithm} on {instance}: {ranges}\n");
    }
    for damage in results.damaged() {
        text += &format!("  {damage}\n");
    }
    text
}

/// Writes the rows of `summary.csv` as JSON, as `dffsp report` does.
///
/// # Errors
/// If `out` fails.
pub fn write_summary_json(mut out: impl Write, report: &Report) -> io::Result<()> {
    let (results, mut summaries) = (report.results(), Vec::new());
    for indicator in report.indicators().map(|it| it.name()) {
        for instance in results.instances().iter().map(|it| it.name()) {
            for algorithm in results.algorithms().iter().map(|it| it.name()) {
                summaries.extend(report.summary(instance, algorithm, indicator).map(|it| {
                    json!({
                        "indicator": indicator,
                        "instance": instance,
                        "algorithm": algorithm,
                        "runs": it.values.len() + it.undefined,
                        "undefined": it.undefined,
                        "infeasible": it.infeasible,
                        "mean": it.mean,
                        "sd": it.standard_deviation,
                        "median": it.median,
                        "a12": it.comparison.map(|test| test.a12),
                        "p": it.comparison.map(|test| test.p_value),
                        "mark": it.comparison.map(|test| test.mark.to_string()),
                    })
                }));
            }
        }
    }
    let missing = results.missing().len();
    let document = json!({"version": 1, "missing": missing, "summaries": summaries});
    writeln!(out, "{}", legible(&format!("{document:#}")))
}

//! The command that a report suggests, to give the files of any one schedule of its front.

use dffsp::Solution;

/// It is to be run in the report's folder, with a number for `{entry}`.
pub(crate) fn entry_command(solution: &Solution) -> String {
    let (criteria, usual) = (
        solution.front.criteria(),
        solution.front.instance().criteria(),
    );
    let flags = [
        (criteria.objectives != usual.objectives)
            .then(|| format!(" --objectives={}", criteria.objectives)),
        (criteria.flow_time != usual.flow_time)
            .then(|| format!(" --flow-time={}", criteria.flow_time)),
        (criteria != usual).then(|| format!(" --max={}", criteria.maximum)),
        solution
            .deadline()
            .map(|time| format!(" --deadline={time}")),
    ];
    let flags = String::from_iter(flags.into_iter().flatten());
    format!(
        "dffsp evaluate instance.json front.json --entry {{entry}}{flags} --out schedule-{{entry}}"
    )
}

//! Names the axes and the sets of a plot, so that the runs of one algorithm share a name.

use std::collections::HashSet;

use moea_core::Goal;
use moea_harness::SetPlot;

use super::NamedSet;

/// As many as a plot has colours.
const MOST_GROUPS: usize = 8;

/// A plot of `sets`, with an axis for each goal, and a colour for each algorithm that their files and
/// labels tell of.
pub fn plot(sets: &[NamedSet], headings: &[String], goals: &[Goal]) -> SetPlot {
    let name = |index: usize| match headings.get(index) {
        Some(heading) if heading.parse::<usize>().is_err() && !heading.is_empty() => {
            heading.clone()
        }
        _ => format!("objective {}", index + 1),
    };
    let axes = goals
        .iter()
        .enumerate()
        .map(|(index, &goal)| (name(index), goal));
    let groups = names(sets).into_iter().zip(sets);
    groups.fold(SetPlot::new(axes), |plot, (group, set)| {
        plot.with_set(group, set.points.clone())
    })
}

/// A name for each set. A few runs of a lone algorithm each get their own, and too many files are
/// gathered by the pattern of their names.
fn names(sets: &[NamedSet]) -> Vec<String> {
    let has_files = sets.iter().any(|set| set.file != sets[0].file);
    let join = |file: String, parts: Vec<String>| {
        let file = (has_files || parts.is_empty()).then_some(file);
        let file = file.map(|name| {
            if name == "-" {
                "standard input".to_owned()
            } else {
                name
            }
        });
        Vec::from_iter(file.into_iter().chain(parts)).join(", ")
    };
    let by_algorithm = |set: &NamedSet| join(set.file.clone(), labels(set, false));
    let by_pattern = |set: &NamedSet| join(pattern(&set.file), labels(set, false));
    let by_set = |set: &NamedSet| match labels(set, true) {
        labels if labels.is_empty() => join(set.file.clone(), vec![format!("set {}", set.number)]),
        labels => join(set.file.clone(), labels),
    };
    let named = |rule: &dyn Fn(&NamedSet) -> String| Vec::from_iter(sets.iter().map(rule));
    let count = |names: &[String]| names.iter().collect::<HashSet<_>>().len();
    let (usual, coarse) = (named(&by_algorithm), named(&by_pattern));
    match count(&usual) {
        1 if (2..=MOST_GROUPS).contains(&sets.len()) => named(&by_set),
        groups if groups > MOST_GROUPS && count(&coarse) <= MOST_GROUPS => coarse,
        _ => usual,
    }
}

/// A number means little without its heading.
fn labels(set: &NamedSet, with_runs: bool) -> Vec<String> {
    let is_run = |heading: &str| ["run", "seed", "set", "nfe"].contains(&&*heading.to_lowercase());
    let shown = set
        .labels
        .iter()
        .filter(|(heading, value)| !value.is_empty() && (with_runs || !is_run(heading)));
    let text = |(heading, value): &(String, String)| match value.parse::<f64>() {
        Ok(_) => format!("{heading} {value}"),
        Err(_) => value.clone(),
    };
    shown.map(text).collect()
}

/// The name with `*` for its last number, which usually counts the runs.
fn pattern(file: &str) -> String {
    let is_digit = |letter: char| letter.is_ascii_digit();
    file.rsplit_once(is_digit)
        .map_or(file.to_owned(), |(start, end)| {
            format!("{}*{end}", start.trim_end_matches(is_digit))
        })
}

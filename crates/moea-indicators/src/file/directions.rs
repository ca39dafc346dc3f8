//! Which objectives are maximised, as headings and comments say it.

use moea_core::Goal;

use super::cell::{excerpt, has_word, is_among, words};
use super::error::{ParseError, ParseFault};
use super::headings;
use super::reader::PointReader;
use super::table::Table;

const MAXIMISE: &str = "maximise maximize maximised maximized maximising maximizing maximisation \
    maximization uparrow";
const MINIMISE: &str = "minimise minimize minimised minimized minimising minimizing minimisation \
    minimization downarrow";
const MORE: &str = "higher high larger bigger greater more";
const LESS: &str = "lower low smaller less fewer";
/// Beside these, `max` is a direction.
const GAINS: &str = "profit profits revenue income return returns gain benefit reward utility npv \
    yield throughput accuracy precision recall auc efficiency reliability quality coverage \
    satisfaction";
/// Beside these, `max` is the largest of several values.
const LOSSES: &str = "cost costs loss error delay tardiness lateness earliness makespan time \
    latency wait waiting risk regret drawdown deviation stress displacement deflection load \
    workload violation";

/// The direction that a text states beyond doubt, as `profit (higher is better)` does.
pub(super) fn stated(text: &str) -> Option<Goal> {
    let words = words(text);
    let has = |list| words.iter().any(|word| is_among(list, word));
    let prefers = |better, worse| has(better) && has("better") || has(worse) && has("worse");
    if has(MAXIMISE) || text.contains(['↑', '⬆', '⇑', '▲', '↗']) || prefers(MORE, LESS) {
        Some(Goal::Maximise)
    } else {
        let has_arrow = text.contains(['↓', '⬇', '⇓', '▼', '↘']);
        (has(MINIMISE) || has_arrow || prefers(LESS, MORE)).then_some(Goal::Minimise)
    }
}

/// What stands in a text's brackets.
fn asides(text: &str) -> impl Iterator<Item = &str> {
    let opened = text.split(['(', '[', '{']).skip(1);
    opened.filter_map(|rest| rest.split([')', ']', '}']).next())
}

/// Whether a heading with no [`stated`] direction is maximised; `None` if it only may be. `min`
/// declares nothing, since it is the default and may stand for minutes.
fn is_maximised(heading: &str) -> Option<bool> {
    let is_marked = asides(heading).any(|aside| has_word(aside, "max"));
    let has_max = has_word(heading, "max maximum maximal");
    let is_hinted = asides(heading).any(|aside| {
        aside == "+" || has_word(aside, "higher highest larger largest") || is_among("up", aside)
    });
    // Scheduling writes the makespan as `C_max`.
    let is_symbol = is_among("cmax tmax lmax", &words(heading).concat());
    match (
        has_word(heading, GAINS),
        has_word(heading, LOSSES) || is_symbol,
    ) {
        (_, false) if is_marked => Some(true),
        (true, false) if has_max => Some(true),
        (false, true) if !is_marked && !is_hinted => Some(false),
        _ => (!has_max && !is_hinted).then_some(false),
    }
}

/// The objectives that a comment such as `maximise: profit` or `directions: min, max` gives a goal,
/// by their places among `names`. `None` if it speaks of maximising in a way that is not understood.
fn of_comment(text: &str, names: &[String], numbered: usize) -> Option<Vec<(usize, Goal)>> {
    let parts = text.split_once([':', '=']).or(text.split_once(' '));
    let (key, value) = parts.unwrap_or((text, ""));
    let goal = |word: &str| match word.to_lowercase().as_str() {
        "max" => Some(Goal::Maximise),
        "min" => Some(Goal::Minimise),
        _ => stated(word).filter(|_| words(word).len() == 1),
    };
    if has_word(
        key,
        "direction directions sense senses goal goals objectives",
    ) {
        let listed = Option::<Vec<_>>::from_iter(words(value).iter().map(|word| goal(word)));
        match listed {
            Some(goals) if goals.len() == names.len() => return Some((0..).zip(goals).collect()),
            _ if has_word(value, "max") => return None,
            // As in `sense: 1, -1`.
            _ if is_among("directions sense senses", key.trim())
                && !has_word(value, "min")
                && stated(value).is_none() =>
            {
                return None;
            }
            _ => {}
        }
    } else if let Some(goal) = goal(key.trim()) {
        let items = value.split([',', ';']);
        let items = items.map(|item| item.trim_matches([' ', '"', '\'', '[', ']']).to_owned());
        let items = Vec::from_iter(items.take(names.len() + 1));
        // `max: 2` may be a bound.
        let numbered = stated(key).map_or(0, |_| numbered);
        let places = match headings::find(names, numbered, &items) {
            _ if is_among("all both", value.trim()) => Some(Vec::from_iter(0..names.len())),
            _ if is_among("none false no", value.trim()) => Some(Vec::new()),
            found => found.ok(),
        };
        if let Some(places) = places {
            return Some(places.into_iter().map(|place| (place, goal)).collect());
        }
    }
    let is_marked = asides(text).any(|aside| is_among("max", aside));
    (stated(text) != Some(Goal::Maximise) && !is_marked).then(Vec::new)
}

/// The direction that the file declares for each of the columns `objectives`.
pub(super) fn declared(
    table: &Table<'_>,
    objectives: &[usize],
    reader: &PointReader,
) -> Result<Vec<Option<Goal>>, ParseError> {
    // Comments list the objectives in the file's order, whichever the reader has chosen.
    let mut columns = objectives.to_vec();
    columns.sort_unstable();
    let names = Vec::from_iter(columns.iter().map(|&column| table.heading(column)));
    let numbered = reader.objectives.as_ref().map_or(names.len(), |_| 0);
    let (mut goals, mut unsure) = (vec![None; table.width], Vec::new());
    for &column in &columns {
        // A lower row of the header counts as a bracket.
        let heading = Vec::from_iter(table.levels(column)).join("(");
        let guess = is_maximised(&heading);
        goals[column] = stated(&heading).or((guess == Some(true)).then_some(Goal::Maximise));
        unsure.extend(guess.is_none().then_some(column));
    }
    for &(column, goal) in &table.declared.goals {
        goals[column] = Some(goal);
    }
    let mut unsure_comment = None;
    let header_line = table.header.first().map(|row| row.line);
    for remark in &table.remarks {
        if Some(remark.line) == header_line || !table.declared.goals.is_empty() {
            continue;
        }
        let found = of_comment(&remark.text, &names, numbered);
        unsure_comment = unsure_comment.or(found.is_none().then_some(remark));
        for (place, goal) in found.into_iter().flatten() {
            if *goals[columns[place]].get_or_insert(goal) != goal {
                let fault = ParseFault::OppositeDirections(table.name(columns[place]));
                return Err(fault.at(remark.line));
            }
        }
    }
    let of_heading = unsure.into_iter().find(|&column| goals[column].is_none());
    let goals = Vec::from_iter(objectives.iter().map(|&column| goals[column]));
    let is_settled = goals.contains(&Some(Goal::Maximise)) || !goals.contains(&None);
    let (text, line) = match (of_heading, unsure_comment) {
        _ if reader.has_goals => return Ok(goals),
        (Some(column), _) => (table.name(column), None),
        (None, Some(remark)) if !is_settled => (remark.text.to_string(), Some(remark.line)),
        _ => return Ok(goals),
    };
    Err(ParseFault::UnsureDirection(excerpt(&text)).at(line))
}

//! Gives every column a role, or refuses the file.

use std::collections::HashSet;

use super::error::{ParseError, ParseFault};
use super::feasibility::{self, Bounds, Check};
use super::reader::PointReader;
use super::role::{self, Role};
use super::table::Table;
use super::{cell, headings};

/// The most objectives, and the most labels.
const MOST_OF_A_ROLE: usize = 1000;

#[derive(Default)]
pub(super) struct Columns {
    pub(super) objectives: Vec<usize>,
    pub(super) labels: Vec<usize>,
    pub(super) row_names: Vec<usize>,
    pub(super) counters: Vec<usize>,
    /// The states come first, since a failed trial has no constraints to check.
    pub(super) checks: Vec<(usize, Check)>,
    pub(super) skipped: Vec<usize>,
}

impl Columns {
    pub(super) fn of(table: &Table<'_>, reader: &PointReader) -> Result<Self, ParseError> {
        let chosen = |names: &Option<Vec<String>>| {
            names.as_ref().map(|names| find(table, names)).transpose()
        };
        let (objectives, labels) = (chosen(&reader.objectives)?, chosen(&reader.labels)?);
        let violations = chosen(&reader.violations)?;
        let mut roles = guess(table);
        for &column in [&objectives, &labels, &violations]
            .into_iter()
            .flatten()
            .flatten()
        {
            roles[column] = Role::Skipped;
        }
        if objectives.is_none() {
            settle_objectives(table, &mut roles, labels.is_some())?;
        }
        let having = |role| Vec::from_iter((0..table.width).filter(|&at| roles[at] == role));
        let columns = Self {
            objectives: objectives.unwrap_or_else(|| having(Role::Objective)),
            labels: labels.unwrap_or_else(|| having(Role::Label)),
            row_names: having(Role::RowName),
            counters: having(Role::Counter),
            checks: checks(table, &roles, violations)?,
            skipped: Vec::new(),
        };
        if columns.objectives.is_empty() {
            return Err(ParseFault::NoObjective.at(None));
        } else if columns.objectives.len().max(columns.labels.len()) > MOST_OF_A_ROLE {
            return Err(ParseFault::Limit(MOST_OF_A_ROLE, "objectives or labels").at(None));
        }
        let used = [
            &columns.objectives,
            &columns.labels,
            &columns.row_names,
            &columns.counters,
        ];
        let checked = columns.checks.iter().map(|(column, _)| column);
        let used: HashSet<&usize> = used.into_iter().flatten().chain(checked).collect();
        let is_skipped = |at: &usize| !used.contains(at) && table.levels(*at).next().is_some();
        let skipped = (0..table.width).filter(is_skipped).collect();
        Ok(Self { skipped, ..columns })
    }
}

/// Each column's role by its tool, else by its heading, else by whether it holds numbers or text.
fn guess(table: &Table<'_>) -> Vec<Role> {
    let by_words = |column: usize| {
        let mut levels = table.levels(column);
        let role = role::of_heading(&table.heading(column));
        role.or_else(|| levels.find_map(role::of_heading))
            .filter(|role| match role {
                // A state may also be Ohio, and `failed` a count.
                Role::Check(Check::State) => {
                    table.rows.is_empty()
                        || table
                            .column(column)
                            .any(|text| feasibility::state(text).is_some())
                }
                Role::Check(Check::Flag(_)) => table
                    .column(column)
                    .all(|text| !cell::is_number(text) || feasibility::flag(text).is_some()),
                Role::Objective => !table.is_text(column),
                _ => true,
            })
    };
    let declared = |column: usize| table.declared.roles.get(column).copied().flatten();
    let mut roles =
        Vec::from_iter((0..table.width).map(|at| declared(at).or_else(|| by_words(at))));
    assign_index(table, &mut roles);
    let is_numbered = roles
        .iter()
        .filter(|&&role| role == Some(Role::Objective))
        .count()
        > 1;
    let by_content = |column: usize| {
        let is_list = |text: &str| cell::list_items(text).is_some() && !cell::is_word(text);
        let mut filled = table.column(column).filter(|text| !text.is_empty());
        let is_headed = table.levels(column).next().is_some();
        let is_empty = filled.clone().next().is_none();
        match role::of_bare_stem(&table.heading(column)).filter(|_| is_numbered) {
            Some(role) => role,
            None if is_empty && is_headed => Role::Plain,
            None if is_empty
                || is_headed && filled.all(|text| cell::is_time(text) || is_list(text)) =>
            {
                Role::Skipped
            }
            None if table.is_text(column) && (is_headed || table.rows.len() > 1) => Role::Label,
            None => Role::Plain,
        }
    };
    let roles = roles.into_iter().enumerate();
    roles
        .map(|(column, role)| role.unwrap_or_else(|| by_content(column)))
        .collect()
}

/// A data frame's index has unnamed levels. One numbers the rows, and the others name the sets.
fn assign_index(table: &Table<'_>, roles: &mut [Option<Role>]) {
    if table.header.is_empty() {
        // R quotes its row names even if they are numbers.
        let is_quoted = table.rows.iter().all(|row| row.starts_quoted);
        let is_spaced = table.separator.is_none() && roles.len() > 2;
        if is_quoted && is_spaced && table.column(0).all(cell::is_bare_integer) {
            roles[0] = Some(Role::RowName);
        }
        return;
    }
    // Reading a frame and writing it again gives the levels these names.
    let is_unnamed = |column: usize| {
        let heading = table.heading(column);
        let is_level = heading
            .strip_prefix("level_")
            .is_some_and(cell::is_bare_integer);
        heading.is_empty() || heading.starts_with("Unnamed: ") || is_level
    };
    let is_index =
        |&at: &usize| is_unnamed(at) || roles[at].is_some_and(Role::is_name) || table.is_text(at);
    let is_level = |&at: &usize| {
        is_unnamed(at) && roles[at].is_none() && table.column(at).any(|text| !text.is_empty())
    };
    let levels = Vec::from_iter((0..table.width).take_while(is_index).filter(is_level));
    let numbers_all_rows = |column: usize| {
        let mut seen = HashSet::new();
        table.rises(column)
            || table.is_whole(column) && table.column(column).all(|text| seen.insert(text))
    };
    let (numbers, mut labels): (Vec<_>, Vec<_>) =
        levels.iter().partition(|&&at| numbers_all_rows(at));
    // A frame that was saved twice has its new row numbers before the old index.
    if numbers.last() != levels.last() && (numbers.is_empty() || labels.len() > 1) {
        let changes = |&column: &usize| {
            let neighbours = table.column(column).zip(table.column(column).skip(1));
            neighbours.filter(|(above, below)| above != below).count()
        };
        let innermost = labels.iter().copied().max_by_key(changes);
        labels.retain(|&column| Some(column) != innermost);
    }
    levels
        .into_iter()
        .for_each(|at| roles[at] = Some(Role::RowName));
    labels
        .into_iter()
        .for_each(|at| roles[at] = Some(Role::Label));
}

/// Decides of each column of numbers whether it is an objective, or refuses to.
fn settle_objectives(
    table: &Table<'_>,
    roles: &mut [Role],
    has_labels: bool,
) -> Result<(), ParseError> {
    let count = |roles: &[Role], wanted| roles.iter().filter(|&&role| role == wanted).count();
    let named = count(roles, Role::Objective);
    // A lone `f1` may be the F1 score.
    let is_closed = named > 1 || table.declared.roles.contains(&Some(Role::Objective));
    let found = named + count(roles, Role::Plain);
    // With nothing else to score, `x1,x2` are objectives.
    let is_lettered = |role: &Role| matches!(role, Role::Variable | Role::Check(Check::Within(_)));
    let stand_in = roles
        .iter()
        .copied()
        .find(is_lettered)
        .filter(|_| found == 0);
    for (column, role) in roles.iter_mut().enumerate() {
        let is_headed = table.levels(column).next().is_some();
        let is_empty = || !table.rows.is_empty() && table.column(column).all(str::is_empty);
        *role = match *role {
            Role::Plain | Role::Doubtful if is_empty() && found > 2 => Role::Skipped,
            Role::Plain if !is_closed && (is_headed || table.header.is_empty()) => Role::Objective,
            Role::Doubtful if is_closed => Role::Skipped,
            Role::Doubtful if found < 2 => Role::Objective,
            Role::Label if table.header.is_empty() && !has_labels => Role::Doubtful,
            // In `cost,violations`, the second may be an objective.
            Role::Variable | Role::Check(Check::Within(_) | Check::Violation | Check::Unsigned)
                if found == 1 && named == 0 =>
            {
                Role::Doubtful
            }
            other if Some(other) == stand_in => Role::Objective,
            other => other,
        };
        if matches!(role, Role::Plain | Role::Doubtful) {
            return Err(ParseFault::UnsureObjective(table.name(column)).at(None));
        }
    }
    Ok(())
}

/// The columns that say whether a row is a point. Chosen `violations` replace all but the states.
fn checks(
    table: &Table<'_>,
    roles: &[Role],
    violations: Option<Vec<usize>>,
) -> Result<Vec<(usize, Check)>, ParseError> {
    let found = roles
        .iter()
        .enumerate()
        .filter_map(|(column, role)| match role {
            Role::Check(check) => Some((column, *check)),
            _ => None,
        });
    let (mut checks, mut constraints): (Vec<_>, Vec<_>) =
        found.partition(|(_, check)| *check == Check::State);
    if let Some(columns) = violations {
        let above_zero = Check::Within(Bounds::AT_MOST_ZERO);
        constraints = columns.into_iter().map(|at| (at, above_zero)).collect();
    }
    // The program's own verdict knows the signs and tolerances of its constraints.
    let is_verdict = |&(column, check): &(usize, Check)| {
        let is_feasibility = || table.heading(column).to_lowercase().contains("feas");
        check == Check::Violation && check.is_sure(table, column)
            || matches!(check, Check::Flag(_)) && is_feasibility()
    };
    if constraints.iter().any(is_verdict) {
        constraints
            .retain(|entry| is_verdict(entry) || matches!(entry.1, Check::Flag(_) | Check::Trial));
    }
    if let Some(&(column, _)) = constraints
        .iter()
        .find(|(at, check)| !check.is_sure(table, *at))
    {
        return Err(ParseFault::UnsureConstraint(table.name(column)).at(None));
    }
    constraints.sort_by_key(|(_, check)| !matches!(check, Check::Flag(_)));
    checks.extend(constraints);
    Ok(checks)
}

/// The columns with these headings or numbers.
fn find(table: &Table<'_>, names: &[String]) -> Result<Vec<usize>, ParseError> {
    let heading = |column: usize| {
        // A row of units need not be typed.
        let mut levels = table.levels(column);
        let part = levels
            .find(|level| headings::position(names, level).is_some() && !cell::is_number(level));
        let whole = table.heading(column);
        match part {
            Some(part) if headings::position(names, &whole).is_none() => part.to_owned(),
            _ => whole,
        }
    };
    let known = Vec::from_iter((0..table.width).map(heading));
    headings::find(&known, table.width, names).map_err(|fault| fault.at(None))
}

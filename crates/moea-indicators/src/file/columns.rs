//! Gives every column a role, or refuses the file.

use super::error::{ParseError, ParseFault};
use super::feasibility::{self, Bounds, Check};
use super::reader::PointReader;
use super::role::{self, Role};
use super::table::Table;
use super::{cell, directions, frames, headings};

/// The most objectives, and the most labels.
const MOST_OF_A_ROLE: usize = 1000;

pub(super) struct Columns {
    pub(super) objectives: Vec<usize>,
    pub(super) labels: Vec<usize>,
    pub(super) row_names: Vec<usize>,
    pub(super) counters: Vec<usize>,
    /// The states come first, since a failed trial has no constraints to check.
    pub(super) checks: Vec<(usize, Check)>,
}

impl Columns {
    pub(super) fn of(table: &Table<'_>, reader: &PointReader) -> Result<Self, ParseError> {
        let known = Vec::from_iter((0..table.width).map(|column| table.heading(column)));
        let chosen = |names: &Option<Vec<String>>| {
            let found = names
                .as_ref()
                .map(|names| headings::find(&known, table.width, names));
            found.transpose().map_err(|fault| fault.at(None))
        };
        let (objectives, labels) = (chosen(&reader.objectives)?, chosen(&reader.labels)?);
        let violations = chosen(&reader.violations)?;
        let mut roles = guess(table);
        let taken = objectives.iter().chain(&labels).chain(&violations);
        taken.flatten().for_each(|&at| roles[at] = Role::Skipped);
        let has_verdict = objectives.is_some() && roles.contains(&Role::Check(Check::Violation));
        let has_violations = violations.is_some() || has_verdict;
        for role in roles
            .iter_mut()
            .filter(|role| has_violations && role.may_constrain())
        {
            *role = Role::Plain;
        }
        if objectives.is_none() {
            settle_objectives(table, &mut roles, labels.is_some())?;
        }
        if let Some(column) = roles.iter().position(|role| role.may_constrain()) {
            return Err(ParseFault::ObjectiveOrConstraint(table.name(column)).at(None));
        }
        let having = |role| Vec::from_iter((0..table.width).filter(|&at| roles[at] == role));
        let columns = Self {
            objectives: objectives.unwrap_or_else(|| having(Role::Objective)),
            labels: labels.unwrap_or_else(|| having(Role::Label)),
            row_names: having(Role::RowName),
            counters: having(Role::Counter),
            checks: checks(table, &roles, violations)?,
        };
        if columns.objectives.is_empty() {
            return Err(ParseFault::NoObjective.at(None));
        } else if columns.objectives.len().max(columns.labels.len()) > MOST_OF_A_ROLE {
            return Err(ParseFault::Limit(MOST_OF_A_ROLE, "objectives or labels").at(None));
        }
        Ok(columns)
    }
}

/// Each column's role by its tool, else by its heading, else by whether it holds numbers or text.
fn guess(table: &Table<'_>) -> Vec<Role> {
    let by_words = |column: usize| {
        let whole = role::of_heading(&table.heading(column));
        let role = whole.or_else(|| table.levels(column).find_map(role::of_heading))?;
        let mut cells = table.column(column);
        // A state may also be Ohio, `failed` a count, and `generation` a plant's output.
        let suits = match role {
            Role::Check(Check::State) => cells.any(|text| feasibility::state(text).is_some()),
            Role::Check(Check::Flag(_)) => cells
                .filter_map(cell::number)
                .all(|value| value == 0.0 || value == 1.0),
            Role::Counter | Role::RowName => cells
                .filter_map(cell::number)
                .all(|value| value.fract() == 0.0),
            Role::Objective => !table.is_text(column),
            _ if role.may_constrain() => {
                !table.is_text(column) && directions::stated(&table.heading(column)).is_none()
            }
            _ => true,
        };
        suits
            .then_some(role)
            .or((role == Role::RowName).then_some(Role::Doubtful))
    };
    let declared = |column: usize| table.declared.roles.get(column).copied().flatten();
    let mut roles =
        Vec::from_iter((0..table.width).map(|at| declared(at).or_else(|| by_words(at))));
    frames::assign_index(table, &mut roles);
    let is_numbered = count(&roles, Some(Role::Objective)) > 1;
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

fn count<T: PartialEq>(roles: &[T], wanted: T) -> usize {
    roles.iter().filter(|&role| *role == wanted).count()
}

/// Decides of each column of numbers whether it is an objective, or refuses to.
fn settle_objectives(
    table: &Table<'_>,
    roles: &mut [Role],
    has_labels: bool,
) -> Result<(), ParseError> {
    let named = count(roles, Role::Objective);
    // A lone `f1` may be the F1 score.
    let is_closed = named > 1 || table.declared.roles.contains(&Some(Role::Objective));
    let found = named + count(roles, Role::Plain);
    // With nothing else to score, `x1,x2` are objectives.
    let is_lettered = |role: &Role| {
        matches!(
            role,
            Role::Variable | Role::MaybeCriterion | Role::Check(Check::Within(_))
        )
    };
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
            Role::Variable
            | Role::Counter
            | Role::Check(Check::Within(_) | Check::Violation | Check::Unsigned)
                if found == 1 && named == 0 =>
            {
                Role::Doubtful
            }
            other if Some(other) == stand_in => Role::Objective,
            // `H2` may be hydrogen.
            other if other == role::EQUALITY && !is_closed => Role::Doubtful,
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

//! Optuna's `study.trials_dataframe()`, saved by pandas.

use super::feasibility::{self, Check};
use super::role::{self, Role};
use super::table::Table;

const PARAMETERS: [&str; 3] = ["params_", "user_attrs", "system_attrs"];
const FACTS: [&str; 5] = [
    "datetime_",
    "duration",
    "distributions_",
    "intermediate_values",
    "trial_id",
];

/// If the table is one of trials, takes their values as the objectives.
pub(super) fn declare(table: &mut Table<'_>) {
    let heading = |column| {
        table
            .heading(column)
            .to_lowercase()
            .replace([' ', '-'], "_")
    };
    let headings = Vec::from_iter((0..table.width).map(heading));
    let starts =
        |heading: &str, starts: &[&str]| starts.iter().any(|start| heading.starts_with(start));
    let has = |wanted: &[&str]| headings.iter().any(|heading| starts(heading, wanted));
    let is_value = |heading: &str| heading == "value" || starts(heading, &["value_", "values_"]);
    let has_state = (0..table.width).any(|column| {
        headings[column] == "state"
            && table
                .column(column)
                .any(|text| feasibility::state(text).is_some())
    });
    let has_number = headings.iter().any(|heading| heading == "number");
    let has_values = headings.iter().any(|heading| is_value(heading));
    let is_trials = has_values && (has_state || has(&PARAMETERS))
        || has_number && has(&["values_"])
        || has(&PARAMETERS) && (has_state || has_number);
    if !is_trials {
        return;
    }
    let constraints = ["system_attrs_constraints", "constraints"];
    let role = |heading: &String| match heading
        .strip_prefix("user_attrs_")
        .and_then(role::of_heading)
    {
        _ if is_value(heading) => Some(Role::Objective),
        _ if starts(heading, &constraints) => Some(Role::Check(Check::Trial)),
        // Constraints that no sampler was told of are only among the user's attributes.
        Some(Role::Check(check)) if check != Check::State && !has(&constraints) => {
            Some(Role::Check(check))
        }
        Some(role) if role.may_constrain() && !has(&constraints) => Some(role),
        _ => (starts(heading, &PARAMETERS) || starts(heading, &FACTS)).then_some(Role::Skipped),
    };
    table.declared.roles = headings.iter().map(role).collect();
    table.declared.is_history = true;
}

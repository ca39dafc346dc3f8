//! JSON that holds a matrix of times, as other programs write it.

use super::value::{Cell, NamedValue, Value};
use crate::source::json::{JsonNode, JsonObject};

/// The object's members, if one is a matrix and none is the instance format's list of jobs.
pub(in crate::instance) fn values<'a>(root: &JsonObject<'a>) -> Option<Vec<NamedValue<'a>>> {
    let lists_jobs = |(key, node): &(String, JsonNode<'_>)| {
        let inner = node.text().strip_prefix('[').map(str::trim_start);
        key == "jobs" && inner.is_some_and(|it| it.starts_with(['{', ']']))
    };
    if root.members().iter().any(lists_jobs) {
        return None;
    }
    let named = root.members().iter().map(|(name, node)| NamedValue {
        name: name.clone(),
        place: node.place(),
        value: value(*node).unwrap_or(Value::Other),
    });
    let values = Vec::from_iter(named);
    (values
        .iter()
        .any(|it| matches!(it.value, Value::Matrix { .. })))
    .then_some(values)
}

fn value(node: JsonNode<'_>) -> Option<Value<'_>> {
    if let Ok(object) = node.object("") {
        let members = object.members().iter();
        return Some(Value::Matrix {
            rows: members
                .clone()
                .map(|it| cells(it.1))
                .collect::<Option<_>>()?,
            row_names: Some(members.map(|it| it.0.clone()).collect()),
            column_names: None,
        })
        .filter(|_| !object.members().is_empty());
    }
    let Ok(items) = node.array("") else {
        return Some(Value::One(unquoted(node)));
    };
    match items.first()?.text().chars().next()? {
        '[' => items
            .into_iter()
            .map(cells)
            .collect::<Option<_>>()
            .map(Value::matrix),
        '"' => node.names("").ok().map(Value::Names),
        _ => cells(node).map(Value::List),
    }
}

fn cells(row: JsonNode<'_>) -> Option<Vec<Cell<'_>>> {
    let items = row.array("").ok()?.into_iter();
    Some(items.map(|item| (unquoted(item), item.place())).collect())
}

/// Some programs write their numbers as strings.
fn unquoted(node: JsonNode<'_>) -> &str {
    node.text().trim_matches('"')
}

//! A plan's algorithms: labelled variants and parameter grids.

use std::slice;

use toml::{Spanned, Value};

use super::document::{AlgorithmKeys, NameOrTable, scalar};
use super::error::PlanFault;
use crate::AlgorithmSpec;

const LARGEST_GRID: usize = 10_000;
/// In bytes. A grid copies its label for every variant.
const LONGEST_GRID_LABEL: usize = 1000;

/// The labelled algorithms that one entry stands for. The last parameter of a grid varies fastest.
pub(super) fn expand(
    entry: &Spanned<NameOrTable<AlgorithmKeys>>,
) -> Result<Vec<(String, AlgorithmSpec)>, PlanFault> {
    let by_name = |name: &str| AlgorithmSpec::new(name).map_err(|why| PlanFault::at(entry, why));
    let mut table = match entry.get_ref() {
        NameOrTable::Table(table) => table.clone(),
        NameOrTable::Name(name) => return by_name(name).map(|spec| vec![(spec.to_string(), spec)]),
    };
    let mut take = |key| {
        let text =
            |value: Spanned<_>| scalar(value.get_ref()).map_err(|why| PlanFault::at(&value, why));
        table.remove(key).map(text).transpose()
    };
    let name = take("name")?.ok_or_else(|| PlanFault::at(entry, "missing key `name`"))?;
    let (base, pattern) = (by_name(&name)?, take("label")?);

    let mut settings: Vec<_> = table.iter().collect();
    settings.sort_by_key(|(key, _)| {
        base.parameters()
            .iter()
            .position(|known| known.name() == *key)
    });
    let mut default_pattern = base.to_string();
    let mut specs = vec![base];
    for (key, given) in settings {
        let values = match given.get_ref() {
            Value::Array(values) => {
                default_pattern += &format!(" {key}={{{key}}}");
                values
            }
            value => slice::from_ref(value),
        };
        if !(1..=LARGEST_GRID).contains(&(specs.len() * values.len())) {
            let cause = format!("a grid must have from 1 to {LARGEST_GRID} variants");
            return Err(PlanFault::at(given, cause));
        }
        let set = |spec: &AlgorithmSpec, value| {
            let text = scalar(value).map_err(|why| PlanFault::at(given, why))?;
            let changed = spec.clone().with_parameter(key, text);
            changed.map_err(|why| PlanFault::at(given, why))
        };
        specs = specs
            .iter()
            .flat_map(|spec| values.iter().map(move |value| set(spec, value)))
            .collect::<Result<_, _>>()?;
    }

    let pattern = pattern.unwrap_or(default_pattern);
    if specs.len() > 1 && pattern.len() > LONGEST_GRID_LABEL {
        let cause = format!("a grid's label may have {LONGEST_GRID_LABEL} bytes");
        return Err(PlanFault::at(entry, cause));
    }
    let labelled = |spec: AlgorithmSpec| {
        let label = spec
            .parameters()
            .iter()
            .fold(pattern.clone(), |label, parameter| {
                label.replace(&format!("{{{}}}", parameter.name()), parameter.value())
            });
        match spec.build() {
            Ok(_) => Ok((label, spec)),
            Err(why) => Err(PlanFault::at(entry, format!("in {label}, {why}"))),
        }
    };
    specs.into_iter().map(labelled).collect()
}

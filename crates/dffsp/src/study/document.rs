//! A plan file, as it is written.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;
use std::time::Duration;

use dffsp_model::{Criteria, ObjectiveList};
use moea_core::Budget;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use toml::{Spanned, Value};

use super::error::PlanFault;

/// Version 2 added imported runs, known fronts, bounds, and a choice of objectives.
pub(super) const VERSION: u64 = 2;

/// Room for the snapshot of the largest grid, which spells out every variant.
pub(super) const MOST_BYTES: usize = 16 << 20;

pub(super) fn check_size(bytes: usize) -> Result<(), PlanFault> {
    let fault = || {
        PlanFault::new(
            None,
            format!("a plan may have at most {} MiB", MOST_BYTES >> 20),
        )
    };
    (bytes <= MOST_BYTES).then_some(()).ok_or_else(fault)
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct PlanDocument {
    pub(super) version: Option<u64>,
    pub(super) title: Option<String>,
    pub(super) algorithms: Spanned<Vec<Spanned<NameOrTable<AlgorithmKeys>>>>,
    pub(super) control: Option<Spanned<String>>,
    pub(super) instances: Spanned<Vec<Spanned<NameOrTable<InstanceKeys>>>>,
    pub(super) factories: Option<usize>,
    pub(super) fuzzify: Option<u64>,
    pub(super) pick: Option<Spanned<Value>>,
    pub(super) rows: Option<Spanned<String>>,
    pub(super) blocking: Option<bool>,
    pub(super) setups: Option<bool>,
    pub(super) skip: Option<Vec<String>>,
    pub(super) front: Option<Spanned<String>>,
    pub(super) objectives: Option<Spanned<Value>>,
    flow_time: Option<Spanned<String>>,
    max: Option<Spanned<String>>,
    pub(super) runs: Option<Spanned<usize>>,
    pub(super) seed: Option<u64>,
    generations: Option<Spanned<u64>>,
    evaluations: Option<Spanned<u64>>,
    time_limit: Option<Spanned<f64>>,
}

/// `name`, `label`, and parameters; or `label`, `files`, and how to read them.
pub(super) type AlgorithmKeys = BTreeMap<String, Spanned<Value>>;

#[derive(Clone, Default, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct InstanceKeys {
    /// `None` for a problem that is not run here.
    pub(super) name: Option<String>,
    pub(super) label: Option<String>,
    pub(super) factories: Option<usize>,
    pub(super) fuzzify: Option<u64>,
    pub(super) pick: Option<Spanned<Value>>,
    pub(super) rows: Option<Spanned<String>>,
    pub(super) blocking: Option<bool>,
    pub(super) setups: Option<bool>,
    pub(super) skip: Option<Vec<String>>,
    pub(super) front: Option<Spanned<String>>,
    pub(super) lower: Option<Spanned<Vec<f64>>>,
    pub(super) upper: Option<Spanned<Vec<f64>>>,
    pub(super) objectives: Option<Spanned<Value>>,
    #[serde(alias = "maximize")]
    pub(super) maximise: Option<Spanned<Value>>,
}

impl PlanDocument {
    pub(super) fn parse(text: &str) -> Result<Self, PlanFault> {
        #[derive(serde::Deserialize)]
        struct PlanVersion {
            version: Option<Spanned<u64>>,
        }

        check_size(text.len())?;
        let version = toml::from_str::<PlanVersion>(text)?.version;
        if let Some(later) = version.filter(|version| *version.get_ref() > VERSION) {
            let cause = format!(
                "the plan has version {}; use a later release",
                later.get_ref()
            );
            return Err(PlanFault::at(&later, cause));
        }
        Ok(toml::from_str(text)?)
    }

    /// Whether it says how often, how long or from what seed algorithms run.
    pub(super) fn has_run_keys(&self) -> bool {
        let counts = [&self.generations, &self.evaluations];
        counts.iter().any(|count| count.is_some())
            || self.time_limit.is_some()
            || self.runs.is_some()
            || self.seed.is_some()
    }

    /// The plan's objectives come before a shop's `own`.
    pub(super) fn criteria(&self, own: Option<ObjectiveList>) -> Result<Criteria, PlanFault> {
        let mut criteria = Criteria::for_objectives(own.unwrap_or_default());
        if let Some(list) = &self.objectives {
            let names = scalars(list.get_ref()).map_err(|why| PlanFault::at(list, why))?;
            // Results and point files spell it `flow_time`.
            let objectives = names.join(",").replace('_', "-").parse::<ObjectiveList>();
            criteria =
                Criteria::for_objectives(objectives.map_err(|why| PlanFault::at(list, why))?);
        }
        criteria.flow_time = word(self.flow_time.as_ref())?.unwrap_or(criteria.flow_time);
        criteria.maximum = word(self.max.as_ref())?.unwrap_or(criteria.maximum);
        Ok(criteria)
    }

    pub(super) fn budget(&self) -> Result<Budget, PlanFault> {
        match (&self.generations, &self.evaluations, &self.time_limit) {
            (None, None, None) => Ok(Budget::Generations(600)),
            (Some(count), None, None) => Ok(Budget::Generations(*count.get_ref())),
            (None, Some(count), None) => match *count.get_ref() {
                0 => Err(PlanFault::at(count, "evaluations must be at least 1")),
                count => Ok(Budget::Evaluations(count)),
            },
            (None, None, Some(seconds)) => Duration::try_from_secs_f64(*seconds.get_ref())
                .ok()
                .filter(|limit| !limit.is_zero())
                .map(Budget::Time)
                .ok_or_else(|| PlanFault::at(seconds, "time-limit must be some seconds above 0")),
            (Some(count), ..) | (_, Some(count), _) => Err(PlanFault::at(
                count,
                "give only one of generations, evaluations and time-limit",
            )),
        }
    }
}

/// Reads an optional word, such as `sum`.
pub(super) fn word<T: FromStr<Err: Display>>(
    text: Option<&Spanned<String>>,
) -> Result<Option<T>, PlanFault> {
    let parse = |text: &Spanned<String>| {
        text.get_ref()
            .parse()
            .map_err(|why| PlanFault::at(text, why))
    };
    text.map(parse).transpose()
}

/// A number, switch or text as the command line would give it.
pub(super) fn scalar(value: &Value) -> Result<String, String> {
    match value {
        Value::String(text) => Ok(text.clone()),
        Value::Integer(number) => Ok(number.to_string()),
        Value::Float(number) => Ok(number.to_string()),
        Value::Boolean(switch) => Ok(switch.to_string()),
        other => Err(format!(
            "expected a number or a word, but found this {}",
            other.type_str()
        )),
    }
}

/// One [`scalar`], or a list of them.
pub(super) fn scalars(value: &Value) -> Result<Vec<String>, String> {
    match value {
        Value::Array(values) => values.iter().map(scalar).collect(),
        value => Ok(vec![scalar(value)?]),
    }
}

/// A member of a list: a name alone, or a table that says more.
pub(super) enum NameOrTable<T> {
    Name(String),
    Table(T),
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for NameOrTable<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(NameOrTableVisitor(PhantomData))
    }
}

struct NameOrTableVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for NameOrTableVisitor<T> {
    type Value = NameOrTable<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name in quotes, or a table with the key `name`")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<NameOrTable<T>, E> {
        Ok(NameOrTable::Name(name.to_owned()))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<NameOrTable<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(NameOrTable::Table)
    }
}

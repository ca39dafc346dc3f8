//! A line of `[columns]`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use toml::Value;

use super::values::{Text, Texts, from_shorthand, unit};
use crate::Unit;
use crate::error::Error;
use crate::lexicon::estimate::Estimate;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Role {
    Job,
    Machine,
    Step,
    #[default]
    Time,
    // These four are short for a time with one key.
    Best,
    Usual,
    Worst,
    Setup,
    Unit,
    Quantity,
    Due,
    Release,
    Weight,
    Family,
    #[serde(alias = "factory")]
    Site,
    Started,
    Finished,
    Status,
    Skip,
}

/// What a column holds.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Column {
    pub(crate) role: Role,
    pub(crate) machine: Option<Text>,
    pub(crate) site: Option<Text>,
    pub(crate) estimate: Option<Estimate>,
    pub(crate) setup: bool,
    #[serde(deserialize_with = "unit")]
    pub(crate) unit: Option<Unit>,
    pub(crate) per_piece: bool,
    /// The number of pieces that the time is for, if not 1.
    pub(crate) per: Option<u32>,
    /// The cells are the pieces made in one unit of time.
    pub(crate) rate: bool,
    /// The weight for each word.
    pub(crate) values: BTreeMap<String, Text>,
    pub(crate) waiting: Option<Texts>,
    pub(crate) started: Option<Texts>,
    pub(crate) finished: Option<Texts>,
}

impl From<Role> for Column {
    fn from(role: Role) -> Self {
        Self {
            role,
            ..Self::default()
        }
    }
}

impl Column {
    /// Reads a role in a word or a table of keys, and spells out what is short for something else.
    pub(super) fn from_toml(value: Value) -> Result<Self, Error> {
        let mut column: Self = from_shorthand(value, "role")?;
        let has_states = column.states().iter().any(|list| list.is_some());
        match column.role {
            Role::Best => column.estimate = Some(Estimate::Best),
            Role::Usual => column.estimate = Some(Estimate::Usual),
            Role::Worst => column.estimate = Some(Estimate::Worst),
            Role::Setup => column.setup = true,
            Role::Time if has_states => column.role = Role::Status,
            _ => {}
        }
        if matches!(
            column.role,
            Role::Best | Role::Usual | Role::Worst | Role::Setup
        ) {
            column.role = Role::Time;
        }
        let (own, bare) = (column.clone(), Self::from(column.role));
        let with_fitting_keys = match column.role {
            Role::Time => Self {
                values: BTreeMap::new(),
                ..own
            },
            Role::Due | Role::Release => Self {
                unit: own.unit,
                ..bare
            },
            Role::Weight => Self {
                values: own.values,
                ..bare
            },
            Role::Status => Self {
                waiting: own.waiting,
                started: own.started,
                finished: own.finished,
                ..bare
            },
            _ => bare,
        };
        if with_fitting_keys != column
            || column.per == Some(0)
            || column.rate && column.per.is_some()
        {
            return Err(Error::value(
                "one of these keys does not go with the column's role",
            ));
        }
        Ok(column)
    }

    /// The values of a status that mean waiting, started and finished.
    pub(crate) fn states(&self) -> [&Option<Texts>; 3] {
        [&self.waiting, &self.started, &self.finished]
    }

    pub(crate) fn needs_quantity(&self) -> bool {
        self.per_piece || self.per.is_some() || self.rate
    }
}

//! The keys of a shop file.

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use dffsp_model::Instance;
use serde::Deserialize;
use toml::{Spanned, Value};

use super::calendar::CalendarKeys;
use super::column::{Column, Role};
use super::values::{Entries, Key, Text, Texts, from_shorthand, unit};
use crate::Unit;
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::InstanceDraft;
use crate::instance::table::names::{listed_sites, position};
use crate::lexicon::date::DateOrder;
use crate::lexicon::factories::factory_number;
use crate::rows::RowKind;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct ShopFile {
    pub(crate) table: Option<Key>,
    pub(crate) name: Text,
    pub(crate) sheet: Option<Text>,
    pub(crate) rows: Option<RowKind>,
    pub(crate) first_row: Option<usize>,
    pub(crate) header_row: Option<HeaderLines>,
    pub(crate) skip_rows: Texts,
    pub(crate) stop_at: Option<Text>,
    pub(crate) hidden_rows: Option<Treatment>,
    pub(crate) zero: Option<Treatment>,
    #[serde(deserialize_with = "unit")]
    pub(crate) unit: Option<Unit>,
    pub(crate) hours_per_day: Option<Spanned<f64>>,
    pub(crate) dates: Option<DateOrder>,
    pub(crate) decimal_mark: Option<Spanned<char>>,
    pub(crate) factories: Factories,
    pub(crate) machines: Texts,
    pub(crate) families: Texts,
    pub(crate) blocking: bool,
    pub(crate) objectives: Option<Spanned<Texts>>,
    pub(crate) fixed: Option<Spanned<Value>>,
    pub(crate) ready: Option<Spanned<Value>>,
    pub(crate) present_family: Option<Spanned<Value>>,
    pub(crate) spread: Entries<Value>,
    pub(crate) setups: Entries<Setups>,
    pub(crate) calendar: Option<Spanned<CalendarKeys>>,
    #[serde(rename = "columns")]
    written_columns: Entries<Value>,
    #[serde(skip)]
    pub(crate) columns: Vec<(Key, Column)>,
    /// The file's name and text, to place faults in. A guess has neither.
    #[serde(skip)]
    source: (String, String),
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Treatment {
    Read,
    Skip,
}

impl ShopFile {
    pub(crate) fn parse(file: &str, text: &str) -> Result<Self, Error> {
        let mut shop: Self = toml::from_str(text).map_err(|error| {
            let line = line_at(text, error.span().map_or(0, |span| span.start));
            let remedy = match text.lines().nth(line - 1).unwrap_or_default() {
                own if own.contains('\\') => "; put a path with \\ in single quotes",
                own if own.contains(['“', '”', '„']) => "; use straight quotes",
                _ => "",
            };
            Error::layout(format!("{}{remedy}", error.message().trim_end())).at(Place::Line(line))
        })?;
        shop.source = (file.to_owned(), text.to_owned());
        for (key, value) in std::mem::take(&mut shop.written_columns.0) {
            // In TOML, a key below `[columns]` belongs to it.
            let remedy = "a setting of the whole file stands above [columns]";
            let column = Column::from_toml(value)
                .map_err(|error| shop.own(&key, error.with_remedy(remedy)))?;
            shop.columns.push((key, column));
        }
        // Unless a time waits for a machine's name, "machine" says that the column is one.
        let is_nameless =
            |(_, column): &(Key, Column)| column.role == Role::Time && column.machine.is_none();
        if !shop.columns.iter().any(is_nameless) {
            for (_, column) in shop
                .columns
                .iter_mut()
                .filter(|(_, column)| column.role == Role::Machine)
            {
                column.role = Role::Time;
            }
        }
        if shop.first_row.is_some() && shop.rows != Some(RowKind::Machines) {
            return Err(Error::value(
                "first-row goes with rows = \"machines\"; otherwise use header-row",
            ));
        }
        Ok(shop)
    }

    pub(crate) fn has(&self, role: Role) -> bool {
        self.columns.iter().any(|(_, column)| column.role == role)
    }

    /// A draft with what does not depend on the table.
    pub(crate) fn draft(&self) -> Result<InstanceDraft, Error> {
        let objectives =
            |Texts(names): &Texts| names.join(",").parse().map(Some).map_err(Error::value);
        Ok(InstanceDraft {
            name: self.name.0.clone(),
            factory_count: self.factories.given_count,
            factory_names: self.factories.names.clone(),
            is_blocking: self.blocking,
            unit: self.unit,
            calendar: self.with(&self.calendar, |keys| {
                keys.calendar(self.unit, self.dates).map(Some)
            })?,
            objectives: self.with(&self.objectives, objectives)?,
            ..InstanceDraft::default()
        })
    }

    pub(crate) fn day_seconds(&self) -> Result<Option<u32>, Error> {
        self.with(&self.hours_per_day, |hours| {
            match (hours * 3600.0).round() {
                seconds @ 1.0..=86_400.0 => Ok(Some(seconds as u32)),
                _ => Err(Error::value(
                    "expected a number of hours above 0 and up to 24",
                )),
            }
        })
    }

    pub(crate) fn decimal_mark(&self) -> Result<Option<char>, Error> {
        self.with(&self.decimal_mark, |&mark| match mark {
            '.' | ',' => Ok(Some(mark)),
            _ => Err(Error::value("expected \".\" or \",\"")),
        })
    }

    /// Reads a key, if it is there, and makes any fault that of its line.
    pub(crate) fn with<T, U: Default>(
        &self,
        key: &Option<Spanned<T>>,
        read: impl FnOnce(&T) -> Result<U, Error>,
    ) -> Result<U, Error> {
        key.as_ref().map_or_else(
            || Ok(U::default()),
            |key| read(key.get_ref()).map_err(|error| self.at(key, error)),
        )
    }

    /// Makes a fault that of a value in this file, unless it is another file's.
    pub(crate) fn at<T>(&self, value: &Spanned<T>, error: Error) -> Error {
        match &self.source {
            (_, text) if text.is_empty() || !error.file().is_empty() => error,
            (file, text) => error
                .at(Place::Line(line_at(text, value.span().start)))
                .in_file(file),
        }
    }

    /// The same for a key, which is named.
    pub(crate) fn own(&self, key: &Key, error: Error) -> Error {
        self.at(key, error.about(quote(key.get_ref())))
    }

    pub(crate) fn error(&self, key: &Key, message: impl fmt::Display) -> Error {
        self.own(key, Error::value(message))
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    text.bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
        + 1
}

/// The first and the last line of the header, or 0 and 0 for none.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Texts")]
pub(crate) struct HeaderLines(pub(crate) [usize; 2]);

impl TryFrom<Texts> for HeaderLines {
    type Error = &'static str;

    fn try_from(Texts(lines): Texts) -> Result<Self, Self::Error> {
        match Vec::from_iter(lines.iter().map(|line| line.parse::<usize>().ok()))[..] {
            [Some(only)] => Ok(Self([only; 2])),
            [Some(first @ 1..), Some(last)]
                if (first..first.saturating_add(10)).contains(&last) =>
            {
                Ok(Self([first, last]))
            }
            _ => Err(
                "expected a row's number, 0 for no header, or the first and the last of a few, \
                 as in [1, 2]",
            ),
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Factories {
    pub(crate) given_count: Option<usize>,
    /// Empty if they have only numbers.
    pub(crate) names: Vec<String>,
}

impl TryFrom<Value> for Factories {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        let (count, names) = match value {
            Value::Integer(count) => (usize::try_from(count).unwrap_or(0), Vec::new()),
            Value::Array(_) => Texts::try_from(value).map(|Texts(names)| (names.len(), names))?,
            _ => (0, Vec::new()),
        };
        let most = Instance::MAX_FACTORIES;
        if !(1..=most).contains(&count) || HashSet::<&String>::from_iter(&names).len() < names.len()
        {
            return Err(Error::value(format!(
                "expected a number from 1 to {most}, or different names such as [\"North\", \
                 \"South\"]"
            )));
        }
        Ok(Self {
            given_count: Some(count),
            names,
        })
    }
}

impl Factories {
    pub(crate) fn count(&self) -> usize {
        self.given_count.unwrap_or(1)
    }

    /// The index of a factory, by its name or its number.
    pub(crate) fn index(&self, label: &str) -> Result<usize, Error> {
        let by_number = || factory_number(label)?.checked_sub(1)?.try_into().ok();
        let found = position(&self.names, label)
            .or_else(|| by_number().filter(|&index| index < self.count()));
        found.ok_or_else(|| {
            let known = if self.names.is_empty() {
                self.count().to_string()
            } else {
                format!("[{}]", quote_some(&self.names))
            };
            Error::value(format!(
                "found the site {}, but factories = {known}; correct it, or name it there in the \
                 shop file",
                quote(label)
            ))
        })
    }

    /// The factories in a cell such as `North` or `North, South`. None stands for all.
    pub(crate) fn indices(&self, cell: &str) -> Result<Vec<usize>, Error> {
        if let Ok(only) = self.index(cell) {
            return Ok(vec![only]);
        }
        let mut indices =
            Result::<Vec<_>, _>::from_iter(listed_sites(cell).map(|label| self.index(label)))?;
        indices.sort_unstable();
        indices.dedup();
        Ok(indices)
    }
}

/// A machine's line of `[setups]`.
#[derive(Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Setups(pub(crate) SetupKeys);

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct SetupKeys {
    #[serde(deserialize_with = "unit")]
    pub(crate) unit: Option<Unit>,
    pub(crate) time: Option<Value>,
    pub(crate) table: Option<Text>,
    pub(crate) sheet: Option<Text>,
    pub(crate) matrix: Option<Vec<Vec<Value>>>,
    pub(crate) from: BTreeMap<String, BTreeMap<String, Value>>,
}

impl TryFrom<Value> for Setups {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        let is_matrix = value.get(0).is_some_and(Value::is_array);
        from_shorthand(value, if is_matrix { "matrix" } else { "time" }).map(Self)
    }
}

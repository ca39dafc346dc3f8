//! The forms that a shop file's values may take.

use std::collections::BTreeMap;

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer};
use toml::{Spanned, Table, Value};

use crate::Unit;
use crate::error::{Error, quote};
use crate::lexicon::units::unit_word;

/// A string, or a number or a date that stands for its spelling.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Text(pub(crate) String);

impl TryFrom<Value> for Text {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        text(&value).map(Self)
    }
}

pub(crate) fn text(value: &Value) -> Result<String, Error> {
    match value {
        Value::String(text) => Ok(text.trim().to_owned()),
        Value::Integer(number) => Ok(number.to_string()),
        Value::Float(number) => Ok(number.to_string()),
        Value::Datetime(date) => Ok(date.to_string()),
        other => Err(Error::value(format!(
            "expected a name, a number or a date, but found {other}"
        ))),
    }
}

/// A time as a cell would have it, also from `[best, usual, worst]`.
pub(crate) fn time_text(value: &Value) -> Result<String, Error> {
    match items(value) {
        [best, usual, worst] => Ok(format!(
            "({}; {}; {})",
            text(best)?,
            text(usual)?,
            text(worst)?
        )),
        _ => text(value),
    }
}

/// A list's items. Anything else is a list of one.
pub(crate) fn items(value: &Value) -> &[Value] {
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
}

/// A list of texts, or one alone.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Texts(pub(crate) Vec<String>);

impl TryFrom<Value> for Texts {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        items(&value)
            .iter()
            .map(text)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

pub(crate) type Key = Spanned<String>;

/// A table's entries, in the order of the file.
#[derive(Deserialize)]
#[serde(from = "BTreeMap<Key, T>")]
pub(crate) struct Entries<T>(pub(crate) Vec<(Key, T)>);

impl<T> From<BTreeMap<Key, T>> for Entries<T> {
    fn from(map: BTreeMap<Key, T>) -> Self {
        let mut entries = Vec::from_iter(map);
        entries.sort_by_key(|(key, _)| key.span().start);
        Self(entries)
    }
}

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

/// Reads a table of keys, or a bare value as that of `key`.
pub(crate) fn from_shorthand<T: DeserializeOwned>(value: Value, key: &str) -> Result<T, Error> {
    let table = match value {
        Value::Table(table) => table,
        other => Table::from_iter([(key.to_owned(), other)]),
    };
    table
        .try_into()
        .map_err(|error: toml::de::Error| Error::value(error.message()))
}

pub(crate) fn unit<'de, D: Deserializer<'de>>(source: D) -> Result<Option<Unit>, D::Error> {
    let word = String::deserialize(source)?;
    let unknown = || {
        format!(
            "expected \"s\", \"min\", \"h\" or \"d\", but found {}",
            quote(&word)
        )
    };
    unit_word(&word)
        .map(Some)
        .ok_or_else(|| D::Error::custom(unknown()))
}

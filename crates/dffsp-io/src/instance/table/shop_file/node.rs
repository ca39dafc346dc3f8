//! A TOML value that knows its key and its line.

use std::fmt;

use dffsp_model::Decimal;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::{Error, Place, quote};

pub(super) struct Node {
    /// Its own key, or that of the list which holds it.
    pub(super) key: String,
    /// The keys from the top, for messages.
    path: String,
    line: usize,
    pub(super) value: Value,
}

pub(super) enum Value {
    Text(String),
    /// A number or a date, as it was written.
    Literal(String),
    Truth(bool),
    List(Vec<Node>),
    /// In the order of the file.
    Table(Vec<Node>),
}

impl Node {
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let line_ends = Vec::from_iter(text.match_indices('\n').map(|(at, _)| at));
        let line = |offset: usize| line_ends.partition_point(|&end| end < offset) + 1;
        let top = DeTable::parse(text).map_err(|error| {
            let line = line(error.span().map_or(0, |span| span.start));
            let remedy = match text.lines().nth(line - 1).unwrap_or_default() {
                own if own.contains('\\') => "; put a path with \\ in single quotes",
                own if own.contains(['“', '”', '„']) => "; use straight quotes",
                _ => "",
            };
            let message = format!(
                "the shop file is not valid TOML: {}{remedy}",
                error.message()
            );
            Error::layout(message).at(Place::Line(line))
        })?;
        let top = Spanned::new(0..0, DeValue::Table(top.into_inner()));
        Ok(Self::new("", String::new(), &top, &line))
    }

    fn new(
        key: &str,
        path: String,
        value: &Spanned<DeValue<'_>>,
        line: &dyn Fn(usize) -> usize,
    ) -> Self {
        let own = match value.get_ref() {
            DeValue::String(text) => Value::Text(text.trim().to_owned()),
            DeValue::Integer(number) => Value::Literal(number.to_string()),
            DeValue::Float(number) => Value::Literal(number.to_string()),
            DeValue::Datetime(moment) => Value::Literal(moment.to_string()),
            DeValue::Boolean(truth) => Value::Truth(*truth),
            DeValue::Array(items) => Value::List(Vec::from_iter(
                items
                    .iter()
                    .map(|item| Self::new(key, path.clone(), item, line)),
            )),
            DeValue::Table(table) => {
                let mut entries = Vec::from_iter(table);
                entries.sort_by_key(|(key, _)| key.span().start);
                Value::Table(Vec::from_iter(entries.into_iter().map(|(key, value)| {
                    let key = key.get_ref();
                    let dot = if path.is_empty() { "" } else { "." };
                    Self::new(key, format!("{path}{dot}{}", key_text(key)), value, line)
                })))
            }
        };
        Self {
            key: key.trim().to_owned(),
            path,
            line: line(value.span().start),
            value: own,
        }
    }

    pub(super) fn place(&self) -> Place {
        Place::Line(self.line)
    }

    /// Makes a fault this value's.
    pub(super) fn own(&self, error: Error) -> Error {
        match self.path.as_str() {
            "" => error,
            path => error.about(path).at(self.place()),
        }
    }

    pub(super) fn error(&self, message: impl fmt::Display) -> Error {
        self.own(Error::value(message))
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let found = match &self.value {
            Value::Text(text) => quote(text),
            Value::Literal(text) => text.clone(),
            Value::Truth(truth) => truth.to_string(),
            Value::List(items) => format!("a list of {}", items.len()),
            Value::Table(_) => "a table".to_owned(),
        };
        self.error(format_args!("expected {what}, but found {found}"))
    }

    /// A string, or a number or a date as it was written.
    pub(super) fn text(&self, what: &str) -> Result<&str, Error> {
        match &self.value {
            Value::Text(text) | Value::Literal(text) => Ok(text),
            _ => Err(self.expected(what)),
        }
    }

    pub(super) fn truth(&self) -> Result<bool, Error> {
        match self.value {
            Value::Truth(truth) => Ok(truth),
            _ => Err(self.expected("true or false, without quotes")),
        }
    }

    pub(super) fn number<T: std::str::FromStr>(&self, what: &str) -> Result<T, Error> {
        self.text(what)?.parse().map_err(|_| self.expected(what))
    }

    pub(super) fn decimal(&self) -> Result<Decimal, Error> {
        self.number("a number from 0 up")
    }

    /// The meaning of one of some words.
    pub(super) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, Error> {
        let words = Vec::from_iter(choices.iter().map(|it| format!("{:?}", it.0)));
        let what = format!("one of {}", words.join(", "));
        let word = self.text(&what)?;
        let found = choices.iter().find(|it| it.0.eq_ignore_ascii_case(word));
        found.map(|it| it.1).ok_or_else(|| self.expected(&what))
    }

    /// A list's items. Anything else is a list of one.
    pub(super) fn items(&self) -> &[Self] {
        match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub(super) fn texts(&self) -> Result<Vec<String>, Error> {
        let text = |item: &Self| item.text("a name in quotes").map(str::to_owned);
        self.items().iter().map(text).collect()
    }

    /// A list of names that are all different.
    pub(super) fn names(&self) -> Result<Vec<String>, Error> {
        let (names, mut seen) = (self.texts()?, std::collections::HashSet::new());
        match names
            .iter()
            .find(|name| name.is_empty() || !seen.insert(*name))
        {
            Some(name) => Err(self.error(format_args!(
                "the name {} is empty or repeated",
                quote(name)
            ))),
            None => Ok(names),
        }
    }

    pub(super) fn entries(&self) -> Result<&[Self], Error> {
        match &self.value {
            Value::Table(entries) => Ok(entries),
            _ => Err(self.expected("a table of keys, as in { key = value }")),
        }
    }

    pub(super) fn is_table(&self) -> bool {
        matches!(self.value, Value::Table(_))
    }

    /// The values of a table that may have these keys and no others.
    pub(super) fn fields<const N: usize>(
        &self,
        keys: [&str; N],
    ) -> Result<[Option<&Self>; N], Error> {
        let entries = self.entries()?;
        if let Some(unknown) = entries.iter().find(|it| !keys.contains(&it.key.as_str())) {
            let known = keys.join(", ");
            return Err(unknown.own(Error::layout(format!(
                "unknown key; expected one of {known}"
            ))));
        }
        Ok(keys.map(|key| entries.iter().find(|it| it.key == key)))
    }
}

/// A key as TOML would have it.
fn key_text(key: &str) -> String {
    let is_bare = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
    if !key.is_empty() && key.chars().all(is_bare) {
        key.to_owned()
    } else {
        quote(key)
    }
}

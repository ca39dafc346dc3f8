//! Names and numbers, of which a text format takes either for the other.

use std::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

/// A name, which may be written as a number.
#[derive(Serialize)]
#[serde(transparent)]
pub(super) struct Name(pub(super) String);

/// A factory's number from 1, or its name.
#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum NumberOrName {
    Number(u64),
    Name(String),
}

impl Name {
    pub(super) fn all<'a>(names: impl IntoIterator<Item = &'a String>) -> Vec<Self> {
        names.into_iter().cloned().map(Self).collect()
    }
}

impl From<Name> for String {
    fn from(name: Name) -> Self {
        name.0
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return String::deserialize(deserializer).map(Self);
        }
        Ok(Self(match deserializer.deserialize_any(NameVisitor)? {
            NumberOrName::Number(number) => number.to_string(),
            NumberOrName::Name(name) => name,
        }))
    }
}

impl<'de> Deserialize<'de> for NumberOrName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(NameVisitor),
            false => u64::deserialize(deserializer).map(Self::Number),
        }
    }
}

struct NameVisitor;

impl Visitor<'_> for NameVisitor {
    type Value = NumberOrName;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name in quotes, or a whole number")
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<NumberOrName, E> {
        Ok(NumberOrName::Number(number))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<NumberOrName, E> {
        u64::try_from(number).map_or(self.visit_str(&number.to_string()), |number| {
            Ok(NumberOrName::Number(number))
        })
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<NumberOrName, E> {
        Ok(NumberOrName::Name(name.to_owned()))
    }
}

//! A JSON value that is parsed on demand and knows its line. Numbers stay text, so they are exact.

use std::cell::Cell;
use std::fmt;

use dffsp_model::{Decimal, FuzzyTime};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, ErrorKind, Place, quote};
use crate::lexicon::number::whole_value;
use crate::lexicon::time::TimeParser;

/// Rows of triples may start with a bracket too, but no quote follows it.
pub(crate) fn is_json(text: &str) -> bool {
    // JSON under a comment is still JSON, and gets JSON's error.
    let is_preamble = |line: &&str| line.trim().is_empty() || line.starts_with(['#', '/', '`']);
    let preamble: usize = text
        .split_inclusive('\n')
        .take_while(is_preamble)
        .map(str::len)
        .sum();
    let start = text[preamble..].trim_start();
    let inner = start.trim_start_matches(|letter: char| {
        letter.is_whitespace() || letter == '[' || letter == '{'
    });
    start.starts_with('{') && !inner.starts_with(|first: char| first.is_ascii_digit())
        || start.starts_with('[') && inner.starts_with('"')
}

pub(crate) struct JsonDocument<'a> {
    text: &'a str,
    /// The offset and line last asked for, from which the next is counted.
    cursor: Cell<(usize, usize)>,
}

#[derive(Clone, Copy)]
pub(crate) struct JsonNode<'a> {
    document: &'a JsonDocument<'a>,
    text: &'a str,
}

/// An object's members that have not been taken yet.
pub(crate) struct JsonObject<'a> {
    node: JsonNode<'a>,
    members: Vec<(String, JsonNode<'a>)>,
}

impl<'a> JsonDocument<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            text,
            cursor: Cell::new((0, 1)),
        }
    }

    pub(crate) fn root(&'a self) -> Result<JsonNode<'a>, Error> {
        let raw: &RawValue = serde_json::from_str(self.text).map_err(|error| {
            let message = error.to_string();
            let cause = message
                .split_once(" at line ")
                .map_or(&*message, |(cause, _)| cause);
            Error::layout(format!(
                "not valid JSON at column {}: {cause}",
                error.column()
            ))
            .at(Place::Line(error.line()))
        })?;
        Ok(JsonNode {
            document: self,
            text: raw.get(),
        })
    }
}

impl<'a> JsonNode<'a> {
    pub(crate) fn place(self) -> Place {
        let text = self.document.text.as_bytes();
        let offset = self.text.as_ptr().addr() - text.as_ptr().addr();
        let (from, line) = self.document.cursor.get();
        let breaks = text[from.min(offset)..from.max(offset)]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        let line = if offset < from {
            line - breaks
        } else {
            line + breaks
        };
        self.document.cursor.set((offset, line));
        Place::Line(line)
    }

    fn unexpected(self, expected: &str) -> Error {
        let lines = self.text.lines().map(str::trim);
        let found: String = lines
            .flat_map(|line| line.chars().chain([' ']))
            .take(40)
            .collect();
        let found = found.trim_end().replace(char::is_control, " ");
        Error::layout(format!("expected {expected}, but found {found}")).at(self.place())
    }

    fn parse<T: Deserialize<'a>>(self, expected: &str) -> Result<T, Error> {
        serde_json::from_str(self.text).map_err(|_| self.unexpected(expected))
    }

    fn child(self, raw: &'a RawValue) -> Self {
        Self {
            text: raw.get(),
            ..self
        }
    }

    pub(crate) fn text(self) -> &'a str {
        self.text
    }

    /// `None` for `null`.
    pub(crate) fn present(self) -> Option<Self> {
        (self.text != "null").then_some(self)
    }

    pub(crate) fn is_number(self) -> bool {
        self.text
            .starts_with(|first: char| first.is_ascii_digit() || first == '-')
    }

    pub(crate) fn array(self, expected: &str) -> Result<Vec<Self>, Error> {
        let items: Vec<&RawValue> = self.parse(expected)?;
        Ok(items.into_iter().map(|raw| self.child(raw)).collect())
    }

    pub(crate) fn object(self, expected: &str) -> Result<JsonObject<'a>, Error> {
        let RawMembers(members) = self.parse(expected)?;
        let members = members.into_iter().map(|(key, raw)| (key, self.child(raw)));
        Ok(JsonObject {
            node: self,
            members: members.collect(),
        })
    }

    /// A string, or a number that serves as a name.
    pub(crate) fn name(self) -> Result<String, Error> {
        if self.is_number() {
            Ok(self.text.to_owned())
        } else {
            self.parse("a name in quotes")
        }
    }

    pub(crate) fn names(self, expected: &str) -> Result<Vec<String>, Error> {
        self.array(expected)?.into_iter().map(Self::name).collect()
    }

    pub(crate) fn flag(self) -> Result<bool, Error> {
        self.parse("true or false")
    }

    pub(crate) fn number(self, parser: &mut TimeParser) -> Result<Decimal, Error> {
        if !self.is_number() {
            return Err(self.unexpected("one number"));
        }
        parser.number(self.text, self.place())
    }

    pub(crate) fn time(self, parser: &mut TimeParser) -> Result<FuzzyTime, Error> {
        if self.is_number() {
            return Ok(parser.number(self.text, self.place())?.into());
        }
        // The document is valid JSON, so without strings and nesting its commas separate numbers.
        let list = self
            .text
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        if let Some(list) = list.filter(|list| !list.contains(['[', '{', '"'])) {
            let mut parts = list.split(',').map(str::trim_ascii);
            if let [Some(best), Some(usual), Some(worst), None] = [(); 4].map(|()| parts.next()) {
                let place = self.place();
                return parser.triple([best, usual, worst].map(|text| (text, place)));
            }
        }
        Err(self.unexpected("a number or [best, usual, worst]"))
    }

    pub(crate) fn count(self, expected: &str) -> Result<usize, Error> {
        let count = whole_value(self.text).filter(|&count| count > 0);
        count
            .and_then(|count| count.try_into().ok())
            .ok_or_else(|| self.unexpected(expected))
    }
}

impl<'a> JsonObject<'a> {
    pub(crate) fn members(&self) -> &[(String, JsonNode<'a>)] {
        &self.members
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.members.iter().any(|(name, _)| name == key)
    }

    /// Whether it is a front, or lists jobs by factory as a schedule does.
    pub(crate) fn holds_schedules(&self) -> bool {
        self.members.iter().any(|(key, node)| {
            let inner = node.text.strip_prefix('[').map(str::trim_start);
            matches!(
                (key.as_str(), inner.and_then(|it| it.chars().next())),
                ("front", Some('{')) | ("factories", Some('['))
            )
        })
    }

    /// Takes a member. `null` counts as absent.
    pub(crate) fn take(&mut self, key: &str) -> Result<Option<JsonNode<'a>>, Error> {
        let mut found = self.members.extract_if(.., |(name, _)| name == key);
        match (found.next(), found.next()) {
            (_, Some((_, again))) => Err(Error::layout(format!(
                "the key {} is given twice",
                quote(key)
            ))
            .at(again.place())),
            (first, None) => Ok(first.and_then(|(_, node)| node.present())),
        }
    }

    pub(crate) fn require(&mut self, key: &str, owner: &str) -> Result<JsonNode<'a>, Error> {
        let missing = || {
            Error::layout(format!(
                "expected {owner}, but the key {} is missing",
                quote(key)
            ))
        };
        self.take(key)?
            .ok_or_else(|| missing().at(self.node.place()))
    }

    /// Takes the version, if it is given. Every one up to the format's `latest` is read.
    pub(crate) fn take_version(&mut self, latest: usize) -> Result<Option<usize>, Error> {
        let Some(node) = self.take("version")? else {
            return Ok(None);
        };
        let version = node.count("a whole number from 1 for \"version\"")?;
        if version > latest {
            let message = format!(
                "the file has version {version}, but this release reads up to version {latest}; \
                 upgrade dffsp"
            );
            return Err(Error::new(ErrorKind::LaterVersion, message).at(node.place()));
        }
        Ok(Some(version))
    }

    pub(crate) fn into_unknown_keys(self) -> impl Iterator<Item = String> {
        self.members.into_iter().map(|(key, _)| key)
    }
}

/// Unlike a map, this keeps a key that is given twice.
struct RawMembers<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for RawMembers<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(RawMembers(Vec::new()))
    }
}

impl<'de> Visitor<'de> for RawMembers<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::{ErrorKind, JsonDocument};

    #[test]
    fn a_format_reads_all_its_earlier_versions() {
        let version = |text| {
            let document = JsonDocument::new(text);
            let mut root = document.root().unwrap().object("").unwrap();
            root.take_version(3).map_err(|error| error.kind())
        };
        assert_eq!(version("{}"), Ok(None));
        assert_eq!(version(r#"{"version": 1}"#), Ok(Some(1)));
        assert_eq!(version(r#"{"version": 3}"#), Ok(Some(3)));
        assert_eq!(version(r#"{"version": 4}"#), Err(ErrorKind::LaterVersion));
    }
}

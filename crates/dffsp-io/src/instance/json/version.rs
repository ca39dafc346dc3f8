//! What a file's version means for the keys that version 2 added.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, ErrorKind, quote, quote_some};
use crate::notes::Notes;
use crate::source::json::{JsonNode, JsonObject};

/// The latest version of the instance format.
pub(crate) const VERSION: usize = 2;

/// Reads the keys of version 2. Before that version they were free for any use, so a file that
/// does not declare it may mean something else by them.
pub(super) struct ShopKeys {
    version: Option<usize>,
    /// Those that can change a schedule's times, whether they were read or not.
    found: BTreeSet<&'static str>,
    /// Those with a value of another kind than version 2 has, and the first such value.
    foreign: BTreeMap<&'static str, Error>,
}

impl ShopKeys {
    pub(super) fn new(version: Option<usize>) -> Self {
        Self {
            version,
            found: BTreeSet::new(),
            foreign: BTreeMap::new(),
        }
    }

    pub(super) fn are_declared(&self) -> bool {
        self.version >= Some(2)
    }

    pub(super) fn is_skipped(&self, key: &str) -> bool {
        self.foreign.contains_key(key)
    }

    pub(super) fn read<'a, T>(
        &mut self,
        object: &mut JsonObject<'a>,
        key: &'static str,
        parse: impl FnOnce(JsonNode<'a>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let Some(node) = object.take(key)? else {
            return Ok(None);
        };
        let changes_no_time = matches!(key, "due" | "weight");
        if !changes_no_time {
            self.found.insert(key);
            if self.version == Some(1) {
                return Ok(None);
            }
        }
        match parse(node) {
            Ok(value) => Ok(Some(value)),
            Err(error)
                if !self.are_declared()
                    && (changes_no_time || error.kind() == ErrorKind::Layout) =>
            {
                self.foreign.entry(key).or_insert(error);
                Ok(None)
            }
            Err(error) => Err(error.about(key)),
        }
    }

    pub(super) fn finish(mut self, notes: &mut Notes) {
        for (key, error) in &self.foreign {
            self.found.remove(key);
            notes.push(format!("skipped the key {} ({error})", quote(key)));
        }
        let keys = quote_some(&Vec::from_iter(self.found));
        match self.version {
            _ if keys.is_empty() => {}
            None => notes.push(format!(
                "the file has no version, and {keys} were read as in version 2; write \
                 \"version\": 2 to confirm that, or 1 to skip them"
            )),
            Some(1) => notes.push(format!(
                "skipped keys that version 1 does not have: {keys}; write \"version\": 2 to use them"
            )),
            Some(_) => {}
        }
    }
}

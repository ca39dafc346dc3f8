//! Recognises an instance's jobs and factories in a file.

use std::collections::HashMap;

use dffsp_model::Instance;
use unicode_normalization::UnicodeNormalization;

use crate::lexicon::factories::factory_number;
use crate::source::cells::TableRow;

/// Finds an instance's jobs by name.
pub(super) struct JobIndex<'a> {
    pub(super) instance: &'a Instance,
    pub(super) factory_names: &'a [String],
    /// Whether the file is an earlier plan, which may lack jobs and hold others.
    pub(super) is_replanning: bool,
    has_numbered_names: bool,
    indices: HashMap<&'a str, usize>,
    /// By [`plain_name`]; `None` where that fits several jobs.
    alike: HashMap<String, Option<usize>>,
    factories: HashMap<&'a str, usize>,
    factories_alike: HashMap<String, Option<usize>>,
}

/// A name without what typing or a spreadsheet may change: case, spacing, the kind of dash, how
/// accents are encoded, and a number's leading zeros.
fn plain_name(name: &str) -> String {
    let name = String::from_iter(name.nfkc());
    let plain = Vec::from_iter(name.split_whitespace()).join(" ");
    if plain.bytes().all(|byte| byte.is_ascii_digit()) && !plain.is_empty() {
        return format!("0{}", plain.trim_start_matches('0'));
    }
    plain.to_lowercase().replace(['‐', '‑', '–', '—', '−'], "-")
}

fn by_plain_name(names: &[String]) -> HashMap<String, Option<usize>> {
    let mut indices = HashMap::new();
    for (index, name) in names.iter().enumerate() {
        let entry = indices.entry(plain_name(name));
        entry.and_modify(|only| *only = None).or_insert(Some(index));
    }
    indices
}

impl<'a> JobIndex<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        let factory_names = instance.factory_names();
        let names = instance.job_names().iter().map(String::as_str);
        Self {
            instance,
            factory_names,
            is_replanning: false,
            has_numbered_names: factory_names
                .iter()
                .any(|name| factory_number(name).is_some()),
            indices: names.zip(0..).collect(),
            alike: HashMap::new(),
            factories: factory_names.iter().map(String::as_str).zip(0..).collect(),
            factories_alike: by_plain_name(factory_names),
        }
    }

    /// Also finds a job under another spelling that fits no other.
    pub(super) fn in_any_spelling(mut self) -> Self {
        self.alike = by_plain_name(self.instance.job_names());
        self
    }

    pub(super) fn for_replanning(mut self) -> Self {
        self.is_replanning = true;
        self.in_any_spelling()
    }

    /// Finds jobs called `J1`, `J2`, ... by their numbers from `base`, which is 0 or 1.
    pub(super) fn by_number(self, base: usize) -> Option<Self> {
        let instance = self.instance;
        let mut numbers = vec!["0"];
        for name in instance.job_names() {
            let expected = numbers.len().to_string();
            numbers.push(
                name.strip_prefix('J')
                    .filter(|&number| number == expected)?,
            );
        }
        let indices = numbers
            .into_iter()
            .skip(base)
            .zip(0..instance.job_count())
            .collect();
        Some(Self { indices, ..self })
    }

    pub(super) fn exactly(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        match self.exactly(name) {
            None if !self.alike.is_empty() => *self.alike.get(&plain_name(name))?,
            found => found,
        }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// The index of the factory that has this name, in any spelling.
    pub(super) fn factory_named(&self, label: &str) -> Option<usize> {
        let alike = || *self.factories_alike.get(&plain_name(label))?;
        self.factories.get(label).copied().or_else(alike)
    }

    /// The index of the factory that has this name, or else this number from 1. Beside `Plant 2`,
    /// the label `Plant 1` is a name, and no number.
    pub(super) fn factory(&self, label: &str) -> Option<usize> {
        let index = usize::try_from(
            factory_number(label)
                .filter(|_| !self.has_numbered_names)
                .unwrap_or(0),
        );
        let numbered = index.ok().and_then(|number| number.checked_sub(1));
        (self.factory_named(label))
            .or(numbered.filter(|&index| index < self.instance.factory_count()))
    }

    pub(super) fn has_any_in(&self, row: TableRow<'_>) -> bool {
        row.names().any(|name| self.has(name))
    }
}

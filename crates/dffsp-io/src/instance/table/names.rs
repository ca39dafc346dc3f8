//! Names match in any case and spacing.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use crate::lexicon::vocabulary::ANYWHERE;

pub(super) fn one_line(name: &str) -> String {
    Vec::from_iter(name.split_whitespace()).join(" ")
}

pub(super) fn folded(name: &str) -> String {
    let name = one_line(name).to_lowercase();
    if name.is_ascii() {
        name
    } else {
        name.nfkc().collect()
    }
}

/// Where a name stands in a short list: as it is, or else in another case or spacing.
pub(super) fn position(names: &[impl AsRef<str>], name: &str) -> Option<usize> {
    let names = || names.iter().map(AsRef::as_ref);
    names().position(|own| own == name).or_else(|| {
        let name = folded(name);
        names().position(|own| folded(own) == name)
    })
}

/// The same for a list that may be long, and may grow.
#[derive(Default)]
pub(super) struct Names {
    pub(super) list: Vec<String>,
    exact: HashMap<String, usize>,
    loose: HashMap<String, usize>,
}

impl Names {
    pub(super) fn new(names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut all = Self::default();
        names
            .into_iter()
            .for_each(|name| _ = all.push(name.as_ref()));
        all
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.exact
            .get(name)
            .or_else(|| self.loose.get(&folded(name)))
            .copied()
    }

    pub(super) fn find_or_add(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| self.push(name))
    }

    fn push(&mut self, name: &str) -> usize {
        let index = self.list.len();
        self.exact.entry(name.to_owned()).or_insert(index);
        self.loose.entry(folded(name)).or_insert(index);
        self.list.push(name.to_owned());
        index
    }
}

/// The different texts among some cells, in their order, without the empty one.
pub(super) fn distinct<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let (mut seen, mut last) = (HashSet::new(), "");
    cells
        .filter(|&cell| {
            std::mem::replace(&mut last, cell) != cell && !cell.is_empty() && seen.insert(cell)
        })
        .collect()
}

/// The labels in a cell that may list several sites.
pub(super) fn listed_sites(cell: &str) -> impl Iterator<Item = &str> {
    let labels = cell.split([',', ';', '/', '|', '+', '&', '\n']);
    (labels.flat_map(|label| label.split(" or ")).map(str::trim))
        .filter(|label| !label.is_empty() && !ANYWHERE.has(&label.to_lowercase()))
}

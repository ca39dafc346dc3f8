//! What a shop file tells the reader of a table, beyond its columns' roles.

use dffsp_model::Decimal;

use super::amount::Amounts;
use crate::error::{Error, quote, quote_some};
use crate::lexicon::factories::factory_number;
use crate::lexicon::vocabulary::ANYWHERE;

#[derive(Default)]
pub(super) struct Given {
    /// The machines in order, or none.
    pub(super) route: Vec<String>,
    pub(super) factories: FactoryList,
    pub(super) spread: Option<Spread>,
    pub(super) machine_spreads: Vec<(String, Spread)>,
}

impl Given {
    pub(super) fn spread(&self, machine: &str) -> Option<Spread> {
        let own = self
            .machine_spreads
            .iter()
            .find(|it| folded(&it.0) == folded(machine));
        own.map(|it| it.1).or(self.spread)
    }
}

/// The best and the worst time, in percent of the usual one.
#[derive(Clone, Copy)]
pub(super) struct Spread {
    pub(super) best: Decimal,
    pub(super) worst: Decimal,
}

impl Spread {
    /// A time that has a range of its own keeps it.
    pub(super) fn apply(self, time: Amounts) -> Result<Amounts, Error> {
        let [best, usual, worst] = time;
        if best != worst {
            return Ok(time);
        }
        Ok([usual.percent(self.best)?, usual, usual.percent(self.worst)?])
    }
}

#[derive(Default)]
pub(super) struct FactoryList {
    pub(super) count: Option<usize>,
    /// Empty if they have only numbers.
    pub(super) names: Vec<String>,
}

impl FactoryList {
    /// The index of a factory, by its name or its number.
    pub(super) fn index(&self, label: &str) -> Result<usize, Error> {
        let count = self.count.unwrap_or(1);
        let by_number = || factory_number(label)?.checked_sub(1)?.try_into().ok();
        let found = position(&self.names, label).or_else(|| by_number().filter(|&it| it < count));
        found.ok_or_else(|| {
            let known = match self.count {
                None => "gives no factories".to_owned(),
                Some(count) if self.names.is_empty() => format!("has factories = {count}"),
                Some(_) => format!("lists only {}", quote_some(&self.names)),
            };
            Error::value(format!(
                "found the site {}, but the shop file {known}; correct it, or name it there in \
                 factories = [...]",
                quote(label)
            ))
        })
    }

    /// The factories in a cell such as `North` or `North, South`. None stands for all.
    pub(super) fn indices(&self, cell: &str) -> Result<Vec<usize>, Error> {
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

/// The labels in a cell that may list several sites.
pub(super) fn listed_sites(cell: &str) -> impl Iterator<Item = &str> {
    let labels = cell.split([',', ';', '/', '|', '+', '&', '\n']);
    (labels.flat_map(|label| label.split(" or ")).map(str::trim))
        .filter(|label| !label.is_empty() && !ANYWHERE.has(&label.to_lowercase()))
}

/// Where a name stands in a list: as it is, or else in another case or spacing.
pub(super) fn position(names: &[impl AsRef<str>], name: &str) -> Option<usize> {
    let names = || names.iter().map(AsRef::as_ref);
    names().position(|it| it == name).or_else(|| {
        let name = folded(name);
        names().position(|it| folded(it) == name)
    })
}

pub(super) fn folded(name: &str) -> String {
    one_line(name).to_lowercase()
}

pub(super) fn one_line(name: &str) -> String {
    Vec::from_iter(name.split_whitespace()).join(" ")
}

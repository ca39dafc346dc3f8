//! Which columns and rows of a point file make an algorithm's runs.

use std::collections::{HashMap, HashSet};

use moea_indicators::PointReader;
use moea_indicators::headings::position;

use super::point_sets::{FileSets, SourcedSet};

/// Sets that differ under one of these headings are not runs of one algorithm on one instance.
/// NFE and the words after it count the snapshots of one run.
const NOT_RUNS: &str = "algorithm method instance problem nfe generation gen iteration";

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct RunColumns {
    pub(super) objectives: Option<Vec<String>>,
    pub(super) labels: Option<Vec<String>>,
    /// A row that is above 0 in one of these is infeasible.
    pub(super) violations: Option<Vec<String>>,
    pub(super) has_goals: bool,
    /// The headings under which a set must have the wanted values.
    pub(super) filters: Vec<String>,
}

/// A file of runs, with the places of its sets by their values under the filters.
pub(super) struct RunTable {
    pub(super) found: FileSets,
    places: HashMap<Vec<String>, Vec<usize>>,
}

impl RunColumns {
    pub(super) fn reader(&self) -> PointReader {
        let reader = PointReader::new()
            .with_empty_sets(true)
            .with_own_goals(self.has_goals);
        let reader = self
            .violations
            .iter()
            .fold(reader, PointReader::with_violations);
        let reader = self
            .objectives
            .iter()
            .fold(reader, PointReader::with_objectives);
        self.labels.iter().fold(reader, PointReader::with_labels)
    }

    pub(super) fn table(&self, found: FileSets) -> Result<RunTable, String> {
        let (name, file) = (&found.name, &found.file);
        let column = |heading: &String| {
            let unknown =
                || format!("{name} has no label column {heading:?}; list it under `labels`");
            position(file.label_names(), heading).ok_or_else(unknown)
        };
        let columns: Vec<_> = self.filters.iter().map(column).collect::<Result<_, _>>()?;
        let mut places = HashMap::<_, Vec<_>>::new();
        for place in 0..found.sets.len() {
            let values = columns
                .iter()
                .map(|&at| file.sets()[place].labels()[at].clone());
            places.entry(values.collect()).or_default().push(place);
        }
        Ok(RunTable { found, places })
    }

    /// The sets that have the `wanted` values under the filters.
    pub(super) fn runs(
        &self,
        table: &RunTable,
        wanted: &[String],
    ) -> Result<Vec<SourcedSet>, String> {
        let FileSets { name, file, sets } = &table.found;
        let places = table.places.get(wanted).map_or(&[][..], Vec::as_slice);
        let variety = |at: usize| {
            let labels = places.iter().map(|&place| &file.sets()[place].labels()[at]);
            HashSet::<_>::from_iter(labels).len()
        };
        let headings = file.label_names();
        let varied = Vec::from_iter((0..headings.len()).filter(|&at| variety(at) > 1));
        // If no single column tells the sets apart, they form a grid of runs and something else.
        let is_grid = !varied.is_empty() && varied.iter().all(|&at| variety(at) < places.len());
        let varied = Vec::from_iter(varied.iter().map(|&at| &headings[at]));
        let has_others = NOT_RUNS
            .split(' ')
            .any(|word| position(&varied, word).is_some());
        if self.labels.is_none() && (is_grid || has_others) {
            return Err(format!(
                "the sets of {name} differ in {varied:?}; choose one algorithm and instance with \
                 `where`, or list `labels` if all are its runs"
            ));
        }
        Ok(places.iter().map(|&place| sets[place].clone()).collect())
    }
}

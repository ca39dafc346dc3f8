//! Which columns and rows of a point file make an algorithm's runs.

use std::collections::{HashMap, HashSet};

use moea_indicators::PointReader;
use moea_indicators::headings::position;

use super::point_sets::{FileSets, SourcedSet};

/// Sets that differ under one of these headings are not runs of one algorithm on one instance.
/// NFE and the words after it count the snapshots of one run.
const NOT_RUNS: [&str; 8] = [
    "algorithm",
    "method",
    "instance",
    "problem",
    "nfe",
    "generation",
    "gen",
    "iteration",
];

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
    pub(super) file: FileSets,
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

    pub(super) fn table(&self, file: FileSets) -> Result<RunTable, String> {
        let column = |heading: &String| {
            position(&file.label_names, heading).ok_or_else(|| {
                format!(
                    "{} has no label column {heading:?}; list it under `labels`",
                    file.name
                )
            })
        };
        let columns: Vec<_> = self.filters.iter().map(column).collect::<Result<_, _>>()?;
        let mut places = HashMap::<_, Vec<_>>::new();
        for (place, (labels, _)) in file.sets.iter().enumerate() {
            let values = columns.iter().map(|&column| labels[column].clone());
            places.entry(values.collect()).or_default().push(place);
        }
        Ok(RunTable { file, places })
    }

    /// The sets that have the `wanted` values under the filters.
    pub(super) fn runs(
        &self,
        table: &RunTable,
        wanted: &[String],
    ) -> Result<Vec<SourcedSet>, String> {
        let (file, places) = (&table.file, table.places.get(wanted).into_iter().flatten());
        let sets: Vec<_> = places.map(|&place| &file.sets[place]).collect();
        let variety = |at: usize| HashSet::<_>::from_iter(sets.iter().map(|set| &set.0[at])).len();
        let mut not_runs = NOT_RUNS
            .iter()
            .filter_map(|heading| position(&file.label_names, heading));
        let columns = 0..file.label_names.len();
        // If no single column tells the sets apart, they form a grid of runs and something else.
        let is_grid = columns.clone().any(|at| variety(at) > 1)
            && columns.clone().all(|at| variety(at) < sets.len());
        if self.labels.is_none() && (is_grid || not_runs.any(|at| variety(at) > 1)) {
            let varied = columns.filter(|&at| variety(at) > 1);
            return Err(format!(
                "the sets of {} differ in {:?}; choose one algorithm and instance with `where`, or \
                 list `labels` if all are its runs",
                file.name,
                Vec::from_iter(varied.map(|at| &file.label_names[at]))
            ));
        }
        Ok(sets.into_iter().map(|(_, set)| set.clone()).collect())
    }
}

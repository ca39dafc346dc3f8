//! Which columns and rows of a point file make an algorithm's runs.

use std::collections::HashSet;

use moea_core::Points;
use moea_indicators::PointReader;
use moea_indicators::headings::position;

use super::patterns::INSTANCE;
use super::point_sets::{FileSets, SourcedSet};

/// Sets that differ under one of these headings are not runs of one algorithm on one instance.
/// NFE counts the evaluations at each snapshot of one run.
const NOT_RUNS: [&str; 5] = ["algorithm", "method", "instance", "problem", "nfe"];
/// A column with one of these headings is hardly an objective.
const VIOLATIONS: [&str; 3] = ["cv", "violation", "constraint violation"];

#[derive(Default)]
pub(super) struct RunColumns {
    pub(super) objectives: Option<Vec<String>>,
    pub(super) labels: Option<Vec<String>>,
    /// A row that is above 0 in one of these is infeasible.
    pub(super) violations: Vec<String>,
    /// The value that a set must have under each of these headings.
    pub(super) wanted: Vec<(String, String)>,
}

impl RunColumns {
    /// It reads the violations as further objectives.
    pub(super) fn reader(&self) -> PointReader {
        let mut reader = PointReader::new().with_empty_sets(true);
        if let Some(objectives) = &self.objectives {
            reader = reader.with_objectives(objectives.iter().chain(&self.violations));
        }
        self.labels.iter().fold(reader, PointReader::with_labels)
    }

    /// The file without its columns of violations, and without the infeasible rows.
    pub(super) fn feasible_part(&self, mut file: FileSets) -> Result<FileSets, String> {
        let Some(count) = self.objectives.as_ref().map(Vec::len) else {
            let is_heading = |name: &&str| position(&file.headings, name).is_some();
            if file.has_ignored_violations || VIOLATIONS.iter().any(is_heading) {
                return Err(format!(
                    "{} may hold infeasible rows; name its `objectives`, and its columns of \
                     constraints as `violation`",
                    file.name
                ));
            }
            return Ok(file);
        };
        if self.violations.is_empty() {
            return Ok(file);
        }
        for (_, SourcedSet { source, points }) in &mut file.sets {
            let rows = points.iter().map(|row| row.split_at(count.min(row.len())));
            let feasible = rows.filter(|(_, violations)| violations.iter().all(|&it| it <= 0.0));
            let feasible = Points::new(feasible.map(|(objectives, _)| objectives));
            *points = feasible.map_err(|why| format!("{source}: {why}"))?;
        }
        file.headings.truncate(count);
        Ok(file)
    }

    /// The sets of `file` that are runs on `instance`.
    pub(super) fn runs(&self, file: &FileSets, instance: &str) -> Result<Vec<SourcedSet>, String> {
        let mut sets: Vec<_> = file.sets.iter().collect();
        for (heading, value) in &self.wanted {
            let Some(column) = position(&file.label_names, heading) else {
                return Err(format!(
                    "{} has no label column {heading:?}; list it under `labels`",
                    file.name
                ));
            };
            let value = value.replace(INSTANCE, instance);
            sets.retain(|(labels, _)| labels[column] == value);
        }
        let variety = |at: usize| HashSet::<_>::from_iter(sets.iter().map(|it| &it.0[at])).len();
        let mut not_runs = NOT_RUNS
            .iter()
            .filter_map(|it| position(&file.label_names, it));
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

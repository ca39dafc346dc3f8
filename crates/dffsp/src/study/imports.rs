//! An algorithm of a plan whose runs were made elsewhere, and lie in point files.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

use toml::{Spanned, Value};

use super::document::{AlgorithmKeys, NameOrTable, scalar, scalars};
use super::error::PlanFault;
use super::instances::PlanInstance;
use super::patterns::{self, INSTANCE};
use super::point_sets::PointFolder;
use super::run_columns::{RunColumns, RunTable};

const KEYS: &str = "`label`, `files`, `objectives`, `labels`, `where`, `violation` and `negated`";

pub(super) struct Import {
    pub(super) label: String,
    /// Whether the files hold a maximised objective negated.
    pub(super) is_negated: bool,
    files: Spanned<Value>,
    columns: RunColumns,
    /// The value under each of the filters.
    wanted: Vec<String>,
}

/// The files that have been read. One may hold the runs of all algorithms on all instances.
pub(super) type RunTables = HashMap<(PathBuf, RunColumns), RunTable>;

impl Import {
    /// `None` if the entry names no files.
    pub(super) fn new(
        entry: &Spanned<NameOrTable<AlgorithmKeys>>,
    ) -> Result<Option<Self>, PlanFault> {
        let NameOrTable::Table(table) = entry.get_ref() else {
            return Ok(None);
        };
        let Some(files) = table.get("files").cloned() else {
            return Ok(None);
        };
        let (mut label, mut is_negated, mut columns) = (None, false, RunColumns::default());
        let mut wanted = Vec::new();
        for (key, given) in table {
            let fault = |why: String| PlanFault::at(given, why);
            match (key.as_str(), given.get_ref()) {
                ("files", _) => {}
                ("label", value) => label = Some(scalar(value).map_err(fault)?),
                ("objectives", value) => columns.objectives = Some(scalars(value).map_err(fault)?),
                ("labels", value) => columns.labels = Some(scalars(value).map_err(fault)?),
                ("violation", value) => columns.violations = Some(scalars(value).map_err(fault)?),
                ("negated", Value::Boolean(switch)) => is_negated = *switch,
                ("negated", _) => return Err(fault("`negated` is true or false".to_owned())),
                ("where", Value::Table(values)) => {
                    for (column, value) in values {
                        columns.filters.push(column.clone());
                        wanted.push(scalar(value).map_err(fault)?);
                    }
                }
                ("where", _) => return Err(fault("`where` is a table of columns".to_owned())),
                _ => {
                    let cause = format!("unknown key `{key}`; imported runs have the keys {KEYS}");
                    return Err(fault(cause));
                }
            }
        }
        Ok(Some(Self {
            label: label.ok_or_else(|| PlanFault::at(entry, "missing key `label`"))?,
            is_negated,
            files,
            columns,
            wanted,
        }))
    }

    /// Gives each instance its runs of this algorithm.
    pub(super) fn read(
        &self,
        instances: &mut [PlanInstance],
        folder: &mut PointFolder<'_>,
        tables: &mut RunTables,
    ) -> Result<(), PlanFault> {
        let fault = |why: String| PlanFault::at(&self.files, why);
        let patterns = self.patterns(instances).map_err(fault)?;
        let (mut files, mut doubts, mut count) = (BTreeSet::new(), BTreeSet::new(), 0);
        for (index, patterns) in patterns {
            let (instance, mut runs) = (&mut instances[index], Vec::new());
            let about = |why| fault(format!("{} on {}: {why}", self.label, instance.label));
            let filled = |value: &String| value.replace(INSTANCE, &instance.label);
            let wanted = Vec::from_iter(self.wanted.iter().map(filled));
            let (mut seen, mut columns) = (BTreeSet::new(), self.columns.clone());
            columns.has_goals = instance.has_goals;
            for pattern in patterns {
                let paths = patterns::expand(folder.path, &pattern, &instance.label);
                for path in paths.map_err(about)? {
                    if !seen.insert(path.clone()) {
                        return Err(about(format!("{} is named twice", path.display())));
                    }
                    let key = (path, columns.clone());
                    if !tables.contains_key(&key) {
                        let file = folder.read(&key.0, &columns.reader()).map_err(about)?;
                        tables.insert(key.clone(), self.columns.table(file).map_err(about)?);
                    }
                    let table = &tables[&key];
                    let mut sets = columns.runs(table, &wanted).map_err(about)?;
                    let doubt = instance
                        .objectives
                        .admit(&table.found, &mut sets, self.is_negated);
                    doubts.extend(doubt.map_err(about)?);
                    runs.append(&mut sets);
                }
            }
            if runs.is_empty() {
                return Err(about("its files have no set that fits `where`".to_owned()));
            }
            let empty = runs.iter().filter(|run| run.points.is_empty());
            let note = |source| format!("{source} has no feasible point, and is an infeasible run");
            folder.notes.extend(empty.map(|run| note(&run.source)));
            count += runs.len();
            files.extend(seen);
            instance.imports.insert(self.label.clone(), runs);
        }
        let tally = format!("imported runs: {count}; files: {}", files.len());
        for note in doubts.into_iter().chain([tally]) {
            folder.notes.push(format!("{}: {note}", self.label));
        }
        Ok(())
    }

    /// The patterns of each instance that has any, by its index.
    fn patterns(&self, instances: &[PlanInstance]) -> Result<BTreeMap<usize, Vec<String>>, String> {
        let list = |value| match scalars(value)? {
            patterns if patterns.is_empty() => Err("name at least one file".to_owned()),
            patterns => Ok(patterns),
        };
        match self.files.get_ref() {
            Value::Table(table) if table.is_empty() => Err("name at least one file".to_owned()),
            Value::Table(table) => {
                let entry = |(label, value): (&String, _)| {
                    let index = instances.iter().position(|own| own.label == *label);
                    let unknown = || format!("no instance has the label {label:?}");
                    Ok((index.ok_or_else(unknown)?, list(value)?))
                };
                table.iter().map(entry).collect()
            }
            value => {
                let patterns = list(value)?;
                let is_by_path = patterns.iter().all(|pattern| pattern.contains(INSTANCE));
                let is_by_column = self.wanted.iter().any(|value| value.contains(INSTANCE));
                if instances.len() > 1 && !is_by_path && !is_by_column {
                    return Err(format!(
                        "every instance would get the same runs; put {INSTANCE} in `files` or in \
                         `where`, or give `files` as a table by instance"
                    ));
                }
                Ok((0..instances.len())
                    .map(|at| (at, patterns.clone()))
                    .collect())
            }
        }
    }
}

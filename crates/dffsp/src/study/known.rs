//! What a plan knows of its instances without a run: fronts, bounds, goals and imported runs.

use std::collections::HashSet;

use moea_core::Points;
use moea_harness::Study;
use moea_indicators::{PointReader, PointSet, minimised, reference_front};
use toml::Spanned;

use super::document::{InstanceKeys, NameOrTable, PlanDocument, scalars};
use super::error::PlanFault;
use super::imports::{Import, RunTables};
use super::instances::{PlanInstance, keys};
use super::patterns;
use super::point_sets::{PointFolder, SourcedSet};

/// Fills in `instances`, which are those of `document`.
pub(super) fn read(
    instances: &mut [PlanInstance],
    imports: &[Import],
    document: &PlanDocument,
    folder: &mut PointFolder<'_>,
) -> Result<(), PlanFault> {
    let entries = document.instances.get_ref();
    let mut histories = HashSet::new();
    for (instance, entry) in instances.iter_mut().zip(entries) {
        if let Some(pattern) = keys(entry).front.as_ref().or(document.front.as_ref()) {
            let front = read_front(pattern.get_ref(), instance, folder);
            let (front, is_history) = front.map_err(|why| PlanFault::at(pattern, why))?;
            instance.front = Some(front);
            histories.extend(is_history.then(|| instance.label.clone()));
        }
    }
    let mut tables = RunTables::new();
    for import in imports {
        import.read(instances, folder, &mut tables)?;
    }
    for (instance, entry) in instances.iter_mut().zip(entries) {
        settle(instance, entry)?;
        let (goals, fault) = (instance.objectives.goals(), |why| PlanFault::at(entry, why));
        let is_history = histories.contains(&instance.label);
        if let Some(front) = instance.front.as_mut().filter(|_| is_history) {
            let best = minimised(&front.points, goals).and_then(|all| reference_front([&all]));
            front.points = minimised(&best.map_err(fault)?, goals).map_err(fault)?;
        }
        for import in imports.iter().filter(|import| import.is_negated) {
            let runs = instance.imports.get_mut(&import.label);
            for run in runs.into_iter().flatten() {
                run.points = minimised(&run.points, goals).map_err(fault)?;
            }
        }
    }
    Ok(())
}

/// All the points of the files that `pattern` names, and whether any is a history of trials.
fn read_front(
    pattern: &str,
    instance: &mut PlanInstance,
    folder: &mut PointFolder<'_>,
) -> Result<(SourcedSet, bool), String> {
    let (mut sets, mut is_history) = (Vec::new(), false);
    let reader = PointReader::new()
        .with_empty_sets(true)
        .with_own_goals(instance.has_goals);
    for path in patterns::expand(folder.path, pattern, &instance.label)? {
        let found = folder.read(&path, &reader).or_else(|error| {
            let named = reader.clone().with_objectives(instance.objectives.names());
            folder.read(&path, &named).or(Err(error))
        })?;
        let mut own = found.sets.clone();
        let doubt = instance.objectives.admit(&found, &mut own, false)?;
        folder
            .notes
            .extend(doubt.map(|doubt| format!("{}: {doubt}", found.name)));
        is_history |= found.file.sets().iter().any(PointSet::is_history);
        sets.append(&mut own);
    }
    let source = Vec::from_iter(sets.iter().map(|set| &*set.source)).join("; ");
    let points =
        Points::new(sets.iter().flat_map(|set| &set.points)).map_err(|why| why.to_string())?;
    if points.is_empty() {
        return Err(format!("{source} has no point"));
    }
    Ok((SourcedSet { source, points }, is_history))
}

/// Applies the keys that need the objectives to be known.
fn settle(
    instance: &mut PlanInstance,
    entry: &Spanned<NameOrTable<InstanceKeys>>,
) -> Result<(), PlanFault> {
    let (keys, label, count) = (keys(entry), &instance.label, instance.objectives.count());
    if instance.shop.is_none() && instance.imports.is_empty() {
        let cause = format!("{label} has neither a `name` to run it by nor `files` of any runs");
        return Err(PlanFault::at(entry, cause));
    }
    if count == 0 {
        let cause = format!("no file of {label} has a point; name its `objectives`");
        return Err(PlanFault::at(entry, cause));
    }
    if let Some(maximised) = &keys.maximise {
        let fault = |why| PlanFault::at(maximised, why);
        for which in scalars(maximised.get_ref()).map_err(fault)? {
            instance.objectives.maximise(&which).map_err(fault)?;
        }
    }
    let agreement = instance
        .objectives
        .follow_declared_goals(instance.has_goals);
    agreement.map_err(|why| PlanFault::at(entry, why))?;
    match (keys.lower, keys.upper) {
        (None, None) => Ok(()),
        (Some(lower), Some(upper)) => {
            let trial = Study::of_imports().with_imported_instance(label.as_str(), count);
            let trial =
                trial.and_then(|study| study.with_bounds(label, lower.get_ref(), upper.get_ref()));
            drop(trial.map_err(|why| PlanFault::at(&lower, why))?);
            instance.bounds = Some([lower, upper].map(Spanned::into_inner));
            Ok(())
        }
        (Some(one), None) | (None, Some(one)) => {
            Err(PlanFault::at(&one, "give both `lower` and `upper`"))
        }
    }
}

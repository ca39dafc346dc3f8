//! Which runs a study has, and how they are scaled, in words.

use moea_core::Goal;

use crate::{Results, Run};

pub(super) fn runs(results: &Results) -> String {
    let (manifest, mut sentences) = (&results.manifest, Vec::new());
    if let Some((seed, budget)) = manifest.conditions() {
        sentences.push(format!(
            "Runs of each algorithm that is run here, on each instance: {}. Budget of a run: \
             {budget}. Each run has its own seed, derived from the study's seed ({seed}), its \
             instance, its algorithm's label and its number.",
            manifest.runs
        ));
    }
    let is_imported = |&at: &usize| {
        results
            .runs
            .iter()
            .flat_map(|runs| &runs[at])
            .any(Run::is_imported)
    };
    let imported = (0..manifest.algorithms.len()).filter(is_imported);
    let imported = Vec::from_iter(imported.map(|at| manifest.algorithms[at].name())).join(", ");
    if !imported.is_empty() {
        sentences.push(format!(
            "The runs of {imported} were made elsewhere and imported, so the study knows neither \
             their budget, their time nor their seeds. Their non-dominated points are scored."
        ));
    }
    sentences.join(" ")
}

pub(super) fn scaling(results: &Results) -> String {
    let mut maximised = Vec::new();
    for (instance, given) in &results.manifest.references {
        let places = (0..given.objectives.len()).filter(|&at| given.goal(at) == Goal::Maximise);
        maximised.extend(places.map(|at| format!("{} on {instance}", given.objectives[at].name)));
    }
    let goals = match maximised.join("; ") {
        list if list.is_empty() => "All objectives are minimised.".to_owned(),
        list => format!("These objectives are maximised, and any others minimised: {list}."),
    };
    format!(
        "{goals} On each instance they are scaled to the range 0 to 1, by fixed bounds or by those \
         of the known front or of all runs. Values beyond the bounds are not clipped, and an \
         objective with equal bounds becomes 0. The reference front is the known front, or else \
         the non-dominated union of all runs. The table of scaling says which each instance has. \
         Where either comes from the runs, values compare only within this study."
    )
}

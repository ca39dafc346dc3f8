//! A plan at work in a folder.

use std::path::Path;

use dffsp_model::FlowShop;
use moea_core::Goal;
use moea_harness::{Error, Execution, Results, Study, Tally};

use super::instances::PlanInstance;
use super::plan::Plan;
use super::point_sets::{copy_name, copy_text};
use super::{changes, fingerprint, snapshot, stored};

impl Plan {
    /// The plan as a [`Study`], to which algorithms of your own can be added. It stores schedules
    /// by job name, and keeps a copy of the plan, its instances and its point files with the runs.
    ///
    /// # Errors
    /// If a label is blank or has a control character.
    pub fn to_study(&self) -> Result<Study<FlowShop>, Error> {
        let mut study = Study::new(self.budget)
            .with_title(&self.title)
            .with_seed(self.seed)
            // The fingerprints and revisions cover all that can change a run.
            .with_replay(false)
            .with_runs(self.runs)?
            .with_encoder(stored::front_entry);
        for instance in &self.instances {
            study = self.add_instance(study, instance)?;
        }
        for (label, spec) in &self.algorithms {
            if let Some(spec) = spec {
                let algorithm = spec.build().map_err(moea_core::Error::custom)?;
                study = study.with_algorithm(stored::algorithm_label(label, spec), algorithm)?;
            }
            for instance in &self.instances {
                if let Some(runs) = instance.imports.get(label) {
                    let fronts = runs.iter().map(|run| &run.points);
                    let name = copy_name(&instance.label, Some(label));
                    study = study
                        .with_imported_runs(&instance.label, label.as_str(), fronts)?
                        .with_attachment(name, copy_text(runs.clone())?)?;
                }
            }
        }
        study.with_attachment("plan.toml", snapshot::plan(self))
    }

    fn add_instance(
        &self,
        study: Study<FlowShop>,
        instance: &PlanInstance,
    ) -> Result<Study<FlowShop>, Error> {
        let label = instance.label.as_str();
        let mut study = match &instance.shop {
            Some(shop) => {
                let problem = FlowShop::new(shop, self.criteria);
                let mut study = study
                    .with_instance(fingerprint::label(shop, self.criteria), problem)?
                    .with_attachment(stored::file_name(shop), stored::instance(shop)?)?;
                if shop.features().factory_names {
                    study = study.with_run_key(label, "factory_names", shop.factory_names())?;
                }
                match stored::chosen_objectives(self.criteria) {
                    Some(list) => {
                        let goal = |kind| (stored::expected(kind), Goal::Minimise);
                        study.with_objectives(label, list.iter().map(goal))?
                    }
                    None => study,
                }
            }
            None => study
                .with_imported_instance(label, instance.objectives.count())?
                .with_objectives(label, instance.objectives.with_goals())?,
        };
        if let Some(front) = &instance.front {
            study = study
                .with_known_front(label, &front.points)?
                .with_attachment(copy_name(label, None), copy_text(vec![front.clone()])?)?;
        }
        match &instance.bounds {
            Some([lower, upper]) => study.with_bounds(label, lower, upper),
            None => Ok(study),
        }
    }

    /// Makes the runs that `folder` lacks, on all cores.
    ///
    /// # Errors
    /// As for [`run_with`](Self::run_with).
    pub fn run(&self, folder: impl AsRef<Path>) -> Result<Tally, Error> {
        self.run_with(folder, &Execution::new())
    }

    /// The same with chosen threads, a shard or a listener.
    ///
    /// # Errors
    /// As for [`Study::run_with`]. If an instance or an imported run has changed, the error also
    /// says where.
    pub fn run_with(
        &self,
        folder: impl AsRef<Path>,
        execution: &Execution<'_>,
    ) -> Result<Tally, Error> {
        let folder = folder.as_ref();
        let shops = || self.instances.iter().flat_map(|instance| &instance.shop);
        let moves = Vec::from_iter(shops().filter_map(|shop| changes::moved_factory(shop, folder)));
        if !moves.is_empty() {
            return Err(Error::Changed(folder.join("study.json"), moves));
        }
        let is_undated = |_: &_| self.is_stored_undated(&Results::instances_in(folder));
        let study = match self.undated_criteria.filter(is_undated) {
            Some(criteria) => Self {
                criteria,
                ..self.clone()
            }
            .to_study()?,
            None => self.to_study()?,
        };
        let mut result = study.run_with(folder, execution);
        if let Err(Error::Changed(_, differences)) = &mut result {
            differences.extend(shops().filter_map(|shop| changes::first(shop, folder)));
        }
        if let Err(Error::ImportChanged { run, origin, .. }) = &mut result {
            let instance = self.instances.iter().find(|own| own.label == run.instance);
            let runs = instance.and_then(|own| own.imports.get(&run.algorithm));
            *origin = runs.and_then(|runs| Some(runs.get(run.number - 1)?.source.clone()));
        }
        result
    }
}

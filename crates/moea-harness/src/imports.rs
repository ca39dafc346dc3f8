//! Runs that were made elsewhere.

use moea_core::{Points, Problem, Rng};
use moea_indicators::Rows;

use crate::hash::points_checksum;
use crate::{Error, Label, RunId, Study};

/// The problem type of a [study of imported runs alone](Study::of_imports). It has no value.
#[derive(Clone, Copy, Debug)]
pub enum NoProblem {}

impl Problem for NoProblem {
    type Genome = ();
    type Objective = f64;

    fn objective_count(&self) -> usize {
        match *self {}
    }

    fn random_genome(&self, _: &mut Rng) {}

    fn evaluate(&self, (): &(), _: &mut [f64]) -> Result<(), moea_core::Error> {
        match *self {}
    }
}

impl Study<NoProblem> {
    /// A study that makes no run of its own, and so has no budget.
    ///
    /// ```
    /// use moea_harness::{Analysis, Study};
    ///
    /// let study = Study::of_imports()
    ///     .with_imported_instance("line", 2)?
    ///     .with_known_front("line", [[0.0, 1.0], [1.0, 0.0]])?
    ///     .with_imported_runs("line", "theirs", [[[0.0, 1.5], [1.5, 0.0]]])?;
    /// let folder = tempfile::tempdir()?;
    /// study.run(&folder)?;
    /// let report = Analysis::new().report(study.results(&folder)?)?;
    /// assert_eq!(report.summary("line", "theirs", "igd").and_then(|it| it.mean), Some(0.5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_imports() -> Self {
        Self::empty(None)
    }
}

impl<P: Problem + Sync> Study<P> {
    /// Adds an instance that cannot be run here. It has only
    /// [imported runs](Self::with_imported_runs).
    ///
    /// # Errors
    /// If its name is blank, more than one line, or taken, or it has no objective.
    pub fn with_imported_instance(
        mut self,
        label: impl Into<Label>,
        objective_count: usize,
    ) -> Result<Self, Error> {
        moea_core::Error::check_size("the number of objectives", objective_count, 1)?;
        self.add_instance(label.into(), objective_count)?;
        Ok(self)
    }

    /// Adds runs that were made elsewhere, a set of points each, after any that `algorithm` has on
    /// `instance` already. Their number need not be that of other runs.
    ///
    /// Give only feasible points: an empty set is a run that found none. Dominated and repeated
    /// points are stored, but not scored. A [maximised](Self::with_objectives) objective has its
    /// true sign. [`run`](Self::run) copies the sets into the folder, and refuses one that differs
    /// from its copy. The algorithm's label gets the setting `origin`.
    ///
    /// # Errors
    /// If the instance is unknown; the algorithm's name is not valid, or is that of one that runs
    /// here or has other settings; or a set is ragged, not finite or of another dimension.
    pub fn with_imported_runs(
        mut self,
        instance: &str,
        algorithm: impl Into<Label>,
        fronts: impl IntoIterator<Item = impl Rows>,
    ) -> Result<Self, Error> {
        let label = algorithm.into().with_setting("origin", "imported");
        let name = label.name().to_owned();
        let pair = (self.instance_index(instance)?, self.enrol(label)?);
        for front in fronts {
            let number = self.imports.get(&pair).map_or(0, Vec::len) + 1;
            let run = RunId::new(instance, &name, number);
            let points = self.checked_points(pair.0, front, &run.to_string())?;
            let checksums = self.manifest.imported_mut(instance, &name);
            checksums.push(points_checksum(&points));
            self.imports.entry(pair).or_default().push(points);
        }
        Ok(self)
    }

    /// Copies `rows`, which an error calls `what`, if they suit the instance at that index.
    pub(crate) fn checked_points(
        &self,
        instance: usize,
        rows: impl Rows,
        what: &str,
    ) -> Result<Points, Error> {
        let expected = self.objective_counts[instance];
        let unsuitable = |cause| Error::Failed(format!("cannot use {what}"), cause);
        let points = Points::new(rows).map_err(unsuitable)?;
        if points.is_empty() || points.objective_count() == expected {
            return Ok(points);
        }
        let (name, allowed) = (
            "the number of objectives",
            format!("{expected}, as the instance has"),
        );
        Err(unsuitable(moea_core::Error::parameter(
            name,
            allowed,
            points.objective_count(),
        )))
    }
}

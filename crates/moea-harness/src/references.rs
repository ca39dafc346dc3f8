//! What is known of an instance beforehand.

use std::sync::Arc;

use moea_core::{Goal, Problem};
use moea_indicators::{Rows, Scaling};

use crate::hash::points_checksum;
use crate::store::{NamedObjective, Reference};
use crate::{Error, Study};

impl<P: Problem + Sync> Study<P> {
    /// Scores the runs on `instance` against `front`, such as its true Pareto front, in place of
    /// their own non-dominated union. Unless [bounds](Self::with_bounds) are fixed, the front's own
    /// scale the objectives, so that the values compare between studies.
    ///
    /// The folder keeps a copy. A later change alters the report, and no run.
    ///
    /// # Errors
    /// If the instance is unknown, or the front is empty, ragged, not finite or of another
    /// dimension.
    pub fn with_known_front(mut self, instance: &str, front: impl Rows) -> Result<Self, Error> {
        let what = format!("the known front of {instance}");
        let front = self.checked_points(self.instance_index(instance)?, front, &what)?;
        if front.is_empty() {
            return Err(Error::parameter(
                "the size of a known front",
                "at least 1",
                0,
            ));
        }
        let checksum = points_checksum(&front);
        self.reference_mut(instance).known_front = Some(checksum.clone());
        self.manifest.known_fronts.insert(checksum, Arc::new(front));
        Ok(self)
    }

    /// Fixes the least and the greatest value of the range that is scaled to 0..1, for each
    /// objective of `instance`. Bounds of 0 and 1 leave minimised objectives as they are.
    ///
    /// # Errors
    /// If the instance is unknown, or the bounds are not finite, are not one for each objective, or
    /// leave an objective no range.
    pub fn with_bounds(
        mut self,
        instance: &str,
        lower: impl AsRef<[f64]>,
        upper: impl AsRef<[f64]>,
    ) -> Result<Self, Error> {
        let index = self.instance_index(instance)?;
        let bounds = [lower.as_ref(), upper.as_ref()];
        for (end, bound) in ["lower", "upper"].into_iter().zip(bounds) {
            self.checked_points(index, [bound], &format!("the {end} bounds of {instance}"))?;
        }
        for (number, (low, high)) in (1..).zip(bounds[0].iter().zip(bounds[1])) {
            if low >= high {
                let what = format!("cannot use the bounds of objective {number} of {instance}");
                let cause = moea_core::Error::parameter("the upper", format!("above {low}"), high);
                return Err(Error::Failed(what, cause));
            }
        }
        Scaling::new(bounds[0], bounds[1])?;
        self.reference_mut(instance).bounds = Some(bounds.map(<[f64]>::to_vec));
        Ok(self)
    }

    /// Names the objectives of `instance`, and says which are maximised if its
    /// [problem](Problem::goals) does not.
    ///
    /// A maximised objective has its true sign everywhere: in imported runs, known fronts and bounds,
    /// and in all that the study stores and reports. Only [`Problem::evaluate`] gives it negated.
    ///
    /// # Errors
    /// If the instance is unknown, or has another number of objectives.
    pub fn with_objectives(
        mut self,
        instance: &str,
        objectives: impl IntoIterator<Item = (impl Into<String>, Goal)>,
    ) -> Result<Self, Error> {
        let named = objectives.into_iter().map(|(name, goal)| NamedObjective {
            name: name.into(),
            maximised: goal == Goal::Maximise,
        });
        let named: Vec<_> = named.collect();
        let what = format!("the objectives of {instance}");
        let index = self.instance_index(instance)?;
        self.checked_points(index, [vec![0.0; named.len()]], &what)?;
        self.reference_mut(instance).objectives = named;
        Ok(self)
    }

    fn reference_mut(&mut self, instance: &str) -> &mut Reference {
        let references = &mut self.manifest.references;
        references.entry(instance.to_owned()).or_default()
    }
}

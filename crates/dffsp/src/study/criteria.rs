//! What a plan's shops are studied for.

use dffsp_model::{Instance, ObjectiveKind};
use moea_harness::Label;

use super::Plan;
use super::document::PlanDocument;
use super::error::PlanFault;
use super::objectives::Objectives;
use crate::points::own_front::heading;

impl Plan {
    /// Takes the plan's objectives, or else those on which its shops agree. Due dates choose none in
    /// a plan with a version, nor for a folder whose `stored` instances were studied without them.
    pub(super) fn choose_criteria(
        &mut self,
        document: &PlanDocument,
        stored: &[Label],
    ) -> Result<(), PlanFault> {
        let ignores_due_dates = document.version.is_some() || self.is_stored_undated(stored);
        let mut agreed = None;
        for (instance, entry) in self.instances.iter_mut().zip(document.instances.get_ref()) {
            let (Some(shop), label) = (&instance.shop, &instance.label) else {
                continue;
            };
            let own = if ignores_due_dates {
                shop.objectives()
            } else {
                Some(shop.criteria().objectives)
            };
            self.criteria = document.criteria(own)?;
            let kinds = self.criteria.objectives;
            if kinds.contains(&ObjectiveKind::Tardiness) && !shop.features().due_dates {
                let cause =
                    format!("{label} has no due dates, so tardiness cannot be an objective");
                return Err(PlanFault::at(entry, cause));
            }
            let first = *agreed.get_or_insert(kinds);
            if first != kinds {
                let cause = format!(
                    "the shops differ in their objectives: {label} has {kinds}, and those before it \
                     {first}; give the plan `objectives`"
                );
                return Err(PlanFault::at(entry, cause));
            }
            if document.objectives.is_none() && goes_by_due_dates(shop) && ignores_due_dates {
                self.notes.push(format!(
                    "{label} has due dates, but the plan's `version` or the stored runs keep it to \
                     makespan and flow time; for tardiness, give `objectives` and a new folder"
                ));
            }
            instance.objectives = Objectives::named(kinds.iter().map(heading).collect());
        }
        Ok(())
    }

    /// Whether `stored` has a shop for makespan and flow time, whose due dates would choose others.
    pub(super) fn is_stored_undated(&self, stored: &[Label]) -> bool {
        let shops = self.instances.iter().flat_map(|instance| &instance.shop);
        let mut dated = shops.filter(|shop| goes_by_due_dates(shop));
        dated.any(|shop| {
            let label = stored.iter().find(|label| label.name() == shop.name());
            label.is_some_and(|label| label.setting("objectives").is_none())
        })
    }
}

fn goes_by_due_dates(shop: &Instance) -> bool {
    shop.objectives().is_none() && shop.features().due_dates
}

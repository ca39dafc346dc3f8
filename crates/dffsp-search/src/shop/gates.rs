//! Which fast paths a problem may take.
//!
//! Each gate clears what its path knows, and is open only if nothing is left. So a new feature or
//! objective is scored slowly until a path learns it, and is never ignored.

use dffsp_model::{Criteria, Features, FlowTime, Instance, Maximum, ObjectiveKind};

use crate::objectives::{KERNEL_OBJECTIVES, OBJECTIVE_COUNT, TARDINESS};

/// Some [`Features`], less those that are named.
macro_rules! without {
    ($features:expr; $($known:ident),*) => {{
        let mut others = $features;
        $(others.$known = false;)*
        others
    }};
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Gates {
    /// Which of the [`KERNEL_OBJECTIVES`] are minimised.
    pub(crate) objectives: [bool; OBJECTIVE_COUNT],
    pub(crate) int16: bool,
    pub(crate) plain_scorer: bool,
    pub(crate) general_scorer: bool,
    /// Whether an enumeration of the job orders proves the front.
    pub(crate) enumeration: bool,
    /// Whether the slowest of many factories can be left out.
    pub(crate) shortlist: bool,
}

impl Gates {
    /// `known` are the [`KERNEL_OBJECTIVES`], of which only tests hold some back.
    pub(crate) fn new(instance: &Instance, criteria: Criteria, known: &[ObjectiveKind]) -> Self {
        let is_chosen = |kind| known.contains(&kind) && criteria.objectives.contains(&kind);
        let objectives = KERNEL_OBJECTIVES.map(is_chosen);
        let mut familiar = Criteria::new(criteria.flow_time, criteria.maximum);
        familiar.objectives = criteria.objectives;
        let knows_criteria = criteria == familiar
            && matches!(criteria.flow_time, FlowTime::Max | FlowTime::Sum)
            && matches!(criteria.maximum, Maximum::Ranking | Maximum::Componentwise)
            && criteria.objectives.iter().all(|kind| known.contains(kind));
        let is_open = |unknown: Features| knows_criteria && unknown.is_empty();
        Self {
            objectives,
            int16: is_open(beyond_labels(instance)) && !objectives[TARDINESS],
            plain_scorer: is_open(without!(beyond_labels(instance); allowed_factories)),
            general_scorer: is_open(beyond_rules(instance)),
            enumeration: is_open(beyond_rules(instance)),
            shortlist: is_open(beyond_rules(instance)),
        }
    }
}

/// The features that change a schedule's times, or which schedules there are.
fn beyond_labels(instance: &Instance) -> Features {
    without!(instance.features(); due_dates, weights, families, factory_names)
}

/// The features that [`Rules`](super::Rules) do not describe. A path that learns one of them clears
/// it in its own gate, not here.
pub(crate) fn beyond_rules(instance: &Instance) -> Features {
    let timing = without!(beyond_labels(instance); allowed_factories, fixed_jobs);
    without!(timing; releases, ready_times, skips, setups, present_families, blocking)
}

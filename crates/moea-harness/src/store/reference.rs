//! What a study records of an instance besides its runs. No run depends on it.

use moea_core::{Goal, Points};

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Reference {
    /// Empty if they have no names, and all are minimised.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) objectives: Vec<NamedObjective>,
    /// Its checksum, which names its file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) known_front: Option<String>,
    /// The lower and the upper ones.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) bounds: Option<[Vec<f64>; 2]>,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct NamedObjective {
    pub(crate) name: String,
    pub(crate) maximised: bool,
}

/// `known-fronts/CHECKSUM.json`.
#[derive(serde::Serialize, serde::Deserialize)]
pub(super) struct KnownFrontFile {
    pub(super) version: u64,
    pub(super) points: Points,
}

impl Reference {
    pub(crate) const NONE: &Self = &Self {
        objectives: Vec::new(),
        known_front: None,
        bounds: None,
    };

    pub(crate) fn goal(&self, objective: usize) -> Goal {
        match self.objectives.get(objective) {
            Some(objective) if objective.maximised => Goal::Maximise,
            _ => Goal::Minimise,
        }
    }

    /// Empty if all objectives are minimised and have no names.
    pub(super) fn goals(&self) -> Vec<Goal> {
        (0..self.objectives.len()).map(|at| self.goal(at)).collect()
    }

    /// Points with true signs as costs, or the other way round.
    pub(crate) fn minimised(&self, points: &Points) -> Points {
        negated(points, &self.goals())
    }

    /// What is not as it was `before`.
    pub(super) fn changes(&self, before: &Self) -> impl Iterator<Item = &'static str> {
        [
            ("objectives", self.objectives != before.objectives),
            ("known front", self.known_front != before.known_front),
            ("bounds", self.bounds != before.bounds),
        ]
        .into_iter()
        .filter_map(|(what, differs)| differs.then_some(what))
    }
}

/// `points` with the maximised objectives negated. One with no goal is minimised.
pub(super) fn negated(points: &Points, goals: &[Goal]) -> Points {
    let mut goals = goals.to_vec();
    goals.resize(points.objective_count(), Goal::Minimise);
    moea_indicators::minimised(points, &goals).expect("each objective has a goal")
}

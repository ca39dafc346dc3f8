//! An instance's objectives, as its plan and its point files give them.

use std::collections::BTreeMap;

use dffsp_model::ObjectiveKind;
use moea_core::Goal;
use moea_indicators::headings::{are_positional, order, position, rearranged};

use super::point_sets::{FileSets, SourcedSet};
use crate::points::own_front::heading;

#[derive(Clone, Debug)]
pub(super) struct Objectives {
    /// Empty until something names them.
    names: Vec<String>,
    /// Empty until something counts them.
    goals: Vec<Goal>,
    /// What counted them.
    witness: String,
    /// A file that declares each objective as maximised (`true`) or minimised.
    declared: BTreeMap<(usize, bool), String>,
}

impl Objectives {
    pub(super) fn named(names: Vec<String>) -> Self {
        Self {
            goals: vec![Goal::Minimise; names.len()],
            names,
            witness: "the instance".to_owned(),
            declared: BTreeMap::new(),
        }
    }

    /// 0 while it is unknown.
    pub(super) fn count(&self) -> usize {
        self.goals.len()
    }

    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    pub(super) fn goals(&self) -> &[Goal] {
        &self.goals
    }

    /// Each one's name and goal.
    pub(super) fn with_goals(&self) -> impl Iterator<Item = (String, Goal)> {
        self.goals.iter().enumerate().map(|(at, &goal)| {
            let name = self.names.get(at).cloned();
            (
                name.unwrap_or_else(|| format!("objective {}", at + 1)),
                goal,
            )
        })
    }

    /// Maximises the objective with this name or number from 1, or `all` or `none`.
    pub(super) fn maximise(&mut self, which: &str) -> Result<(), String> {
        let numbered = which
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        let index = position(&self.names, which).or(numbered);
        match index.and_then(|index| self.goals.get_mut(index)) {
            Some(goal) => *goal = Goal::Maximise,
            None if which == "all" => self.goals.fill(Goal::Maximise),
            None if which == "none" => {}
            None => {
                let count = self.count();
                return Err(format!(
                    "there is no objective {which:?}; give \"all\", a heading, or a number from 1 \
                     to {count}"
                ));
            }
        }
        Ok(())
    }

    /// Puts the columns of `sets`, which are from `found`, in the order of the objectives, and notes
    /// the goals that the file declares. The first points and the first headings set what the others
    /// must match. A `negated` file minimises every objective.
    ///
    /// The result is a warning, if the columns are taken as objectives of other names.
    pub(super) fn admit(
        &mut self,
        found: &FileSets,
        sets: &mut [SourcedSet],
        is_negated: bool,
    ) -> Result<Option<String>, String> {
        let (name, headings, goals) = (
            &found.name,
            found.file.objective_names(),
            found.file.goals(),
        );
        if sets.is_empty() {
            return Ok(None);
        } else if is_negated && goals.contains(&Some(Goal::Maximise)) {
            return Err(format!(
                "{name} declares a maximised objective, so it is not `negated`"
            ));
        }
        for SourcedSet { source, points } in &*sets {
            let (own, expected) = (points.objective_count().max(goals.len()), self.count());
            if expected == 0 {
                (self.goals, self.witness) = (vec![Goal::Minimise; own], source.clone());
            } else if own != expected && own != 0 {
                let witness = &self.witness;
                return Err(format!(
                    "{source} has {own} objectives, but {witness} has {expected}"
                ));
            }
        }
        if self.names.is_empty() {
            self.names = headings.to_vec();
        }
        let order = order(headings, &self.names).filter(|_| !headings.is_empty());
        for objective in (0..goals.len()).filter(|_| !is_negated) {
            if let Some(goal) = goals[order.as_ref().map_or(objective, |order| order[objective])] {
                self.declared
                    .insert((objective, goal == Goal::Maximise), name.clone());
            }
        }
        let names = &self.names;
        match order {
            Some(order) => {
                for set in sets {
                    set.points = rearranged(&set.points, &order);
                }
                Ok(None)
            }
            None if headings.is_empty() => Ok(None),
            None if self.are_others(headings) => Err(format!(
                "{name}: its objectives are {headings:?}, which cannot be compared with {names:?}"
            )),
            None => Ok(Some(format!(
                "the columns {headings:?} are taken as {names:?}"
            ))),
        }
    }

    /// Whether headings that are not the objectives' names also forbid taking them by position.
    fn are_others(&self, headings: &[String]) -> bool {
        let names = &self.names;
        let is_of_shop =
            |name: &String| ObjectiveKind::ALL.iter().any(|kind| heading(kind) == *name);
        let is_moved =
            |(column, name): (usize, &String)| position(names, name).is_some_and(|at| at != column);
        !are_positional(headings)
            && (headings.iter().chain(names).all(is_of_shop)
                || headings.iter().enumerate().any(is_moved))
    }

    /// Takes the goals that the files declare. If the plan `has_goals`, they must be the same.
    pub(super) fn follow_declared_goals(&mut self, has_goals: bool) -> Result<(), String> {
        for (&(objective, is_maximised), file) in &self.declared {
            let rival = self
                .declared
                .get(&(objective, !is_maximised))
                .map(String::as_str);
            let differs = has_goals && is_maximised != (self.goals[objective] == Goal::Maximise);
            if let Some(rival) = rival.or(differs.then_some("the plan")) {
                let number = objective + 1;
                return Err(format!(
                    "{file} and {rival} give objective {number} opposite directions"
                ));
            } else if is_maximised {
                self.goals[objective] = Goal::Maximise;
            }
        }
        Ok(())
    }
}

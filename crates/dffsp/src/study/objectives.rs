//! An instance's objectives, as its plan and its point files give them.

use std::collections::BTreeMap;

use dffsp_model::ObjectiveKind;
use moea_core::{Goal, Points};
use moea_indicators::headings::{are_positional, order, position, rearranged};

use super::point_sets::FileSets;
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

    /// `points` from `source`, whose columns may have `headings`, in the order of the objectives.
    /// The first points and the first headings set what the others must match.
    pub(super) fn admit(
        &mut self,
        points: Points,
        headings: &[String],
        source: &str,
    ) -> Result<Points, String> {
        let (found, expected) = (points.objective_count().max(headings.len()), self.count());
        if expected == 0 {
            self.goals = vec![Goal::Minimise; found];
            source.clone_into(&mut self.witness);
        } else if found != expected && found != 0 {
            let witness = &self.witness;
            return Err(format!(
                "{source} has {found} objectives, but {witness} has {expected}"
            ));
        }
        self.check_names(headings)
            .map_err(|why| format!("{source}: {why}"))?;
        if self.names.is_empty() {
            self.names = headings.to_vec();
        }
        Ok(match self.order_in(headings) {
            Some(order) => rearranged(&points, &order),
            None => points,
        })
    }

    /// Refuses to take columns by position if their headings say that they are other objectives.
    fn check_names(&self, headings: &[String]) -> Result<(), String> {
        let names = &self.names;
        let is_of_shop =
            |name: &String| ObjectiveKind::ALL.iter().any(|kind| heading(kind) == *name);
        let is_moved =
            |(column, name): (usize, &String)| position(names, name).is_some_and(|at| at != column);
        let is_other = headings.iter().chain(names).all(is_of_shop)
            || headings.iter().enumerate().any(is_moved);
        if is_other && !are_positional(headings) && self.order_in(headings).is_none() {
            return Err(format!(
                "its objectives are {headings:?}, which cannot be compared with {names:?}"
            ));
        }
        Ok(())
    }

    /// Notes the goals that an [admitted](Self::admit) file declares, and gives a warning if its
    /// columns are taken as objectives of other names. A `negated` file minimises them all.
    pub(super) fn compare(
        &mut self,
        file: &FileSets,
        is_negated: bool,
    ) -> Result<Option<String>, String> {
        let (headings, order) = (&file.headings, self.order_in(&file.headings));
        if is_negated && file.goals.contains(&Some(Goal::Maximise)) {
            return Err(format!(
                "{} declares a maximised objective, so it is not `negated`",
                file.name
            ));
        }
        for objective in (0..self.count()).filter(|_| !is_negated) {
            let column = order.as_ref().map_or(objective, |order| order[objective]);
            if let Some(&Some(goal)) = file.goals.get(column) {
                self.declared
                    .insert((objective, goal == Goal::Maximise), file.name.clone());
            }
        }
        let is_doubtful = !headings.is_empty() && order.is_none();
        Ok(is_doubtful.then(|| format!("the columns {headings:?} are taken as {:?}", self.names)))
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

    /// Each objective's column, if the headings are their names in some order.
    fn order_in(&self, headings: &[String]) -> Option<Vec<usize>> {
        order(headings, &self.names).filter(|_| !headings.is_empty())
    }
}

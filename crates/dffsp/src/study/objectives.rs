//! An instance's objectives, as its plan and its point files give them.

use std::collections::BTreeMap;

use moea_core::{Goal, Points};
use moea_indicators::headings::{order, position, rearranged};

use super::point_sets::FileSets;
use crate::points::own_front::check_same;

#[derive(Clone, Debug)]
pub(super) struct Objectives {
    /// Empty until something names them.
    names: Vec<String>,
    /// Empty until something counts them.
    goals: Vec<Goal>,
    /// What counted them.
    witness: String,
    /// Those that a file declares as maximised, with that file.
    declared: BTreeMap<usize, String>,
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

    /// Maximises the objective with this name or number from 1, or `all`.
    pub(super) fn maximise(&mut self, which: &str) -> Result<(), String> {
        let numbered = which.parse::<usize>().ok().and_then(|it| it.checked_sub(1));
        let index = position(&self.names, which).or(numbered);
        match index.and_then(|index| self.goals.get_mut(index)) {
            Some(goal) => *goal = Goal::Maximise,
            None if which == "all" => self.goals.fill(Goal::Maximise),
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
        check_same(headings, &self.names).map_err(|why| format!("{source}: {why}"))?;
        if self.names.is_empty() {
            self.names = headings.to_vec();
        }
        Ok(match self.order_in(headings) {
            Some(order) => rearranged(&points, &order),
            None => points,
        })
    }

    /// Notes the goals that an [admitted](Self::admit) file declares, and gives a warning if its
    /// columns are taken as objectives of other names.
    pub(super) fn compare(&mut self, file: &FileSets) -> Option<String> {
        let (headings, order) = (&file.headings, self.order_in(&file.headings));
        for objective in 0..self.count() {
            let column = order.as_ref().map_or(objective, |order| order[objective]);
            if file.goals.get(column) == Some(&Some(Goal::Maximise)) {
                self.declared.insert(objective, file.name.clone());
            }
        }
        let is_doubtful = !headings.is_empty() && order.is_none();
        is_doubtful.then(|| format!("the columns {headings:?} are taken as {:?}", self.names))
    }

    pub(super) fn check_declared_goals(&self) -> Result<(), String> {
        let mut declared = self.declared.iter();
        match declared.find(|&(&at, _)| self.goals[at] == Goal::Minimise) {
            None => Ok(()),
            Some((at, file)) => Err(format!(
                "{file} declares objective {} as maximised, but `maximise` does not",
                at + 1
            )),
        }
    }

    /// Each objective's column, if the headings are their names in some order.
    fn order_in(&self, headings: &[String]) -> Option<Vec<usize>> {
        order(headings, &self.names).filter(|_| !headings.is_empty())
    }
}

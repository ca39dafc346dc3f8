//! The sets as they are drawn: grouped, minimised, and in units that an axis can label.

use std::collections::HashMap;

use moea_core::{Error, Goal, Points};

use super::SetPlot;
use crate::html::chart::COLOURS;
use crate::html::series::{short_names, shorten};

pub(super) struct Scene {
    pub(super) objectives: Vec<(String, Goal)>,
    /// The least and the greatest value of each objective.
    pub(super) bounds: Vec<[f64; 2]>,
    /// No more than there are colours.
    pub(super) groups: Vec<SetGroup>,
    pub(super) reference_front: Points,
}

pub(super) struct SetGroup {
    pub(super) name: String,
    pub(super) sets: Vec<Points>,
}

impl SetGroup {
    pub(super) fn points(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.sets.iter().flat_map(Points::iter)
    }
}

impl Scene {
    pub(super) fn of(plot: &SetPlot) -> Result<Self, Error> {
        let (width, sets) = (plot.objectives.len(), plot.sets.iter().map(|(_, set)| set));
        if sets.clone().all(Points::is_empty) {
            return Err(Error::parameter("the number of points", "at least 1", 0));
        }
        let all = sets.chain([&plot.reference_front]);
        for set in all.clone().filter(|set| !set.is_empty()) {
            let name = "a set's number of objectives";
            Error::check_range(name, set.objective_count(), width..=width)?;
        }
        let (mut objectives, mut factors, mut bounds) = (Vec::new(), Vec::new(), Vec::new());
        for (at, (name, goal)) in plot.objectives.iter().enumerate() {
            let values = all.clone().flatten().map(|point| point[at]);
            let (name, unit) = match exponent(values.clone()) {
                None => (shorten(name, 32), 1.0),
                Some(power) => (
                    format!("{} / 1e{power}", shorten(name, 24)),
                    10f64.powi(-power),
                ),
            };
            let factor = if *goal == Goal::Maximise { -unit } else { unit };
            let widen =
                |[low, high]: [f64; 2], it: f64| [low.min(it * factor), high.max(it * factor)];
            bounds.push(values.fold([f64::INFINITY, f64::NEG_INFINITY], widen));
            objectives.push((name, *goal));
            factors.push(factor);
        }
        let convert = |set: &Points| {
            let values = set.values().iter().zip(factors.iter().cycle());
            Points::from_flat(
                values.map(|(value, factor)| value * factor).collect(),
                width,
            )
        };
        let (mut groups, mut places) = (Vec::new(), HashMap::new());
        for (name, set) in &plot.sets {
            let place = *places.entry(name).or_insert_with(|| {
                let (name, sets) = (name.clone(), Vec::new());
                groups.push(SetGroup { name, sets });
                groups.len() - 1
            });
            groups[place].sets.push(convert(set)?);
        }
        if groups.len() > COLOURS.len() {
            let rest = groups.split_off(COLOURS.len() - 1);
            groups.push(SetGroup {
                name: format!("{} others", rest.len()),
                sets: rest.into_iter().flat_map(|group| group.sets).collect(),
            });
        }
        let names = short_names(&Vec::from_iter(groups.iter().map(|group| &*group.name)));
        for (group, name) in groups.iter_mut().zip(names) {
            group.name = name;
        }
        Ok(Self {
            objectives,
            bounds,
            groups,
            reference_front: convert(&plot.reference_front)?,
        })
    }
}

/// The power of ten to divide by, if the values are too large or too small for short labels.
fn exponent(values: impl Iterator<Item = f64>) -> Option<i32> {
    let largest = values.map(f64::abs).fold(0.0, f64::max);
    let is_awkward = largest > 0.0 && !(1e-3..1e12).contains(&largest);
    is_awkward.then(|| (largest.log10().floor() as i32).max(-300))
}

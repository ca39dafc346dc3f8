//! Survival by front and by the crowding of reference directions.

use moea_core::{Context, Error, Points, Problem, Rng, RngExt};

use super::normalisation::Normalisation;
use crate::directions::{PBI_PENALTY, unit};
use crate::survivors::{Chosen, Contest, Selection};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Niching {
    /// For each objective, its part of every unit direction.
    axes: Points,
    uses_pbi: bool,
    normalisation: Normalisation,
}

/// A member's nearest direction, and its squared distance from that line or its PBI value.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Niche {
    direction: usize,
    distance: f64,
}

impl Niching {
    pub(super) fn new(directions: &Points, uses_pbi: bool) -> Result<Self, Error> {
        let mut axes = vec![Vec::new(); directions.objective_count()];
        for direction in directions {
            for (axis, value) in axes.iter_mut().zip(unit(direction)) {
                axis.push(value);
            }
        }
        Ok(Self {
            axes: Points::new(axes)?,
            uses_pbi,
            normalisation: Normalisation::default(),
        })
    }

    fn direction_count(&self) -> usize {
        self.axes.objective_count()
    }

    /// The nearest line is the one on which the point's projection is longest.
    fn niche(&self, scaled: impl Iterator<Item = f64>, projections: &mut [f64]) -> Niche {
        projections.fill(0.0);
        let mut squared_length = 0.0;
        for (value, axis) in scaled.zip(&self.axes) {
            squared_length += value * value;
            for (projection, part) in projections.iter_mut().zip(axis) {
                *projection += value * part;
            }
        }
        // No projection is negative, so their bits order as they do.
        let longest = projections
            .iter()
            .map(|length| length.to_bits())
            .max()
            .unwrap_or(0);
        let direction = projections
            .iter()
            .position(|length| length.to_bits() == longest);
        let (direction, along) = (direction.unwrap_or(0), f64::from_bits(longest));
        let mut distance = squared_length - along * along;
        if self.uses_pbi {
            // An axis keeps its nearest, since the scale is taken from those.
            let is_axis = self.axes.iter().any(|axis| axis[direction] == 1.0);
            distance = PBI_PENALTY * distance.max(0.0).sqrt() + if is_axis { 0.0 } else { along };
        }
        Niche {
            direction,
            distance,
        }
    }
}

impl Selection for Niching {
    /// The violation.
    type Fitness = f64;

    fn choose(
        &mut self,
        contest: &Contest,
        context: &mut Context<'_, impl Problem>,
    ) -> Result<Chosen<f64>, Error> {
        let Some(ranks) = contest.standings.ranks_until(context.interrupt()) else {
            return Ok(None);
        };
        let scale = self.normalisation.update(contest, &ranks);
        let (mut chosen, last_front) = contest.split(&ranks);
        let free = (contest.places - chosen.len()).min(last_front.len());
        match scale {
            Some(scale) if free > 0 && contest.violations[last_front[0]] == 0.0 => {
                let mut projections = vec![0.0; self.direction_count()];
                let mut niches = Vec::with_capacity(chosen.len() + last_front.len());
                for (index, &member) in chosen.iter().chain(&last_front).enumerate() {
                    if index % 256 == 255 && context.interrupt().is_overdue() {
                        return Ok(None);
                    }
                    niches.push(self.niche(scale.apply(contest.point(member)), &mut projections));
                }
                let (taken, waiting) = niches.split_at(chosen.len());
                let queue = queue(
                    taken,
                    waiting,
                    self.direction_count(),
                    self.uses_pbi,
                    context.rng(),
                );
                chosen.extend(queue.take(free).map(|place| last_front[place]));
            }
            // Equally infeasible members have no place on the front to compete for.
            _ => chosen.extend(&last_front[..free]),
        }
        chosen.sort_unstable();
        let with_violation = |member: usize| (member, contest.violations[member]);
        Ok(Some(chosen.into_iter().map(with_violation).collect()))
    }

    #[cfg(feature = "serde")]
    fn suits(&self, objective_count: usize) -> bool {
        self.axes.len() == objective_count && self.normalisation.suits(objective_count)
    }
}

/// The order in which the `waiting` enter. The paper lets a random one of the emptiest directions
/// take a member, again and again: its nearest if it has none, and otherwise any. Sorting by how
/// many a direction will hold on each one's turn gives the same chances. If it `is_ranked`, a direction
/// always takes its nearest.
fn queue(
    taken: &[Niche],
    waiting: &[Niche],
    direction_count: usize,
    is_ranked: bool,
    rng: &mut Rng,
) -> impl Iterator<Item = usize> + use<> {
    let mut counts = vec![0u32; direction_count];
    taken.iter().for_each(|niche| counts[niche.direction] += 1);
    let mut nearest: Vec<Option<usize>> = vec![None; direction_count];
    for (place, niche) in waiting.iter().enumerate() {
        let best = &mut nearest[niche.direction];
        if counts[niche.direction] == 0
            && best.is_none_or(|other| niche.distance < waiting[other].distance)
        {
            *best = Some(place);
        }
    }
    let mut turns: Vec<(u32, u32, usize)> = (0..waiting.len())
        .map(|place| {
            let is_first = nearest[waiting[place].direction] == Some(place);
            (u32::from(!is_first), rng.random(), place)
        })
        .collect();
    turns.sort_unstable();
    if is_ranked {
        turns.sort_by(|a, b| waiting[a.2].distance.total_cmp(&waiting[b.2].distance));
    }
    for (turn, lot, place) in &mut turns {
        let count = &mut counts[waiting[*place].direction];
        (*turn, *lot) = (*count, rng.random());
        *count += 1;
    }
    turns.sort_unstable();
    turns.into_iter().map(|(_, _, place)| place)
}

#[cfg(test)]
mod tests {
    use moea_core::SeedableRng;

    use super::*;

    #[test]
    fn a_point_joins_the_nearest_line() {
        let directions = Points::new([[1.0, 0.0], [0.5, 0.5], [0.0, 1.0]]).unwrap();
        let niching = Niching::new(&directions, false).unwrap();
        let niche = |point: [f64; 2]| niching.niche(point.into_iter(), &mut [0.0; 3]);
        assert_eq!(
            (niche([4.0, 1.0]).direction, niche([4.0, 1.0]).distance),
            (0, 1.0)
        );
        assert_eq!(niche([2.0, 3.0]).direction, 1);
        assert!((niche([2.0, 3.0]).distance - 0.5).abs() < 1e-12);
    }

    #[test]
    fn an_empty_direction_takes_its_nearest_and_the_emptiest_go_first() {
        let niche = |(direction, distance)| Niche {
            direction,
            distance,
        };
        let taken = [(0, 0.0), (0, 0.0), (0, 0.0), (1, 0.0)].map(niche);
        let waiting = [(0, 0.0), (2, 0.9), (2, 0.1), (1, 0.5)].map(niche);
        let orders = |is_ranked| {
            let order = |seed| {
                queue(
                    &taken,
                    &waiting,
                    3,
                    is_ranked,
                    &mut Rng::seed_from_u64(seed),
                )
            };
            let mut orders: Vec<Vec<usize>> = (0..20).map(|seed| order(seed).collect()).collect();
            orders.sort();
            orders.dedup();
            orders
        };
        assert_eq!(orders(false), [[2, 1, 3, 0], [2, 3, 1, 0]]);
        assert_eq!(orders(true), orders(false));
    }

    #[test]
    fn with_pbi_a_direction_takes_its_members_from_the_best_on() {
        let directions = Points::new([[1.0, 0.0], [0.5, 0.5]]).unwrap();
        let niching = Niching::new(&directions, true).unwrap();
        let niche = |point: [f64; 2]| niching.niche(point.into_iter(), &mut [0.0; 2]);
        assert_eq!(niche([9.0, 1.0]).distance, 5.0);
        let waiting = [[3.0, 3.0], [1.0, 1.1], [2.0, 2.0]].map(niche);
        for seed in 0..10 {
            let order = queue(
                &waiting[..1],
                &waiting,
                2,
                true,
                &mut Rng::seed_from_u64(seed),
            );
            assert_eq!(Vec::from_iter(order), [1, 2, 0]);
        }
    }
}

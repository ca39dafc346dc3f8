//! What [`StopRule::Stagnation`](crate::StopRule::Stagnation) remembers.

use crate::{Objective, Points, Population, Span};

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub(crate) struct LastGain {
    generation: u64,
    violation: f64,
    front: Points,
}

impl LastGain {
    /// Looks at a generation, and gives the number that have passed since the last gain.
    pub(crate) fn update<G: Clone, O: Objective>(
        &mut self,
        generation: u64,
        population: &dyn Population<G, O>,
        tolerance: f64,
    ) -> u64 {
        let members = population.standings().non_dominated().into_iter();
        let values = members.flat_map(|member| population.objectives(member));
        let width = population.objective_count();
        let front = Points::from_checked(values.map(O::magnitude).collect(), width);
        let violation = population.least_violation();
        if !front.is_empty()
            && (self.front.objective_count() != width
                || violation < self.violation
                || violation == self.violation && gain(&self.front, &front) > tolerance)
        {
            *self = Self {
                generation,
                violation,
                front,
            };
        }
        generation.saturating_sub(self.generation)
    }
}

fn gain(old: &Points, new: &Points) -> f64 {
    let spans: Vec<Span> = (0..new.objective_count())
        .map(|objective| Span::of(old.iter().chain(new).map(|point| point[objective])))
        .collect();
    let squared_shortfall = |point: &[f64], goal: &[f64]| -> f64 {
        let gaps = point.iter().zip(goal).zip(&spans);
        gaps.map(|((&value, &goal), span)| span.share(goal, value).max(0.0))
            .map(|gap| gap * gap)
            .sum()
    };
    let igd_plus = |front: &Points, goals: &Points| {
        let nearest = |goal| {
            let all = front.iter().map(|point| squared_shortfall(point, goal));
            all.fold(f64::INFINITY, f64::min).sqrt()
        };
        goals.iter().map(nearest).sum::<f64>() / goals.len() as f64
    };
    igd_plus(old, new) - igd_plus(new, old)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_advance_is_a_gain_and_a_shift_along_the_front_is_none() {
        let front = |middle: [f64; 2]| Points::new([[0.0, 40.0], middle, [4.0, 0.0]]).unwrap();
        assert_eq!(gain(&front([2.0, 20.0]), &front([1.0, 20.0])), 0.25 / 3.0);
        assert_eq!(gain(&front([1.0, 30.0]), &front([3.0, 10.0])), 0.0);
        assert!(gain(&front([1.0, 20.0]), &front([2.0, 20.0])) < 0.0);
    }
}

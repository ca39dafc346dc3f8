//! Distances among members.

use moea_core::{Interrupt, Span};

/// Distances measured between two looks at the clock: about a millisecond.
const DISTANCES_PER_LOOK: usize = 1 << 18;

/// Some members' magnitudes, each objective scaled to its range among them.
/// Its methods give `None` if they take long and the run is overdue.
pub(super) struct Space<'a> {
    interrupt: &'a Interrupt,
    since_last_look: usize,
    len: usize,
    /// Whether another member counts as level in the objectives where it is better.
    shifts: bool,
    /// By objective, then member.
    coordinates: Vec<f64>,
    distances: Vec<f64>,
}

impl<'a> Space<'a> {
    /// Members are numbered by their place in `members`.
    pub(super) fn new(
        magnitudes: &[f64],
        width: usize,
        members: &[usize],
        shifts: bool,
        interrupt: &'a Interrupt,
    ) -> Self {
        let mut coordinates = Vec::with_capacity(width * members.len());
        for objective in 0..width {
            let values = members
                .iter()
                .map(|&member| magnitudes[member * width + objective]);
            let span = Span::of(values.clone());
            coordinates.extend(values.map(|value| span.position(value)));
        }
        Self {
            interrupt,
            since_last_look: 0,
            len: members.len(),
            shifts,
            coordinates,
            distances: vec![0.0; members.len()],
        }
    }

    /// The squared distances from `member` to all, with infinity for itself.
    fn measure(&mut self, member: usize) -> Option<&mut [f64]> {
        self.since_last_look += self.len;
        if self.since_last_look > DISTANCES_PER_LOOK {
            self.since_last_look = 0;
            if self.interrupt.is_overdue() {
                return None;
            }
        }
        self.distances.fill(0.0);
        for column in self.coordinates.chunks_exact(self.len) {
            let own = column[member];
            let pairs = self.distances.iter_mut().zip(column);
            if self.shifts {
                pairs.for_each(|(distance, other)| *distance += square((other - own).max(0.0)));
            } else {
                pairs.for_each(|(distance, other)| *distance += square(other - own));
            }
        }
        self.distances[member] = f64::INFINITY;
        Some(&mut self.distances)
    }

    /// `1 / (2 + the distance to the k-th nearest member)`, where k is the root of their number.
    pub(super) fn density(&mut self, member: usize) -> Option<f64> {
        let k = self.len.isqrt();
        let (_, kth, _) = self
            .measure(member)?
            .select_nth_unstable_by_key(k - 1, |distance| distance.to_bits());
        Some(1.0 / (kth.sqrt() + 2.0))
    }

    /// Drops, one at a time, the member whose nearest neighbour is nearest; a tie falls to the
    /// second nearest, and so on, and at last to the younger member. Returns the `size` that remain.
    pub(super) fn truncate(mut self, size: usize) -> Option<Vec<usize>> {
        let mut alive: Vec<usize> = (0..self.len).collect();
        let mut nearest: Vec<(f64, usize)> = (0..self.len)
            .map(|member| self.nearest(member, &alive))
            .collect::<Option<_>>()?;
        while alive.len() > size {
            let least = alive
                .iter()
                .map(|&member| nearest[member].0)
                .fold(f64::INFINITY, f64::min);
            let mut most_crowded: Option<(Vec<u64>, usize)> = None;
            for &member in alive
                .iter()
                .rev()
                .filter(|&&member| nearest[member].0 == least)
            {
                let distances = self.sorted_distances(member, &alive)?;
                if most_crowded
                    .as_ref()
                    .is_none_or(|(least, _)| distances < *least)
                {
                    most_crowded = Some((distances, member));
                }
            }
            let (_, dropped) = most_crowded.expect("some member has the least distance");
            alive.retain(|&member| member != dropped);
            for &member in &alive {
                if nearest[member].1 == dropped {
                    nearest[member] = self.nearest(member, &alive)?;
                }
            }
        }
        Some(alive)
    }

    fn nearest(&mut self, member: usize, alive: &[usize]) -> Option<(f64, usize)> {
        let distances = self.measure(member)?;
        let other = alive
            .iter()
            .copied()
            .min_by_key(|&other| distances[other].to_bits())
            .unwrap_or(member);
        Some((distances[other], other))
    }

    /// As bits, which order as non-negative floats do.
    fn sorted_distances(&mut self, member: usize, alive: &[usize]) -> Option<Vec<u64>> {
        let distances = self.measure(member)?;
        let mut sorted: Vec<u64> = alive
            .iter()
            .map(|&other| distances[other].to_bits())
            .collect();
        sorted.sort_unstable();
        Some(sorted)
    }
}

fn square(value: f64) -> f64 {
    value * value
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn shifting_drops_the_member_that_lags_far_behind() {
        // The last is non-dominated by a hair, and otherwise the worst by far.
        let magnitudes = [0.0, 10.0, 4.0, 4.0, 10.0, 0.0, -0.1, 30.0];
        let never = Interrupt::default();
        let kept = |shifts| Space::new(&magnitudes, 2, &[0, 1, 2, 3], shifts, &never).truncate(3);
        assert!(kept(false).unwrap().contains(&3));
        assert_eq!(kept(true).unwrap(), [0, 1, 2]);
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn cached_neighbours_change_nothing(rows in prop::collection::vec([0..8u8, 0..8], 2..25), size in 1..8usize, shifts: bool) {
            let magnitudes: Vec<f64> = rows.iter().flatten().map(|&value| f64::from(value)).collect();
            let mut alive: Vec<usize> = (0..rows.len()).collect();
            let never = Interrupt::default();
            let mut space = Space::new(&magnitudes, 2, &alive, shifts, &never);
            while alive.len() > size {
                let dropped = *alive.iter().rev().min_by_key(|&&member| space.sorted_distances(member, &alive)).unwrap();
                alive.retain(|&member| member != dropped);
            }
            prop_assert_eq!(space.truncate(size), Some(alive));
        }
    }
}

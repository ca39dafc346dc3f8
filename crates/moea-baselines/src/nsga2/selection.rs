//! Survival by front and crowding distance.

use moea_core::Standings;

/// The crowded comparison as one integer: the front, then the crowding distance, falling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fitness(u128);

impl Fitness {
    fn new(rank: usize, crowding: f64) -> Self {
        // The bits of non-negative floats order as their values do.
        Self((rank as u128) << 64 | u128::from(!crowding.to_bits()))
    }
}

/// The best `size` members, by rising index.
pub(super) fn choose(
    standings: &Standings,
    magnitudes: &[f64],
    size: usize,
) -> Vec<(usize, Fitness)> {
    let ranks = standings.ranks();
    let distances = crowding(standings, &ranks, magnitudes);
    let fitness = ranks
        .iter()
        .zip(distances)
        .map(|(&rank, distance)| Fitness::new(rank, distance));
    let mut members: Vec<(usize, Fitness)> = fitness.enumerate().collect();
    if members.len() > size {
        // A rank needs only 32 bits, which leaves room for the index to settle ties.
        let key = |&(member, fitness): &(usize, Fitness)| fitness.0 << 32 | member as u128;
        let mut keys: Vec<u128> = members.iter().map(key).collect();
        let first_out = *keys.select_nth_unstable(size).1;
        let mut kept = 0;
        for index in 0..members.len() {
            members[kept] = members[index];
            kept += usize::from(key(&members[index]) < first_out);
        }
        members.truncate(kept);
    }
    members
}

/// Each member's crowding distance within its front: over the objectives, the sum of the gaps
/// between its two neighbours, each as a share of the front's range. The ends get infinity.
/// An objective on which a front does not vary adds nothing.
fn crowding(standings: &Standings, ranks: &[usize], magnitudes: &[f64]) -> Vec<f64> {
    let len = ranks.len();
    let width = magnitudes.len() / len.max(1);
    let mut starts = vec![0; ranks.iter().max().map_or(1, |last| last + 2)];
    ranks.iter().for_each(|&rank| starts[rank + 1] += 1);
    (1..starts.len()).for_each(|rank| starts[rank] += starts[rank - 1]);

    let mut distances = vec![0.0; len];
    let mut by_front = vec![(0, 0.0); len];
    for objective in 0..width {
        // Dealing the sorted members out to their fronts leaves each front sorted.
        let mut next = starts.clone();
        for member in standings
            .order(objective)
            .iter()
            .map(|&member| member as usize)
        {
            // Halved, so that no range overflows.
            by_front[next[ranks[member]]] = (member, magnitudes[member * width + objective] / 2.0);
            next[ranks[member]] += 1;
        }
        for bounds in starts.windows(2) {
            let front = &by_front[bounds[0]..bounds[1]];
            let (first, last) = (front[0], front[front.len() - 1]);
            let range = last.1 - first.1;
            if range > 0.0 {
                front
                    .windows(3)
                    .for_each(|three| distances[three[1].0] += (three[2].1 - three[0].1) / range);
            }
            // The first order is lexicographic, so its ends are extreme even without a range.
            if range > 0.0 || objective == 0 {
                (distances[first.0], distances[last.0]) = (f64::INFINITY, f64::INFINITY);
            }
        }
    }
    distances
}

#[cfg(test)]
mod tests {
    use moea_core::Points;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    const INF: f64 = f64::INFINITY;
    const S: [[f64; 2]; 4] = [[0.0, 10.0], [1.0, 8.0], [4.0, 4.0], [10.0, 0.0]];

    fn distances(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> Vec<f64> {
        let points = Points::new(rows).unwrap();
        let standings = points.standings();
        crowding(&standings, &standings.ranks(), points.values())
    }

    #[test]
    fn a_constant_objective_adds_nothing() {
        let rows = [
            [0.0, 3.0, 7.0],
            [1.0, 2.0, 7.0],
            [2.0, 1.0, 7.0],
            [3.0, 0.0, 7.0],
        ];
        assert_eq!(distances(rows), [INF, 4.0 / 3.0, 4.0 / 3.0, INF]);
        assert_eq!(distances([[1.0, 1.0]; 4]), [INF, 0.0, 0.0, INF]);
    }

    #[test]
    fn crowding_is_set_when_the_whole_front_survives() {
        let points = Points::new(S).unwrap();
        let chosen = choose(&points.standings(), points.values(), 10);
        let distances: Vec<f64> = chosen
            .iter()
            .map(|(_, fitness)| f64::from_bits(!(fitness.0 as u64)))
            .collect();
        assert_eq!((distances[0], distances[1], distances[3]), (INF, 1.0, INF));
        assert!((distances[2] - 1.7).abs() < 1e-15);
    }

    #[test]
    fn the_most_crowded_of_the_last_front_goes() {
        let points = Points::new([[20.0, 20.0]].into_iter().chain(S)).unwrap();
        let kept = |size| {
            choose(&points.standings(), points.values(), size)
                .iter()
                .map(|c| c.0)
                .collect::<Vec<_>>()
        };
        assert_eq!(kept(4), [1, 2, 3, 4]);
        assert_eq!(kept(3), [1, 3, 4]);
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn all_fronts_at_once_equal_each_front_alone(rows in prop::collection::vec([0..6u8, 0..6, 0..6], 1..40)) {
            let rows: Vec<[f64; 3]> = rows.iter().map(|row| row.map(f64::from)).collect();
            let ranks = Points::new(&rows).unwrap().standings().ranks();
            let together = distances(&rows);
            for rank in 0..=*ranks.iter().max().unwrap() {
                let front: Vec<usize> = (0..rows.len()).filter(|&member| ranks[member] == rank).collect();
                let expected = distances(front.iter().map(|&member| rows[member]));
                prop_assert_eq!(front.iter().map(|&member| together[member]).collect::<Vec<_>>(), expected);
            }
        }
    }
}

//! Survival by front and crowding distance.

use moea_core::{Context, Error, Interrupt, Problem, Standings};

use super::pruning::Neighbours;
use crate::survivors::{Chosen, Contest, Selection};
use crate::thinning::{Thinnable, thin};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Crowding {
    pub(super) prunes: bool,
}

impl Selection for Crowding {
    type Fitness = CrowdedRank;

    fn choose(
        &mut self,
        contest: &Contest,
        context: &mut Context<'_, impl Problem>,
    ) -> Result<Chosen<CrowdedRank>, Error> {
        let (standings, magnitudes) = (&contest.standings, &contest.magnitudes);
        if self.prunes {
            Ok(prune(contest, context.interrupt()))
        } else {
            choose(standings, magnitudes, contest.places, context.interrupt())
        }
    }
}

/// The crowded comparison as one integer: the front, then the crowding distance, falling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "[u64; 2]", into = "[u64; 2]"))]
pub(crate) struct CrowdedRank(u128);

impl CrowdedRank {
    fn new(rank: usize, crowding: f64) -> Self {
        // The bits of non-negative floats order as their values do.
        Self::from([rank as u64, !crowding.to_bits()])
    }
}

impl From<[u64; 2]> for CrowdedRank {
    fn from([high, low]: [u64; 2]) -> Self {
        Self(u128::from(high) << 64 | u128::from(low))
    }
}

/// Few formats hold 128-bit numbers.
impl From<CrowdedRank> for [u64; 2] {
    fn from(CrowdedRank(bits): CrowdedRank) -> Self {
        [(bits >> 64) as u64, bits as u64]
    }
}

/// The best `size` members, by rising index.
fn choose(
    standings: &Standings,
    magnitudes: &[f64],
    size: usize,
    interrupt: &Interrupt,
) -> Result<Chosen<CrowdedRank>, Error> {
    let Some(ranks) = standings.ranks_until(interrupt) else {
        return Ok(None);
    };
    let distances = standings.crowding(&ranks, magnitudes)?;
    let fitness = ranks
        .iter()
        .zip(distances)
        .map(|(&rank, distance)| CrowdedRank::new(rank, distance));
    let mut members: Vec<(usize, CrowdedRank)> = fitness.enumerate().collect();
    if members.len() > size {
        // A rank needs only 32 bits, which leaves room for the index to settle ties.
        let key = |&(member, fitness): &(usize, CrowdedRank)| fitness.0 << 32 | member as u128;
        let mut keys: Vec<u128> = members.iter().map(key).collect();
        let first_out = *keys.select_nth_unstable(size).1;
        let mut kept = 0;
        for index in 0..members.len() {
            members[kept] = members[index];
            kept += usize::from(key(&members[index]) < first_out);
        }
        members.truncate(kept);
    }
    Ok(Some(members))
}

/// The same, but the last front loses one member at a time.
fn prune(contest: &Contest, interrupt: &Interrupt) -> Chosen<CrowdedRank> {
    let ranks = contest.standings.ranks_until(interrupt)?;
    let (whole, last_front) = contest.split(&ranks);
    let members = [&last_front[..], &whole].concat();
    let mut fronts = Neighbours::new(contest, &ranks, &members, last_front.len());
    let kept = thin(&mut fronts, contest.places - whole.len(), interrupt)?;
    let mut distances = vec![None; ranks.len()];
    for place in kept.into_iter().chain(last_front.len()..members.len()) {
        distances[members[place]] = Some(fronts.worth(place));
    }
    let with_fitness =
        |member: usize| Some((member, CrowdedRank::new(ranks[member], distances[member]?)));
    Some((0..ranks.len()).filter_map(with_fitness).collect())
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
        standings
            .crowding(&standings.ranks(), points.values())
            .unwrap()
    }

    fn chosen(points: &Points, size: usize) -> Vec<(usize, CrowdedRank)> {
        choose(
            &points.standings(),
            points.values(),
            size,
            &Interrupt::default(),
        )
        .unwrap()
        .unwrap()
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
        let chosen = chosen(&points, 10);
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
            chosen(&points, size)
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

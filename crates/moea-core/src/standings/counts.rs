//! Counts who dominates whom.

use super::Standings;

/// A member's place in the dominance relation of its set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DominanceCount {
    /// How many members dominate it.
    pub dominated_by: u32,
    /// How many members it dominates.
    pub dominates: u32,
}

pub(super) fn count(standings: &Standings) -> Vec<DominanceCount> {
    if standings.width <= 2 {
        count_two(standings)
    } else {
        count_many(standings)
    }
}

/// Each member has a place x in the first order and y in the last. Those before it in both orders
/// dominate or equal it, and the number after it in both follows by inclusion and exclusion.
fn count_two(standings: &Standings) -> Vec<DominanceCount> {
    let len = standings.len as u32;
    let mut last_places = vec![0; standings.len];
    for (&member, place) in standings
        .order(standings.width.saturating_sub(1))
        .iter()
        .zip(0..)
    {
        last_places[member as usize] = place;
    }
    let order = standings.order(0);
    let mut counts = vec![DominanceCount::default(); standings.len];
    let mut passed = PlaceSet::new(standings.len);
    let mut follows_equal = vec![false; standings.len];
    let mut equal_before = 0;
    for (x, &member) in order.iter().enumerate() {
        follows_equal[x] = x > 0 && standings.are_equal(order[x - 1], member);
        equal_before = (equal_before + 1) * u32::from(follows_equal[x]);
        let y = last_places[member as usize];
        let before = passed.insert(y);
        counts[member as usize] = DominanceCount {
            dominated_by: before - equal_before,
            dominates: len + before - 1 - x as u32 - y,
        };
    }
    let mut equal_after = 0;
    for (&member, &follows_equal) in order.iter().zip(&follows_equal).rev() {
        counts[member as usize].dominates -= equal_after;
        equal_after = (equal_after + 1) * u32::from(follows_equal);
    }
    counts
}

/// A set of places that counts its members below a given one: a bit set, under a binary tree
/// that holds the number of bits in each subtree.
struct PlaceSet {
    words: Vec<u64>,
    tree: Vec<u32>,
}

impl PlaceSet {
    fn new(len: usize) -> Self {
        let words = len.div_ceil(64).next_power_of_two();
        Self {
            words: vec![0; words],
            tree: vec![0; 2 * words],
        }
    }

    /// Adds `place` and returns the number of lower places in the set.
    #[inline]
    fn insert(&mut self, place: u32) -> u32 {
        let (word, bit) = (place as usize / 64, 1u64 << (place % 64));
        let mut below = (self.words[word] & (bit - 1)).count_ones();
        self.words[word] |= bit;
        let mut node = self.words.len() + word;
        while node > 1 {
            below += self.tree[node ^ 1] * (node as u32 & 1);
            self.tree[node] += 1;
            node /= 2;
        }
        below
    }
}

fn count_many(standings: &Standings) -> Vec<DominanceCount> {
    const BETTER: u8 = 1;
    const WORSE: u8 = 2;
    let mut relations = vec![0; standings.len];
    let count_one = |member: usize| {
        relations.fill(0);
        for levels in standings.levels.chunks_exact(standings.len) {
            let own = levels[member];
            for (relation, &other) in relations.iter_mut().zip(levels) {
                *relation |= (u8::from(other < own) * BETTER) | (u8::from(other > own) * WORSE);
            }
        }
        let tally = |only: u8| {
            relations
                .iter()
                .map(|&relation| u32::from(relation == only))
                .sum()
        };
        DominanceCount {
            dominated_by: tally(BETTER),
            dominates: tally(WORSE),
        }
    };
    (0..standings.len).map(count_one).collect()
}

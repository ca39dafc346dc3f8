mod counts;
mod crowding;
mod levels;
mod ranks;

pub use counts::DominanceCount;

use crate::{Error, Interrupt, Objective};

const UNINTERRUPTED: &str = "only an interrupt ends it early";

/// How the members of a set compare, objective by objective.
///
/// Making it sorts each objective once, by the exact order of its values. Ranks, dominance counts
/// and repeats then follow from small integers, whatever the type of the values. Get one from
/// [`Population::standings`](crate::Population::standings) or
/// [`Points::standings`](crate::Points::standings).
///
/// ```
/// let points = moea_core::Points::new([[1.0, 5.0], [2.0, 6.0], [3.0, 1.0], [1.0, 5.0]])?;
/// assert_eq!(points.standings().ranks(), [0, 1, 0, 0]);
/// assert_eq!(points.standings().non_dominated(), [0, 2]);
/// # Ok::<(), moea_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Standings {
    len: usize,
    width: usize,
    /// For each objective, each member's level: equal values share one, and better is lower.
    levels: Vec<u32>,
    /// For each objective, the members by rising level. The first is in lexicographic order, ties
    /// by index, and the others break their ties as the first does.
    orders: Vec<u32>,
}

impl Standings {
    pub(crate) fn from_values<O: Objective>(values: &[O], width: usize) -> Self {
        match values.len().checked_div(width) {
            None | Some(0) => Self::default(),
            Some(len) => levels::sort(values, len, width),
        }
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// A number for each member that compares as its value in `objective` does.
    /// Empty if there is no such objective.
    fn levels(&self, objective: usize) -> &[u32] {
        self.column(&self.levels, objective)
    }

    /// The members from best to worst in `objective`; ties fall to the objectives in turn, and
    /// then to the index. Empty if there is no such objective.
    pub fn order(&self, objective: usize) -> &[u32] {
        self.column(&self.orders, objective)
    }

    /// For each member, whether an earlier one has the same objectives.
    pub fn repeats(&self) -> Vec<bool> {
        let mut repeats = vec![false; self.len];
        for pair in self.order(0).windows(2) {
            repeats[pair[1] as usize] = self.are_equal(pair[0], pair[1]);
        }
        repeats
    }

    /// The members that repeat no earlier one, by rising index, and the standings among just
    /// those, in which they are numbered from 0.
    pub fn distinct(&self) -> (Vec<usize>, Self) {
        let repeats = self.repeats();
        let (mut members, mut renumbered) = (vec![0; self.len], vec![0; self.len]);
        let mut len = 0;
        for (member, &repeat) in repeats.iter().enumerate() {
            (members[len], renumbered[member]) = (member, len as u32);
            len += usize::from(!repeat);
        }
        members.truncate(len);
        let mut levels = Vec::with_capacity(len * self.width);
        for objective in 0..self.width {
            let all = self.levels(objective);
            levels.extend(members.iter().map(|&member| all[member]));
        }
        let mut orders = vec![0; len * self.width + 1];
        let mut filled = 0;
        for &member in &self.orders {
            orders[filled] = renumbered[member as usize];
            filled += usize::from(!repeats[member as usize]);
        }
        orders.truncate(filled);
        (
            members,
            Self {
                len,
                width: self.width,
                levels,
                orders,
            },
        )
    }

    /// Each member's front, from 0 for the non-dominated. Equal members share a front.
    /// It takes about O(n log n) with up to three objectives, and at worst O(m n²) with m of them.
    pub fn ranks(&self) -> Vec<usize> {
        ranks::up_to(self, usize::MAX, None).expect(UNINTERRUPTED)
    }

    /// [`ranks`](Self::ranks), or `None` if they take long and the run is
    /// [overdue](Interrupt::is_overdue).
    pub fn ranks_until(&self, interrupt: &Interrupt) -> Option<Vec<usize>> {
        ranks::up_to(self, usize::MAX, Some(interrupt))
    }

    /// The non-dominated members in lexicographic order; of equal ones, only the first.
    pub fn non_dominated(&self) -> Vec<usize> {
        let (ranks, repeats) = (
            ranks::up_to(self, 1, None).expect(UNINTERRUPTED),
            self.repeats(),
        );
        let members = self.order(0).iter().map(|&member| member as usize);
        members
            .filter(|&member| ranks[member] == 0 && !repeats[member])
            .collect()
    }

    /// For each member, how many dominate it and how many it dominates.
    /// It takes O(n log n) with up to two objectives, and O(m n²) with m of them.
    pub fn dominance_counts(&self) -> Vec<DominanceCount> {
        counts::count(self, None).expect(UNINTERRUPTED)
    }

    /// [`dominance_counts`](Self::dominance_counts), or `None` if they take long and the run is
    /// [overdue](Interrupt::is_overdue).
    pub fn dominance_counts_until(&self, interrupt: &Interrupt) -> Option<Vec<DominanceCount>> {
        counts::count(self, Some(interrupt))
    }

    /// For each member, the summed strengths of its dominators, where a strength is the number
    /// dominated: the raw fitness of SPEA2. Its cost and its `None` are those of
    /// [`dominance_counts_until`](Self::dominance_counts_until).
    pub fn dominator_strengths_until(&self, interrupt: &Interrupt) -> Option<Vec<u64>> {
        counts::dominator_strengths(self, interrupt)
    }

    /// Each member's crowding distance within its front (Deb et al. 2002): over the objectives, the
    /// sum of the gaps between its two neighbours, each as a share of the front's range. The ends
    /// get infinity. An objective on which a front does not vary adds nothing.
    ///
    /// `fronts` gives each member's front, as [`ranks`](Self::ranks) does, and `magnitudes` the
    /// members' values, one member's after another's.
    ///
    /// # Errors
    /// If either has another length, or a front's number is not below the number of members.
    pub fn crowding(&self, fronts: &[usize], magnitudes: &[f64]) -> Result<Vec<f64>, Error> {
        let values = self.len * self.width;
        Error::check_count("the number of fronts given", fronts.len(), self.len)?;
        Error::check_count("the number of magnitudes", magnitudes.len(), values)?;
        let last_front = fronts.iter().copied().max().unwrap_or(0);
        let most = self.len.saturating_sub(1);
        Error::check_range("a front's number", last_front, 0..=most)?;
        Ok(crowding::distances(self, fronts, last_front, magnitudes))
    }

    fn column<'a>(&self, table: &'a [u32], objective: usize) -> &'a [u32] {
        if objective < self.width {
            &table[objective * self.len..][..self.len]
        } else {
            &[]
        }
    }

    #[inline]
    fn are_equal(&self, a: u32, b: u32) -> bool {
        let (a, b) = (a as usize, b as usize);
        if self.width == 2 {
            return (self.levels[a] == self.levels[b])
                & (self.levels[self.len + a] == self.levels[self.len + b]);
        }
        self.levels
            .chunks_exact(self.len)
            .all(|levels| levels[a] == levels[b])
    }
}

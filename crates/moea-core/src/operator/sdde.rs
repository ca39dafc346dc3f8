use std::cell::RefCell;

use crate::{Error, Operator, Permutation, Rng, RngExt, Sequenced};

/// How many of the `L` swaps of a difference a trial applies, for the scale factor `F`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Share {
    /// The first `ceil(r F L)`, with `r` uniform in (0, 1].
    #[default]
    Random,
    /// The first `ceil(F L)`.
    Fixed,
}

/// The move of sequence-difference differential evolution (Zhang et al. 2023): `S3 + F (S1 - S2)`.
///
/// As an [`Operator`], the child starts as `S3` and its mates are `[S1, S2]`. Only the child's
/// sequence changes. Mates of another length leave it as it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sdde {
    scale: f64,
    share: Share,
}

thread_local! {
    static BUFFERS: RefCell<SwapBuffers> = RefCell::default();
}

impl Sdde {
    /// The paper's scale factor, 0.8, with a [`Share::Random`].
    pub fn new() -> Self {
        Self {
            scale: 0.8,
            share: Share::Random,
        }
    }

    /// Sets the scale factor `F`.
    ///
    /// # Errors
    /// If `scale` is not from 0 to 1.
    pub fn with_scale(mut self, scale: f64) -> Result<Self, Error> {
        self.scale = Error::check_range("the scale factor", scale, 0.0..=1.0)?;
        Ok(self)
    }

    /// Sets how many swaps are applied.
    #[must_use]
    pub fn with_share(mut self, share: Share) -> Self {
        self.share = share;
        self
    }

    /// `target - source`: the pairs of items whose exchange turns `source` into `target`, found by
    /// a cyclic scan from position `start`. It is empty if the lengths differ.
    ///
    /// ```
    /// use moea_core::{Permutation, Sdde};
    ///
    /// let target = Permutation::new(vec![2, 0, 1])?;
    /// let mut order = Permutation::identity(3);
    /// let swaps = Sdde::difference(&target, &order, 0);
    /// assert_eq!(swaps, [[0, 2], [1, 0]]);
    /// Sdde::add(&mut order, &swaps);
    /// assert_eq!(order, target);
    /// # Ok::<(), moea_core::Error>(())
    /// ```
    pub fn difference(target: &Permutation, source: &Permutation, start: usize) -> Vec<[u32; 2]> {
        let mut buffers = SwapBuffers::default();
        let count = buffers.find_swaps(target, source, start % target.len().max(1));
        buffers.swaps[..count].to_vec()
    }

    /// Exchanges each pair of items in `order`, wherever they stand. Unknown items are skipped.
    pub fn add(order: &mut Permutation, swaps: &[[u32; 2]]) {
        exchange(order, swaps, &mut Vec::new());
    }

    fn swaps_to_apply(&self, count: usize, rng: &mut Rng) -> usize {
        let share = match self.share {
            Share::Random => self.scale * (1.0 - rng.random::<f64>()),
            Share::Fixed => self.scale,
        };
        // 0.56 x 25 comes out a hair above 14, and must not round up to 15.
        (share * count as f64 * (1.0 - 2.0 * f64::EPSILON)).ceil() as usize
    }
}

impl Default for Sdde {
    fn default() -> Self {
        Self::new()
    }
}

impl<G: Sequenced> Operator<G, 2> for Sdde {
    fn apply(&self, child: &mut G, [best, middle]: [&G; 2], rng: &mut Rng) {
        let (order, target) = (child.sequence_mut(), best.sequence());
        if order.is_empty() || order.len() != target.len() {
            return;
        }
        let start = rng.random_range(0..order.len() as u32) as usize;
        BUFFERS.with_borrow_mut(|buffers| {
            let count = buffers.find_swaps(target, middle.sequence(), start);
            exchange(
                order,
                &buffers.swaps[..self.swaps_to_apply(count, rng)],
                &mut buffers.positions,
            );
        });
    }
}

#[derive(Default)]
struct SwapBuffers {
    current: Vec<u32>,
    positions: Vec<u32>,
    differing: Vec<u32>,
    swaps: Vec<[u32; 2]>,
}

impl SwapBuffers {
    /// Leaves the difference at the start of `swaps` and returns its length.
    fn find_swaps(&mut self, target: &[u32], source: &[u32], start: usize) -> usize {
        let len = target.len();
        if source.len() != len || source == target {
            return 0;
        }
        self.current.clear();
        self.current.extend_from_slice(source);
        self.positions.resize(len, 0);
        self.differing.resize(len, 0);
        self.swaps.resize(len, [0; 2]);
        let (current, positions) = (&mut self.current[..], &mut self.positions[..]);
        let (differing, swaps) = (&mut self.differing[..], &mut self.swaps[..]);

        // No swap touches a position where the orders agree, and members of an elite agree in most.
        // Both loops always store and advance conditionally, which leaves no branch to mispredict.
        let mut differing_count = 0;
        for part in [start..len, 0..start] {
            for position in part {
                differing[differing_count] = position as u32;
                differing_count += usize::from(source[position] != target[position]);
            }
        }
        let differing = &differing[..differing_count];
        for &position in differing {
            positions[source[position as usize] as usize] = position;
        }
        let mut count = 0;
        for &position in differing {
            let (found, wanted) = (current[position as usize], target[position as usize]);
            let other = positions[wanted as usize];
            current[other as usize] = found;
            positions[found as usize] = other;
            swaps[count] = [found, wanted];
            count += usize::from(found != wanted);
        }
        count
    }
}

fn exchange(order: &mut Permutation, swaps: &[[u32; 2]], positions: &mut Vec<u32>) {
    if swaps.is_empty() {
        return;
    }
    positions.resize(order.len(), 0);
    let positions = &mut positions[..];
    for (&item, position) in order.iter().zip(0..) {
        positions[item as usize] = position;
    }
    for pair in swaps {
        let [a, b] = pair.map(|item| item as usize);
        if a < positions.len() && b < positions.len() {
            order.swap(positions[a] as usize, positions[b] as usize);
            positions.swap(a, b);
        }
    }
}

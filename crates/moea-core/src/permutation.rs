use std::ops::{Deref, RangeBounds};

use rand::RngExt;

use crate::{Error, Rng};

/// An ordering of `0..len`. It reads as a slice, and every change keeps it a permutation.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Permutation(pub(crate) Vec<u32>);

impl Permutation {
    /// Checks that `items` holds each of `0..items.len()` once.
    ///
    /// # Errors
    /// [`Error::NotAPermutation`] at the first item that is repeated or too large.
    pub fn new(items: Vec<u32>) -> Result<Self, Error> {
        let mut seen = vec![false; items.len()];
        for (position, &item) in items.iter().enumerate() {
            match seen.get_mut(item as usize) {
                Some(seen @ false) => *seen = true,
                _ => {
                    return Err(Error::NotAPermutation {
                        position,
                        item,
                        len: items.len(),
                    });
                }
            }
        }
        Ok(Self(items))
    }

    /// `0, 1, .., len - 1`.
    pub fn identity(len: u32) -> Self {
        Self((0..len).collect())
    }

    /// A uniformly random ordering of `0..len`.
    pub fn random(len: u32, rng: &mut Rng) -> Self {
        let mut shuffled = Self::identity(len);
        for last in 1..len {
            shuffled
                .0
                .swap(last as usize, rng.random_range(0..=last) as usize);
        }
        shuffled
    }

    /// Exchanges the items at two positions. A position past the end changes nothing.
    #[inline]
    pub fn swap(&mut self, a: usize, b: usize) {
        if a < self.len() && b < self.len() {
            self.0.swap(a, b);
        }
    }

    /// Reverses the items in a range of positions. A range past the end changes nothing.
    pub fn reverse(&mut self, positions: impl RangeBounds<usize>) {
        let bounds = (
            positions.start_bound().cloned(),
            positions.end_bound().cloned(),
        );
        if let Some(items) = self.0.get_mut(bounds) {
            items.reverse();
        }
    }

    /// Moves the item at `from` to position `to`. A position past the end changes nothing.
    ///
    /// ```
    /// let mut order = moea_core::Permutation::identity(5);
    /// order.shift(0, 3);
    /// assert_eq!(*order, [1, 2, 3, 0, 4]);
    /// order.shift(4, 1);
    /// order.reverse(2..);
    /// assert_eq!(Vec::from(order), [1, 4, 0, 3, 2]);
    /// ```
    pub fn shift(&mut self, from: usize, to: usize) {
        match self.0.get_mut(from.min(to)..=from.max(to)) {
            Some(items) if from < to => items.rotate_left(1),
            Some(items) => items.rotate_right(1),
            None => {}
        }
    }
}

impl From<Permutation> for Vec<u32> {
    fn from(order: Permutation) -> Self {
        order.0
    }
}

impl<'a> IntoIterator for &'a Permutation {
    type Item = &'a u32;
    type IntoIter = std::slice::Iter<'a, u32>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl Clone for Permutation {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }
}

impl Deref for Permutation {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.0
    }
}

/// A genome that holds a [`Permutation`], and so has a sequence difference to any other: the
/// swaps that turn one order into the other. The permutation operators and SDDE work on these.
pub trait Sequenced {
    /// The genome's order.
    fn sequence(&self) -> &Permutation;

    /// The same, to be changed.
    fn sequence_mut(&mut self) -> &mut Permutation;
}

impl Sequenced for Permutation {
    #[inline]
    fn sequence(&self) -> &Permutation {
        self
    }

    #[inline]
    fn sequence_mut(&mut self) -> &mut Permutation {
        self
    }
}

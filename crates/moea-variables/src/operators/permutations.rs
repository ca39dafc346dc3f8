//! Operators on orders. `moea-core` has order crossover, the swap and the differential move.

use moea_core::{Operator, Permutation, Rng, Sequenced};

use crate::draw::{self, stretch, two_indices};

/// Partially mapped crossover, PMX (Goldberg and Lingle 1985): the child takes a random slice from
/// its mate. Each item that this displaces goes where its replacement came from.
///
/// A mate of another length leaves the child as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PartiallyMappedCrossover;

impl<G: Sequenced> Operator<G, 1> for PartiallyMappedCrossover {
    fn apply(&self, child: &mut G, [mate]: [&G; 1], rng: &mut Rng) {
        let (child, mate) = (child.sequence_mut(), mate.sequence());
        if child.len() == mate.len() {
            let mut child = Indexed::new(child);
            stretch(mate.len(), rng).for_each(|position| child.put(mate[position], position));
        }
    }
}

/// Cycle crossover, CX (Oliver, Smith and Holland 1987): every item stands where one parent has it.
/// The positions in which the parents differ fall into cycles. From a random position on, the child
/// keeps one cycle and takes the next from its mate, in turn.
///
/// A mate of another length leaves the child as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CycleCrossover;

impl<G: Sequenced> Operator<G, 1> for CycleCrossover {
    fn apply(&self, child: &mut G, [mate]: [&G; 1], rng: &mut Rng) {
        let (child, mate) = (child.sequence_mut(), mate.sequence());
        if child.len() != mate.len() || mate.is_empty() {
            return;
        }
        let mut is_settled: Vec<bool> = child.iter().zip(mate).map(|(a, b)| a == b).collect();
        let (mut child, mut takes) = (Indexed::new(child), false);
        let first = draw::index(mate.len(), rng);
        for mut position in (first..mate.len()).chain(0..first) {
            if is_settled[position] {
                continue;
            }
            while !std::mem::replace(&mut is_settled[position], true) {
                let next = child.positions[mate[position] as usize];
                if takes {
                    child.put(mate[position], position);
                }
                position = next;
            }
            takes = !takes;
        }
    }
}

/// An order that knows where each item is.
struct Indexed<'a> {
    order: &'a mut Permutation,
    positions: Vec<usize>,
}

impl<'a> Indexed<'a> {
    fn new(order: &'a mut Permutation) -> Self {
        let mut positions = vec![0; order.len()];
        for (position, &item) in order.iter().enumerate() {
            positions[item as usize] = position;
        }
        Self { order, positions }
    }

    /// Swaps `item` into `position`.
    fn put(&mut self, item: u32, position: usize) {
        let displaced = self.order[position];
        self.order.swap(position, self.positions[item as usize]);
        self.positions.swap(item as usize, displaced as usize);
    }
}

/// Moves a random item to another position. It suits schedules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct InsertionMutation;

impl<G: Sequenced> Operator<G, 0> for InsertionMutation {
    #[inline]
    fn apply(&self, child: &mut G, []: [&G; 0], rng: &mut Rng) {
        if let Some([from, to]) = two_indices(child.sequence().len(), rng) {
            child.sequence_mut().shift(from, to);
        }
    }
}

/// Reverses a random slice of two items or more. It suits tours, as it changes only two legs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct InversionMutation;

impl<G: Sequenced> Operator<G, 0> for InversionMutation {
    #[inline]
    fn apply(&self, child: &mut G, []: [&G; 0], rng: &mut Rng) {
        if let Some([a, b]) = two_indices(child.sequence().len(), rng) {
            child.sequence_mut().reverse(a.min(b)..=a.max(b));
        }
    }
}

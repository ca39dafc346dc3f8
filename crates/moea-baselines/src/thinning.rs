//! Cuts a front down by dropping its least member, again and again.

use std::cmp::Reverse;
use std::collections::binary_heap::{BinaryHeap, PeekMut};

use moea_core::Interrupt;

/// A front, numbered from 0, in which a removal never lowers another member's worth.
pub(crate) trait Thinnable {
    /// The number of members at first.
    fn count(&self) -> usize;

    /// Never negative.
    fn worth(&mut self, member: usize) -> f64;

    fn remove(&mut self, member: usize);
}

/// The `size` members that remain, or `None` if it takes long and the run is overdue.
///
/// An old worth is a lower bound, so it need not be measured again until it is the least.
pub(crate) fn thin(
    front: &mut impl Thinnable,
    size: usize,
    interrupt: &Interrupt,
) -> Option<Vec<usize>> {
    // The bits of non-negative floats order as their values do. Each entry also has the number of
    // members among which it was measured.
    let mut entries = Vec::with_capacity(front.count());
    let mut measured = 0usize;
    let mut measure = |front: &mut _, member: usize, among: usize| {
        measured += 1;
        let is_overdue = measured.is_multiple_of(32) && interrupt.is_overdue();
        let entry = || {
            Reverse((
                Thinnable::worth(front, member).to_bits(),
                member as u32,
                among as u32,
            ))
        };
        (!is_overdue).then(entry)
    };
    for member in 0..front.count() {
        entries.push(measure(front, member, front.count())?);
    }
    let mut queue = BinaryHeap::from(entries);
    while queue.len() > size {
        let count = queue.len();
        let mut least = queue.peek_mut()?;
        let Reverse((worth, member, among)) = *least;
        if among as usize != count {
            *least = measure(front, member as usize, count)?;
        }
        if least.0.0 == worth {
            front.remove(member as usize);
            PeekMut::pop(least);
        }
    }
    Some(
        queue
            .into_iter()
            .map(|Reverse((_, member, _))| member as usize)
            .collect(),
    )
}

/// Checks [`thin`] against measuring everyone before each removal.
#[cfg(test)]
pub(crate) fn assert_lazy_equals_plain<F: Thinnable>(make: impl Fn() -> F, size: usize) {
    let mut front = make();
    let mut alive: Vec<usize> = (0..front.count()).collect();
    while alive.len() > size {
        let least = (0..alive.len()).min_by_key(|&place| front.worth(alive[place]).to_bits());
        front.remove(alive.remove(least.unwrap()));
    }
    let mut kept = thin(&mut make(), size, &Interrupt::default()).unwrap();
    kept.sort_unstable();
    assert_eq!(kept, alive);
}

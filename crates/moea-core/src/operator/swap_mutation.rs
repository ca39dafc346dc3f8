use crate::random::two_below;
use crate::{Operator, Rng, Sequenced};

/// Exchanges the items at two different random positions. A single item stays as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SwapMutation;

impl<G: Sequenced> Operator<G, 0> for SwapMutation {
    #[inline]
    fn apply(&self, child: &mut G, []: [&G; 0], rng: &mut Rng) {
        let order = child.sequence_mut();
        if order.len() > 1 {
            let [a, b] = two_below(order.len(), order.len() - 1, rng);
            order.swap(a, b + usize::from(b >= a));
        }
    }
}

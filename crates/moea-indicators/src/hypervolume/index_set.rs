/// A set of small integers that finds a predecessor in O(log₆₄ n).
#[derive(Clone)]
pub(super) struct IndexSet {
    /// The first layer has a bit for each integer, and each other a bit for each word beneath.
    layers: Vec<Vec<u64>>,
}

impl IndexSet {
    /// An empty set for the integers below `bound`.
    pub(super) fn new(bound: usize) -> Self {
        let above = |&words: &usize| (words > 1).then(|| words.div_ceil(64));
        let sizes = std::iter::successors(Some(bound.div_ceil(64)), above);
        let layers = sizes.map(|words| vec![0; words]).collect();
        Self { layers }
    }

    pub(super) fn insert(&mut self, mut index: usize) {
        for layer in &mut self.layers {
            layer[index / 64] |= 1 << (index % 64);
            index /= 64;
        }
    }

    pub(super) fn remove(&mut self, mut index: usize) {
        for layer in &mut self.layers {
            layer[index / 64] &= !(1 << (index % 64));
            index /= 64;
            if layer[index] != 0 {
                return;
            }
        }
    }

    /// The greatest member below `index`.
    pub(super) fn before(&self, mut index: usize) -> Option<usize> {
        for (depth, layer) in self.layers.iter().enumerate() {
            let lower = layer[index / 64] & ((1 << (index % 64)) - 1);
            index /= 64;
            if lower != 0 {
                let highest = |index: usize, word: u64| index * 64 + word.ilog2() as usize;
                let beneath = self.layers[..depth].iter().rev();
                return Some(
                    beneath.fold(highest(index, lower), |at, layer| highest(at, layer[at])),
                );
            }
        }
        None
    }
}

//! Fuzzy times as integers.
//!
//! The three fields (4 F1, F2, F3) are linear in a time and determine it. Packed side by side,
//! with room for the largest completion time, they make one integer on which `+` is fuzzy addition
//! and `max` is the ranking maximum, exactly. Larger times spread over two or three words.

use fuzzy_tfn::Tfn;

use crate::{Instance, Maximum};

/// (4 F1, F2, F3) under the ranking maximum, and (best, usual, worst) under the componentwise one.
pub(super) type Fields = [u64; 3];

/// Machines that the kernel takes at once. A last block is filled up with machines of zero time.
pub(super) const BLOCK: usize = 4;

/// Words stay below 2^62: they then compare alike as signed, unsigned and floating-point numbers.
const WORD_BITS: u32 = 62;

/// How fields are spread over words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordLayout {
    /// All three in one word.
    OneWord,
    /// 4 F1 and F2 in one word, and F3 in another.
    TwoWords,
    /// A word each, compared in turn.
    ThreeWords,
    /// A word each, and a maximum each.
    Componentwise,
}

impl WordLayout {
    pub(super) const fn words(self) -> usize {
        match self {
            Self::OneWord => 1,
            Self::TwoWords => 2,
            Self::ThreeWords | Self::Componentwise => 3,
        }
    }
}

/// The word that holds a field, in a layout of `words` words.
pub(super) const fn word_of(field: usize, words: usize) -> usize {
    (field + words).saturating_sub(3)
}

/// One word of one job's times on a block of machines.
pub(super) type BlockTimes = [u64; BLOCK];

#[derive(Debug)]
pub(super) struct PackedTimes {
    pub(super) layout: WordLayout,
    /// Where each field lies in its word.
    pub(super) shifts: [u32; 3],
    pub(super) masks: [u64; 3],
    /// The values in one block: a row for each job, factory by factory if their times differ, and a
    /// last row of zero times.
    block_length: usize,
    pub(super) block_count: usize,
    /// By block, then row, then word, then machine, from `start` on. Zeros follow, so that the last
    /// [`MachineBlock`] is as long as the others.
    values: Vec<u64>,
    /// Chosen so that no [`BlockTimes`] straddles two cache lines.
    start: usize,
}

impl PackedTimes {
    pub(super) fn new(instance: &Instance, maximum: Maximum) -> Self {
        let bits = field_bits(instance, maximum);
        let (layout, shifts) = match maximum {
            Maximum::Componentwise => (WordLayout::Componentwise, [0; 3]),
            Maximum::Ranking if bits.iter().sum::<u32>() <= WORD_BITS => {
                (WordLayout::OneWord, [bits[1] + bits[2], bits[2], 0])
            }
            Maximum::Ranking if bits[0] + bits[1] <= WORD_BITS => {
                (WordLayout::TwoWords, [bits[1], 0, 0])
            }
            Maximum::Ranking => (WordLayout::ThreeWords, [0; 3]),
        };
        let row_length = layout.words() * BLOCK;
        let block_length = (instance.rows().len() + 1) * row_length;
        let block_count = instance.machine_count().div_ceil(BLOCK);
        let last_block = block_length.next_power_of_two() + row_length;
        let mut values = vec![0; BLOCK + (block_count - 1) * block_length + last_block];
        let start = (values.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % BLOCK;
        for (row, times) in instance.rows().enumerate() {
            for (machine, &time) in times.iter().enumerate() {
                let first = start + machine / BLOCK * block_length + row * row_length;
                for (field, value) in to_fields(maximum, time).into_iter().enumerate() {
                    let word = word_of(field, layout.words());
                    values[first + word * BLOCK + machine % BLOCK] |= value << shifts[field];
                }
            }
        }
        Self {
            layout,
            shifts,
            masks: bits.map(|bits| ((1u128 << bits) - 1) as u64),
            block_length,
            block_count,
            values,
            start,
        }
    }

    #[inline(always)]
    pub(super) fn block<const W: usize>(&self, index: usize) -> MachineBlock<'_, W> {
        let mask = self.block_length.next_power_of_two() as u32 - 1;
        let values = &self.values[self.start + index * self.block_length..];
        MachineBlock {
            values: &values[..mask as usize + W * BLOCK],
            mask,
        }
    }

    /// A row is named by its offset in a block, its index times this, which spares the kernel a
    /// multiplication for each block. The limit on operations keeps offsets within 32 bits.
    pub(super) fn row_length(&self) -> u32 {
        (self.layout.words() * BLOCK) as u32
    }

    /// The row of a job that takes no time, which pads the shorter lanes of a group.
    pub(super) fn idle_row(&self) -> u32 {
        self.block_length as u32 - self.row_length()
    }
}

/// All jobs' times on one block of machines, in `W` words each.
///
/// A bounds check for each row slows the kernel measurably. So `values` runs on past the
/// block, far enough for any offset under `mask`, and the compiler sees that none is needed.
pub(super) struct MachineBlock<'a, const W: usize> {
    values: &'a [u64],
    /// It leaves the offset of every row as it is.
    mask: u32,
}

impl<'a, const W: usize> MachineBlock<'a, W> {
    #[inline(always)]
    pub(super) fn row(&self, offset: u32) -> &'a [BlockTimes] {
        let offset = (offset & self.mask) as usize;
        self.values[offset..offset + W * BLOCK].as_chunks().0
    }
}

/// The bits that each field of a completion time may need.
pub(super) fn field_bits(instance: &Instance, maximum: Maximum) -> [u32; 3] {
    [0, 1, 2].map(|field| {
        let bound = instance.completion_bound(|time| to_fields(maximum, time)[field]);
        u128::BITS - bound.leading_zeros()
    })
}

pub(super) fn to_fields(maximum: Maximum, time: Tfn<u64>) -> Fields {
    let [best, usual, worst] = time.to_array();
    match maximum {
        Maximum::Ranking => [best + 2 * usual + worst, usual, worst - best],
        Maximum::Componentwise => [best, usual, worst],
    }
}

#[inline]
pub(super) fn to_ticks(maximum: Maximum, fields: Fields) -> Tfn<u64> {
    let values = match maximum {
        Maximum::Ranking => {
            let [quarters, usual, width] = fields;
            let best = (quarters - 2 * usual - width) / 2;
            [best, usual, best + width]
        }
        Maximum::Componentwise => fields,
    };
    Tfn::try_from(values).expect("sums and maxima of ordered triples are ordered")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "ordered")]
    fn disordered_fields_do_not_pass_for_a_time() {
        to_ticks(Maximum::Componentwise, [3, 2, 1]);
    }
}

use std::hash::{Hash, Hasher};

use crate::Permutation;

/// A genome whose repeats can be told, as [`Distinct`](crate::Distinct) must.
///
/// ```
/// use moea_core::{Fingerprint, fingerprint_of};
///
/// #[derive(Hash)]
/// struct Route(Vec<u8>, bool);
///
/// impl Fingerprint for Route {
///     fn fingerprint(&self) -> u64 {
///         fingerprint_of(self)
///     }
/// }
/// assert_ne!(Route(vec![1], true).fingerprint(), Route(vec![1], false).fingerprint());
/// ```
pub trait Fingerprint {
    /// A hash: the same for equal genomes, and almost surely different for others.
    fn fingerprint(&self) -> u64;
}

/// A fast hash without a random key, so that every process gets the same.
#[inline]
pub fn fingerprint_of(value: &(impl Hash + ?Sized)) -> u64 {
    let mut folder = Folder::default();
    value.hash(&mut folder);
    folder.finish()
}

/// Digits of pi, which only have to look random.
const KEYS: [u64; 5] = [
    0x243f_6a88_85a3_08d3,
    0x1319_8a2e_0370_7344,
    0xa409_3822_299f_31d0,
    0x082e_fa98_ec4e_6c89,
    0x4528_21e6_38d0_1377,
];

/// Both halves of the full product, so that every bit of the factors counts.
#[inline]
fn fold(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

#[derive(Default)]
pub(crate) struct Folder(u64);

impl Hasher for Folder {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, last) = bytes.as_chunks::<8>();
        let (blocks, words) = words.as_chunks::<8>();
        if !blocks.is_empty() {
            // Four chains, because one would wait for each product in turn.
            let mut chains = [KEYS[1], KEYS[2], KEYS[3], KEYS[4]];
            for block in blocks {
                let block = block.map(u64::from_le_bytes);
                for (chain, [a, b]) in chains.iter_mut().zip(block.as_chunks().0) {
                    *chain = fold(a ^ *chain, b ^ KEYS[0]);
                }
            }
            chains.into_iter().for_each(|chain| self.write_u64(chain));
        }
        for &word in words {
            self.write_u64(u64::from_le_bytes(word));
        }
        let word = last
            .iter()
            .fold(1, |word, &byte| word << 8 | u64::from(byte));
        self.write_u64(word);
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = fold(self.0 ^ word ^ KEYS[1], KEYS[0]);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

macro_rules! by_hash {
    ($($genome:ty),*) => {$(
        impl Fingerprint for $genome {
            #[inline]
            fn fingerprint(&self) -> u64 {
                fingerprint_of(self)
            }
        }
    )*};
}
by_hash!(Permutation, Vec<bool>, Vec<usize>);
by_hash!(Vec<u8>, Vec<u16>, Vec<u32>, Vec<u64>, Vec<i32>, Vec<i64>);

impl Fingerprint for Vec<f64> {
    #[inline]
    fn fingerprint(&self) -> u64 {
        let mut folder = Folder::default();
        // Adding zero makes -0.0 equal to 0.0.
        self.iter()
            .for_each(|value| folder.write_u64((value + 0.0).to_bits()));
        folder.finish()
    }
}

macro_rules! by_parts {
    ($($part:ident $index:tt),*) => {
        impl<$($part: Fingerprint),*> Fingerprint for ($($part,)*) {
            #[inline]
            fn fingerprint(&self) -> u64 {
                fingerprint_of(&($(self.$index.fingerprint(),)*))
            }
        }
    };
}
by_parts!(A 0, B 1);
by_parts!(A 0, B 1, C 2);
by_parts!(A 0, B 1, C 2, D 3);
by_parts!(A 0, B 1, C 2, D 3, E 4);

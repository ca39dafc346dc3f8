//! Gives a block of machines its size at compile time, so that its state stays in registers.

use crate::shop::MAX_BLOCK;

const _: () = assert!(MAX_BLOCK == 5, "`with_block_size` has an arm for each size");

/// Evaluates `$body` with the constant `$B` set to `$size`.
macro_rules! with_block_size {
    ($size:expr, |$B:ident| $body:expr) => {
        match $size {
            1 => {
                const $B: usize = 1;
                $body
            }
            2 => {
                const $B: usize = 2;
                $body
            }
            3 => {
                const $B: usize = 3;
                $body
            }
            4 => {
                const $B: usize = 4;
                $body
            }
            _ => {
                const $B: usize = 5;
                $body
            }
        }
    };
}
pub(crate) use with_block_size;

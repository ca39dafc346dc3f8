//! Gives a block of machines its size at compile time, so that its state stays in registers.

use crate::shop::MAX_BLOCK;

const _: () = assert!(MAX_BLOCK == 5, "`with_block_size` has an arm for each size");

/// Evaluates `$body` with the constant `$B` set to `$size`.
macro_rules! with_block_size {
    ($size:expr, |$B:ident| $body:expr) => {
        with_block_size!($size, $B, $body, 1 => 1, 2 => 2, 3 => 3, 4 => 4, _ => 5)
    };
    ($size:expr, $B:ident, $body:expr, $($arm:pat => $value:literal),*) => {
        match $size {
            $($arm => {
                const $B: usize = $value;
                $body
            })*
        }
    };
}
pub(crate) use with_block_size;

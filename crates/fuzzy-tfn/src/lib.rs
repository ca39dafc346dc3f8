#![doc = include_str!("../README.md")]
#![no_std]

mod arithmetic;
mod error;
mod membership;
mod ranking;
mod scalar;
#[cfg(feature = "serde")]
mod serde_support;
mod text;
mod tfn;

pub use error::Error;
pub use scalar::Scalar;
pub use tfn::Tfn;

#![doc = include_str!("../README.md")]

mod algorithm;
mod draw;
mod fitness;
mod sampling;
mod sdde;
mod stages;

pub use algorithm::MsheaSdde;
pub use fitness::Fitness;
pub use sampling::{HybridSampling, HybridState};
pub use sdde::{Sdde, Share};
pub use stages::{Stage, Stages};

#![doc = include_str!("../README.md")]

mod algorithm;
mod draw;
mod fitness;
mod sampling;
mod stages;
mod state;

pub use algorithm::MsheaSdde;
pub use fitness::Fitness;
pub use moea_core::{Sdde, Share};
pub use sampling::HybridSampling;
pub use stages::{Stage, Stages};
pub use state::HybridState;

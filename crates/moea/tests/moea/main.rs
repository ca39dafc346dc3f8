//! Tests of the one call, with every method.

mod closures;
mod constraints;
mod control;
mod failures;
mod many_objectives;
mod resuming;
mod stored;
mod support;
mod variables;

//! What each stage does.

mod stages;

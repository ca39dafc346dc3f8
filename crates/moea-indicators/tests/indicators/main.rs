//! Known values, properties against brute force, and the point files.

mod approximation;
mod attainment;
mod brute;
mod cases;
mod files;
mod manifest;
mod properties;
mod r2;
mod scoring;
mod subset;

/// Agreement to 1e-12, relative.
#[track_caller]
fn assert_close(found: f64, expected: f64) {
    let error = (found - expected).abs();
    assert!(error <= 1e-12 * expected.abs(), "{found} is not {expected}");
}

//! Studies of flow-shop algorithms: [`Plan`]s and presets, and all of [`moea_harness`].
//!
//! ```
//! use dffsp::study::{Analysis, Plan, Results};
//!
//! let plan: Plan = r#"
//!     algorithms = ["mshea-sdde", "nsga2"]
//!     instances = ["ta001"]
//!     factories = 3
//!     runs = 5
//!     generations = 20
//! "#
//! .parse()?;
//! let folder = tempfile::tempdir()?;
//! plan.run(&folder)?;
//! let report = Analysis::new().report(Results::load(&folder)?)?;
//! println!("{}", report.tables()[0].to_markdown());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithms;
mod changes;
mod criteria;
mod document;
mod error;
mod fingerprint;
#[cfg(feature = "html")]
mod html;
mod imports;
mod instances;
mod known;
mod objectives;
mod patterns;
mod plan;
mod point_sets;
mod run_columns;
mod running;
mod snapshot;
mod stored;

pub use error::PlanError;
#[cfg(feature = "html")]
pub use html::html_report;
pub use moea_harness::*;
pub use plan::Plan;

//! [`draft`] collects an instance and [`options`] its optional parts. [`build`] checks them, with
//! [`job_rules`] and [`machine_rules`], and [`rebuild`] goes back.

mod build;
mod draft;
mod job_rules;
mod machine_rules;
mod options;
mod rebuild;
mod row;

pub use draft::InstanceBuilder;

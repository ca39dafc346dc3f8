#![doc = include_str!("../README.md")]

#[allow(dead_code)]
mod csv_writer;
mod decode;
mod draft;
mod error;
mod input;
mod json;
mod marks;
#[allow(dead_code)]
mod number;
mod reader;

pub use csv_writer::{csv_cell, write_front_csv, write_instance_csv, write_timetable_csv};
pub use decode::decode_text;
pub use error::{Error, ErrorKind, Place};
pub use json::write_instance_json;
pub use marks::marks;
pub use reader::{InstanceReader, Reading, Rows, read_instance};

#![doc = include_str!("../README.md")]

mod csv_writer;
mod decode;
mod draft;
mod error;
mod factories;
mod gantt;
mod input;
mod json;
mod marks;
mod number;
mod reader;
mod rows;
mod schedule;
mod table;
mod text;
mod words;

pub use csv_writer::{csv_cell, write_front_csv, write_instance_csv, write_timetable_csv};
pub use decode::decode_text;
pub use error::{Error, ErrorKind, Place};
pub use gantt::Gantt;
pub use json::write_instance_json;
pub use marks::marks;
pub use reader::{InstanceReader, Reading, read_instance};
pub use rows::RowKind;
pub use schedule::{ScheduleReader, ScheduleReading, read_schedule};

//! A plan's workbook.

mod book;
mod contents;
mod edits;
mod sample;

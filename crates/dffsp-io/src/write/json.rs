//! The layout of stored JSON, and its exact numbers.

use std::io::{self, Write};

use dffsp_model::{Decimal, FuzzyTime, Instance};
use serde::ser::{Error, Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;

/// Writes an instance as JSON, a job to a line, with every time exact.
///
/// # Errors
/// If `out` fails.
pub fn write_instance_json(out: impl Write, instance: &Instance) -> io::Result<()> {
    write_json(out, instance)
}

/// Writes an object with a line for each member, and one for each object in a member's list.
///
/// # Errors
/// If `out` fails.
pub fn write_json(mut out: impl Write, object: &impl Serialize) -> io::Result<()> {
    let layout = LineLayout::default();
    object.serialize(&mut serde_json::Serializer::with_formatter(
        &mut out, layout,
    ))?;
    writeln!(out)
}

/// A decimal that JSON gets digit for digit, which a float would not ensure.
#[derive(Clone, Copy, Debug)]
pub struct ExactNumber(pub Decimal);

impl ExactNumber {
    /// Best, usual and worst.
    pub fn triple(time: FuzzyTime) -> [Self; 3] {
        time.to_array().map(Self)
    }
}

impl Serialize for ExactNumber {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Most times are whole numbers that a float does hold, and these need no text.
        let float = self.0.to_f64();
        if self.0.places() == 0 && float < 1e15 {
            return serializer.serialize_u64(float as u64);
        }
        let digits = RawValue::from_string(self.0.to_string()).map_err(Error::custom)?;
        digits.serialize(serializer)
    }
}

#[derive(Default)]
struct LineLayout {
    /// The number of open objects and lists.
    depth: usize,
    /// Whether the list of an outermost member is open.
    is_in_outer_list: bool,
    last: LastWritten,
}

#[derive(Default, PartialEq)]
enum LastWritten {
    #[default]
    Text,
    Number,
    Object,
}

impl Formatter for LineLayout {
    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        let has_own_line = self.depth == 3 && self.is_in_outer_list;
        out.write_all(if has_own_line { b"\n    {" } else { b"{" })
    }

    fn begin_object_key<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        self.last = LastWritten::Text;
        out.write_all(match (self.depth, is_first) {
            (1, true) => b"\n  ",
            (1, false) => b",\n  ",
            (_, true) => b"",
            (_, false) => b", ",
        })
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        self.last = LastWritten::Object;
        out.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }

    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.is_in_outer_list |= self.depth == 1;
        self.depth += 1;
        out.write_all(b"[")
    }

    /// Numbers have a space between them. Names, which come in long lists, have none.
    fn begin_array_value<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        match self.last {
            _ if is_first => Ok(()),
            LastWritten::Number => out.write_all(b", "),
            _ => out.write_all(b","),
        }
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        self.is_in_outer_list &= self.depth > 1;
        let has_lines = self.depth == 1 && self.last == LastWritten::Object;
        out.write_all(if has_lines { b"\n  ]" } else { b"]" })
    }

    fn write_null<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.write_raw_fragment(out, "null")
    }

    fn write_u64<W: Write + ?Sized>(&mut self, out: &mut W, number: u64) -> io::Result<()> {
        self.last = LastWritten::Number;
        write!(out, "{number}")
    }

    /// Without an exponent, and without the `.0` of a whole number.
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, number: f64) -> io::Result<()> {
        self.last = LastWritten::Number;
        write!(out, "{number}")
    }

    fn write_raw_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        digits: &str,
    ) -> io::Result<()> {
        self.last = LastWritten::Number;
        out.write_all(digits.as_bytes())
    }
}

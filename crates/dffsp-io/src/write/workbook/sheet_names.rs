//! Names that Excel allows a sheet.

use std::collections::HashSet;

use super::cell::cut;
use crate::lexicon::plan_workbook::{CHECKSUM_SHEET, ORDERS_SHEET, ORIGINAL_SHEET};

/// In UTF-16 units.
const LONGEST: usize = 31;
/// Excel keeps the last for itself.
const RESERVED: [&str; 4] = [ORDERS_SHEET, ORIGINAL_SHEET, CHECKSUM_SHEET, "History"];

/// Those that are taken, in one case.
pub(super) struct SheetNames(HashSet<String>);

impl SheetNames {
    pub(super) fn new() -> Self {
        Self(RESERVED.into_iter().map(fold_case).collect())
    }

    /// A new name from a site's, which may be empty, and a station's. A long site leaves the
    /// station room.
    pub(super) fn claim(&mut self, site: &str, station: &str) -> String {
        let (site, station) = (plain(site), plain(station));
        let room = (LONGEST - 1).saturating_sub(station.encode_utf16().count());
        let wanted = format!("{} {station}", cut(&site, room.max(12)).trim_end());
        let wanted = match wanted.trim() {
            "" => "Station",
            wanted => wanted,
        };
        let candidate = |number: usize| {
            let suffix = match number {
                1 => String::new(),
                _ => format!(" ({number})"),
            };
            cut(wanted, LONGEST - suffix.len()).trim_end().to_owned() + &suffix
        };
        let free = (1..).map(candidate).find(|it| self.0.insert(fold_case(it)));
        free.expect("some number is free")
    }
}

/// Without what Excel forbids, and what has a meaning in a reference or an escape.
fn plain(text: &str) -> String {
    let is_gap = |letter: char| {
        letter.is_control()
            || letter.is_whitespace()
            || "[]:*?/\\'\"_\u{fffe}\u{ffff}".contains(letter)
    };
    Vec::from_iter(text.split(is_gap).filter(|word| !word.is_empty())).join(" ")
}

fn fold_case(name: &str) -> String {
    name.to_lowercase().to_uppercase()
}

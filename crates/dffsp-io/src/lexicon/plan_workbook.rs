//! What the writer of a plan's workbook and its reader agree on.

pub(crate) const ORDERS_SHEET: &str = "Orders";
/// Hidden: the orders once more, to tell what was edited.
pub(crate) const ORIGINAL_SHEET: &str = "Orders as written";
/// Hidden: each work list's [`Checksum`].
pub(crate) const CHECKSUM_SHEET: &str = "Checksums";

pub(crate) const ORDER: &str = "Order";
pub(crate) const SITE: &str = "Site";
pub(crate) const SEQUENCE: &str = "Sequence";

/// FNV-1a of a sheet's filled cells. It leaves out what a spreadsheet may change in saving them.
pub(crate) struct Checksum(u64);

impl Checksum {
    pub(crate) fn new() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }

    /// Takes a cell's text, in which a date begins as `2027-01-04`.
    pub(crate) fn add_text(&mut self, text: &str) {
        if let Ok(number) = text.trim().parse() {
            self.add_number(number);
        } else if matches!(
            text.as_bytes(),
            [b'1'..=b'9', _, _, _, b'-', b'0' | b'1', _, b'-', ..]
        ) {
            // Midnight may be left out.
            let digits = text.bytes().filter(u8::is_ascii_digit);
            self.add(digits.chain([b'0'; 6]).take(14));
        } else if !text.is_empty() {
            let letters = text.chars().filter(|letter| letter.is_alphanumeric());
            self.add(letters.flat_map(|letter| u32::from(letter).to_le_bytes()));
        }
    }

    /// To twelve digits, since a spreadsheet keeps fifteen.
    pub(crate) fn add_number(&mut self, number: f64) {
        self.add((number.to_bits().wrapping_add(1 << 11) >> 12).to_le_bytes());
    }

    fn add(&mut self, bytes: impl IntoIterator<Item = u8>) {
        for byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    pub(crate) fn text(&self) -> String {
        format!("x{:016x}", self.0)
    }
}

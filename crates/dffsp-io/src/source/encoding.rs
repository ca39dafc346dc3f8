//! From bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

/// The text of a file as people save it: UTF-8, UTF-16 with its byte-order mark, or a legacy code
/// page, which is guessed from the letters.
///
/// ```
/// assert_eq!(dffsp_io::decode_text(b"\xff\xfeJ\x001\x00"), "J1");
/// assert_eq!(dffsp_io::decode_text(b"Schwei\xdfen f\xfcr T\xfcren"), "Schweißen für Türen");
/// ```
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    decode(bytes).0
}

pub(super) fn decode(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
    let mut encoding = UTF_8;
    // The detector would say the same of valid UTF-8, but far more slowly.
    if str::from_utf8(bytes).is_err() {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        encoding = detector.guess(None, Utf8Detection::Allow);
    }
    let (text, encoding, _) = encoding.decode(bytes);
    (text, encoding)
}

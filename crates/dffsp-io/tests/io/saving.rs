//! The same content, saved in other ways.

use encoding_rs::{SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::support::parse;
use crate::{tables, text};

#[test]
fn encodings_and_line_ends_change_nothing() {
    let samples = [
        text::CRISP_SAMPLES,
        text::TWO_FACTORY_SAMPLES,
        text::FUZZY_SAMPLES,
        tables::CRISP_SAMPLES,
        tables::FUZZY_SAMPLES,
    ];
    for sample in samples
        .concat()
        .into_iter()
        .filter(|sample| !sample.contains("and tall"))
    {
        let marked = format!("\u{feff}{sample}");
        let saved: [Vec<u8>; 8] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            sample.replace('\n', "\r\n").into(),
            sample.replace('\n', "\r").into(),
            sample.replace('\n', "  \n").into(),
            sample.trim_end().into(),
            format!("\n{sample}\n\n\x1a").into(),
        ];
        let expected = parse(sample).unwrap().instance;
        for (way, bytes) in saved.iter().enumerate() {
            assert_eq!(
                parse(bytes).map(|reading| reading.instance).as_ref(),
                Ok(&expected),
                "way {way} of {sample:?}"
            );
        }
    }
}

#[test]
fn a_legacy_code_page_is_guessed_and_named() {
    let cases = [
        (WINDOWS_1252, ["Tür", "Geländer"]),
        (WINDOWS_1251, ["Ворота", "Лестница"]),
        (SHIFT_JIS, ["はしごの組立", "手すりの溶接"]),
    ];
    for (encoding, [first, second]) in cases {
        let reading = parse(
            encoding
                .encode(&format!("Job;Cut\n{first};1,5\n{second};2\n"))
                .0,
        )
        .unwrap();
        assert_eq!(reading.instance.job_names(), [first, second]);
        assert!(reading.notes[0].contains(encoding.name()));
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    for (bytes, name) in [
        (&b"\xd0\xcf\x11\xe0\xa1"[..], "xls"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0", "binary"),
        (b"PK\x03\x04junk", "workbook"),
    ] {
        assert!(parse(bytes).unwrap_err().to_string().contains(name));
    }
}

//! Compressed point files, and formats that are not read.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzWriter};

use crate::indicators::File;
use crate::support::{command, fails, succeeds};

fn gzip(content: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn xz(content: &[u8]) -> Vec<u8> {
    let mut encoder = XzWriter::new(Vec::new(), XzOptions::with_preset(0)).unwrap();
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn refusal(content: impl AsRef<[u8]>) -> String {
    fails(&File::new(content).args("", None))
}

#[test]
fn compressed_files_are_read_whole_whatever_their_name() {
    for pack in [gzip, xz] {
        let file = File::new([pack(b"1 6\n2 3\n"), pack(b"5 2\n")].concat());
        let (result, _) = file.score("--reference-point 7,7", None);
        assert_eq!(result["sets"][0]["hv"], 23.0);
        let piped = command(&["indicators", "-", "--reference-point", "7,7"])
            .stdin(std::fs::File::open(file.path()).unwrap())
            .output();
        assert!(String::from_utf8_lossy(&piped.unwrap().stdout).contains("23.0"));
    }
}

#[test]
fn a_damaged_stream_is_refused() {
    for pack in [gzip, xz] {
        let whole = pack(b"1 6\n2 3\n5 2\n");
        for length in 6..whole.len() {
            assert!(refusal(&whole[..length]).contains("damaged"), "{length}");
        }
        for place in 10..whole.len() {
            let mut changed = whole.clone();
            changed[place] ^= 1;
            assert!(refusal(changed).contains("damaged"), "{place}");
        }
        assert!(refusal([&whole[..], b"0 0\n"].concat()).contains("damaged"));
    }
}

#[test]
fn the_size_limit_holds_for_what_is_unpacked() {
    let line = [&[b' '; (1 << 20) - 1][..], b"\n"].concat();
    assert!(refusal(gzip(&line).repeat(257)).contains("limit of 256 MiB"));
}

#[test]
fn a_huge_line_is_refused_before_its_end_is_unpacked() {
    let cells = b"1 ".repeat(1 << 19);
    for pack in [gzip, xz, <[u8]>::to_vec] {
        // Reading on would find that the packed data is damaged.
        let content = [&pack(&cells).repeat(3)[..], b"damage"].concat();
        assert!(refusal(content).contains("1 MiB in a line"));
    }
}

#[test]
fn other_formats_are_named_with_a_remedy() {
    let tar = [&b"a.txt"[..], &[0; 252], b"ustar\x0000"].concat();
    let cases: [(&[u8], &str); 16] = [
        (b"\x93NUMPY\x01\0v\0{'descr'", "numpy.savetxt"),
        (b"PK\x03\x04\x14\0F.npy", ".npz"),
        (b"PK\x03\x04\x14\0xl/workbook.xml", "sheet as CSV"),
        (b"PK\x03\x04\x14\0runs.txt", "zip archive"),
        (b"MATLAB 5.0 MAT-file, Platform", "writematrix"),
        (b"\x80\x04\x95\x11\0", "pickle"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"BZh91AY&SY", "bzip2"),
        (b"\x28\xb5\x2f\xfd\x04", "zstd"),
        (&gzip(b"X\n\0\0\0\x03"), "write.csv"),
        (&gzip(&tar), "tar archive"),
        (&gzip(&xz(b"1 2")), "twice"),
        (br#"[{"variables": [0], "objectives": [1, 6]}]"#, "JSON"),
        (b"[[1. 6.]\n [2. 3.]]", "printed array"),
        (b"<!DOCTYPE html>\n<html>", "HTML"),
        (
            &[1.5_f64, 6.1, 2.7].map(f64::to_le_bytes).concat(),
            "binary",
        ),
    ];
    for (content, words) in cases {
        let message = refusal(content);
        assert!(message.contains(words), "{words}: {message}");
    }
    for text in ["PAR1,PAR2\n1,6\n", "[Results]\n1,6\n"] {
        assert_eq!(File::new(text).score("", None).0["sets"][0]["points"], 1);
    }
}

#[test]
fn what_may_be_a_direction_or_a_constraint_is_refused_with_its_remedy() {
    let file = File::new("cost,max_height\n1,2");
    assert!(fails(&file.args("", None)).contains("with --maximise"));
    for (flags, volume) in [
        ("--maximise none --reference-point 2,5", 3.0),
        ("--maximise 2 --reference-point 2,0", 2.0),
    ] {
        assert_eq!(file.score(flags, None).0["sets"][0]["hv"], volume);
    }
    assert!(refusal("cost,delay,penalty\n1,2,0").contains("with --objectives or --violation"));
}

#[test]
fn a_label_cannot_steer_the_table() {
    let file = File::new("run,a,b\n\"x\u{202e}y\nz\",1,2");
    assert!(succeeds(&["indicators", file.path()]).0.contains("x y z"));
}

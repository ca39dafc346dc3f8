//! Names the formats that are not read, and says how to get points out of each.

/// What a file is, and the remedy.
#[derive(Clone, Copy)]
pub(super) struct ForeignFormat(pub(super) &'static str, pub(super) &'static str);

const EXTRACT: &str = "extract its point files";
const UNPACK: &str = "unpack it first, as only gzip and xz are read";
const AS_TEXT: &str = "give points as text or CSV, one a line";
const FROM_R: &str = "load it in R, and write the points with write.csv";
const FROM_PYTHON: &str =
    "load it in Python, and write the objectives with numpy.savetxt or pandas' to_csv";

/// Where a format's mark stands, the mark, and the format.
#[rustfmt::skip]
const SIGNATURES: [(usize, &[u8], ForeignFormat); 19] = [
    (0, b"\x93NUMPY", ForeignFormat("a NumPy array (.npy)", FROM_PYTHON)),
    (0, b"\x80\x04\x95", ForeignFormat("a Python pickle", FROM_PYTHON)),
    (0, b"\x80\x05\x95", ForeignFormat("a Python pickle", FROM_PYTHON)),
    (0, b"\x89HDF\r\n", ForeignFormat("an HDF5 file", FROM_PYTHON)),
    (0, b"PAR1\x15", ForeignFormat("a Parquet file", FROM_PYTHON)),
    (0, b"ARROW1\0", ForeignFormat("an Arrow or Feather file", FROM_PYTHON)),
    (10, b" MAT-file", ForeignFormat("a MATLAB file (.mat)", "write the objectives with writematrix; PlatEMO's are result{end}.objs")),
    (0, b"SQLite format 3\0", ForeignFormat("an SQLite database", "export a table as CSV, such as Optuna's study.trials_dataframe()")),
    (0, b"X\n\0\0\0", ForeignFormat("an R object (.rds)", FROM_R)),
    (0, b"RDX3\n", ForeignFormat("an R workspace (.RData)", FROM_R)),
    (0, b"PK\x03\x04", ForeignFormat("a zip archive, a workbook or an .npz", "extract its point files, save the sheet as CSV, or use numpy.savetxt")),
    (0, b"\xd0\xcf\x11\xe0", ForeignFormat("an Excel workbook (.xls)", "save the sheet as CSV")),
    (257, b"ustar\0", ForeignFormat("a tar archive", EXTRACT)),
    (257, b"ustar  \0", ForeignFormat("a tar archive", EXTRACT)),
    (4, b"1AY&SY", ForeignFormat("compressed with bzip2", UNPACK)),
    (0, b"\x28\xb5\x2f\xfd", ForeignFormat("compressed with zstd", UNPACK)),
    (0, b"\x1f\x8b", ForeignFormat("compressed twice, or was not unpacked", "unpack it once")),
    (0, b"\xfd7zXZ\0", ForeignFormat("compressed twice, or was not unpacked", "unpack it once")),
    (0, b"version https://git-lfs", ForeignFormat("a Git LFS pointer", "fetch its content with git lfs pull")),
];

/// The format that the first bytes prove.
pub(super) fn by_signature(bytes: &[u8]) -> Option<ForeignFormat> {
    let has = |start: usize, mark| {
        bytes
            .get(start..)
            .is_some_and(|rest| rest.starts_with(mark))
    };
    let found = SIGNATURES.iter().find(|(start, mark, _)| has(*start, mark));
    found.map(|&(.., format)| format)
}

/// The likely format of text that has no points.
pub(super) fn by_look(text: &str) -> Option<ForeignFormat> {
    let text = text.trim_start();
    let is_binary = |letter: &char| letter.is_control() && !letter.is_whitespace();
    let opens_item = |letter: char| letter.is_ascii_digit() || "[]{(\",-".contains(letter);
    let is_list = text
        .strip_prefix('[')
        .is_some_and(|rest| rest.trim_start().starts_with(opens_item));
    let kind = if text.chars().take(1000).filter(is_binary).count() > 2 {
        "binary data"
    } else if is_list || text.starts_with('{') || text.starts_with("array([") {
        "JSON or a printed array"
    } else if ["<?xml", "<!", "<html", "<table", "<svg"]
        .iter()
        .any(|tag| text.starts_with(tag))
    {
        "XML or HTML"
    } else {
        return None;
    };
    Some(ForeignFormat(kind, AS_TEXT))
}

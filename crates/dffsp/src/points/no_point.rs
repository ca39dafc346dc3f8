//! Knows a run that found nothing.

/// A file that holds no point is no longer than this.
const LONGEST_HEADER: usize = 4096;

/// Whether a file's `bytes` have only blank lines, comments and perhaps a header, as an empty array leaves.
pub fn has_no_point(bytes: &[u8]) -> bool {
    let is_header = |line: &str| {
        let mut cells = line
            .split([',', ';', '\t'])
            .map(|it| it.trim_matches([' ', '"']));
        let is_word =
            |cell: &str| cell.starts_with(char::is_alphabetic) && cell.parse::<f64>().is_err();
        // pandas heads unnamed columns from 0.
        let names = line.strip_prefix(',').unwrap_or(line).split(',');
        let is_numbered = names
            .zip(0u32..)
            .all(|(name, number)| name == number.to_string());
        cells.clone().count() > 1
            && (is_numbered || cells.all(|cell| cell.is_empty() || is_word(cell)))
    };
    if bytes.len() > LONGEST_HEADER {
        return false;
    }
    let text = dffsp_io::decode_text(bytes);
    let lines = text.split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    // Several comments may part several empty runs, which the reader knows how to count.
    let is_short = text.matches('#').count() <= 1;
    is_short && lines.next().is_none_or(is_header) && lines.next().is_none()
}

/// `text` with a space for each character that would steer a terminal, reorder the text around it,
/// or break an XML file. Line feeds stay.
///
/// ```
/// assert_eq!(moea_harness::legible("a\u{1b}[0m\u{202e}b\n"), "a [0m b\n");
/// ```
pub fn legible(text: &str) -> String {
    let steers = |letter: char| match letter {
        '\n' => false,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' => true,
        '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => true,
        _ => letter.is_control(),
    };
    text.replace(steers, " ")
}

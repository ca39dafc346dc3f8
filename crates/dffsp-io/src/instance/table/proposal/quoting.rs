//! A user's text in TOML.

pub(super) fn text(value: &str) -> String {
    let mut quoted = String::from('"');
    for letter in value.chars() {
        match letter {
            '"' | '\\' => quoted.extend(['\\', letter]),
            _ if letter.is_control() || letter == '\u{feff}' => {
                quoted += &format!("\\u{:04x}", u32::from(letter))
            }
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}

pub(super) fn list(values: &[impl AsRef<str>]) -> String {
    format!(
        "[{}]",
        Vec::from_iter(values.iter().map(|it| text(it.as_ref()))).join(", ")
    )
}

pub(super) fn comment(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || letter == '\u{feff}',
        " ",
    )
}

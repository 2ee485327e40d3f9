//! The types that XML Schema derives from `xsd:string`.

pub(super) fn is_normalized(text: &str) -> bool {
    !text.contains(['\t', '\n', '\r'])
}

pub(super) fn is_token(text: &str) -> bool {
    is_normalized(text) && text.trim_matches(' ') == text && !text.contains("  ")
}

pub(super) fn is_name_token(text: &str) -> bool {
    !text.is_empty() && text.chars().all(continues_name)
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && is_name_token(text)
}

pub(super) fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(position, part)| {
        let fits = |byte: u8| byte.is_ascii_alphabetic() || position > 0 && byte.is_ascii_digit();
        (1..=8).contains(&part.len()) && part.bytes().all(fits)
    })
}

/// XML's `NameStartChar`.
fn starts_name(c: char) -> bool {
    matches!(c, ':' | '_' | 'A'..='Z' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}'
        | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}'
        | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
        | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}'
        | '\u{10000}'..='\u{EFFFF}')
}

/// XML's `NameChar`.
fn continues_name(c: char) -> bool {
    starts_name(c)
        || matches!(c, '-' | '.' | '0'..='9' | '\u{B7}' | '\u{300}'..='\u{36F}'
            | '\u{203F}'..='\u{2040}')
}

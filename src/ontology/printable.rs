//! The one door through which the user's text goes into a message or a report.

use std::borrow::Cow;

/// Puts a space for each character that would break a line, steer a terminal or reorder the text.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(is_unprintable) {
        text.replace(is_unprintable, " ").into()
    } else {
        text.into()
    }
}

pub(crate) fn is_unprintable(c: char) -> bool {
    // The line and paragraph separators, and the overrides and isolates of bidirectional text.
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

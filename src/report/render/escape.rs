//! The user's text in Markdown, where it must stay text.

use crate::report::inert;

pub(super) fn escaped(text: &str) -> String {
    inert(text).split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// GitHub finds mentions, references, emoji and addresses after it has undone backslashes. Only a
/// code span is safe from that, so each word that could mean something goes into one.
fn word(word: &str) -> String {
    let is_inert = |letter: char| {
        !letter.is_ascii() || letter.is_alphanumeric() || "'\"(){},.:;/-_".contains(letter)
    };
    let is_special = word.matches(':').count() > 1 || word.contains(":/") || word.contains("www.");
    if is_special || !word.chars().all(is_inert) {
        let longest = word.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
        let (fence, padding) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
        format!("{fence}{padding}{word}{padding}{fence}")
    } else if word.contains(char::is_alphabetic) {
        word.replace('_', r"\_")
    } else {
        // At the start of a line, "-" and "1." would open a list.
        word.replace('_', r"\_").replace('-', r"\-").replace('.', r"\.")
    }
}

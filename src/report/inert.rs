//! The one door for the user's text: what has passed it stays text, in a terminal and in a CI log.

use std::borrow::Cow;

use crate::ontology::printable;

/// Makes one line safe to show, whatever labels, names or paths it quotes.
///
/// Control characters become spaces, and a backslash defuses what a CI runner would take for a
/// command: `::` at the start, and `##[` or `##vso[` anywhere.
pub fn inert(line: &str) -> Cow<'_, str> {
    let mut line = printable(line);
    if line.contains("##") {
        line = line.replace("##[", r"##\[").replace("##vso[", r"##vso\[").into();
    }
    if line.trim_start().starts_with("::") {
        line = line.replacen("::", r"\::", 1).into();
    }
    line
}

#[cfg(test)]
mod tests {
    use super::inert;

    #[test]
    fn only_what_could_act_is_changed_and_only_once() {
        for (line, shown) in [
            ("a::b ## [c] é\\", "a::b ## [c] é\\"),
            ("a\n::error::b\u{1b}[2J\u{9b}\u{202e}", "a ::error::b [2J  "),
            ("\t::error::a", r" \::error::a"),
            ("a ##[error]b ##vso[task]", r"a ##\[error]b ##vso\[task]"),
        ] {
            assert_eq!([inert(line), inert(shown)], [shown, shown]);
        }
    }
}

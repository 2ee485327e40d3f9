//! A check as a comment on a pull request: what matters most first, so that a cut loses least.

use std::io::{self, Write};

use super::markdown;
use crate::check::{Cause, Check};
use crate::report::Reporter;
use crate::report::folding::leading_causes;
use crate::report::line::Line;
use crate::report::outline::check::{cause, outline};
use crate::report::wording::counted;

/// GitHub's limit is in characters. So many bytes fit, however those are counted.
const COMMENT_LIMIT: usize = 65_536;
const CUT: &str = "\n**This report was cut to fit GitHub's limit of 65,536 characters.** \
                   The JSON report has all of it.\n";
const FOLD_END: &str = "\n</details>\n";
/// What is left for the report itself.
const ROOM: usize = COMMENT_LIMIT - CUT.len() - FOLD_END.len();

pub(in crate::report) fn write(
    reporter: &Reporter,
    check: &Check,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut summary, mut comment) = (outline(reporter, check, false), Vec::new());
    // Among other comments, the verdict has to say whose it is.
    if let Some(title) = &mut summary.title {
        title.line = Line::of("elpin check ") + std::mem::take(&mut title.line);
    }
    markdown::write(summary, &mut comment)?;
    if comment.len() > ROOM {
        let end = comment[..ROOM].iter().rposition(|&byte| byte == b'\n');
        out.write_all(&comment[..end.map_or(0, |end| end + 1)])?;
        return out.write_all(CUT.as_bytes());
    }
    let rest: Vec<&Cause> = leading_causes(check).flat_map(|(_, rest)| rest).collect();
    let mut fold = format!("\n<details><summary>{}</summary>\n", counted(rest.len(), "more cause"));
    let mut shown = 0;
    for (number, further) in (check.causes.len() - rest.len() + 1..).zip(&rest) {
        let section = markdown::section(cause(reporter, check, number, further));
        if comment.len() + fold.len() + section.len() > ROOM {
            break;
        }
        fold += &section;
        shown += 1;
    }
    if shown > 0 {
        write!(comment, "{fold}{FOLD_END}")?;
    }
    out.write_all(&comment)?;
    out.write_all(if shown < rest.len() { CUT.as_bytes() } else { b"" })
}

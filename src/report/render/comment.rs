//! A check or a diff as a comment on a pull request: what matters most first, so that a cut loses least.

use std::io::{self, Write};

use super::markdown;
use crate::check::{Cause, Check};
use crate::report::comparison::Comparison;
use crate::report::folding::leading_causes;
use crate::report::line::Line;
use crate::report::outline::check::cause;
use crate::report::outline::proof::Layout;
use crate::report::outline::{self, Outline};
use crate::report::wording::counted;
use crate::report::{Reporter, lengths};

/// GitHub's limit is in characters. So many bytes fit, however those are counted.
const COMMENT_LIMIT: usize = 65_536;
const CUT: &str = "\n**This report was cut to fit GitHub's limit of 65,536 characters.** \
                   The JSON report has all of it.\n";
const FOLD_END: &str = "\n</details>\n";
/// What is kept free for ending a report that is cut.
const ENDING: usize = CUT.len() + FOLD_END.len();

pub(in crate::report) fn diff(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&diff_within(comparison, COMMENT_LIMIT)?)
}

/// A diff has up to half of the comment, and the check the rest.
pub(in crate::report) fn check(
    reporter: &Reporter,
    check: &Check,
    comparison: Option<&Comparison>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut diff = Vec::new();
    if let Some(comparison) = comparison {
        diff = [b"\n".into(), diff_within(comparison, COMMENT_LIMIT / 2)?].concat();
    }
    check_within(reporter, check, COMMENT_LIMIT - diff.len(), out)?;
    out.write_all(&diff)
}

fn diff_within(comparison: &Comparison, limit: usize) -> io::Result<Vec<u8>> {
    let outline = outline::diff::outline(comparison, lengths::DIFF, Layout::Nested);
    Ok(signed("elpin diff ", outline, limit - ENDING)?.0)
}

/// The report, whose title says among other comments whose it is, and whether it was cut to fit.
fn signed(command: &'static str, mut outline: Outline, room: usize) -> io::Result<(Vec<u8>, bool)> {
    if let Some(title) = &mut outline.title {
        title.line = Line::of(command) + std::mem::take(&mut title.line);
    }
    let mut comment = Vec::new();
    markdown::write(outline, &mut comment)?;
    let is_cut = comment.len() > room;
    if is_cut {
        let end = comment[..room].iter().rposition(|&byte| byte == b'\n');
        comment.truncate(end.map_or(0, |end| end + 1));
        comment.extend(CUT.as_bytes());
    }
    Ok((comment, is_cut))
}

fn check_within(
    reporter: &Reporter,
    check: &Check,
    limit: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (summary, room) =
        (outline::check::outline(reporter, check, Layout::Nested), limit - ENDING);
    let (mut comment, is_cut) = signed("elpin check ", summary, room)?;
    if is_cut {
        return out.write_all(&comment);
    }
    let rest: Vec<&Cause> = leading_causes(check).flat_map(|(_, rest)| rest).collect();
    let mut fold = format!("\n<details><summary>{}</summary>\n", counted(rest.len(), "more cause"));
    let mut shown = 0;
    for (number, further) in (check.causes.len() - rest.len() + 1..).zip(&rest) {
        let section = markdown::section(cause(reporter, check, number, further, Layout::Nested));
        if comment.len() + fold.len() + section.len() > room {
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

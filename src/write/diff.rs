//! Cuts as a unified diff.

use std::ops::Range;

use super::cuts::Cuts;

/// As `diff -u` and git have it.
const CONTEXT_LINES: usize = 3;

/// Lines of the old text, and what is left of them.
struct Change {
    lines: Range<usize>,
    left: String,
}

pub(super) fn unified(path: &str, text: &str, cuts: &Cuts, byte_order_mark: bool) -> String {
    let mut lines: Vec<&str> = text.split_inclusive('\n').collect();
    let mut changes = changes(text, &lines, cuts);
    let first_line = format!("\u{feff}{}", lines.first().unwrap_or(&""));
    if byte_order_mark && !lines.is_empty() {
        lines[0] = &first_line;
        if let Some(change) = changes.first_mut().filter(|change| change.lines.start == 0) {
            // The mark stays at the start of whichever line comes first.
            if change.left.is_empty() && change.lines.end < lines.len() {
                change.left = lines[change.lines.end].to_owned();
                change.lines.end += 1;
            }
            change.left.insert(0, '\u{feff}');
        }
    }
    let [old, new] = ["a", "b"].map(|side| file_name(side, path));
    let mut patch = format!("--- {old}\n+++ {new}\n");
    let (mut lines_gone, mut lines_come) = (0, 0);
    for hunk in changes.chunk_by(|one, next| next.lines.start - one.lines.end <= 2 * CONTEXT_LINES)
    {
        let start = hunk[0].lines.start.saturating_sub(CONTEXT_LINES);
        let end = lines.len().min(hunk[hunk.len() - 1].lines.end + CONTEXT_LINES);
        let mut body: Vec<(char, &str)> = Vec::new();
        let mut next = start;
        for change in hunk {
            body.extend(lines[next..change.lines.start].iter().map(|&line| (' ', line)));
            body.extend(lines[change.lines.clone()].iter().map(|&line| ('-', line)));
            body.extend(change.left.split_inclusive('\n').map(|line| ('+', line)));
            next = change.lines.end;
        }
        body.extend(lines[next..end].iter().map(|&line| (' ', line)));
        let kept = body.iter().filter(|line| line.0 != '-').count();
        let new_start = start + lines_come - lines_gone + usize::from(kept > 0);
        patch += &format!("@@ -{},{} +{new_start},{kept} @@\n", start + 1, end - start);
        for (mark, line) in body {
            let ending = if line.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
            patch.push(mark);
            patch.extend([line, ending]);
        }
        (lines_gone, lines_come) = (lines_gone + end - start, lines_come + kept);
    }
    patch
}

/// At least one untouched line lies between two changes.
fn changes(text: &str, lines: &[&str], cuts: &Cuts) -> Vec<Change> {
    let mut starts = vec![0];
    for line in lines {
        starts.push(starts[starts.len() - 1] + line.len());
    }
    let line_of = |offset| starts.partition_point(|&start| start <= offset) - 1;
    let mut touched: Vec<Range<usize>> = Vec::new();
    for (cut, new) in cuts.iter() {
        // What is added to a last line without an end changes that line.
        let extends_last_line = cut.start == text.len() && !text.ends_with('\n');
        let first = line_of(cut.start).saturating_sub(extends_last_line.into());
        let last = line_of(cut.end);
        let takes_whole_lines = starts[first] == cut.start
            && starts[last] == cut.end
            && (new.is_empty() || new.ends_with('\n'));
        let end = lines.len().min(last + usize::from(!takes_whole_lines));
        match touched.last_mut() {
            Some(previous) if first <= previous.end => previous.end = end,
            _ => touched.push(first..end),
        }
    }
    let change = |lines: Range<usize>| Change {
        left: cuts.apply(text, starts[lines.start]..starts[lines.end]),
        lines,
    };
    touched.into_iter().map(change).collect()
}

/// git wants odd names quoted, and a tab after a name with spaces.
fn file_name(side: &str, path: &str) -> String {
    if path.contains(['"', '\\', '\t', '\n']) {
        let escaped = path
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\t', "\\t")
            .replace('\n', "\\n");
        return format!("\"{side}/{escaped}\"");
    }
    format!("{side}/{path}{}", if path.contains(' ') { "\t" } else { "" })
}

//! A check as JUnit XML: a test case for the verdict, and one for each cause.

use std::io::{self, Write};

use super::links::workspace_path;
use super::{Reporter, text};
use crate::check::Check;

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let findings = reporter.findings(check)?;
    let counts = format!(
        r#"tests="{}" failures="{}" errors="{}""#,
        1 + findings.len(),
        usize::from(check.failed) + findings.len(),
        usize::from(!check.passed && !check.failed),
    );
    let suite = escaped(&workspace_path(reporter.main_spot().0));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="elpin check" {counts}>"#)?;
    writeln!(out, r#"  <testsuite name="{suite}" {counts}>"#)?;

    let verdict = escaped(&reporter.verdict(check));
    let report = escaped(&text::captured(|out| text::check(reporter, check, out))?);
    writeln!(out, r#"    <testcase classname="{suite}" name="elpin check">"#)?;
    if check.passed {
        writeln!(out, "      <system-out>{report}</system-out>")?;
    } else {
        let outcome = if check.failed { "failure" } else { "error" };
        writeln!(out, r#"      <{outcome} message="{verdict}">{report}</{outcome}>"#)?;
    }
    writeln!(out, "    </testcase>")?;

    for finding in &findings {
        // The name leaves out the counts and lines, so that a case keeps its history.
        let (kind, claim) = (finding.failure.kind.name(), reporter.claim(finding.failure.query));
        let (name, file) = (escaped(&claim), escaped(&workspace_path(finding.spot.0)));
        let line = finding.spot.1.map_or_else(String::new, |line| format!(r#" line="{line}""#));
        let (heading, details) = (escaped(&finding.heading), escaped(&finding.message()));
        writeln!(
            out,
            r#"    <testcase classname="{suite}" name="{kind}: {name}" file="{file}"{line}>"#
        )?;
        writeln!(out, r#"      <failure type="{kind}" message="{heading}">{details}</failure>"#)?;
        writeln!(out, "    </testcase>")?;
    }
    writeln!(out, "  </testsuite>\n</testsuites>")
}

/// XML has no way at all to write some characters.
fn escaped(text: &str) -> String {
    let is_illegal =
        |it: char| it.is_control() && it != '\n' || matches!(it, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_illegal, " ")).into_owned()
}

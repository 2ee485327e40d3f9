//! A check as JUnit XML: a test case for the verdict, one for each cause, and a skipped one for each
//! thing that could not be decided.

use std::io::{self, Write};

use super::findings::Spot;
use super::links::workspace_path;
use super::outline::proof::Layout;
use super::render::text;
use super::wording::grouped;
use super::{Reporter, Terminal, advice, outline, verdict};
use crate::check::Check;
use crate::ontology::is_unprintable;

/// Cases of each sort. Nobody pages through more, and with a few kilobytes each the file stays
/// within the tens of megabytes that CI servers parse.
const CASES: usize = 2000;

struct Case<'a> {
    /// It leaves out the counts and lines, so that a case keeps its history.
    name: String,
    spot: Option<Spot<'a>>,
    /// `failure`, `error`, `skipped`, or `system-out` for a pass.
    outcome: &'static str,
    kind: Option<&'static str>,
    message: String,
    details: String,
}

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let findings = reporter.findings(check);
    let mut cases = vec![verdict_case(reporter, check, findings.len())?];
    cases.extend(findings.iter().take(CASES).map(|finding| {
        let kind = finding.failure.kind.name();
        Case {
            name: format!("{kind}: {}", reporter.claim(finding.failure.query)),
            spot: Some(finding.spot),
            outcome: "failure",
            kind: Some(kind),
            message: finding.heading(),
            details: finding.message(),
        }
    }));
    cases.extend(verdict::undecided_rules(check).take(CASES).map(|rule| Case {
        name: format!("forbidden: {}", reporter.claim(rule.query)),
        spot: Some(reporter.rule_spot(&rule.source)),
        outcome: "skipped",
        kind: None,
        message: verdict::undecided_rule(reporter, rule).to_string(),
        details: String::new(),
    }));
    let caveats = [
        ("what fails beyond EL", advice::beyond_el(reporter, check)),
        ("what was left out", verdict::inexactness(reporter, check)),
    ];
    let caveats = caveats.into_iter().filter_map(|(name, caveat)| Some((name, caveat?)));
    cases.extend(caveats.map(|(name, caveat)| Case {
        name: name.into(),
        spot: None,
        outcome: "skipped",
        kind: None,
        message: caveat.line.to_string(),
        details: text::quoted(&[caveat]),
    }));

    let [failures, errors, skipped] = ["failure", "error", "skipped"]
        .map(|outcome| cases.iter().filter(|case| case.outcome == outcome).count());
    let counts = format!(
        r#"tests="{}" failures="{failures}" errors="{errors}" skipped="{skipped}""#,
        cases.len()
    );
    let suite = escaped(&workspace_path(reporter.main_spot().0));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="elpin check" {counts}>"#)?;
    writeln!(out, r#"  <testsuite name="{suite}" {counts}>"#)?;
    cases.iter().try_for_each(|case| case.write(&suite, out))?;
    writeln!(out, "  </testsuite>\n</testsuites>")
}

fn verdict_case<'a>(reporter: &Reporter, check: &Check, findings: usize) -> io::Result<Case<'a>> {
    let mut report = Vec::new();
    text::write(
        outline::check::outline(reporter, check, Layout::Flat),
        Terminal::default(),
        &mut report,
    )?;
    if findings > CASES {
        let (shown, all) = (grouped(CASES), grouped(findings));
        writeln!(report, "\nOnly {shown} of the {all} causes have a test case.")?;
    }
    let outcome = match (check.passed, check.failed) {
        (true, _) if verdict::undecided_rules(check).next().is_some() => "skipped",
        (true, _) => "system-out",
        (false, true) => "failure",
        (false, false) => "error",
    };
    Ok(Case {
        name: "elpin check".into(),
        spot: None,
        outcome,
        kind: None,
        message: verdict::verdict(reporter, check),
        details: String::from_utf8_lossy(&report).trim_end().into(),
    })
}

impl Case<'_> {
    fn write(&self, suite: &str, out: &mut dyn Write) -> io::Result<()> {
        write!(out, r#"    <testcase classname="{suite}" name="{}""#, escaped(&self.name))?;
        if let Some((file, line)) = self.spot {
            write!(out, r#" file="{}""#, escaped(&workspace_path(file)))?;
            line.iter().try_for_each(|line| write!(out, r#" line="{line}""#))?;
        }
        write!(out, ">\n      <{}", self.outcome)?;
        self.kind.iter().try_for_each(|kind| write!(out, r#" type="{kind}""#))?;
        if self.outcome != "system-out" {
            write!(out, r#" message="{}""#, escaped(&self.message))?;
        }
        writeln!(out, ">{}</{}>\n    </testcase>", escaped(&self.details), self.outcome)
    }
}

/// XML has no way at all to write some characters.
fn escaped(text: &str) -> String {
    let is_illegal = |it| is_unprintable(it) && it != '\n' || matches!(it, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_illegal, " ")).into_owned()
}

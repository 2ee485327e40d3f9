//! Results as text, JSON and the other formats of the command line.

mod advice;
mod allowance;
mod caveat;
mod comparison;
mod dot;
mod findings;
mod folding;
mod github;
mod hierarchy;
mod html;
mod inert;
mod json;
mod junit;
mod lengths;
mod line;
mod links;
mod nesting;
mod outline;
mod render;
mod sarif;
mod verdict;
mod wording;

use std::io::{self, Write};
use std::sync::OnceLock;

use self::allowance::Allowance;
use self::comparison::Comparison;
pub use self::inert::inert;
use self::outline::Outline;
use self::outline::proof::Layout;
pub use self::render::terminal::Terminal;
use self::render::{markdown, text};
use crate::Logic;
use crate::budget::{Budget, Stop};
use crate::check::Check;
use crate::diff::Diff;
use crate::explain::{Encoding, Explanation};
use crate::laconic::Laconic;
use crate::ontology::{AxiomId, Ontology, Query};
use crate::reason::{Classification, Coverage};
use crate::repair::Repairs;

/// A way to write a result. Each method of [`Reporter`] says which it takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// For people.
    #[default]
    Text,
    /// One object on one line.
    Json,
    /// A subsumption on each line, as two IRIs.
    Tsv,
    /// For a comment on a pull request.
    Markdown,
    /// GitHub workflow annotations.
    Github,
    /// SARIF 2.1.0, for code scanning.
    Sarif,
    /// JUnit XML.
    Junit,
    /// One self-contained page.
    Html,
    /// The proof as a Graphviz graph.
    Dot,
    /// A diff that `git apply` takes.
    Patch,
}

/// Writes results about one ontology. A method fails with [`io::ErrorKind::Unsupported`] on a format
/// that it does not take.
#[derive(Debug)]
pub struct Reporter<'o> {
    ontology: &'o Ontology,
    coverage: OnceLock<Coverage>,
    logic: Logic,
    shows_stats: bool,
    terminal: Terminal,
    is_of_baseline: bool,
    shared_imports: Vec<String>,
    budget: Option<Budget>,
    cut: OnceLock<Stop>,
}

/// Writes MinAs as they are found. Made by [`Reporter::stream`].
pub struct MinaStream<'a>(Stream<'a>);

enum Stream<'a> {
    Text(text::Stream<'a>),
    Json(json::Stream<'a>),
}

impl<'o> Reporter<'o> {
    /// A reporter that leaves out statistics, and takes as long as it needs.
    pub fn new(ontology: &'o Ontology) -> Self {
        Self {
            ontology,
            coverage: OnceLock::new(),
            logic: Logic::default(),
            shows_stats: false,
            terminal: Terminal::default(),
            is_of_baseline: false,
            shared_imports: Vec::new(),
            budget: None,
            cut: OnceLock::new(),
        }
    }

    /// Sets whether the JSON of an explanation has its statistics.
    #[must_use]
    pub fn with_stats(self, shows_stats: bool) -> Self {
        Self { shows_stats, ..self }
    }

    /// Sets the colour, the links and the width of text reports.
    #[must_use]
    pub fn with_terminal(self, terminal: Terminal) -> Self {
        Self { terminal, ..self }
    }

    /// Sets the logic that the results were found with, and so what counts as ignored.
    #[must_use]
    pub fn with_logic(self, logic: Logic) -> Self {
        Self { logic, coverage: OnceLock::new(), ..self }
    }

    /// Names the baseline of a check, so that its verdict can say which import files both versions
    /// read: a failure that came with one of those looks old.
    #[must_use]
    pub fn with_baseline(self, baseline: &Ontology) -> Self {
        let real = |file: &String| std::fs::canonicalize(file).ok();
        let old: Vec<_> = baseline.files().iter().skip(1).filter_map(real).collect();
        let is_shared = |file: &&String| real(file).is_some_and(|file| old.contains(&file));
        let shared_imports = self.ontology.files().iter().filter(is_shared).cloned().collect();
        Self { shared_imports, ..self }
    }

    /// Limits the time of each report. One that runs out ends its lists early and, unless it is a
    /// table, says so. Reports take next to no memory, so that limit does not cut them.
    #[must_use]
    pub fn with_budget(self, budget: &Budget) -> Self {
        Self { budget: Some(budget.clone()), ..self }
    }

    /// Why a report so far was ended early, if one was.
    pub fn stopped(&self) -> Option<Stop> {
        self.cut.get().copied()
    }

    /// Starts an explanation whose MinAs are yet to come: text or JSON.
    pub fn stream<'a>(
        &'a self,
        query: Query,
        format: Format,
        out: &'a mut dyn Write,
    ) -> io::Result<MinaStream<'a>> {
        Ok(MinaStream(match format {
            Format::Text => Stream::Text(text::Stream::new(self, query, out)?),
            Format::Json => Stream::Json(json::Stream::new(self, query, out)?),
            _ => return Err(unsupported(format)),
        }))
    }

    /// Writes an explanation: text, JSON, Markdown, HTML or dot. The last two draw its steps.
    pub fn explanation(
        &self,
        explanation: &Explanation,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let allowance = &Allowance::start(self);
        match format {
            Format::Html => html::explanation(self, explanation, out),
            Format::Dot => dot::explanation(self, explanation, out),
            Format::Text => {
                let mut stream = text::Stream::new(self, explanation.query, out)?;
                allowance.within(&explanation.minas).try_for_each(|mina| stream.mina(mina))?;
                stream.finish(explanation)?;
                say_if_cut(allowance, out)
            }
            _ => self.minas(explanation, None, format, out),
        }
    }

    /// Writes an explanation with the `laconic` form of its first MinAs, one for each: text, JSON or
    /// Markdown.
    pub fn laconic_explanation(
        &self,
        explanation: &Explanation,
        laconic: &[Laconic],
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.minas(explanation, Some(laconic), format, out)
    }

    fn minas(
        &self,
        explanation: &Explanation,
        laconic: Option<&[Laconic]>,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let allowance = &Allowance::start(self);
        if format == Format::Json {
            let mut stream = json::Stream::new(self, explanation.query, out)?;
            allowance.within(&explanation.minas).try_for_each(|mina| stream.mina(mina))?;
            return stream.finish(explanation, laconic, allowance.cut());
        }
        let outline = outline::explanation::outline(self, explanation, laconic, allowance);
        render(outline, format, self.terminal, out)?;
        say_if_cut(allowance, out)
    }

    /// Writes repairs: text, JSON, Markdown or HTML. [`Ontology::patch_without`] makes a patch of one.
    pub fn repairs(
        &self,
        repairs: &Repairs,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let allowance = &Allowance::start(self);
        match format {
            Format::Json => json::repairs(self, repairs, allowance, out),
            Format::Html => self.repair_page(repairs, &[], out),
            _ => {
                render(
                    outline::repairs::outline(self, repairs, allowance),
                    format,
                    self.terminal,
                    out,
                )?;
                say_if_cut(allowance, out)
            }
        }
    }

    /// The lines that say why repairs are not exact, to go with a patch or a repaired file.
    pub fn repairs_caveat(&self, repairs: &Repairs) -> Option<String> {
        outline::repairs::caveat(self, repairs).map(|caveat| text::quoted(&[caveat]))
    }

    /// Writes repairs as an HTML page that also draws the proofs of some unwanted entailments.
    pub fn repair_page(
        &self,
        repairs: &Repairs,
        proofs: &[Explanation],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        html::repairs(self, repairs, proofs, out)
    }

    /// Writes the result of a check: text, JSON, Markdown, GitHub annotations, SARIF, JUnit, HTML or
    /// dot. Annotations and SARIF name files from the current directory.
    pub fn check(&self, check: &Check, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Text => {
                text::write(outline::check::outline(self, check, Layout::Flat), self.terminal, out)
            }
            Format::Json => json::check(self, check, None, &Allowance::start(self), out),
            Format::Markdown => render::comment::check(self, check, None, out),
            Format::Github => github::check(self, check, out),
            Format::Sarif => sarif::check(self, check, out),
            Format::Junit => junit::check(self, check, out),
            Format::Html => html::check(self, check, out),
            Format::Dot => dot::check(self, check, out),
            _ => Err(unsupported(format)),
        }
    }

    /// Writes what has changed since `baseline`: text, JSON, Markdown that fits a comment, or HTML.
    pub fn diff(
        &self,
        diff: &Diff,
        baseline: &Ontology,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let comparison = &Comparison::new(self, diff, baseline);
        let outline = |lengths, layout| outline::diff::outline(comparison, lengths, layout);
        match format {
            Format::Text => text::write(outline(lengths::DIFF, Layout::Flat), self.terminal, out),
            Format::Json => json::diff(comparison, &Allowance::start(self), out),
            Format::Markdown => render::comment::diff(comparison, out),
            Format::Html => render::page::write(outline(lengths::DIFF_PAGE, Layout::Nested), out),
            _ => Err(unsupported(format)),
        }
    }

    /// As [`Reporter::check`], with the diff too in text, JSON and Markdown.
    pub fn check_with_diff(
        &self,
        check: &Check,
        diff: &Diff,
        baseline: &Ontology,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let comparison = Comparison::new(self, diff, baseline);
        match format {
            Format::Text => {
                self.check(check, format, out).and_then(|()| writeln!(out))?;
                self.diff(diff, baseline, format, out)
            }
            Format::Json => {
                json::check(self, check, Some(&comparison), &Allowance::start(self), out)
            }
            Format::Markdown => render::comment::check(self, check, Some(&comparison), out),
            _ => self.check(check, format, out),
        }
    }

    /// Writes a hierarchy: text or JSON with the direct superclasses, or TSV with all.
    pub fn classification(
        &self,
        classification: &Classification,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let allowance = &Allowance::start(self);
        match format {
            Format::Text => {
                hierarchy::text(self, classification, allowance, out)?;
                say_if_cut(allowance, out)
            }
            Format::Json => hierarchy::json(self, classification, allowance, out),
            Format::Tsv => hierarchy::tsv(classification, allowance, out),
            _ => Err(unsupported(format)),
        }
    }

    /// The lines that say why a hierarchy is not exact, to go with its table.
    pub fn classification_caveat(&self, classification: &Classification) -> Option<String> {
        hierarchy::caveat(self, classification).map(|caveat| text::quoted(&[caveat]))
    }

    /// Lists the axioms that are ignored or only partly used, and the input that was not read: text
    /// or JSON.
    pub fn coverage(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Text => text::write_lists(outline::coverage::lists(self), self.terminal, out),
            Format::Json => json::coverage(self, out),
            _ => Err(unsupported(format)),
        }
    }

    /// Writes a table of an encoding's selectors: the variable, and its axiom in both syntaxes.
    pub fn axiom_map(&self, encoding: &Encoding, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "variable\tofn\ttext")?;
        (1..).zip(encoding.axioms()).try_for_each(|(variable, &axiom)| {
            let (ofn, text) = (self.ontology.functional(axiom), self.ontology.manchester(axiom));
            writeln!(out, "{variable}\t{}\t{}", inert(&ofn), inert(&text))
        })
    }

    /// What is not used in full, whatever the question. It takes a pass over the ontology.
    fn constructs(&self) -> &Coverage {
        self.coverage.get_or_init(|| self.logic.coverage(self.ontology))
    }
}

impl MinaStream<'_> {
    /// Writes the next MinA.
    pub fn mina(&mut self, mina: &[AxiomId]) -> io::Result<()> {
        match &mut self.0 {
            Stream::Text(stream) => stream.mina(mina),
            Stream::Json(stream) => stream.mina(mina),
        }
    }

    /// Passes on what has been written so far.
    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.0 {
            Stream::Text(stream) => stream.text.out.flush(),
            Stream::Json(stream) => stream.object.out.flush(),
        }
    }

    /// Ends the document with all of `explanation` but its MinAs.
    pub fn finish(self, explanation: &Explanation) -> io::Result<()> {
        match self.0 {
            Stream::Text(stream) => stream.finish(explanation),
            Stream::Json(stream) => stream.finish(explanation, None, None),
        }
    }
}

fn render(
    outline: Outline,
    format: Format,
    terminal: Terminal,
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        Format::Text => text::write(outline, terminal, out),
        Format::Markdown => markdown::write(outline, out),
        _ => Err(unsupported(format)),
    }
}

fn say_if_cut(allowance: &Allowance, out: &mut dyn Write) -> io::Result<()> {
    let Some(stop) = allowance.cut() else { return Ok(()) };
    writeln!(out, "\nThis report is incomplete: {stop} while it was written.")
}

fn unsupported(format: Format) -> io::Error {
    io::Error::new(
        io::ErrorKind::Unsupported,
        format!("this result cannot be written as {format:?}"),
    )
}

//! Results as text, JSON and the other formats of the command line.

mod dot;
mod findings;
mod folding;
mod functional;
mod github;
mod hierarchy;
mod html;
mod json;
mod junit;
mod links;
mod manchester;
mod markdown;
mod sarif;
mod text;
mod wording;

use std::io::{self, Write};

use crate::check::Check;
use crate::explain::{Encoding, Explanation};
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
    coverage: Coverage,
    shows_stats: bool,
}

/// Writes MinAs as they are found. Made by [`Reporter::stream`].
pub struct MinaStream<'a>(Stream<'a>);

enum Stream<'a> {
    Text(text::Stream<'a>),
    Json(json::Stream<'a>),
}

impl<'o> Reporter<'o> {
    /// A reporter that leaves out statistics.
    pub fn new(ontology: &'o Ontology) -> Self {
        Self { ontology, coverage: ontology.coverage(), shows_stats: false }
    }

    /// Sets whether the JSON of an explanation has its statistics.
    #[must_use]
    pub fn with_stats(self, shows_stats: bool) -> Self {
        Self { shows_stats, ..self }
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
        match format {
            Format::Markdown => markdown::explanation(self, explanation, out),
            Format::Html => html::explanation(self, explanation, out),
            Format::Dot => dot::explanation(self, explanation, out),
            _ => {
                let mut stream = self.stream(explanation.query, format, out)?;
                explanation.minas.iter().try_for_each(|mina| stream.mina(mina))?;
                stream.finish(explanation)
            }
        }
    }

    /// Writes repairs: text, JSON, Markdown or HTML. [`Ontology::patch_without`] makes a patch of one.
    pub fn repairs(
        &self,
        repairs: &Repairs,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match format {
            Format::Text => text::repairs(self, repairs, out),
            Format::Json => json::repairs(self, repairs, out),
            Format::Markdown => markdown::repairs(self, repairs, out),
            Format::Html => self.repair_page(repairs, &[], out),
            _ => Err(unsupported(format)),
        }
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
            Format::Text => text::check(self, check, out),
            Format::Json => json::check(self, check, out),
            Format::Markdown => markdown::check(self, check, out),
            Format::Github => github::check(self, check, out),
            Format::Sarif => sarif::check(self, check, out),
            Format::Junit => junit::check(self, check, out),
            Format::Html => html::check(self, check, out),
            Format::Dot => dot::check(self, check, out),
            _ => Err(unsupported(format)),
        }
    }

    /// Writes a hierarchy: text or JSON with the direct superclasses, or TSV with all.
    pub fn classification(
        &self,
        classification: &Classification,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match format {
            Format::Text => hierarchy::text(self, classification, out),
            Format::Json => hierarchy::json(self, classification, out),
            Format::Tsv => hierarchy::tsv(classification, out),
            _ => Err(unsupported(format)),
        }
    }

    /// Lists the axioms that are ignored or only partly used: text or JSON.
    pub fn coverage(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Text => text::coverage(self, out),
            Format::Json => json::coverage(self, out),
            _ => Err(unsupported(format)),
        }
    }

    /// Writes a table of an encoding's selectors: the variable, and its axiom in both syntaxes.
    pub fn axiom_map(&self, encoding: &Encoding, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "variable\tofn\ttext")?;
        (1..).zip(encoding.axioms()).try_for_each(|(variable, &axiom)| {
            let ofn = self.ontology.functional(axiom);
            writeln!(
                out,
                "{variable}\t{}\t{}",
                manchester::printable(&ofn),
                self.ontology.manchester(axiom)
            )
        })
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
            Stream::Text(stream) => stream.out.flush(),
            Stream::Json(stream) => stream.out.flush(),
        }
    }

    /// Ends the document with all of `explanation` but its MinAs.
    pub fn finish(self, explanation: &Explanation) -> io::Result<()> {
        match self.0 {
            Stream::Text(stream) => stream.finish(explanation),
            Stream::Json(stream) => stream.finish(explanation),
        }
    }
}

fn unsupported(format: Format) -> io::Error {
    io::Error::new(
        io::ErrorKind::Unsupported,
        format!("this result cannot be written as {format:?}"),
    )
}

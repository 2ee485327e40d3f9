//! The syntaxes, and how a document's first words give its own away.

use std::fmt;
use std::str::FromStr;

use super::krss;

/// A syntax that ontologies are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// OWL 2 functional syntax.
    Functional,
    /// The OBO flat file format.
    Obo,
    /// KRSS, as CEL and EL+SAT write it.
    Krss,
    /// RDF/XML.
    RdfXml,
    /// OWL/XML.
    OwlXml,
    /// Manchester syntax.
    Manchester,
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
    /// The OWL reference set of a SNOMED CT release.
    Rf2,
    /// OBO Graphs JSON.
    OboGraphs,
}

/// A name that is not one of [`Syntax::NAMES`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown syntax '{0}'; the syntaxes are {names}", names = Syntax::NAMES.join(", "))]
pub struct UnknownSyntax(String);

impl Syntax {
    /// Every syntax, in the order of [`Syntax::NAMES`].
    pub const ALL: &[Syntax] = &[
        Self::Functional,
        Self::Obo,
        Self::Krss,
        Self::RdfXml,
        Self::OwlXml,
        Self::Manchester,
        Self::Turtle,
        Self::NTriples,
        Self::Rf2,
        Self::OboGraphs,
    ];

    /// The names that `Display` writes and `FromStr` reads.
    pub const NAMES: &[&str] = &[
        "functional",
        "obo",
        "krss",
        "rdfxml",
        "owlxml",
        "manchester",
        "turtle",
        "ntriples",
        "rf2",
        "obographs",
    ];

    pub(super) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Syntax {
    type Err = UnknownSyntax;

    /// Also takes the usual file extensions, such as `ofn` and `ttl`.
    fn from_str(name: &str) -> Result<Self, UnknownSyntax> {
        match &*name.to_ascii_lowercase().replace(['-', '/'], "") {
            "ofn" => Ok(Self::Functional),
            "cel" => Ok(Self::Krss),
            "rdf" => Ok(Self::RdfXml),
            "owx" => Ok(Self::OwlXml),
            "omn" => Ok(Self::Manchester),
            "ttl" => Ok(Self::Turtle),
            "json" => Ok(Self::OboGraphs),
            "nt" => Ok(Self::NTriples),
            plain => (Self::ALL.iter().copied().find(|syntax| syntax.name() == plain))
                .ok_or_else(|| UnknownSyntax(name.to_owned())),
        }
    }
}

const MANCHESTER_KEYWORDS: [&str; 8] = [
    "Prefix",
    "Ontology",
    "Class",
    "ObjectProperty",
    "DataProperty",
    "AnnotationProperty",
    "Individual",
    "Datatype",
];

const UNRECOGNISED: &str = "is in no syntax that elpin recognises; name one with --input-format \
                            to see where it goes wrong";

/// The syntax of a document that starts with `text`, or what it is if it is no ontology.
pub(super) fn detect(text: &str) -> Result<Syntax, &'static str> {
    let start = skip_comments(text);
    let is_part = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let (word, after) = start.split_at(start.find(|c| !is_part(c)).unwrap_or(start.len()));
    let next = skip_comments(after).chars().next();
    let first_line = start.lines().next().unwrap_or("");
    let has_column = |name| first_line.split('\t').any(|it| it.trim().eq_ignore_ascii_case(name));
    match (word, next) {
        _ if text.trim().is_empty() => Err("is empty"),
        _ if start.is_empty() => Err("has nothing but comments"),
        _ if start.starts_with("version https://git-lfs") => {
            Err("is a Git LFS pointer; fetch the file itself with 'git lfs pull'")
        }
        ("Prefix" | "Ontology", Some('(')) => Ok(Syntax::Functional),
        (_, Some(':')) if MANCHESTER_KEYWORDS.contains(&word) && after.starts_with(':') => {
            Ok(Syntax::Manchester)
        }
        _ if word.eq_ignore_ascii_case("prefix") || word.eq_ignore_ascii_case("base") => {
            Ok(Syntax::Turtle)
        }
        // Minified JSON is one line, which is too long to search for columns.
        _ if start.starts_with('{') => Ok(Syntax::OboGraphs),
        _ if has_column("owlExpression") => Ok(Syntax::Rf2),
        _ if has_column("effectiveTime") => {
            Err("is a file of an RF2 release, but not its OWL reference set (sct2_sRefset_OWL...)")
        }
        ("", Some('(')) => Ok(Syntax::Krss),
        ("", Some('@')) | ("_", Some(':')) => Ok(Syntax::Turtle),
        ("", Some('<')) => detect_markup(start),
        _ if is_obo(start, word, after) => Ok(Syntax::Obo),
        ("", Some('[')) if !first_line.contains('{') => Ok(Syntax::Turtle),
        _ if start.contains("owlExpression") => Err(
            "looks like an RF2 reference set, but does not start with a header that has tabs and \
             no quotes; was it saved by a spreadsheet?",
        ),
        _ => Err(UNRECOGNISED),
    }
}

fn is_obo(start: &str, word: &str, after: &str) -> bool {
    let opens_stanza = |line: &str| {
        ["[Term]", "[Typedef]", "[Instance]"].iter().any(|it| line.trim_start().starts_with(it))
    };
    let is_tag = !word.is_empty() && after.starts_with(':');
    opens_stanza(start)
        || is_tag
            && (matches!(word, "format-version" | "ontology") || start.lines().any(opens_stanza))
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = krss::skip_comments(text);
        if !text.starts_with(['#', '!']) {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_, after)| after);
    }
}

/// Tells XML from a triple, which also starts with an angle bracket.
fn detect_markup(start: &str) -> Result<Syntax, &'static str> {
    let mut rest = start;
    let name = loop {
        let Some((_, tag)) = rest.split_once('<') else {
            return Err("is XML that ends before its first element; is it truncated?");
        };
        if let Some(comment) = tag.strip_prefix("!--") {
            rest = comment.split_once("-->").map_or("", |(_, after)| after);
        } else if tag.get(..13).is_some_and(|it| it.eq_ignore_ascii_case("!doctype html")) {
            break "html";
        } else if tag.starts_with(['?', '!']) {
            rest = tag;
        } else {
            rest = tag;
            break tag.split(|c: char| c.is_whitespace() || c == '>').next().unwrap_or("");
        }
    };
    let has_prologue = start.len() > rest.len() + 1;
    let tag = rest.split('>').next().unwrap_or("");
    let local = name.rsplit(':').next().unwrap_or(name).trim_end_matches('/');
    if ["html", "head", "body"].iter().any(|it| name.eq_ignore_ascii_case(it)) {
        Err("is an HTML page, not an ontology; did a download fail?")
    } else if !has_prologue && !tag.contains(char::is_whitespace) && name.contains([':', '#', '/'])
        || name.is_empty()
    {
        // N-Triples is a part of Turtle.
        Ok(Syntax::Turtle)
    } else if local == "Ontology" && !tag.contains(":about") {
        Ok(Syntax::OwlXml)
    } else if local == "RDF" || tag.contains("22-rdf-syntax-ns#") {
        Ok(Syntax::RdfXml)
    } else {
        Err("is XML, but neither RDF/XML nor OWL/XML")
    }
}

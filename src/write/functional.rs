//! Axioms in OWL functional syntax.

use crate::ontology::{Op, Term, Terms};

/// How an IRI is written.
pub(super) type Naming<'n> = &'n dyn Fn(&str) -> String;

pub(crate) fn functional(terms: &Terms, term: Term) -> String {
    with_names(terms, term, &in_brackets)
}

pub(super) fn in_brackets(iri: &str) -> String {
    ["<", iri, ">"].concat()
}

/// An IRI with the longest prefix that leaves a name which every syntax takes, or else in full.
pub(super) fn abbreviated<'a>(
    iri: &str,
    prefixes: impl Iterator<Item = (&'a str, &'a str)>,
) -> String {
    let is_plain = |local: &str| {
        !local.is_empty()
            && !local.starts_with('-')
            && local.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
    };
    let fits = prefixes.filter_map(|(name, namespace)| Some((name, iri.strip_prefix(namespace)?)));
    let best = fits.filter(|it| is_plain(it.1)).min_by_key(|it| it.1.len());
    best.map_or_else(|| in_brackets(iri), |(name, local)| format!("{name}:{local}"))
}

pub(super) fn with_names(terms: &Terms, term: Term, name: Naming) -> String {
    let mut text = String::new();
    write(terms, term, name, &mut text);
    text
}

fn write(terms: &Terms, term: Term, name: Naming, out: &mut String) {
    match terms.op(term) {
        Op::Literal | Op::Number | Op::AnonymousIndividual => out.push_str(terms.text(term)),
        op if op.is_leaf() => out.push_str(&name(terms.text(term))),
        op => {
            out.extend([if op == Op::List { "" } else { op.name() }, "("]);
            for (position, operand) in terms.in_reading_order(term).into_iter().enumerate() {
                if position > 0 {
                    out.push(' ');
                }
                write(terms, operand, name, out);
            }
            out.push(')');
        }
    }
}

//! Functional syntax as plain trees, read and printed without elpin.

use std::fmt;

pub const PREFIXES: [(&str, &str); 4] = [
    (":", "http://example.org/"),
    ("owl:", "http://www.w3.org/2002/07/owl#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd:", "http://www.w3.org/2001/XMLSchema#"),
];

/// An axiom or an expression. A name or a literal has no operands, and a key's list has no head.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tree {
    pub head: String,
    pub operands: Vec<Tree>,
}

impl Tree {
    /// Abbreviates IRIs by [`PREFIXES`], so that each name has one spelling.
    pub fn parse(text: &str) -> Tree {
        let node = |head| Tree { head, operands: Vec::new() };
        let (mut open, mut rest) = (vec![node(String::new())], text.trim());
        while !rest.is_empty() {
            let (word, after) = rest.split_at(word_length(rest));
            rest = after;
            if let Some(inside) = rest.strip_prefix('(') {
                open.push(node(word.to_owned()));
                rest = inside;
            } else if word.is_empty() {
                let closed = open.pop().unwrap();
                open.last_mut().unwrap().operands.push(closed);
                rest = &rest[1..];
            } else {
                open.last_mut().unwrap().operands.push(node(abbreviated(word)));
            }
            rest = rest.trim_start();
        }
        open.pop().unwrap().operands.remove(0)
    }

    pub fn parts(&self) -> (&str, &[Tree]) {
        (&self.head, &self.operands)
    }

    /// Itself and everything in it.
    pub fn nodes(&self) -> Vec<&Tree> {
        std::iter::once(self).chain(self.operands.iter().flat_map(Tree::nodes)).collect()
    }

    /// The properties of a chain, or the one property that this is.
    pub fn links(&self) -> &[Tree] {
        if self.head == "ObjectPropertyChain" { &self.operands } else { std::slice::from_ref(self) }
    }

    /// The name of a property, and whether this is its inverse.
    pub fn property(&self) -> (&str, bool) {
        match self.parts() {
            ("ObjectInverseOf", [named]) => (&named.head, true),
            (name, _) => (name, false),
        }
    }
}

fn word_length(text: &str) -> usize {
    let (mut closer, mut is_escaped) = (None, false);
    let ends_word = |c: char| {
        match (closer, c) {
            (None, '(' | ')' | ' ' | '\n') => return true,
            (None, '<') => closer = Some('>'),
            (None, '"') => closer = Some('"'),
            (Some(it), _) if it == c && !is_escaped => closer = None,
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
        false
    };
    text.find(ends_word).unwrap_or(text.len())
}

fn abbreviated(word: &str) -> String {
    let short = |&(prefix, namespace): &(&str, &str)| {
        let (before, iri) = word.strip_suffix('>')?.rsplit_once('<')?;
        Some(format!("{before}{prefix}{}", iri.strip_prefix(namespace)?))
    };
    PREFIXES.iter().find_map(short).unwrap_or_else(|| word.to_owned())
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.operands.is_empty() && !self.head.is_empty() {
            return out.write_str(&self.head);
        }
        let operands: Vec<String> = self.operands.iter().map(Tree::to_string).collect();
        write!(out, "{}({})", self.head, operands.join(" "))
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

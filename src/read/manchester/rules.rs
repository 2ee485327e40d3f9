//! SWRL rules: `A(?x), r(?x, ?y) -> B(?y)`.

use super::lexer::Kind;
use super::parser::{Name, Parser, Vocabulary};
use crate::ontology::names::Fit;
use crate::ontology::{Op, Term};
use crate::read::error::{Fault, Parsed, quoted};

/// The namespace of a variable that is written without one, as in the OWL API.
pub(crate) const VARIABLES: &str = "urn:swrl:var#";

impl<V: Vocabulary> Parser<'_, V> {
    pub fn rule(&mut self) -> Parsed<Term> {
        let body = self.atoms(Op::Body)?;
        self.expect("->")?;
        let head = self.atoms(Op::Head)?;
        Ok(self.make(Op::DLSafeRule, &[body, head]))
    }

    fn atoms(&mut self, side: Op) -> Parsed<Term> {
        let next = self.peek();
        let is_empty = next.text == "->" || next.kind == Kind::End || next.is_heading();
        let atoms = if is_empty { Vec::new() } else { self.separated(",", Self::atom)? };
        Ok(self.make(side, &atoms))
    }

    fn atom(&mut self) -> Parsed<Term> {
        let first = self.peek();
        let kinds = [Op::Class, Op::ObjectProperty, Op::DataProperty, Op::Datatype];
        let name = self.name(&kinds).unwrap_or(Name { text: first.text, tokens: 1 });
        let fit = |kind| self.vocabulary.fit(kind, name.text);
        let is_unknown = kinds.iter().all(|&kind| fit(kind) == Fit::None);
        let is_call = self.ahead(name.tokens).text == "("
            && !matches!(first.text, "(" | "not" | "ObjectIntersectionOf" | "ObjectUnionOf");
        let is_built_in = first.text.contains("swrlb") || V::HAS_PHRASES && first.kind == Kind::Iri;
        let (op, predicate) = match first.text {
            "SameAs" => (Op::SameIndividualAtom, None),
            "DifferentFrom" => (Op::DifferentIndividualsAtom, None),
            _ if is_built_in && is_unknown => (Op::BuiltInAtom, Some(self.entity(Op::Iri)?)),
            _ if self.is_datatype(name.text) || is_unknown && self.is_data_ahead(0) => {
                (Op::DataRangeAtom, Some(self.data_range()?))
            }
            word if word != "inverse" && (!is_call || self.has_one_argument(name.tokens + 1)) => {
                (Op::ClassAtom, Some(self.class()?))
            }
            _ => {
                let property = self.property()?;
                let is_data = self.op(property) == Op::DataProperty;
                (
                    if is_data { Op::DataPropertyAtom } else { Op::ObjectPropertyAtom },
                    Some(property),
                )
            }
        };
        if predicate.is_none() {
            self.next();
        }
        self.expect("(")?;
        let arguments = self.separated(",", Self::argument)?;
        self.expect(")")?;
        // For each argument that is no variable, whether it must be a literal.
        let wanted: &[bool] = match op {
            Op::ClassAtom => &[false],
            Op::DataRangeAtom => &[true],
            Op::DataPropertyAtom => &[false, true],
            Op::BuiltInAtom => &vec![true; arguments.len()],
            _ => &[false, false],
        };
        let fits = |(&argument, &literal): (&Term, &bool)| {
            self.op(argument) == Op::Variable || (self.op(argument) == Op::Literal) == literal
        };
        if arguments.len() != wanted.len() || !arguments.iter().zip(wanted).all(fits) {
            let message = format!("the arguments do not fit {}", quoted(first.text));
            return Err(Fault::syntax(first.start, message));
        }
        Ok(self.make(op, &predicate.into_iter().chain(arguments).collect::<Vec<_>>()))
    }

    /// Whether the brackets that open just before `distance` hold no comma.
    fn has_one_argument(&self, distance: usize) -> bool {
        let mut depth = 1;
        let mut inside = self.tokens.iter().skip(distance).take_while(|token| {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth > 0
        });
        !inside.any(|token| token.text == ",")
    }

    fn argument(&mut self) -> Parsed<Term> {
        let token = self.peek();
        let Some(name) = token.text.strip_prefix('?') else {
            return if self.is_literal(token) { self.literal() } else { self.individual() };
        };
        self.next();
        let iri = match name {
            "" => self.entity(Op::Iri)?,
            _ => self.vocabulary.terms().leaf(Op::Iri, &format!("{VARIABLES}{name}")),
        };
        Ok(self.make(Op::Variable, &[iri]))
    }
}

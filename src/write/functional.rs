//! Axioms in OWL functional syntax, with full IRIs.

use crate::ontology::{Op, Term, Terms};

pub(crate) fn functional(terms: &Terms, term: Term) -> String {
    let mut text = String::new();
    write(terms, term, &mut text);
    text
}

fn write(terms: &Terms, term: Term, out: &mut String) {
    match terms.op(term) {
        Op::Literal | Op::Number | Op::AnonymousIndividual => out.push_str(terms.text(term)),
        op if op.is_leaf() => out.extend(["<", terms.text(term), ">"]),
        op => {
            out.extend([if op == Op::List { "" } else { op.name() }, "("]);
            for (position, operand) in terms.in_reading_order(term).into_iter().enumerate() {
                if position > 0 {
                    out.push(' ');
                }
                write(terms, operand, out);
            }
            out.push(')');
        }
    }
}

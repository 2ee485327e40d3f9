//! First-order formulas with equality, in negation normal form.

use std::ops::Not;

/// An object or a data value. The values of a problem's literals come first.
pub type Element = u16;
/// The second argument of a predicate that takes one.
pub const UNUSED: Element = Element::MAX;
/// The element of each variable. A variable is the number of quantifiers around its own.
pub type Binding = [Element; 16];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Predicate {
    Equal,
    /// The standard's NAMED, to which keys apply.
    Named,
    /// Is this individual.
    Is(usize),
    In(Region),
    /// A class or a property.
    Entity(usize),
}

/// Infinite sets of the values that no literal of the problem has. All other such values are a fourth.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Region {
    LowIntegers,
    HighIntegers,
    Strings,
}

#[derive(Clone, Copy)]
pub enum Term {
    Variable(usize),
    Constant(Element),
}

impl Term {
    pub fn value(self, binding: &Binding) -> Element {
        match self {
            Term::Variable(variable) => binding[variable],
            Term::Constant(element) => element,
        }
    }

    fn free(self) -> u32 {
        if let Term::Variable(variable) = self { 1 << variable } else { 0 }
    }
}

/// What a variable ranges over.
#[derive(Clone, Copy)]
pub enum Range {
    Objects,
    /// The one object that an individual is.
    Individual(usize),
    Successors {
        property: usize,
        is_inverse: bool,
        is_data: bool,
        of: Term,
    },
}

impl Range {
    pub fn is_data(self) -> bool {
        matches!(self, Range::Successors { is_data: true, .. })
    }
}

pub struct Quantifier {
    pub is_universal: bool,
    pub variable: usize,
    pub range: Range,
    pub body: Formula,
    /// Its free variables, as bits.
    pub free: u32,
}

impl Quantifier {
    pub fn bind(&self, binding: &Binding, element: Element) -> Binding {
        let mut inner = *binding;
        inner[self.variable] = element;
        inner
    }
}

pub enum Formula {
    Atom { is_positive: bool, predicate: Predicate, terms: [Term; 2] },
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Quantified(Box<Quantifier>),
}

pub const TRUE: Formula = Formula::And(Vec::new());
pub const FALSE: Formula = Formula::Or(Vec::new());

impl Formula {
    pub fn unary(predicate: Predicate, term: Term) -> Formula {
        Formula::binary(predicate, term, Term::Constant(UNUSED))
    }

    pub fn binary(predicate: Predicate, first: Term, second: Term) -> Formula {
        Formula::Atom { is_positive: true, predicate, terms: [first, second] }
    }

    pub fn implies(self, consequence: Formula) -> Formula {
        Formula::Or(vec![!self, consequence])
    }

    pub fn for_all(variable: usize, range: Range, body: Formula) -> Formula {
        let source = if let Range::Successors { of, .. } = range { of.free() } else { 0 };
        let free = body.free() & !(1 << variable) | source;
        Formula::Quantified(Box::new(Quantifier {
            is_universal: true,
            variable,
            range,
            body,
            free,
        }))
    }

    fn free(&self) -> u32 {
        match self {
            Formula::Atom { terms, .. } => terms[0].free() | terms[1].free(),
            Formula::And(all) | Formula::Or(all) => all.iter().fold(0, |free, it| free | it.free()),
            Formula::Quantified(quantifier) => quantifier.free,
        }
    }
}

impl Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        match self {
            Formula::Atom { is_positive, predicate, terms } => {
                Formula::Atom { is_positive: !is_positive, predicate, terms }
            }
            Formula::And(all) => Formula::Or(all.into_iter().map(Not::not).collect()),
            Formula::Or(all) => Formula::And(all.into_iter().map(Not::not).collect()),
            Formula::Quantified(mut it) => {
                // Over one element, "all" and "some" are the same, and "all" needs no witness.
                it.is_universal = !it.is_universal || matches!(it.range, Range::Individual(_));
                it.body = !it.body;
                Formula::Quantified(it)
            }
        }
    }
}

//! From horned-owl's model to terms.

use horned_owl::model::{
    self as m, AnnotationSubject, AnnotationValue, Atom, ClassExpression, Component, DArgument,
    DataRange, ForIRI, IArgument, Individual, Literal, ObjectPropertyExpression,
    PropertyExpression, SubObjectPropertyExpression,
};

use super::document::{Document, Import, anonymous, cardinality, restricted};
use super::error::{Fault, Location, Parsed, ReadError};
use super::limits;
use crate::ontology::{Ontology, Op, SkippedKind, Term, Terms};

/// Builds an ontology from horned-owl's model. Sources call it `name`.
pub(crate) fn from_horned<A: ForIRI>(
    name: &str,
    ontology: &impl m::Ontology<A>,
) -> Result<Ontology, ReadError> {
    // horned-owl's sets have another order in every run.
    let mut components: Vec<&Component<A>> = ontology.iter().map(|it| &it.component).collect();
    components.sort_unstable();
    let mut document = Document::new(name, 0);
    for component in components {
        let axiom = convert(component, None, &mut document);
        if let Some(axiom) = axiom.map_err(|fault| fault.at(Location::line(name, None)))? {
            document.builder.add_axiom(axiom, None);
        }
    }
    for Import { iri, .. } in &document.imports {
        document.builder.skip(SkippedKind::Import, None, &format!("the import <{iri}>"));
        document.builder.warn(format!("{name}: went on without the import <{iri}>"));
    }
    Ok(document.builder.finish())
}

/// Returns a logical axiom, and keeps a declaration, an import or a label in the document.
pub(super) fn convert<A: ForIRI>(
    component: &Component<A>,
    line: Option<u32>,
    document: &mut Document,
) -> Parsed<Option<Term>> {
    match component {
        Component::Import(import) => {
            document.imports.push(Import { iri: import.0.to_string(), line })
        }
        Component::AnnotationAssertion(m::AnnotationAssertion { subject, ann }) => {
            match (subject, &ann.av) {
                (AnnotationSubject::IRI(iri), AnnotationValue::Literal(value)) => {
                    let language = if let Literal::Language { lang, .. } = value {
                        Some(&**lang)
                    } else {
                        None
                    };
                    document.annotate(iri, &ann.ap.0, value.literal(), language);
                }
                (AnnotationSubject::IRI(iri), AnnotationValue::IRI(value)) => {
                    document.link(iri, &ann.ap.0, value)
                }
                _ => {}
            }
        }
        _ => {
            let (terms, document) = (&mut document.builder.terms, document.number);
            let mut converter = Converter { terms, document, depth: 1, fault: None };
            let term = converter.component(component);
            let axiom = term.filter(|&term| converter.terms.op(term).is_axiom());
            return converter.fault.map_or(Ok(axiom), Err);
        }
    }
    Ok(None)
}

struct Converter<'a> {
    terms: &'a mut Terms,
    document: usize,
    depth: usize,
    /// Once it is set, the terms that are made mean nothing.
    fault: Option<Fault>,
}

trait Convert {
    fn term(&self, to: &mut Converter) -> Term;
}

/// `op(operands)`, from things that convert.
macro_rules! make {
    ($to:ident, $op:ident $(, $operand:expr)*) => {{
        let operands = [$($operand.term($to)),*];
        $to.terms.compound(Op::$op, &operands)
    }};
}

impl Converter<'_> {
    fn all(&mut self, items: &[impl Convert]) -> Vec<Term> {
        items.iter().map(|item| item.term(self)).collect()
    }

    fn listing(&mut self, op: Op, items: &[impl Convert]) -> Term {
        let may_be_empty = (Op::ObjectIntersectionOf..=Op::ObjectOneOf).contains(&op);
        if items.is_empty() && !may_be_empty && !matches!(op, Op::Body | Op::Head) {
            self.fault = Some(Fault::syntax(0, format!("{} has no operands", op.name())));
        }
        let operands = self.all(items);
        self.terms.compound(op, &operands)
    }

    fn headed(&mut self, op: Op, first: Term, rest: &[impl Convert]) -> Term {
        let operands = [vec![first], self.all(rest)].concat();
        self.terms.compound(op, &operands)
    }

    fn counted(
        &mut self,
        op: Op,
        count: u32,
        property: &impl Convert,
        filler: &impl Convert,
    ) -> Term {
        let (property, filler) = (property.term(self), filler.term(self));
        cardinality(self.terms, op, count, property, Some(filler))
    }

    fn nested(&mut self, convert: impl FnOnce(&mut Self) -> Term) -> Term {
        if self.depth > limits::NESTING {
            self.fault = Some(Fault::too_deep(0));
            return Term::THING;
        }
        self.depth += 1;
        let term = convert(self);
        self.depth -= 1;
        term
    }

    fn component<A: ForIRI>(&mut self, component: &Component<A>) -> Option<Term> {
        use Component::*;
        let to = self;
        Some(match component {
            DeclareClass(it) => it.0.term(to),
            DeclareObjectProperty(it) => it.0.term(to),
            DeclareDataProperty(it) => it.0.term(to),
            DeclareNamedIndividual(it) => it.0.term(to),
            DeclareDatatype(it) => it.0.term(to),
            SubClassOf(it) => make!(to, SubClassOf, it.sub, it.sup),
            EquivalentClasses(it) => to.listing(Op::EquivalentClasses, &it.0),
            DisjointClasses(it) => to.listing(Op::DisjointClasses, &it.0),
            DisjointUnion(it) => {
                let class = it.0.term(to);
                to.headed(Op::DisjointUnion, class, &it.1)
            }
            SubObjectPropertyOf(it) => make!(to, SubObjectPropertyOf, it.sub, it.sup),
            EquivalentObjectProperties(it) => to.listing(Op::EquivalentObjectProperties, &it.0),
            DisjointObjectProperties(it) => to.listing(Op::DisjointObjectProperties, &it.0),
            InverseObjectProperties(it) => make!(to, InverseObjectProperties, it.0, it.1),
            ObjectPropertyDomain(it) => make!(to, ObjectPropertyDomain, it.ope, it.ce),
            ObjectPropertyRange(it) => make!(to, ObjectPropertyRange, it.ope, it.ce),
            FunctionalObjectProperty(it) => make!(to, FunctionalObjectProperty, it.0),
            InverseFunctionalObjectProperty(it) => make!(to, InverseFunctionalObjectProperty, it.0),
            ReflexiveObjectProperty(it) => make!(to, ReflexiveObjectProperty, it.0),
            IrreflexiveObjectProperty(it) => make!(to, IrreflexiveObjectProperty, it.0),
            SymmetricObjectProperty(it) => make!(to, SymmetricObjectProperty, it.0),
            AsymmetricObjectProperty(it) => make!(to, AsymmetricObjectProperty, it.0),
            TransitiveObjectProperty(it) => make!(to, TransitiveObjectProperty, it.0),
            SubDataPropertyOf(it) => make!(to, SubDataPropertyOf, it.sub, it.sup),
            EquivalentDataProperties(it) => to.listing(Op::EquivalentDataProperties, &it.0),
            DisjointDataProperties(it) => to.listing(Op::DisjointDataProperties, &it.0),
            DataPropertyDomain(it) => make!(to, DataPropertyDomain, it.dp, it.ce),
            DataPropertyRange(it) => make!(to, DataPropertyRange, it.dp, it.dr),
            FunctionalDataProperty(it) => make!(to, FunctionalDataProperty, it.0),
            DatatypeDefinition(it) => make!(to, DatatypeDefinition, it.kind, it.range),
            HasKey(it) => to.key(it),
            SameIndividual(it) => to.listing(Op::SameIndividual, &it.0),
            DifferentIndividuals(it) => to.listing(Op::DifferentIndividuals, &it.0),
            ClassAssertion(it) => make!(to, ClassAssertion, it.ce, it.i),
            ObjectPropertyAssertion(it) => {
                make!(to, ObjectPropertyAssertion, it.ope, it.from, it.to)
            }
            NegativeObjectPropertyAssertion(it) => {
                make!(to, NegativeObjectPropertyAssertion, it.ope, it.from, it.to)
            }
            DataPropertyAssertion(it) => make!(to, DataPropertyAssertion, it.dp, it.from, it.to),
            NegativeDataPropertyAssertion(it) => {
                make!(to, NegativeDataPropertyAssertion, it.dp, it.from, it.to)
            }
            Rule(it) => {
                let sides = [to.listing(Op::Body, &it.body), to.listing(Op::Head, &it.head)];
                to.terms.compound(Op::DLSafeRule, &sides)
            }
            OntologyID(_)
            | DocIRI(_)
            | Import(_)
            | OntologyAnnotation(_)
            | DeclareAnnotationProperty(_)
            | AnnotationAssertion(_)
            | SubAnnotationPropertyOf(_)
            | AnnotationPropertyDomain(_)
            | AnnotationPropertyRange(_) => return None,
        })
    }

    fn key<A: ForIRI>(&mut self, key: &m::HasKey<A>) -> Term {
        let (class, mut objects, mut data) = (key.ce.term(self), Vec::new(), Vec::new());
        for property in &key.vpe {
            match property {
                PropertyExpression::ObjectPropertyExpression(it) => objects.push(it.term(self)),
                PropertyExpression::DataProperty(it) => data.push(it.term(self)),
                PropertyExpression::AnnotationProperty(_) => {
                    self.fault = Some(Fault::syntax(0, "a key cannot be an annotation property"));
                }
            }
        }
        let [objects, data] = [objects, data].map(|list| self.terms.compound(Op::List, &list));
        self.terms.compound(Op::HasKey, &[class, objects, data])
    }
}

macro_rules! entities {
    ($($kind:ident),*) => {$(
        impl<A: ForIRI> Convert for m::$kind<A> {
            fn term(&self, to: &mut Converter) -> Term {
                to.terms.leaf(Op::$kind, &self.0)
            }
        }
    )*};
}
entities!(Class, ObjectProperty, DataProperty, NamedIndividual, Datatype);

impl<A: ForIRI> Convert for ClassExpression<A> {
    fn term(&self, to: &mut Converter) -> Term {
        use ClassExpression::*;
        to.nested(|to| match self {
            Class(class) => class.term(to),
            ObjectIntersectionOf(classes) => to.listing(Op::ObjectIntersectionOf, classes),
            ObjectUnionOf(classes) => to.listing(Op::ObjectUnionOf, classes),
            ObjectComplementOf(class) => make!(to, ObjectComplementOf, class),
            ObjectOneOf(individuals) => to.listing(Op::ObjectOneOf, individuals),
            ObjectSomeValuesFrom { ope, bce } => make!(to, ObjectSomeValuesFrom, ope, bce),
            ObjectAllValuesFrom { ope, bce } => make!(to, ObjectAllValuesFrom, ope, bce),
            ObjectHasValue { ope, i } => make!(to, ObjectHasValue, ope, i),
            ObjectHasSelf(ope) => make!(to, ObjectHasSelf, ope),
            ObjectMinCardinality { n, ope, bce } => {
                to.counted(Op::ObjectMinCardinality, *n, ope, &**bce)
            }
            ObjectMaxCardinality { n, ope, bce } => {
                to.counted(Op::ObjectMaxCardinality, *n, ope, &**bce)
            }
            ObjectExactCardinality { n, ope, bce } => {
                to.counted(Op::ObjectExactCardinality, *n, ope, &**bce)
            }
            DataSomeValuesFrom { dp, dr } => make!(to, DataSomeValuesFrom, dp, dr),
            DataAllValuesFrom { dp, dr } => make!(to, DataAllValuesFrom, dp, dr),
            DataHasValue { dp, l } => make!(to, DataHasValue, dp, l),
            DataMinCardinality { n, dp, dr } => to.counted(Op::DataMinCardinality, *n, dp, dr),
            DataMaxCardinality { n, dp, dr } => to.counted(Op::DataMaxCardinality, *n, dp, dr),
            DataExactCardinality { n, dp, dr } => to.counted(Op::DataExactCardinality, *n, dp, dr),
        })
    }
}

impl<A: ForIRI> Convert for DataRange<A> {
    fn term(&self, to: &mut Converter) -> Term {
        to.nested(|to| match self {
            Self::Datatype(datatype) => datatype.term(to),
            Self::DataIntersectionOf(ranges) => to.listing(Op::DataIntersectionOf, ranges),
            Self::DataUnionOf(ranges) => to.listing(Op::DataUnionOf, ranges),
            Self::DataComplementOf(range) => make!(to, DataComplementOf, range),
            Self::DataOneOf(literals) => to.listing(Op::DataOneOf, literals),
            Self::DatatypeRestriction(datatype, facets) => {
                let datatype = datatype.term(to);
                let pair = |it: &m::FacetRestriction<A>| {
                    [to.terms.leaf(Op::Iri, it.f.as_ref()), it.l.term(to)]
                };
                let facets = facets.iter().map(pair).collect();
                restricted(to.terms, datatype, facets)
            }
        })
    }
}

impl<A: ForIRI> Convert for ObjectPropertyExpression<A> {
    fn term(&self, to: &mut Converter) -> Term {
        match self {
            Self::ObjectProperty(property) => property.term(to),
            Self::InverseObjectProperty(property) => make!(to, ObjectInverseOf, property),
        }
    }
}

impl<A: ForIRI> Convert for SubObjectPropertyExpression<A> {
    fn term(&self, to: &mut Converter) -> Term {
        match self {
            Self::ObjectPropertyChain(links) => to.listing(Op::ObjectPropertyChain, links),
            Self::ObjectPropertyExpression(property) => property.term(to),
        }
    }
}

impl<A: ForIRI> Convert for Individual<A> {
    fn term(&self, to: &mut Converter) -> Term {
        match self {
            Self::Anonymous(individual) => anonymous(to.terms, &individual.0, to.document),
            Self::Named(individual) => individual.term(to),
        }
    }
}

impl<A: ForIRI> Convert for Literal<A> {
    fn term(&self, to: &mut Converter) -> Term {
        match self {
            Self::Simple { literal } => to.terms.literal(literal, None, None),
            Self::Language { literal, lang } => to.terms.literal(literal, Some(lang), None),
            Self::Datatype { literal, datatype_iri } => {
                to.terms.literal(literal, None, Some(datatype_iri))
            }
        }
    }
}

impl<A: ForIRI> Convert for Atom<A> {
    fn term(&self, to: &mut Converter) -> Term {
        match self {
            Self::BuiltInAtom { pred, args } => {
                let built_in = to.terms.leaf(Op::Iri, pred);
                to.headed(Op::BuiltInAtom, built_in, args)
            }
            Self::ClassAtom { pred, arg } => make!(to, ClassAtom, pred, arg),
            Self::DataPropertyAtom { pred, args } => {
                make!(to, DataPropertyAtom, pred, args.0, args.1)
            }
            Self::DataRangeAtom { pred, arg } => make!(to, DataRangeAtom, pred, arg),
            Self::DifferentIndividualsAtom(one, other) => {
                make!(to, DifferentIndividualsAtom, one, other)
            }
            Self::ObjectPropertyAtom { pred, args } => {
                make!(to, ObjectPropertyAtom, pred, args.0, args.1)
            }
            Self::SameIndividualAtom(one, other) => make!(to, SameIndividualAtom, one, other),
        }
    }
}

impl<A: ForIRI> Convert for m::Variable<A> {
    fn term(&self, to: &mut Converter) -> Term {
        let iri = to.terms.leaf(Op::Iri, &self.0);
        to.terms.compound(Op::Variable, &[iri])
    }
}

impl<A: ForIRI> Convert for IArgument<A> {
    fn term(&self, to: &mut Converter) -> Term {
        match self {
            Self::Individual(individual) => individual.term(to),
            Self::Variable(variable) => variable.term(to),
        }
    }
}

impl<A: ForIRI> Convert for DArgument<A> {
    fn term(&self, to: &mut Converter) -> Term {
        match self {
            Self::Literal(literal) => literal.term(to),
            Self::Variable(variable) => variable.term(to),
        }
    }
}

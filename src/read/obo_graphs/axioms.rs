//! From the items of a graph to axioms: the reverse of `FromOwl` in obographs.

use super::items::{Item, Kind, Node};
use crate::collections::IndexMap;
use crate::ontology::vocabulary::{OBO, STANDARD_PREFIXES};
use crate::ontology::{Op, SkippedKind, Term, identifier};
use crate::read::document::{Document, anonymous};
use crate::read::error::quoted;

const WHAT_IT_LACKS: &str = "OBO Graphs JSON has no disjointness, transitivity, general class \
    axioms or nested expressions; if the ontology has any, read its OWL or OBO file";

pub(super) struct Mapper<'d> {
    document: &'d mut Document,
    /// Each id as it is written, with what its node is.
    kinds: IndexMap<Box<str>, Kind>,
    /// Subject, predicate, object and line. They wait for the nodes, which may come later.
    edges: Vec<([u32; 3], u32)>,
    /// The line and the description of what gave no axiom.
    skipped: Vec<(u32, String)>,
    buffer: String,
}

impl<'d> Mapper<'d> {
    pub fn new(document: &'d mut Document) -> Self {
        let (kinds, edges, skipped, buffer) = Default::default();
        Self { document, kinds, edges, skipped, buffer }
    }

    pub fn name_graph(&mut self, iri: String) {
        self.document.iris.push(iri);
    }

    pub fn skip(&mut self, line: u32, what: String) {
        self.skipped.push((line, what));
    }

    pub fn skip_members(&mut self, line: u32, keys: Vec<String>) {
        for key in keys {
            self.skip(line, format!("what has {}, which OBO Graphs does not define", quoted(&key)));
        }
    }

    pub fn add(&mut self, item: Item, line: u32) {
        match item {
            Item::Node(node) => self.node(node),
            Item::Edge(ids) => {
                let numbers = ids.map(|id| self.number(&id) as u32);
                self.edges.push((numbers, line));
            }
            Item::Equivalent(ids) => {
                let classes: Vec<Term> = ids.iter().map(|id| self.class(id)).collect();
                if classes.iter().any(|&class| class != classes[0]) {
                    self.state(Op::EquivalentClasses, &classes, line);
                }
            }
            Item::Definition { class, genera, restrictions } => {
                let mut parts: Vec<Term> = genera.iter().map(|id| self.class(id)).collect();
                for [property, filler] in restrictions.iter().flatten() {
                    parts.push(self.restriction(Op::ObjectSomeValuesFrom, property, filler));
                }
                // obographs drops a nested restriction, and a lone genus is what that leaves.
                let is_whole = restrictions.iter().all(Option::is_some)
                    && (parts.len() > 1 || !restrictions.is_empty());
                self.define(&class, &parts, is_whole, line);
            }
            Item::DomainAndRange { property, domains, ranges, universals } => {
                for (op, ids) in
                    [(Op::ObjectPropertyDomain, domains), (Op::ObjectPropertyRange, ranges)]
                {
                    for id in ids {
                        let operands = [self.property(&property), self.class(&id)];
                        self.state(op, &operands, line);
                    }
                }
                for [class, property, filler] in universals {
                    let only = self.restriction(Op::ObjectAllValuesFrom, &property, &filler);
                    let class = self.class(&class);
                    self.state(Op::SubClassOf, &[class, only], line);
                }
            }
            Item::Chain { property, links } => {
                let links: Vec<Term> = links.iter().map(|id| self.property(id)).collect();
                let chain = match links[..] {
                    [] => return self.skip(line, "a property chain without links".to_owned()),
                    [only] => only,
                    _ => self.compound(Op::ObjectPropertyChain, &links),
                };
                let property = self.property(&property);
                self.state(Op::SubObjectPropertyOf, &[chain, property], line);
            }
        }
    }

    fn node(&mut self, Node { id, kind, annotations }: Node) {
        let number = self.number(&id);
        if kind != Kind::Unknown {
            self.kinds[number] = kind;
        }
        let declared = match kind {
            Kind::Class => Some(Op::Class),
            Kind::Individual => Some(Op::NamedIndividual),
            Kind::ObjectProperty => Some(Op::ObjectProperty),
            Kind::DataProperty => Some(Op::DataProperty),
            Kind::Unknown | Kind::Property | Kind::AnnotationProperty => None,
        };
        if let Some(op) = declared {
            self.entity(op, &id);
        }
        let (iri, builder) = (expanded(&id, &mut self.buffer), &mut self.document.builder);
        for (kept, text) in annotations.iter().filter(|(_, text)| !text.is_empty()) {
            kept.text(builder, iri, text, None);
        }
    }

    /// What is left of a definition that has lost a part is still necessary, but not sufficient.
    fn define(&mut self, id: &str, parts: &[Term], is_whole: bool, line: u32) {
        let class = self.class(id);
        if !is_whole {
            self.skip(line, format!("the definition of {}, which lacks a part", identifier(id)));
        }
        let definition = match parts {
            [] => return,
            &[only] => only,
            _ => self.compound(Op::ObjectIntersectionOf, parts),
        };
        let op = if is_whole { Op::EquivalentClasses } else { Op::SubClassOf };
        self.state(op, &[class, definition], line);
    }

    pub fn finish(mut self, name: &str) {
        let (mut kinds, edges) = (std::mem::take(&mut self.kinds), std::mem::take(&mut self.edges));
        // An individual that is not declared has a node without a type.
        for &([subject, predicate, _], _) in &edges {
            let (predicate, _) = kinds.get_index(predicate as usize).expect("it was numbered");
            let is_typing = matches!(&*identifier(predicate), "type" | "rdf:type");
            if is_typing && kinds[subject as usize] == Kind::Unknown {
                kinds[subject as usize] = Kind::Individual;
            }
        }
        for (numbers, line) in edges {
            let ends = numbers.map(|at| kinds.get_index(at as usize).expect("it was numbered"));
            let ids = ends.map(|(id, _)| &**id);
            if let Err(why) = self.edge(ids, ends.map(|(_, &kind)| kind), line) {
                self.skip(line, format!("the edge {}, {why}", ids.map(identifier).join(" ")));
            }
        }
        self.skipped.sort_by_key(|&(line, _)| line);
        let builder = &mut self.document.builder;
        builder.warn(format!("{name}: {WHAT_IT_LACKS}"));
        if let Some(((line, first), others)) = self.skipped.split_first() {
            let more = format!(", and {} more", others.len());
            let more = if others.is_empty() { "" } else { &more };
            builder.warn(format!("{name}:{line}: skipped {first}{more}"));
        }
        for (line, what) in &self.skipped {
            builder.skip(SkippedKind::Line, Some(*line), what);
        }
    }

    /// An edge with a property is an existential restriction between classes, and an assertion
    /// between individuals. The error says why it is neither.
    fn edge(&mut self, ids: [&str; 3], kinds: [Kind; 3], line: u32) -> Result<(), &'static str> {
        use Kind::*;
        let ([subject, predicate, object], [from, by, to]) = (ids, kinds);
        let either = |kind| from == kind || to == kind;
        let is_built_in = STANDARD_PREFIXES.iter().any(|(prefix, namespace)| {
            let after_prefix = predicate.strip_prefix(prefix);
            predicate.starts_with(namespace) || after_prefix.is_some_and(|it| it.starts_with(':'))
        });
        let word = if is_built_in { predicate.rsplit([':', '#']).next() } else { Some(predicate) };
        let are_properties = [Property, ObjectProperty, DataProperty, AnnotationProperty];
        let (op, sort) = match word.unwrap_or(predicate) {
            "is_a" | "subClassOf" if from == Class || !are_properties.contains(&from) => {
                (Op::SubClassOf, Op::Class)
            }
            "is_a" | "subPropertyOf" if either(AnnotationProperty) => return Ok(()),
            "is_a" | "subPropertyOf" if either(DataProperty) => {
                (Op::SubDataPropertyOf, Op::DataProperty)
            }
            "is_a" | "subPropertyOf" => (Op::SubObjectPropertyOf, Op::ObjectProperty),
            "inverseOf" => (Op::InverseObjectProperties, Op::ObjectProperty),
            "equivalentClass" => (Op::EquivalentClasses, Op::Class),
            "disjointWith" => (Op::DisjointClasses, Op::Class),
            "type" if from == Individual || to == Class => {
                let operands = [self.class(object), self.individual(subject)];
                self.state(Op::ClassAssertion, &operands, line);
                return Ok(());
            }
            _ if by == AnnotationProperty => return Ok(()),
            _ if is_built_in || by == Unknown && !predicate.contains(':') => {
                return Err("whose predicate is not one of OBO Graphs or of the ontology");
            }
            _ if by == DataProperty => return Err("whose predicate is a data property"),
            _ if from == Individual || from == Unknown && to == Individual => {
                let operands =
                    [self.property(predicate), self.individual(subject), self.individual(object)];
                self.state(Op::ObjectPropertyAssertion, &operands, line);
                return Ok(());
            }
            _ if [from, to].iter().all(|kind| matches!(kind, Class | Unknown)) => {
                let class = self.class(subject);
                let some = self.restriction(Op::ObjectSomeValuesFrom, predicate, object);
                self.state(Op::SubClassOf, &[class, some], line);
                return Ok(());
            }
            _ => return Err("which joins neither two classes nor two individuals"),
        };
        let operands = [subject, object].map(|id| self.entity(sort, id));
        self.state(op, &operands, line);
        Ok(())
    }

    fn number(&mut self, id: &str) -> usize {
        let known = self.kinds.get_index_of(id);
        known.unwrap_or_else(|| self.kinds.insert_full(id.into(), Kind::Unknown).0)
    }

    fn entity(&mut self, kind: Op, id: &str) -> Term {
        let terms = &mut self.document.builder.terms;
        if kind == Op::NamedIndividual && id.starts_with("_:") {
            return anonymous(terms, id, self.document.number);
        }
        terms.leaf(kind, expanded(id, &mut self.buffer))
    }

    fn class(&mut self, id: &str) -> Term {
        self.entity(Op::Class, id)
    }

    fn property(&mut self, id: &str) -> Term {
        self.entity(Op::ObjectProperty, id)
    }

    fn individual(&mut self, id: &str) -> Term {
        self.entity(Op::NamedIndividual, id)
    }

    fn restriction(&mut self, op: Op, property: &str, filler: &str) -> Term {
        let operands = [self.property(property), self.class(filler)];
        self.compound(op, &operands)
    }

    fn compound(&mut self, op: Op, operands: &[Term]) -> Term {
        self.document.builder.terms.compound(op, operands)
    }

    fn state(&mut self, op: Op, operands: &[Term], line: u32) {
        let axiom = self.compound(op, operands);
        self.document.builder.add_axiom(axiom, Some(line));
    }
}

/// obographs writes IRIs, and other tools CURIEs, which are read as in OBO.
fn expanded<'a>(id: &'a str, buffer: &'a mut String) -> &'a str {
    let is_iri = |&(scheme, rest): &(&str, &str)| {
        rest.starts_with('/') || matches!(scheme, "urn" | "mailto" | "file" | "tag")
    };
    let Some((prefix, local)) = id.split_once(':').filter(|it| !is_iri(it)) else { return id };
    buffer.clear();
    match STANDARD_PREFIXES.iter().chain(&[("obo", OBO)]).find(|(name, _)| *name == prefix) {
        Some((_, namespace)) => buffer.extend([namespace, local]),
        None => buffer.extend([OBO, prefix, "_", local]),
    }
    buffer
}

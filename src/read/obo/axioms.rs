//! From OBO's clauses to axioms, as the OWL API maps them.

use super::ids::Ids;
use super::value::{Pair, Value, free_text, unescape, until};
use super::{Clause, Plain, Reader, Subject, Tag};
use crate::collections::{HashMap, HashSet, IndexSet};
use crate::ontology::{Extent, LabelRank, Op, Term};
use crate::read::document::{Document, PropertyValue, cardinality};
use crate::read::error::quoted;

const COUNTS: [&str; 3] = ["cardinality", "minCardinality", "maxCardinality"];

/// What a `[Typedef]` says about the meaning of its id.
#[derive(Clone, Default)]
struct Relation<'a> {
    /// The identifier whose IRI it takes: the first from RO or, for a shorthand, another.
    xref: Option<&'a str>,
    is_metadata: bool,
    is_class_level: bool,
}

/// A relation that plain clauses have.
#[derive(Clone, Copy)]
struct Mention<'a> {
    id: &'a str,
    is_metadata: bool,
    is_class_level: bool,
    /// It joins the signature only with its first axiom.
    property: Option<Term>,
}

struct Translator<'a> {
    document: &'a mut Document,
    ids: Ids,
    relation_ids: &'a IndexSet<String>,
    relations: Vec<Relation<'a>>,
    /// The IRIs of the relations that are annotation properties.
    metadata: HashSet<String>,
    /// The IRIs of the other relations that have a `[Typedef]`.
    object_properties: HashSet<String>,
    mentions: Vec<Mention<'a>>,
    values: &'a str,
}

/// Finds what would be wrong in translating a value, while its place is still known.
pub(super) fn check(tag: Tag, value: &Value) -> Result<(), String> {
    let is_flag = matches!(tag, Tag::Characteristic(_) | Tag::IsMetadata | Tag::IsClassLevel);
    if is_flag && !matches!(value.first(), "true" | "false") {
        return Err(format!("expected 'true' or 'false', found {}", quoted(value.first())));
    }
    if value.qualifier("gci_relation").is_some() && value.qualifier("gci_filler").is_none() {
        return Err("a gci_relation needs a gci_filler".to_owned());
    }
    match COUNTS
        .iter()
        .filter_map(|name| value.qualifier(name))
        .find(|it| it.parse::<u32>().is_err())
    {
        Some(count) => Err(format!("the cardinality {} is not a whole number", quoted(count))),
        None => Ok(()),
    }
}

pub(super) fn translate(reader: Reader) {
    let Reader { document, ids, relations, mentioned, clauses, stated, values, .. } = reader;
    let mut translator = Translator {
        document,
        ids,
        relation_ids: &relations,
        relations: vec![Relation::default(); relations.len()],
        metadata: HashSet::default(),
        object_properties: HashSet::default(),
        mentions: Vec::new(),
        values: &values,
    };
    let mut definitions: HashMap<(Subject, Tag), Vec<&Clause>> = HashMap::default();
    for clause in &clauses {
        match (clause.subject, clause.tag) {
            (Subject::Relation(relation), _) => translator.learn(relation, clause),
            key @ (_, Tag::IntersectionOf | Tag::UnionOf) => {
                definitions.entry(key).or_default().push(clause);
            }
            _ => {}
        }
    }
    translator.declare_relations();
    translator.mentions = mentioned.iter().map(|id| translator.mention(id)).collect();
    let mut stated = stated.into_iter().peekable();
    for clause in &clauses {
        while let Some(earlier) = stated.next_if(|it| it.0 < clause.line) {
            translator.restate(earlier);
        }
        match (clause.subject, clause.tag) {
            key @ (Subject::Class(class), Tag::IntersectionOf | Tag::UnionOf) => {
                if let Some(parts) = definitions.remove(&key) {
                    translator.define(class, &parts);
                }
            }
            (_, Tag::PropertyValue) => translator.property_value(clause),
            _ => {
                if let Some(axiom) = translator.axiom(clause) {
                    translator.document.state(axiom, clause.line, clause.extent.clone());
                }
            }
        }
    }
    stated.for_each(|last| translator.restate(last));
}

impl<'a> Translator<'a> {
    fn restate(&mut self, (line, extent): (u32, Extent)) {
        self.document.state(extent.axiom, line, extent.bytes());
    }

    fn mention(&mut self, id: &'a str) -> Mention<'a> {
        let (is_metadata, is_class_level) = (self.is_metadata(id), self.is_class_level(id));
        Mention { id, is_metadata, is_class_level, property: None }
    }

    fn is_class_level(&self, id: &str) -> bool {
        self.relation(id).is_some_and(|it| it.is_class_level)
    }

    fn text(&self, clause: &Clause) -> &'a str {
        &self.values[clause.value.clone()]
    }

    fn value(&self, clause: &Clause) -> Value<'a> {
        Value::parse(self.text(clause), 0, 2).unwrap_or_default()
    }

    fn learn(&mut self, index: usize, clause: &Clause) {
        let (text, id) = (self.text(clause), &self.relation_ids[index]);
        let relation = &mut self.relations[index];
        match clause.tag {
            Tag::IsMetadata => relation.is_metadata = text.starts_with("true"),
            Tag::IsClassLevel => relation.is_class_level = text.starts_with("true"),
            Tag::Xref if !relation.xref.is_some_and(|it| it.starts_with("RO:")) => {
                let xref = until(text, |byte| b"\"!{".contains(&byte)).trim_ascii_end();
                let is_preferred = xref.starts_with("RO") || xref.starts_with("BFO");
                let fits_shorthand =
                    !xref.is_empty() && xref != id && (relation.xref.is_none() || is_preferred);
                if xref.starts_with("RO:") || !id.contains(':') && fits_shorthand {
                    relation.xref = Some(xref);
                }
            }
            _ => {}
        }
    }

    fn declare_relations(&mut self) {
        for (index, id) in self.relation_ids.iter().enumerate() {
            if self.relations[index].is_metadata {
                let iri = self.ids.iri(self.expanded(id)).to_owned();
                self.metadata.insert(iri);
            } else {
                let property = self.property(id);
                self.object_properties
                    .insert(self.document.builder.terms.text(property).to_owned());
                // People call a relation by its shorthand, too.
                if self.relations[index].xref.is_some() {
                    self.document.builder.label(property, id, LabelRank::Shorthand);
                }
            }
        }
    }

    fn relation(&self, id: &str) -> Option<&Relation<'a>> {
        self.relation_ids.get_index_of(id).map(|index| &self.relations[index])
    }

    fn expanded(&self, id: &'a str) -> &'a str {
        self.relation(id).and_then(|relation| relation.xref).unwrap_or(id)
    }

    fn is_metadata(&mut self, id: &'a str) -> bool {
        !self.metadata.is_empty() && self.metadata.contains(self.ids.iri(self.expanded(id)))
    }

    fn property(&mut self, id: &'a str) -> Term {
        self.entity(Op::ObjectProperty, self.expanded(id))
    }

    fn entity(&mut self, kind: Op, id: &str) -> Term {
        self.document.builder.terms.leaf(kind, self.ids.iri(id))
    }

    fn make(&mut self, op: Op, operands: &[Term]) -> Term {
        self.document.builder.terms.compound(op, operands)
    }

    fn axiom(&mut self, clause: &Clause) -> Option<Term> {
        match (clause.subject, clause.plain) {
            (Subject::Class(class), Some(plain)) => {
                (!self.mentions[plain.relation? as usize].is_metadata).then_some(())?;
                let parent = self.plain(plain);
                Some(self.make(Op::SubClassOf, &[class, parent]))
            }
            (Subject::Class(class), None) => self.about_class(class, clause),
            (Subject::Individual(individual), _) => self.about_individual(individual, clause),
            (Subject::Relation(index), _) => self.about_relation(index, clause),
        }
    }

    fn about_class(&mut self, mut class: Term, clause: &Clause) -> Option<Term> {
        let value = self.value(clause);
        let gci_relation = value.qualifier("gci_relation").filter(|id| !id.is_empty());
        if clause.tag == Tag::Relationship && self.is_metadata(value.first()) {
            return None;
        }
        if let Some((relation, filler)) = gci_relation.zip(value.qualifier("gci_filler")) {
            let context = self.restriction(relation, filler, &Value::default());
            class = self.make(Op::ObjectIntersectionOf, &[class, context]);
        }
        let op = match clause.tag {
            Tag::EquivalentTo => Op::EquivalentClasses,
            Tag::DisjointFrom => Op::DisjointClasses,
            _ => Op::SubClassOf,
        };
        let other = self.expression(&value);
        Some(self.make(op, &[class, other]))
    }

    /// All of a class's `intersection_of` lines are one axiom, and so are its `union_of` lines.
    fn define(&mut self, class: Term, parts: &[&Clause]) {
        let operands: Vec<Term> = parts
            .iter()
            .map(|part| match part.plain {
                Some(plain) => self.plain(plain),
                None => self.expression(&self.value(part)),
            })
            .collect();
        let is_union = parts[0].tag == Tag::UnionOf;
        let op = if is_union { Op::ObjectUnionOf } else { Op::ObjectIntersectionOf };
        let definition = self.make(op, &operands);
        let axiom = self.make(Op::EquivalentClasses, &[class, definition]);
        self.document.state(axiom, parts[0].line, parts[0].extent.clone());
        parts[1..].iter().for_each(|part| self.document.extend(axiom, part.extent.clone()));
    }

    fn plain(&mut self, Plain { relation, filler }: Plain) -> Term {
        let Some(at) = relation.map(|it| it as usize) else {
            return self.document.builder.terms.entity(Op::Class, filler);
        };
        let Mention { id, is_class_level, property, .. } = self.mentions[at];
        let property = property.unwrap_or_else(|| self.property(id));
        self.mentions[at].property = Some(property);
        let filler = self.document.builder.terms.entity(Op::Class, filler);
        self.unqualified([property, filler], is_class_level)
    }

    fn unqualified(&mut self, [property, filler]: [Term; 2], is_class_level: bool) -> Term {
        if !is_class_level {
            return self.make(Op::ObjectSomeValuesFrom, &[property, filler]);
        }
        let terms = &mut self.document.builder.terms;
        let individual = terms.entity(Op::NamedIndividual, terms.symbol(filler));
        self.make(Op::ObjectHasValue, &[property, individual])
    }

    fn expression(&mut self, value: &Value<'a>) -> Term {
        match value.second() {
            Some(filler) => self.restriction(value.first(), filler, value),
            None => self.entity(Op::Class, value.first()),
        }
    }

    fn restriction(&mut self, relation: &'a str, filler_id: &str, qualifiers: &Value) -> Term {
        let pair @ [property, filler] =
            [self.property(relation), self.entity(Op::Class, filler_id)];
        let [exact, min, max] = COUNTS.map(|name| qualifiers.qualifier(name)?.parse::<u32>().ok());
        let holds =
            |name| qualifiers.qualifier(name).is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let terms = &mut self.document.builder.terms;
        let mut counted = |op, count| cardinality(terms, op, count, property, Some(filler));
        let both = match (exact, min, max) {
            (Some(exact @ 1..), _, _) => return counted(Op::ObjectExactCardinality, exact),
            (Some(0), _, _) | (_, _, Some(0)) => {
                let others = self.make(Op::ObjectComplementOf, &[filler]);
                return self.make(Op::ObjectAllValuesFrom, &[property, others]);
            }
            (_, Some(min), Some(max)) => {
                [counted(Op::ObjectMinCardinality, min), counted(Op::ObjectMaxCardinality, max)]
            }
            (_, Some(min), None) => return counted(Op::ObjectMinCardinality, min),
            (_, None, Some(max)) => return counted(Op::ObjectMaxCardinality, max),
            _ if holds("all_only") && holds("all_some") => {
                [Op::ObjectSomeValuesFrom, Op::ObjectAllValuesFrom].map(|op| self.make(op, &pair))
            }
            _ if holds("all_only") => return self.make(Op::ObjectAllValuesFrom, &pair),
            _ => return self.unqualified(pair, self.is_class_level(relation)),
        };
        self.make(Op::ObjectIntersectionOf, &both)
    }

    /// It is an annotation, unless its property is an object property and its value an identifier.
    /// Then the OWL API makes an assertion of it, whatever kind of stanza it is in.
    fn property_value(&mut self, clause: &Clause) {
        let Some(Pair { property, value, is_literal }) = Pair::parse(self.text(clause)) else {
            return;
        };
        let subject = match clause.subject {
            Subject::Class(it) | Subject::Individual(it) => {
                self.document.builder.terms.text(it).to_owned()
            }
            Subject::Relation(index) => self.iri(&self.relation_ids[index]),
        };
        let property = self.iri(property);
        if is_literal {
            return self.document.annotate(&subject, &property, &unescape(value), None);
        }
        let object = self.iri(value);
        self.document.link(&subject, &property, &object);
        let (line, bytes) = (clause.line, clause.extent.clone());
        let value = PropertyValue { property, individuals: [subject, object], line, bytes };
        if self.object_properties.contains(&value.property) {
            self.document.assert(value);
        } else if !self.metadata.contains(&value.property) {
            self.document.undecided.push(value);
        }
    }

    fn iri(&mut self, id: &'a str) -> String {
        self.ids.iri(self.expanded(id)).to_owned()
    }

    fn about_individual(&mut self, individual: Term, clause: &Clause) -> Option<Term> {
        let value = self.value(clause);
        let Some(target) = value.second() else {
            let class = self.entity(Op::Class, value.first());
            return Some(self.make(Op::ClassAssertion, &[class, individual]));
        };
        if self.is_metadata(value.first()) {
            return None;
        }
        let (property, target) =
            (self.property(value.first()), self.entity(Op::NamedIndividual, target));
        Some(self.make(Op::ObjectPropertyAssertion, &[property, individual, target]))
    }

    fn about_relation(&mut self, index: usize, clause: &Clause) -> Option<Term> {
        if self.relations[index].is_metadata {
            return None;
        }
        let property = self.property(&self.relation_ids[index]);
        let value = self.value(clause);
        let id = value.first();
        let (op, other) = match clause.tag {
            Tag::IsA => (Op::SubObjectPropertyOf, self.property(id)),
            Tag::EquivalentTo => (Op::EquivalentObjectProperties, self.property(id)),
            Tag::DisjointFrom => (Op::DisjointObjectProperties, self.property(id)),
            Tag::InverseOf => (Op::InverseObjectProperties, self.property(id)),
            Tag::Domain => (Op::ObjectPropertyDomain, self.entity(Op::Class, id)),
            Tag::Range => (Op::ObjectPropertyRange, self.entity(Op::Class, id)),
            Tag::TransitiveOver | Tag::Chain => {
                let links = match value.second() {
                    Some(second) => [self.property(id), self.property(second)],
                    None => [property, self.property(id)],
                };
                let chain = self.make(Op::ObjectPropertyChain, &links);
                return Some(self.make(Op::SubObjectPropertyOf, &[chain, property]));
            }
            Tag::Characteristic(op) => return (id == "true").then(|| self.make(op, &[property])),
            Tag::Naming(naming) => {
                naming.keep(property, self.text(clause), &mut self.ids, &mut self.document.builder);
                return None;
            }
            Tag::Name => {
                let name = free_text(self.text(clause));
                self.document.builder.label(property, &name, LabelRank::Preferred);
                return None;
            }
            _ => return None,
        };
        Some(self.make(op, &[property, other]))
    }
}

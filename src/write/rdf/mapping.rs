//! From the parts of axioms to triples, as section 2 of OWL 2's Mapping to RDF Graphs has it.

use super::description::{Description, Descriptions, Properties, Value, rdf};
use crate::ontology::vocabulary::XSD;
use crate::ontology::{Op, Term, Terms};
use crate::read::rdf::vocabulary::*;

fn owl(name: &str) -> String {
    format!("http://www.w3.org/2002/07/owl#{name}")
}

fn rdfs(name: &str) -> String {
    format!("http://www.w3.org/2000/01/rdf-schema#{name}")
}

fn typed(kind: String, mut properties: Properties) -> Properties {
    properties.insert(0, (rdf("type"), Value::Iri(kind)));
    properties
}

fn literal(text: &str, datatype: &str) -> Value {
    Value::Literal {
        text: text.to_owned(),
        language: None,
        datatype: Some([XSD, datatype].concat()),
    }
}

impl Descriptions<'_> {
    /// An axiom, with the annotations of the statements whose main triples are at these positions.
    pub fn axiom(&mut self, axiom: Term, mains: &[usize]) -> Option<Vec<Description>> {
        use Op::*;
        let (graph, terms) = (self.graph, self.terms);
        let has_a_node = |kind| {
            matches!(kind, AXIOM | ALL_DISJOINT_CLASSES | ALL_DISJOINT_PROPERTIES | ALL_DIFFERENT)
        };
        let mains = mains.iter().map(|&at| graph.triples[at]);
        let nodes =
            mains.filter(|it| it.predicate == TYPE && has_a_node(it.object)).map(|it| it.subject);
        let annotated: Vec<Node> = nodes
            .filter(|&node| graph.about(node).iter().any(|it| is_annotation(it.predicate)))
            .collect();
        let operands = terms.in_reading_order(axiom).into_iter().map(|it| expression(terms, it));
        let mut operands: Vec<Value> = operands.collect::<Option<_>>()?;
        let mut descriptions = Vec::new();
        if let (op, [_, _, _, ..]) = (terms.op(axiom), &operands[..])
            && op != HasKey
        {
            let kind = match op {
                DisjointClasses => "AllDisjointClasses",
                DifferentIndividuals => "AllDifferent",
                DisjointObjectProperties | DisjointDataProperties => "AllDisjointProperties",
                _ => return None,
            };
            let properties = typed(owl(kind), vec![(owl("members"), Value::List(operands))]);
            if annotated.is_empty() {
                return Some(vec![Description { subject: None, properties }]);
            }
            annotated
                .iter()
                .try_for_each(|&it| self.annotate(it, properties.clone(), &mut descriptions))?;
            return Some(descriptions);
        }
        let predicate = match terms.op(axiom) {
            SubClassOf => rdfs("subClassOf"),
            SubObjectPropertyOf | SubDataPropertyOf => rdfs("subPropertyOf"),
            ObjectPropertyDomain | DataPropertyDomain => rdfs("domain"),
            ObjectPropertyRange | DataPropertyRange => rdfs("range"),
            EquivalentClasses => owl("equivalentClass"),
            DisjointClasses => owl("disjointWith"),
            EquivalentObjectProperties | EquivalentDataProperties => owl("equivalentProperty"),
            DisjointObjectProperties | DisjointDataProperties => owl("propertyDisjointWith"),
            SameIndividual => owl("sameAs"),
            DifferentIndividuals => owl("differentFrom"),
            ClassAssertion => {
                operands.reverse();
                rdf("type")
            }
            HasKey => {
                let lists = operands.split_off(1).into_iter();
                let keys =
                    lists.flat_map(|it| if let Value::List(keys) = it { keys } else { Vec::new() });
                operands.push(Value::List(keys.collect()));
                owl("hasKey")
            }
            _ => return None,
        };
        let [mut subject, mut object] = <[Value; 2]>::try_from(operands).ok()?;
        if !annotated.is_empty() {
            subject = self.shared(subject, &mut descriptions);
            object = self.shared(object, &mut descriptions);
        }
        let echo = vec![
            (owl("annotatedSource"), subject.clone()),
            (owl("annotatedProperty"), Value::Iri(predicate.clone())),
            (owl("annotatedTarget"), object.clone()),
        ];
        let (subject, mut properties) = match subject {
            Value::Blank(properties) => (None, properties),
            named => (Some(named), Vec::new()),
        };
        properties.push((predicate, object));
        descriptions.insert(0, Description { subject, properties });
        for node in annotated {
            self.annotate(node, typed(owl("Axiom"), echo.clone()), &mut descriptions)?;
        }
        Some(descriptions)
    }

    /// Describes a new node by these properties and by the annotations of an old one, however deep.
    fn annotate(
        &mut self,
        old: Node,
        properties: Properties,
        descriptions: &mut Vec<Description>,
    ) -> Option<()> {
        let (graph, mut waiting, mut seen) = (self.graph, vec![(old, properties)], vec![old]);
        while let Some((old, mut properties)) = waiting.pop() {
            for &triple in graph.about(old).iter().filter(|it| is_annotation(it.predicate)) {
                properties.push(self.property(triple)?);
            }
            let mut subject = None;
            for link in graph
                .triples
                .iter()
                .filter(|it| (it.predicate, it.object) == (ANNOTATED_SOURCE, old))
            {
                if seen.contains(&link.subject) {
                    continue;
                }
                seen.push(link.subject);
                let source = subject.get_or_insert_with(|| self.label()).clone();
                let mut inner = typed(owl("Annotation"), vec![(owl("annotatedSource"), source)]);
                for &triple in graph.about(link.subject) {
                    if matches!(triple.predicate, ANNOTATED_PROPERTY | ANNOTATED_TARGET) {
                        inner.push(self.property(triple)?);
                    }
                }
                waiting.push((link.subject, inner));
            }
            descriptions.push(Description { subject, properties });
        }
        Some(())
    }
}

/// Whether a property of an axiom's node annotates it.
fn is_annotation(predicate: Node) -> bool {
    !matches!(
        predicate,
        TYPE | MEMBERS
            | DISTINCT_MEMBERS
            | ANNOTATED_SOURCE
            | ANNOTATED_PROPERTY
            | ANNOTATED_TARGET
    )
}

fn expression(terms: &Terms, term: Term) -> Option<Value> {
    use Op::*;
    let (op, operands) = (terms.op(term), terms.in_reading_order(term));
    let all: Vec<Value> =
        operands.iter().map(|&it| expression(terms, it)).collect::<Option<_>>()?;
    let class = |name, value| typed(owl("Class"), vec![(owl(name), value)]);
    let datatype = |name, value| typed(rdfs("Datatype"), vec![(owl(name), value)]);
    let restriction = |property: &Value, name, value: &Value| {
        typed(
            owl("Restriction"),
            vec![(owl("onProperty"), property.clone()), (owl(name), value.clone())],
        )
    };
    Some(Value::Blank(match (op, &all[..]) {
        (Literal, _) => {
            let (text, language, datatype) = terms.literal_parts(term);
            let (language, datatype) = (language.map(str::to_owned), datatype.map(str::to_owned));
            return Some(Value::Literal { text: text.into_owned(), language, datatype });
        }
        (Number, _) => return Some(literal(terms.text(term), "nonNegativeInteger")),
        (AnonymousIndividual, _) => return None,
        _ if op.is_leaf() => return Some(Value::Iri(terms.text(term).to_owned())),
        (List, _) => return Some(Value::List(all)),
        (ObjectInverseOf, [property]) => vec![(owl("inverseOf"), property.clone())],
        (ObjectIntersectionOf, _) => class("intersectionOf", Value::List(all)),
        (ObjectUnionOf, _) => class("unionOf", Value::List(all)),
        (ObjectOneOf, _) => class("oneOf", Value::List(all)),
        (ObjectComplementOf, [inner]) => class("complementOf", inner.clone()),
        (DataIntersectionOf, _) => datatype("intersectionOf", Value::List(all)),
        (DataUnionOf, _) => datatype("unionOf", Value::List(all)),
        (DataOneOf, _) => datatype("oneOf", Value::List(all)),
        (DataComplementOf, [inner]) => datatype("datatypeComplementOf", inner.clone()),
        (DatatypeRestriction, [base, values @ ..]) => {
            let facet = |(facet, value): (&[Term], &[Value])| {
                Value::Blank(vec![(terms.text(facet[0]).to_owned(), value[1].clone())])
            };
            let facets = operands[1..].chunks_exact(2).zip(values.chunks_exact(2)).map(facet);
            let mut properties = datatype("onDatatype", base.clone());
            properties.push((owl("withRestrictions"), Value::List(facets.collect())));
            properties
        }
        (ObjectSomeValuesFrom | DataSomeValuesFrom, [on, it]) => {
            restriction(on, "someValuesFrom", it)
        }
        (ObjectAllValuesFrom | DataAllValuesFrom, [on, it]) => restriction(on, "allValuesFrom", it),
        (ObjectHasValue | DataHasValue, [on, it]) => restriction(on, "hasValue", it),
        (ObjectHasSelf, [on]) => restriction(on, "hasSelf", &literal("true", "boolean")),
        (_, [count, on, filler]) => {
            let name = match op {
                ObjectMinCardinality | DataMinCardinality => "minQualifiedCardinality",
                ObjectMaxCardinality | DataMaxCardinality => "maxQualifiedCardinality",
                ObjectExactCardinality | DataExactCardinality => "qualifiedCardinality",
                _ => return None,
            };
            let mut properties = restriction(on, name, count);
            properties.push((
                owl(if op >= DataMinCardinality { "onDataRange" } else { "onClass" }),
                filler.clone(),
            ));
            properties
        }
        _ => return None,
    }))
}

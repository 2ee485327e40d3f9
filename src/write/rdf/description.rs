//! Triples that are to be added to a document, nested as both syntaxes write them.

use oxrdf::Term as RdfTerm;

use crate::ontology::Terms;
use crate::ontology::vocabulary::XSD_STRING;
use crate::read::rdf::graph::{Graph, Triple};
use crate::read::rdf::vocabulary::Node;

pub(super) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

pub(super) type Properties = Vec<(String, Value)>;

#[derive(Clone)]
pub(super) enum Value {
    Iri(String),
    Literal {
        text: String,
        language: Option<String>,
        datatype: Option<String>,
    },
    /// A blank node that is described elsewhere.
    Label(String),
    Blank(Properties),
    List(Vec<Value>),
}

#[derive(Clone)]
pub(super) struct Description {
    /// An IRI or a label, if it needs either.
    pub subject: Option<Value>,
    pub properties: Properties,
}

pub(super) fn rdf(name: &str) -> String {
    [RDF, name].concat()
}

/// A list as the nodes that it stands for.
pub(super) fn cells(members: &[Value]) -> Value {
    let cell = |rest, first: &Value| {
        Value::Blank(vec![(rdf("first"), first.clone()), (rdf("rest"), rest)])
    };
    members.iter().rfold(Value::Iri(rdf("nil")), cell)
}

/// Makes descriptions for one document.
pub(super) struct Descriptions<'a> {
    pub graph: &'a Graph,
    pub terms: &'a Terms,
    text: &'a str,
    /// Starts the labels of new nodes, and is nowhere in the text.
    stem: String,
    labels: usize,
}

impl<'a> Descriptions<'a> {
    pub fn new(graph: &'a Graph, text: &'a str, terms: &'a Terms) -> Self {
        let mut stem = "kept".to_owned();
        while text.contains(&stem) {
            stem.push('x');
        }
        Self { graph, terms, text, stem, labels: 0 }
    }

    pub fn label(&mut self) -> Value {
        self.labels += 1;
        Value::Label(format!("{}{}", self.stem, self.labels))
    }

    pub fn copy(&self, triple: Triple) -> Option<Description> {
        let properties = vec![self.property(triple)?];
        Some(Description { subject: Some(self.node(triple.subject)), properties })
    }

    pub fn property(&self, triple: Triple) -> Option<(String, Value)> {
        Some((self.graph.iri(triple.predicate)?.to_owned(), self.node(triple.object)))
    }

    fn node(&self, node: Node) -> Value {
        match self.graph.value(node) {
            RdfTerm::NamedNode(iri) => Value::Iri(iri.into_string()),
            RdfTerm::BlankNode(label) => {
                let label = label.into_string();
                let is_written =
                    ["_:", "\"", "'"].iter().any(|it| self.text.contains(&[it, &*label].concat()));
                Value::Label(if is_written {
                    label
                } else {
                    format!("{}n{}", self.stem, node.index())
                })
            }
            RdfTerm::Literal(literal) => {
                let (language, datatype) = (literal.language(), literal.datatype().as_str());
                Value::Literal {
                    text: literal.value().to_owned(),
                    language: language.map(str::to_owned),
                    datatype: (language.is_none() && datatype != XSD_STRING)
                        .then(|| datatype.to_owned()),
                }
            }
        }
    }

    /// A value that can be named twice. What that takes is added to `descriptions`.
    pub fn shared(&mut self, value: Value, descriptions: &mut Vec<Description>) -> Value {
        match value {
            Value::List(members) => self.shared(cells(&members), descriptions),
            Value::Blank(properties) => {
                let label = self.label();
                descriptions.push(Description { subject: Some(label.clone()), properties });
                label
            }
            named => named,
        }
    }
}

//! The items of a graph's lists, as the classes of `obographs-core` have them.

use std::borrow::Cow;

use super::json::Json;
use crate::read::annotations::Kept;
use crate::read::error::{Fault, Parsed};

type Text<'a> = Cow<'a, str>;

/// What a node says that it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Unknown,
    Class,
    Individual,
    /// Before version 0.3, the format did not tell the kinds of property apart.
    Property,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
}

#[derive(Default)]
pub(super) struct Node<'a> {
    pub id: Text<'a>,
    pub kind: Kind,
    pub annotations: Vec<(Kept, Text<'a>)>,
}

pub(super) enum Item<'a> {
    Node(Node<'a>),
    /// Subject, predicate and object.
    Edge([Text<'a>; 3]),
    Equivalent(Vec<Text<'a>>),
    Definition {
        class: Text<'a>,
        genera: Vec<Text<'a>>,
        /// Property and filler. Old writers put `null` for one that is nested.
        restrictions: Vec<Option<[Text<'a>; 2]>>,
    },
    DomainAndRange {
        property: Text<'a>,
        domains: Vec<Text<'a>>,
        ranges: Vec<Text<'a>>,
        universals: Vec<[Text<'a>; 3]>,
    },
    Chain {
        property: Text<'a>,
        links: Vec<Text<'a>>,
    },
}

/// Reads an item, and notes the members that it does not know.
pub(super) struct Items<'j, 'a> {
    pub json: &'j mut Json<'a>,
    pub unknown: Vec<String>,
}

pub(super) type ReadItem = for<'j, 'a> fn(&mut Items<'j, 'a>) -> Parsed<Item<'a>>;

/// How to read the items of the list that a graph has under this key.
pub(super) fn reader_of(key: &str) -> Option<ReadItem> {
    Some(match key {
        "nodes" => |items| node(items.json).map(Item::Node),
        "edges" => |items| edge(items.json, &mut items.unknown).map(Item::Edge),
        "equivalentNodesSets" => |items| items.equivalent(),
        "logicalDefinitionAxioms" => |items| items.definition(),
        "domainRangeAxioms" => |items| items.domain_and_range(),
        "propertyChainAxioms" => |items| items.chain(),
        _ => return None,
    })
}

impl<'a> Items<'_, 'a> {
    fn equivalent(&mut self) -> Parsed<Item<'a>> {
        let mut members = Vec::new();
        self.json.object(|json, key| match key {
            "nodeIds" => strings(json, &mut members),
            "representativeNodeId" => json.string().map(|id| members.push(id)),
            _ => pass(json, key, &mut self.unknown),
        })?;
        Ok(Item::Equivalent(members))
    }

    fn definition(&mut self) -> Parsed<Item<'a>> {
        let (mut genera, mut restrictions) = (Vec::new(), Vec::new());
        let [class] = with_ids(self.json, ["definedClassId"], |json, key| match key {
            "genusIds" => strings(json, &mut genera),
            "restrictions" => json.list(|json| {
                let other = |json: &mut Json<'a>, key: &str| pass(json, key, &mut self.unknown);
                let is_there = !json.is_null()?;
                let ids = is_there.then(|| with_ids(json, ["propertyId", "fillerId"], other));
                ids.transpose().map(|ids| restrictions.push(ids))
            }),
            _ => pass(json, key, &mut self.unknown),
        })?;
        Ok(Item::Definition { class, genera, restrictions })
    }

    fn domain_and_range(&mut self) -> Parsed<Item<'a>> {
        let (mut domains, mut ranges, mut universals) = (Vec::new(), Vec::new(), Vec::new());
        let [property] = with_ids(self.json, ["predicateId"], |json, key| match key {
            "domainClassIds" => strings(json, &mut domains),
            "rangeClassIds" => strings(json, &mut ranges),
            "allValuesFromEdges" => {
                json.list(|json| edge(json, &mut self.unknown).map(|edge| universals.push(edge)))
            }
            _ => pass(json, key, &mut self.unknown),
        })?;
        Ok(Item::DomainAndRange { property, domains, ranges, universals })
    }

    fn chain(&mut self) -> Parsed<Item<'a>> {
        let mut links = Vec::new();
        let [property] = with_ids(self.json, ["predicateId"], |json, key| match key {
            "chainPredicateIds" => strings(json, &mut links),
            _ => pass(json, key, &mut self.unknown),
        })?;
        Ok(Item::Chain { property, links })
    }
}

fn edge<'a>(json: &mut Json<'a>, unknown: &mut Vec<String>) -> Parsed<[Text<'a>; 3]> {
    with_ids(json, ["sub", "pred", "obj"], |json, key| pass(json, key, unknown))
}

/// Whatever else a node has is an annotation.
fn node<'a>(json: &mut Json<'a>) -> Parsed<Node<'a>> {
    let (mut node, mut property) = (Node::default(), None);
    let [id] = with_ids(json, ["id"], |json, key| {
        match key {
            "lbl" => node.annotations.push((Kept::Label, json.string()?)),
            "type" => node.kind = kind(json, &NODE_TYPES)?,
            "propertyType" => property = Some(kind(json, &PROPERTY_TYPES)?),
            "meta" => meta(json, &mut node)?,
            _ => drop(json.skip()?),
        }
        Ok(())
    })?;
    let kind = property.filter(|_| matches!(node.kind, Kind::Property | Kind::Unknown));
    Ok(Node { id, kind: kind.unwrap_or(node.kind), ..node })
}

const NODE_TYPES: [(&str, Kind); 3] =
    [("CLASS", Kind::Class), ("INDIVIDUAL", Kind::Individual), ("PROPERTY", Kind::Property)];
const PROPERTY_TYPES: [(&str, Kind); 3] = [
    ("OBJECT", Kind::ObjectProperty),
    ("DATA", Kind::DataProperty),
    ("ANNOTATION", Kind::AnnotationProperty),
];

fn kind(json: &mut Json, kinds: &[(&str, Kind); 3]) -> Parsed<Kind> {
    json.peek()?;
    let (start, name) = (json.position, json.string()?);
    let found = kinds.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name));
    found.map(|&(_, kind)| kind).ok_or_else(|| {
        Fault::syntax(start, format!("expected one of {}", kinds.map(|it| it.0).join(", ")))
    })
}

fn meta<'a>(json: &mut Json<'a>, node: &mut Node<'a>) -> Parsed<()> {
    json.object(|json, key| match key {
        "deprecated" if json.peek()? == b't' => {
            let kept = Kept::of("http://www.w3.org/2002/07/owl#deprecated");
            node.annotations.extend(kept.map(|kept| (kept, "true".into())));
            json.skip().map(drop)
        }
        "synonyms" | "basicPropertyValues" => json.list(|json| {
            let (mut kept, mut value) = (None, None);
            json.object(|json, key| {
                match key {
                    "pred" => kept = kept_by(&json.string()?),
                    "val" if json.peek()? == b'"' => value = Some(json.string()?),
                    _ => drop(json.skip()?),
                }
                Ok(())
            })?;
            node.annotations.extend(kept.zip(value));
            Ok(())
        }),
        _ => json.skip().map(drop),
    })
}

fn kept_by(predicate: &str) -> Option<Kept> {
    if predicate == "hasExactSynonym" { Some(Kept::Synonym) } else { Kept::of(predicate) }
}

/// An object that must have strings under these keys. `other` reads the rest of its members.
fn with_ids<'a, const N: usize>(
    json: &mut Json<'a>,
    keys: [&str; N],
    mut other: impl FnMut(&mut Json<'a>, &str) -> Parsed<()>,
) -> Parsed<[Text<'a>; N]> {
    json.peek()?;
    let (start, mut ids) = (json.position, keys.map(|_| Text::default()));
    json.object(|json, key| match keys.iter().position(|&wanted| wanted == key) {
        Some(at) => json.string().map(|id| ids[at] = id),
        None => other(json, key),
    })?;
    match ids.iter().position(|id| id.is_empty()) {
        Some(at) => Err(Fault::syntax(start, format!("this object lacks \"{}\"", keys[at]))),
        None => Ok(ids),
    }
}

fn strings<'a>(json: &mut Json<'a>, into: &mut Vec<Text<'a>>) -> Parsed<()> {
    json.list(|json| json.string().map(|string| into.push(string)))
}

/// Passes over a member. Unless it is an annotation or empty, it may have changed the axiom.
pub(super) fn pass(json: &mut Json, key: &str, unknown: &mut Vec<String>) -> Parsed<()> {
    if json.skip()? && !matches!(key, "meta" | "id" | "lbl" | "@context" | "$schema") {
        unknown.push(key.to_owned());
    }
    Ok(())
}

//! The triples that name an entity, or deprecate it.

use super::graph::{Graph, Triple};
use super::vocabulary::*;
use crate::collections::HashMap;
use crate::ontology::{Builder, Op, Term};
use crate::read::annotations::Kept;

/// `entities` are those of the mapper. They spare most labels a search for their subject.
pub(super) fn keep_annotations(
    graph: &Graph,
    entities: &[Option<(Op, Term)>],
    builder: &mut Builder,
) {
    let mut kept_by = HashMap::default();
    for &Triple { subject, predicate, object, .. } in &graph.triples {
        let Some(number) = graph.iri_number(subject) else { continue };
        let iri = || graph.iri(subject).expect("it has the number of one");
        if predicate == TYPE && matches!(object, DEPRECATED_CLASS | DEPRECATED_PROPERTY) {
            builder.deprecate(iri());
        }
        let kept = kept_by.entry(predicate).or_insert_with(|| Kept::of(graph.iri(predicate)?));
        let Some(kept) = *kept else { continue };
        let Some(value) = graph.literal(object) else {
            graph.iri(object).inspect(|value| kept.iri(builder, iri(), value));
            continue;
        };
        match (entities[number], kept.rank(value.language())) {
            (Some((_, entity)), Some(rank)) => builder.label(entity, value.value(), rank),
            _ => kept.text(builder, iri(), value.value(), value.language()),
        }
    }
}

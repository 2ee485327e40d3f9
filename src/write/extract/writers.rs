//! From functional syntax to another, through horned-owl.

use horned_owl::error::HornedError;
use horned_owl::io::{ParserConfiguration, obo, ofn, omn, owx, rdf};
use horned_owl::model::{Build, ClassExpression, DataRange, RcStr};
use horned_owl::ontology::component_mapped::RcComponentMappedOntology;
use horned_owl::ontology::set::SetOntology;
use horned_owl::visitor::mutable::{VisitMut, WalkMut};

use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::read::Syntax;

pub(super) fn convert(text: &str, syntax: Syntax) -> Result<Vec<u8>, HornedError> {
    let configuration = ParserConfiguration::new(Build::new_rc());
    let (mut model, mut prefixes): (SetOntology<RcStr>, _) =
        ofn::reader::read(&mut text.as_bytes(), configuration)?;
    for (name, namespace) in STANDARD_PREFIXES {
        _ = prefixes.add_prefix(name, namespace);
    }
    if syntax == Syntax::Manchester {
        let mut components = Vec::from_iter(model);
        components.iter_mut().for_each(|it| WalkMut::new(Brackets).annotated_component(it));
        model = components.into_iter().collect();
    }
    let (model, prefixes, out) =
        (RcComponentMappedOntology::from(model), Some(&prefixes), Vec::new());
    match syntax {
        Syntax::Functional => ofn::writer::write(out, &model, prefixes),
        // With prefixes, this one puts abbreviated names where full IRIs belong.
        Syntax::OwlXml => owx::writer::write(out, &model, None),
        Syntax::Manchester => omn::writer::write(out, &model, prefixes),
        Syntax::Obo => obo::writer::write(out, &model, None),
        Syntax::RdfXml => rdf::writer::write(out, &model, None),
        Syntax::Turtle => rdf::writer::write_to_rdf_format(out, &model, "ttl"),
        Syntax::NTriples => rdf::writer::write_to_rdf_format(out, &model, "nt"),
        _ => Err(HornedError::CommandError("there is no writer for it".to_owned())),
    }
}

/// The Manchester writer leaves out the brackets in `d some (a or b)`, but has them around a union
/// within an intersection. So such a range becomes the one member of both.
struct Brackets;

impl VisitMut<RcStr> for Brackets {
    fn visit_class_expression(&mut self, expression: &mut ClassExpression<RcStr>) {
        use ClassExpression::*;
        use DataRange::{DataIntersectionOf, DataUnionOf};
        if let DataSomeValuesFrom { dr, .. }
        | DataAllValuesFrom { dr, .. }
        | DataMinCardinality { dr, .. }
        | DataMaxCardinality { dr, .. }
        | DataExactCardinality { dr, .. } = expression
            && matches!(dr, DataIntersectionOf(_) | DataUnionOf(_))
        {
            *dr = DataIntersectionOf(vec![DataUnionOf(vec![dr.clone()])]);
        }
    }
}

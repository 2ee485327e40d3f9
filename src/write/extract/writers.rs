//! From functional syntax to another, through horned-owl.

use horned_owl::error::HornedError;
use horned_owl::io::{ParserConfiguration, obo, ofn, omn, owx, rdf};
use horned_owl::model::{AnonymousIndividual, Build, ClassExpression, DataRange, RcStr};
use horned_owl::ontology::component_mapped::RcComponentMappedOntology;
use horned_owl::ontology::set::SetOntology;
use horned_owl::visitor::mutable::{VisitMut, WalkMut};

use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::read::Syntax;

pub(super) fn convert(text: &str, syntax: Syntax) -> Result<Vec<u8>, HornedError> {
    let configuration = ParserConfiguration::new(Build::new_rc());
    let (model, mut prefixes): (SetOntology<RcStr>, _) =
        ofn::reader::read(&mut text.as_bytes(), configuration)?;
    for (name, namespace) in STANDARD_PREFIXES {
        _ = prefixes.add_prefix(name, namespace);
    }
    let (mut components, mut walk) = (Vec::from_iter(model), WalkMut::new(Mending(syntax)));
    components.iter_mut().for_each(|component| walk.annotated_component(component));
    let model = SetOntology::from_iter(components);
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

/// Changes the model where the writer of a syntax would misspell it.
struct Mending(Syntax);

impl VisitMut<RcStr> for Mending {
    /// The reader keeps the `_:` of a label, and these writers add their own.
    fn visit_anonymous_individual(&mut self, individual: &mut AnonymousIndividual<RcStr>) {
        if matches!(self.0, Syntax::Manchester | Syntax::Turtle | Syntax::NTriples) {
            individual.0 = individual.0.trim_start_matches("_:").into();
        }
    }

    /// The Manchester writer leaves out the brackets in `d some (a or b)`, but has them around a
    /// union within an intersection. So such a range becomes the one member of both.
    fn visit_class_expression(&mut self, expression: &mut ClassExpression<RcStr>) {
        use ClassExpression::*;
        use DataRange::{DataIntersectionOf, DataUnionOf};
        if let DataSomeValuesFrom { dr, .. }
        | DataAllValuesFrom { dr, .. }
        | DataMinCardinality { dr, .. }
        | DataMaxCardinality { dr, .. }
        | DataExactCardinality { dr, .. } = expression
            && self.0 == Syntax::Manchester
            && matches!(dr, DataIntersectionOf(_) | DataUnionOf(_))
        {
            *dr = DataIntersectionOf(vec![DataUnionOf(vec![dr.clone()])]);
        }
    }
}

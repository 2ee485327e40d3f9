//! A classification as text, JSON and TSV.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::allowance::Allowance;
use super::caveat::Doubt;
use super::json::{Object, conclude};
use super::line::Line;
use super::outline::Block;
use super::render::text::quoted;
use super::wording::{counted, grouped};
use super::{Reporter, inert};
use crate::ontology::vocabulary::OWL_NOTHING;
use crate::reason::Classification;

/// Every subsumption, sorted. An unsatisfiable class has the one line that puts it under `owl:Nothing`.
pub(super) fn tsv(
    hierarchy: &Classification,
    allowance: &Allowance,
    out: &mut dyn Write,
) -> io::Result<()> {
    let iris: Vec<_> = hierarchy.classes().map(inert).collect();
    let mut lines = String::new();
    for (class, iri) in allowance.within(iris.iter().enumerate()) {
        lines.clear();
        if hierarchy.is_satisfiable(class) {
            for sup in hierarchy.superclasses(class) {
                lines.extend([&**iri, "\t", &iris[sup], "\n"]);
            }
        } else {
            lines.extend([&**iri, "\t", OWL_NOTHING, "\n"]);
        }
        out.write_all(lines.as_bytes())?;
    }
    Ok(())
}

/// The classes that a satisfiable class is equivalent to, and those that it is directly under.
fn neighbours(hierarchy: &Classification, class: usize) -> (Vec<usize>, Vec<usize>) {
    let (equivalent, above): (Vec<usize>, Vec<usize>) =
        hierarchy.superclasses(class).into_iter().partition(|&sup| hierarchy.is_under(sup, class));
    let is_below =
        |sub: usize, sup: usize| hierarchy.is_under(sub, sup) && !hierarchy.is_under(sup, sub);
    let mut direct: Vec<usize> = Vec::new();
    for sup in above {
        if !direct.iter().any(|&nearer| is_below(nearer, sup)) {
            direct.retain(|&further| !is_below(sup, further));
            direct.push(sup);
        }
    }
    (equivalent, direct)
}

fn unsatisfiable(hierarchy: &Classification) -> impl Iterator<Item = usize> {
    (0..hierarchy.classes.len()).filter(|&class| !hierarchy.is_satisfiable(class))
}

pub(super) fn caveat(reporter: &Reporter, hierarchy: &Classification) -> Option<Block> {
    reporter.caveat(&hierarchy.left_out, None, Doubt::Hierarchy)
}

pub(super) fn text(
    reporter: &Reporter,
    hierarchy: &Classification,
    allowance: &Allowance,
    out: &mut dyn Write,
) -> io::Result<()> {
    let name = |class: usize| reporter.expression(hierarchy.classes[class]);
    for class in allowance.within(0..hierarchy.classes.len()) {
        if !hierarchy.is_satisfiable(class) {
            writeln!(out, "{} SubClassOf owl:Nothing", name(class))?;
            continue;
        }
        let (equivalent, direct) = neighbours(hierarchy, class);
        for (relation, others) in [("EquivalentTo", equivalent), ("SubClassOf", direct)] {
            if !others.is_empty() {
                let others = Line::joined(others.into_iter().map(name), ", ");
                writeln!(out, "{} {relation} {others}", name(class))?;
            }
        }
    }
    let ending = match (hierarchy.is_consistent(), hierarchy.is_exact()) {
        (false, _) => "unsatisfiable: the ontology is inconsistent",
        (true, true) => "unsatisfiable",
        (true, false) => "known to be unsatisfiable",
    };
    let classes = counted(hierarchy.classes.len(), "class");
    writeln!(out, "\n{classes}, {} {ending}.", grouped(unsatisfiable(hierarchy).count()))?;
    caveat(reporter, hierarchy).into_iter().try_for_each(|it| writeln!(out, "{}", quoted(&[it])))
}

pub(super) fn json(
    reporter: &Reporter,
    hierarchy: &Classification,
    allowance: &Allowance,
    out: &mut dyn Write,
) -> io::Result<()> {
    let iri = |class: usize| Value::from(hierarchy.iri(class));
    let mut object = Object::begin(out)?;
    object.field("consistent", hierarchy.is_consistent())?;
    object.list("unsatisfiable", unsatisfiable(hierarchy).map(iri))?;
    let mut classes = Object::begin(object.key("classes")?)?;
    let satisfiable = (0..hierarchy.classes.len()).filter(|&it| hierarchy.is_satisfiable(it));
    for class in allowance.within(satisfiable) {
        let (equivalent, direct) = neighbours(hierarchy, class);
        let [equivalent, direct] =
            [equivalent, direct].map(|it| Value::from_iter(it.into_iter().map(iri)));
        classes
            .field(hierarchy.iri(class), json!({"parents": direct, "equivalent": equivalent}))?;
    }
    classes.end()?;
    conclude(object, reporter, allowance.cut(), &hierarchy.left_out)
}

//! A classification as text, JSON and TSV.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::Reporter;
use super::json::with_coverage;
use super::wording::counted;
use crate::ontology::vocabulary::OWL_NOTHING;
use crate::reason::Classification;

/// Every subsumption, sorted. An unsatisfiable class has the one line that puts it under `owl:Nothing`.
pub(super) fn tsv(hierarchy: &Classification, out: &mut dyn Write) -> io::Result<()> {
    let iris: Vec<&str> = hierarchy.classes().collect();
    let mut lines = String::new();
    for (class, iri) in iris.iter().enumerate() {
        lines.clear();
        if hierarchy.is_satisfiable(class) {
            hierarchy
                .superclasses(class)
                .into_iter()
                .for_each(|sup| lines.extend([iri, "\t", iris[sup], "\n"]));
        } else {
            lines.extend([iri, "\t", OWL_NOTHING, "\n"]);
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

pub(super) fn text(
    reporter: &Reporter,
    hierarchy: &Classification,
    out: &mut dyn Write,
) -> io::Result<()> {
    let name = |class: usize| reporter.expression(hierarchy.classes[class]);
    let mut unsatisfiable = 0;
    for class in 0..hierarchy.classes.len() {
        if !hierarchy.is_satisfiable(class) {
            unsatisfiable += 1;
            writeln!(out, "{} SubClassOf owl:Nothing", name(class))?;
            continue;
        }
        let (equivalent, direct) = neighbours(hierarchy, class);
        for (relation, others) in [("EquivalentTo", equivalent), ("SubClassOf", direct)] {
            if !others.is_empty() {
                writeln!(
                    out,
                    "{} {relation} {}",
                    name(class),
                    others.into_iter().map(name).collect::<Vec<_>>().join(", ")
                )?;
            }
        }
    }
    let inconsistent =
        if hierarchy.is_consistent() { "" } else { ": the ontology is inconsistent" };
    writeln!(
        out,
        "\n{}, {unsatisfiable} unsatisfiable{inconsistent}.",
        counted(hierarchy.classes.len(), "class")
    )
}

pub(super) fn json(
    reporter: &Reporter,
    hierarchy: &Classification,
    out: &mut dyn Write,
) -> io::Result<()> {
    let iris = |classes: Vec<usize>| {
        classes.into_iter().map(|class| hierarchy.iri(class)).collect::<Value>()
    };
    let (satisfiable, unsatisfiable): (Vec<usize>, Vec<usize>) =
        (0..hierarchy.classes.len()).partition(|&class| hierarchy.is_satisfiable(class));
    let entry = |class: usize| {
        let (equivalent, direct) = neighbours(hierarchy, class);
        (
            hierarchy.iri(class).to_owned(),
            json!({"parents": iris(direct), "equivalent": iris(equivalent)}),
        )
    };
    let classes: Map<String, Value> = satisfiable.into_iter().map(entry).collect();
    let object = json!({"consistent": hierarchy.is_consistent(), "unsatisfiable": iris(unsatisfiable), "classes": classes});
    writeln!(out, "{}", with_coverage(reporter, object))
}

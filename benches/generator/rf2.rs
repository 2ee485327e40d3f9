//! A generated ontology as a snapshot of SNOMED CT: an OWL reference set and descriptions.
//!
//! As in a release, the ids are numbers, the rows are in no useful order, and some are inactive.

use std::collections::HashMap;
use std::fmt::Write;

use fastrand::Rng;

const COMMON_COLUMNS: &str = "id\teffectiveTime\tactive\tmoduleId";
const MODULE: &str = "900000000000207008";
const AXIOMS: &str = "733073007";
const FULLY_SPECIFIED_NAME: &str = "900000000000003001";
const SYNONYM: &str = "900000000000013009";
const CASE_INSENSITIVE: &str = "900000000000448009";

/// The names and the texts of the files, for a text of `snomed_like`. The reference set is first.
pub fn release(functional: &str, seed: u64) -> [(&'static str, String); 2] {
    let (mut random, mut ids) = (Rng::with_seed(seed), Ids::default());
    let (mut members, mut descriptions) = (Vec::new(), Vec::new());
    for statement in functional.lines().skip(2).filter(|&line| line != ")") {
        if let Some(label) = statement.strip_prefix("AnnotationAssertion(rdfs:label :") {
            let (name, label) = label.trim_end_matches("\")").split_once(" \"").expect("a label");
            let concept = ids.of(name);
            let terms = [
                (1, FULLY_SPECIFIED_NAME, format!("{label} (generated concept)")),
                (1, SYNONYM, label.to_owned()),
                (random.u8(..2), SYNONYM, format!("another name of {label}")),
            ];
            for (active, kind, term) in terms {
                let id = 100_000 + descriptions.len();
                descriptions.push(format!(
                    "{id}011\t20250101\t{active}\t{MODULE}\t{concept}\ten\t{kind}\t{term}\t\
                     {CASE_INSENSITIVE}"
                ));
            }
        } else {
            let (concept, axiom) = ids.respell(statement);
            let versions: &[u8] = if random.u8(..10) == 0 { &[1, 0] } else { &[1] };
            for active in versions {
                let id = uuid(&mut random);
                members.push(format!(
                    "{id}\t20250101\t{active}\t{MODULE}\t{AXIOMS}\t{concept}\t{axiom}"
                ));
            }
        }
    }
    let mut table = |columns: &str, mut rows: Vec<String>| {
        random.shuffle(&mut rows);
        format!("{COMMON_COLUMNS}\t{columns}\r\n{}\r\n", rows.join("\r\n"))
    };
    [
        (
            "sct2_sRefset_OWLExpressionSnapshot_INT_20250101.txt",
            table("refsetId\treferencedComponentId\towlExpression", members),
        ),
        (
            "sct2_Description_Snapshot-en_INT_20250101.txt",
            table("conceptId\tlanguageCode\ttypeId\tterm\tcaseSignificanceId", descriptions),
        ),
    ]
}

#[derive(Default)]
struct Ids<'a>(HashMap<&'a str, usize>);

impl<'a> Ids<'a> {
    fn of(&mut self, name: &'a str) -> usize {
        let next = (100_000 + self.0.len()) * 1000 + 1;
        *self.0.entry(name).or_insert(next)
    }

    /// The id of an axiom's first name, and the axiom with ids for names.
    fn respell(&mut self, axiom: &'a str) -> (usize, String) {
        let mut parts = axiom.split(':');
        let (mut first, mut spelled) = (None, parts.next().unwrap_or("").to_owned());
        for part in parts {
            let (name, rest) = part.split_at(part.find([' ', ')']).expect("a bracket ends it"));
            let id = self.of(name);
            first.get_or_insert(id);
            write!(spelled, ":{id}{rest}").expect("a string takes any text");
        }
        (first.expect("an axiom has a name"), spelled)
    }
}

fn uuid(random: &mut Rng) -> String {
    let digits = format!("{:032x}", random.u128(..));
    [0..8, 8..12, 12..16, 16..20, 20..32].map(|group| &digits[group]).join("-")
}

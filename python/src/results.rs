//! Results as dictionaries, whose keys are the fields of the classes in `elpin.results`.

use std::io;
use std::sync::Arc;

use elpin::report::{Format, Reporter};
use elpin::{AxiomId, Budget, Direction, Laconic, LeftOut, Logic, Obstacle, Ontology, Query, Stop};
use pyo3::prelude::*;

use crate::axiom::Axiom;
use crate::errors;
use crate::ontology::Question;
use crate::parts::{self, Part, Patches};
use crate::running::{choice, run};

const FORMATS: [(&str, Format); 8] = [
    ("text", Format::Text),
    ("json", Format::Json),
    ("markdown", Format::Markdown),
    ("html", Format::Html),
    ("dot", Format::Dot),
    ("github", Format::Github),
    ("sarif", Format::Sarif),
    ("junit", Format::Junit),
];

type Write = dyn Fn(Reporter, Format, &mut Vec<u8>) -> io::Result<()> + Send + Sync;

/// Writes a result as the command does, when that is asked for.
#[pyclass(frozen)]
pub struct Report {
    subject: Subject,
    write: Arc<Write>,
}

#[pymethods]
impl Report {
    fn render(&self, py: Python, format: &str) -> PyResult<String> {
        let format = choice("format", format, &FORMATS)?;
        let (Subject { ontology, logic }, write) = (self.subject.clone(), self.write.clone());
        run(py, &Budget::default().timeout(None), move |budget| {
            let mut text = Vec::new();
            let reporter = Reporter::new(&ontology).with_logic(logic).with_budget(budget);
            write(reporter, format, &mut text).map_err(errors::other)?;
            String::from_utf8(text).map_err(errors::other)
        })
    }
}

#[derive(IntoPyObject)]
pub struct Standing {
    exact: bool,
    stopped: Option<&'static str>,
    left_out: Vec<Axiom>,
    _report: Report,
}

#[derive(IntoPyObject)]
pub struct Explanation {
    query: String,
    entailed: Option<bool>,
    /// In decimal, since it can exceed every integer type.
    count: String,
    minas: Vec<Vec<Axiom>>,
    smallest_first: bool,
    steps: Vec<(String, Vec<Axiom>, Vec<usize>)>,
    laconic: Vec<Vec<Part>>,
}

#[derive(IntoPyObject)]
pub struct Cause {
    kind: &'static str,
    entailment: String,
    new: bool,
    takes_down: usize,
    culprit: Option<Axiom>,
    mina: Option<Vec<Axiom>>,
    question: Question,
}

#[derive(IntoPyObject)]
pub struct Check {
    passed: bool,
    failed: bool,
    consistent: Option<bool>,
    failures: Vec<(&'static str, String, bool)>,
    unsatisfiable: Vec<String>,
    undecided: Vec<String>,
    causes: Vec<Cause>,
    suspects: Vec<(Axiom, usize)>,
    repairs: Vec<Vec<Axiom>>,
}

type Pair = (String, String);

#[derive(IntoPyObject)]
pub struct Repair(Vec<Axiom>, Option<Vec<Pair>>, Option<Vec<Part>>);

#[derive(IntoPyObject)]
pub struct Repairs {
    unwanted: Vec<String>,
    repairs: Vec<Repair>,
    smallest_first: bool,
    lost_exact: bool,
    obstacle: Option<&'static str>,
    _patches: Patches,
}

#[derive(IntoPyObject)]
pub struct Change {
    entailment: String,
    sub: String,
    sup: String,
    mina: Option<Vec<Axiom>>,
    edits: Vec<Axiom>,
}

#[derive(IntoPyObject)]
pub struct Diff {
    gained: Vec<Change>,
    lost: Vec<Change>,
    added: Vec<Axiom>,
    removed: Vec<Axiom>,
}

/// What a result is about.
#[derive(Clone)]
pub struct Subject {
    pub ontology: Arc<Ontology>,
    pub logic: Logic,
}

impl Subject {
    fn axioms(&self, ids: &[AxiomId]) -> Vec<Axiom> {
        Axiom::all(&self.ontology, ids)
    }

    fn text(&self, query: Query) -> String {
        self.ontology.query_text(query)
    }

    fn pair(&self, query: Query) -> Option<Pair> {
        self.ontology.classes_of(query).map(|(sub, sup)| (sub.into(), sup.into()))
    }

    fn standing(
        &self,
        (exact, stopped, left_out): (bool, Option<Stop>, LeftOut),
        write: impl Fn(Reporter, Format, &mut Vec<u8>) -> io::Result<()> + Send + Sync + 'static,
    ) -> Standing {
        Standing {
            exact,
            stopped: stopped.map(Stop::name),
            left_out: self.axioms(&left_out.axioms),
            _report: Report { subject: self.clone(), write: Arc::new(write) },
        }
    }

    pub fn explanation(
        &self,
        found: elpin::Explanation,
        forms: Option<Vec<Laconic>>,
    ) -> (Explanation, Standing) {
        let steps = found.steps.iter().flat_map(|steps| {
            steps.as_slice().iter().enumerate().map(|(at, step)| {
                (steps.manchester(at, &self.ontology), self.axioms(&step.axioms), step.uses.clone())
            })
        });
        let fields = Explanation {
            query: self.text(found.query),
            entailed: found.entailed,
            count: found.count.to_string(),
            minas: found.minas.iter().map(|it| self.axioms(it)).collect(),
            smallest_first: found.is_smallest_first,
            steps: steps.collect(),
            laconic: forms.iter().flatten().map(|it| parts::needed(&self.ontology, it)).collect(),
        };
        let end = (found.is_exact(), found.stopped, found.left_out.clone());
        let standing = self.standing(end, move |reporter, format, out| {
            // A drawing has whole axioms.
            match forms.as_ref().filter(|_| !matches!(format, Format::Html | Format::Dot)) {
                Some(forms) => reporter.laconic_explanation(&found, forms, format, out),
                None => reporter.explanation(&found, format, out),
            }
        });
        (fields, standing)
    }

    pub fn check(&self, found: elpin::Check, baseline: Option<Arc<Ontology>>) -> (Check, Standing) {
        let cause = |cause: &elpin::Cause| Cause {
            kind: cause.failure.kind.name(),
            entailment: self.text(cause.failure.query),
            new: !cause.failure.is_old,
            takes_down: cause.takes_down,
            culprit: cause.culprit.map(|it| Axiom::new(&self.ontology, it)),
            mina: cause.mina.as_ref().map(|it| self.axioms(it)),
            question: Question(cause.failure.query),
        };
        let failures = || found.failures.iter();
        let classes = failures().filter(|it| it.kind == elpin::FailureKind::UnsatisfiableClass);
        let suspects = found.suspects.iter();
        let mut fields = Check {
            passed: found.passed,
            failed: found.failed,
            consistent: found.consistent,
            failures: failures()
                .map(|it| (it.kind.name(), self.text(it.query), !it.is_old))
                .collect(),
            unsatisfiable: classes.filter_map(|it| Some(self.pair(it.query)?.0)).collect(),
            undecided: found.undecided.iter().map(|it| self.text(it.query)).collect(),
            causes: found.causes.iter().map(cause).collect(),
            suspects: suspects.map(|it| (Axiom::new(&self.ontology, it.axiom), it.ends)).collect(),
            repairs: found.repairs.repairs.iter().map(|it| self.axioms(&it.axioms)).collect(),
        };
        fields.unsatisfiable.sort_unstable();
        let end = (found.is_exact(), found.stopped, found.left_out.clone());
        let standing = self.standing(end, move |reporter, format, out| {
            baseline
                .iter()
                .fold(reporter, |it, old| it.with_baseline(old))
                .check(&found, format, out)
        });
        (fields, standing)
    }

    pub fn repairs(&self, found: elpin::Repairs, weaken: bool) -> (Repairs, Standing) {
        let found = Arc::new(found);
        let pairs = |lost: &Vec<Query>| lost.iter().filter_map(|&it| self.pair(it)).collect();
        let repair = |it: &elpin::Repair| {
            let kept = it.weakening.as_ref().map(|it| parts::kept(&self.ontology, it));
            Repair(self.axioms(&it.axioms), it.lost.as_ref().map(pairs), kept)
        };
        let fields = Repairs {
            unwanted: found.unwanted.iter().map(|&it| self.text(it)).collect(),
            repairs: found.repairs.iter().map(repair).collect(),
            smallest_first: found.is_smallest_first,
            lost_exact: found.are_losses_exact,
            obstacle: found.obstacle.as_ref().map(|obstacle| match obstacle {
                Obstacle::KeptDoesNotHold(..) => "kept-does-not-hold",
                Obstacle::Trusted(..) => "trusted",
                Obstacle::LosesKept(..) => "loses-kept",
                _ => "other",
            }),
            _patches: Patches { ontology: self.ontology.clone(), found: found.clone(), weaken },
        };
        let end = (found.is_exact(), found.stopped, found.left_out.clone());
        let standing = self.standing(end, move |reporter, format, out| match format {
            Format::Html if weaken => {
                Err(io::Error::other("a page removes whole axioms, so it cannot show weaken=True"))
            }
            _ => reporter.repairs(&found, format, out),
        });
        (fields, standing)
    }

    pub fn diff(&self, found: elpin::Diff, old: Arc<Ontology>) -> (Diff, Standing) {
        let changes = |direction: Direction, ontology: &Arc<Ontology>| {
            let change = |change: &elpin::Change| {
                let axioms = change.mina.iter().flatten().copied();
                let edits = axioms.filter(|&it| found.is_edit(direction, it));
                Change {
                    entailment: ontology.query_text(change.query),
                    sub: change.sub.clone(),
                    sup: change.sup.clone(),
                    mina: change.mina.as_ref().map(|it| Axiom::all(ontology, it)),
                    edits: edits.map(|it| Axiom::new(ontology, it)).collect(),
                }
            };
            found.changes(direction).iter().map(change).collect()
        };
        let fields = Diff {
            gained: changes(Direction::Gained, &self.ontology),
            lost: changes(Direction::Lost, &old),
            added: self.axioms(&found.added),
            removed: Axiom::all(&old, &found.removed),
        };
        let left_out_of_baseline = Axiom::all(&old, &found.left_out_of_baseline.axioms);
        let end = (found.is_exact(), found.stopped, found.left_out.clone());
        let mut standing =
            self.standing(end, move |it, format, out| it.diff(&found, &old, format, out));
        standing.left_out.extend(left_out_of_baseline);
        (fields, standing)
    }

    /// A hierarchy borrows its reasoner, so it is written at once, and Python reads its JSON.
    pub fn hierarchy(&self, found: &elpin::Classification, budget: &Budget) -> PyResult<Standing> {
        let unlimited = budget.clone().timeout(None);
        let reporter = Reporter::new(&self.ontology).with_logic(self.logic).with_budget(&unlimited);
        let (mut text, mut json) = (Vec::new(), Vec::new());
        reporter.classification(found, Format::Text, &mut text)?;
        reporter.classification(found, Format::Json, &mut json)?;
        let end = (found.is_exact(), None, found.left_out.clone());
        Ok(self.standing(end, move |_, format, out| match format {
            Format::Text => io::Write::write_all(out, &text),
            Format::Json => io::Write::write_all(out, &json),
            _ => Err(io::Error::other("a hierarchy is written as text or json")),
        }))
    }
}

//! A loaded ontology with a reasoner for each logic, and the calls that they answer.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use elpin::{
    AllowedEquivalences, Amount, AxiomId, Budget, CheckOptions, DiffOptions, Expectation,
    ExplainOptions, Loader, Logic, Query, Reasoner, RepairOptions, Syntax,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::axiom::Axiom;
use crate::results::{self, Standing, Subject};
use crate::running::{Settings, choice, run};
use crate::stream::Stream;
use crate::{errors, parts};

const EQUIVALENCES: [(&str, AllowedEquivalences); 3] = [
    ("all", AllowedEquivalences::All),
    ("asserted-only", AllowedEquivalences::AssertedOnly),
    ("none", AllowedEquivalences::None),
];

type Axioms<'py> = Vec<Bound<'py, Axiom>>;
/// What is asked, whether it must follow, and the file and line that say so.
type Rule<'py> = (Bound<'py, Question>, bool, Option<(String, u32)>);

#[pyclass(frozen)]
pub struct Ontology {
    loaded: Arc<elpin::Ontology>,
    /// For EL and for DL, each made when it is first needed.
    reasoners: Arc<[OnceLock<Reasoner<'static>>; 2]>,
}

/// A query of the ontology that made it.
#[pyclass(frozen)]
pub struct Question(pub Query);

fn queries(questions: &[Bound<Question>]) -> Vec<Query> {
    questions.iter().map(|it| it.get().0).collect()
}

/// What a call takes to the thread that works on it.
struct Call {
    subject: Subject,
    reasoners: Arc<[OnceLock<Reasoner<'static>>; 2]>,
}

impl Call {
    fn reasoner(&self) -> &Reasoner<'static> {
        let Subject { ontology, logic } = &self.subject;
        self.reasoners[usize::from(*logic != Logic::El)]
            .get_or_init(|| Reasoner::owning_with_logic(ontology.clone(), *logic))
    }
}

/// The options of `explain` and `minas` that name axioms.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Conditions<'py> {
    trusted: Vec<Bound<'py, Axiom>>,
    avoid: Vec<Bound<'py, Axiom>>,
    must_use: Vec<Bound<'py, Axiom>>,
    weights: Vec<(Bound<'py, Axiom>, f64)>,
    smallest: bool,
}

impl Ontology {
    fn call(&self, settings: &Settings) -> Call {
        let subject = Subject { ontology: self.loaded.clone(), logic: settings.logic };
        Call { subject, reasoners: self.reasoners.clone() }
    }

    fn id(&self, axiom: &Bound<Axiom>) -> PyResult<AxiomId> {
        let absent = || format!("the ontology does not state {}", axiom.get().text());
        axiom.get().id_in(&self.loaded).ok_or_else(|| errors::other(absent()))
    }

    fn ids(&self, axioms: &[Bound<Axiom>]) -> PyResult<Vec<AxiomId>> {
        axioms.iter().map(|it| self.id(it)).collect()
    }

    fn set(&self, axioms: &[Bound<Axiom>]) -> PyResult<Vec<AxiomId>> {
        let mut ids = self.ids(axioms)?;
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }

    fn weights(&self, weights: &[(Bound<Axiom>, f64)]) -> PyResult<Vec<(AxiomId, f64)>> {
        let weight = |(axiom, weight): &(Bound<Axiom>, f64)| {
            if !(weight.is_finite() && *weight > 0.0) {
                return Err(PyValueError::new_err(format!("the weight {weight} is not positive")));
            }
            Ok((self.id(axiom)?, *weight))
        };
        weights.iter().map(weight).collect()
    }

    fn explain_options(&self, conditions: &Conditions, amount: Amount) -> PyResult<ExplainOptions> {
        let mut options = ExplainOptions::default();
        (options.amount, options.smallest) = (amount, conditions.smallest);
        options.trusted = self.set(&conditions.trusted)?;
        options.avoid = self.ids(&conditions.avoid)?;
        options.exactly_one = self.ids(&conditions.must_use)?.iter().map(|&it| vec![it]).collect();
        options.weights = self.weights(&conditions.weights)?;
        Ok(options)
    }
}

#[pymethods]
impl Ontology {
    /// Reads a file, as it is or as it was at a revision, or else `content` under that file's name.
    #[new]
    #[expect(clippy::too_many_arguments, reason = "those of the Python functions")]
    fn new(
        py: Python,
        path: PathBuf,
        content: Option<&[u8]>,
        format: Option<&str>,
        catalog: Option<PathBuf>,
        extensions: Vec<PathBuf>,
        ignore_missing_imports: bool,
        revision: Option<String>,
    ) -> PyResult<Self> {
        let syntax = format.map(str::parse::<Syntax>).transpose();
        let syntax = syntax.map_err(|error| PyValueError::new_err(error.to_string()))?;
        let loader = Loader::default().ignore_missing_imports(ignore_missing_imports);
        let loader = syntax.into_iter().fold(loader, Loader::format);
        let loader = catalog.into_iter().fold(loader, Loader::catalog);
        let loader = extensions.into_iter().fold(loader, Loader::with);
        let content = content.map(<[u8]>::to_vec);
        let loaded = run(py, &Budget::default(), move |_| {
            let loaded = match (content, revision) {
                (Some(content), _) => loader.load_bytes(&path.to_string_lossy(), &content),
                (None, Some(revision)) => loader.load_revision(path, &revision),
                (None, None) => loader.load(path),
            };
            loaded.map_err(errors::unreadable)
        })?;
        Ok(Self { loaded: Arc::new(loaded), reasoners: Arc::default() })
    }

    fn files(&self) -> Vec<String> {
        self.loaded.files().to_vec()
    }

    fn warnings(&self) -> Vec<String> {
        self.loaded.warnings().to_vec()
    }

    fn outdated_names(&self, text: &str) -> Vec<String> {
        self.loaded.outdated_names(text)
    }

    fn classes(&self) -> Vec<&str> {
        self.loaded.classes().collect()
    }

    fn label(&self, iri: &str) -> Option<&str> {
        self.loaded.label(iri)
    }

    fn iri(&self, py: Python, name: &str) -> PyResult<Option<&str>> {
        let query = self.subsumption(py, name, name)?.0;
        Ok(self.loaded.classes_of(query).map(|(class, _)| class))
    }

    fn __len__(&self) -> usize {
        self.loaded.axioms().len()
    }

    fn axioms(&self) -> Vec<Axiom> {
        self.loaded.axioms().map(|it| Axiom::new(&self.loaded, it)).collect()
    }

    fn imported_axioms(&self) -> Vec<Axiom> {
        Axiom::all(&self.loaded, &self.loaded.imported_axioms())
    }

    fn axioms_shared_with(&self, py: Python, other: &Self) -> Vec<Axiom> {
        let shared =
            py.detach(|| self.loaded.counterparts(&other.loaded, other.loaded.axioms_in(0)));
        Axiom::all(&self.loaded, &shared)
    }

    fn find(&self, py: Python, text: &str) -> PyResult<Axiom> {
        let id = py.detach(|| self.loaded.find_stated(text)).map_err(errors::unreadable)?;
        Ok(Axiom::new(&self.loaded, id))
    }

    fn subsumption(&self, py: Python, sub: &str, sup: &str) -> PyResult<Question> {
        py.detach(|| self.loaded.subsumption(sub, sup)).map(Question).map_err(errors::unknown)
    }

    fn parse(&self, py: Python, text: &str, settings: &Settings) -> PyResult<Question> {
        let query = py.detach(|| match settings.logic {
            Logic::El => self.loaded.parse_el_axiom(text),
            _ => self.loaded.parse_any_axiom(text),
        });
        query.map(Question).map_err(errors::unreadable)
    }

    /// Each rule of a file, whether it must follow, and its line.
    fn rules(&self, path: PathBuf, settings: &Settings) -> PyResult<Vec<(Question, bool, u32)>> {
        let rules = match settings.logic {
            Logic::El => elpin::read_el_rules(&path, &self.loaded),
            _ => elpin::read_any_rules(&path, &self.loaded),
        };
        let rules = rules.map_err(errors::unreadable)?.into_iter();
        Ok(rules.map(|it| (Question(it.query), it.must_follow, it.line)).collect())
    }

    fn patch_without(&self, py: Python, axioms: Axioms) -> PyResult<String> {
        let ids = self.ids(&axioms)?;
        py.detach(|| self.loaded.patch_without(&ids).map_err(errors::other))
    }

    /// MinAs as a document in the syntax that the path names, with the trusted axioms that they need.
    fn extract(
        &self,
        py: Python,
        minas: Vec<(Bound<Question>, Axioms)>,
        trusted: Axioms,
        path: PathBuf,
        settings: &Settings,
    ) -> PyResult<Vec<u8>> {
        let syntax = elpin::extract_syntax(&path).map_err(errors::other)?;
        let minas = minas.iter().map(|(question, mina)| Ok((question.get().0, self.ids(mina)?)));
        let minas: Vec<(Query, Vec<AxiomId>)> = minas.collect::<PyResult<_>>()?;
        let (call, trusted) = (self.call(settings), self.set(&trusted)?);
        run(py, &settings.budget, move |budget| {
            let (mut axioms, mut queries) = (BTreeSet::new(), Vec::new());
            for (query, mina) in minas {
                if !trusted.is_empty() {
                    let support = call.reasoner().trusted_support(query, &mina, &trusted, budget);
                    axioms.extend(support.map_err(errors::stopped)?);
                }
                axioms.extend(mina);
                queries.push(query);
            }
            queries.dedup();
            let ontology = &call.subject.ontology;
            ontology.extract(&Vec::from_iter(axioms), &queries, syntax).map_err(errors::other)
        })
    }

    /// A limit of 0 only counts.
    #[expect(clippy::too_many_arguments, reason = "those of the Python method")]
    fn explain(
        &self,
        py: Python,
        question: &Question,
        conditions: Conditions,
        limit: Option<usize>,
        steps: bool,
        laconic: bool,
        settings: &Settings,
    ) -> PyResult<(results::Explanation, Standing)> {
        let amount = match limit {
            None => Amount::All,
            Some(0) => Amount::Count,
            Some(limit) => Amount::Limit(limit),
        };
        let mut options = self.explain_options(&conditions, amount)?;
        options.steps = steps;
        let (call, query, timeout) = (self.call(settings), question.0, settings.timeout);
        run(py, &settings.budget, move |budget| {
            let (reasoner, trusted) = (call.reasoner(), &options.trusted);
            let mut found = reasoner.explain(query, &options, budget);
            let forms =
                laconic.then(|| parts::laconic(reasoner, &mut found, trusted, budget, timeout));
            Ok(call.subject.explanation(found, forms))
        })
    }

    fn minas(
        &self,
        question: &Question,
        conditions: Conditions,
        settings: &Settings,
    ) -> PyResult<Stream> {
        let options = self.explain_options(&conditions, Amount::All)?;
        let (call, query) = (self.call(settings), question.0);
        Stream::start(self.loaded.clone(), &settings.budget, move |budget, visit| {
            call.reasoner().explain_each(query, &options, budget, visit)
        })
    }

    #[expect(clippy::too_many_arguments, reason = "those of the Python method")]
    fn check(
        &self,
        py: Python,
        rules: Vec<Rule>,
        trusted: Axioms,
        baseline: Option<&Self>,
        only_new: bool,
        equivalences: &str,
        steps: bool,
        settings: &Settings,
    ) -> PyResult<(results::Check, Standing)> {
        let mut options = CheckOptions::default();
        for (question, must_follow, source) in rules {
            let mut expectation = Expectation::new(question.get().0, must_follow);
            expectation.source = source;
            options.expectations.push(expectation);
        }
        options.equivalences = choice("equivalent_classes_allowed", equivalences, &EQUIVALENCES)?;
        (options.trusted, options.only_new, options.steps) = (self.set(&trusted)?, only_new, steps);
        let (call, old) = (self.call(settings), baseline.map(|it| it.loaded.clone()));
        run(py, &settings.budget, move |budget| {
            let found = call.reasoner().check_since(&options, old.as_deref(), budget);
            Ok(call.subject.check(found, old))
        })
    }

    #[expect(clippy::too_many_arguments, reason = "those of the Python method")]
    fn repair(
        &self,
        py: Python,
        unwanted: Vec<Bound<Question>>,
        unsatisfiable: bool,
        keep: Vec<Bound<Question>>,
        trusted: Axioms,
        weights: Vec<(Bound<Axiom>, f64)>,
        limit: Option<usize>,
        smallest: bool,
        losses: bool,
        weaken: bool,
        baseline: Option<&Self>,
        equivalences: &str,
        settings: &Settings,
    ) -> PyResult<(results::Repairs, Standing)> {
        let mut options = RepairOptions::default();
        (options.unwanted, options.keep) = (queries(&unwanted), queries(&keep));
        (options.trusted, options.weights) = (self.set(&trusted)?, self.weights(&weights)?);
        (options.unsatisfiable, options.limit) = (unsatisfiable, limit);
        (options.smallest, options.losses, options.weaken) = (smallest, losses, weaken);
        options.equivalences = choice("equivalent_classes_allowed", equivalences, &EQUIVALENCES)?;
        let (call, old) = (self.call(settings), baseline.map(|it| it.loaded.clone()));
        run(py, &settings.budget, move |budget| {
            if let Some(old) = old {
                options.new_axioms = call.subject.ontology.axioms_new_since(&old);
            }
            Ok(call.subject.repairs(call.reasoner().repair(&options, budget), weaken))
        })
    }

    fn diff(
        &self,
        py: Python,
        baseline: &Self,
        minas: bool,
        settings: &Settings,
    ) -> PyResult<(results::Diff, Standing)> {
        let mut options = DiffOptions::default();
        options.minas = minas;
        let (call, old) = (self.call(settings), baseline.loaded.clone());
        run(py, &settings.budget, move |budget| {
            Ok(call.subject.diff(call.reasoner().diff(&old, &options, budget), old))
        })
    }

    fn classify(&self, py: Python, settings: &Settings) -> PyResult<Standing> {
        let call = self.call(settings);
        run(py, &settings.budget, move |budget| {
            let found = call.reasoner().classify(budget).map_err(errors::stopped)?;
            call.subject.hierarchy(&found, budget)
        })
    }
}

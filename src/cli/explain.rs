//! `elpin explain`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use elpin::report::{Format, Reporter};
use elpin::{
    Amount, AxiomId, Budget, ExplainOptions, Explanation, Laconic, Ontology, Query, Reasoner, Stop,
};
use rayon::prelude::*;

use crate::args::Explain;
use crate::extract::Extract;
use crate::output::{Output, Reader};
use crate::session::{self, Session};
use crate::status::Status;
use crate::{Result, console, input};

/// MinAs of a usual size that fill a screen.
const DEFAULT_LIMIT: usize = 5;
/// The first MinAs of a stream are shown as they come. Later ones fill the buffer fast enough.
const FLUSHED: u64 = 16;
/// A page compares MinAs instead of listing them, so it can use many more.
const PAGE_LIMIT: usize = 2000;

struct Job<'a> {
    args: &'a Explain,
    options: ExplainOptions,
    reasoner: &'a Reasoner<'a>,
    reporter: Reporter<'a>,
    reader: Reader,
    extract: Option<Mutex<Extract>>,
}

pub fn explain(args: &Explain) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = args.input.load(&session)?;
    input::prepare_names(ontology);
    let queries = match (&args.queries, &args.axiom, args.sub.as_ref().zip(args.sup.as_ref())) {
        (Some(table), _, _) => input::query_list(ontology, table)?,
        (_, Some(axiom), _) => vec![input::axiom(ontology, axiom, args.reasoning.logic)?],
        (_, _, Some((sub, sup))) => vec![input::subsumption(ontology, sub, sup)?],
        _ => vec![Query::INCONSISTENCY],
    };
    let mut options = options(args, ontology)?;
    options.batch = queries.len();
    let inputs = args
        .input
        .files(ontology, args.queries.iter().chain(&args.weights).chain(&args.trust.trust));
    let mut out = Output::open(args.common.output.as_deref(), &inputs)?;
    let extract = Extract::open(args.extract.as_deref(), &inputs)?.map(Mutex::new);
    let reporter = input::reporter(ontology, args.reasoning.logic, &session)
        .with_stats(args.common.stats)
        .with_terminal(out.terminal(args.common.color));
    let job = Job {
        args,
        options,
        reasoner: input::index(ontology, args.reasoning.logic, &session),
        reporter,
        reader: out.reader(),
        extract,
    };

    let status = if let [query] = queries[..] {
        session.metered("explain", |budget| job.answer(query, budget, &mut out))?
    } else {
        // If this stops, each query tries on its own time, and reports for itself.
        _ = session.metered("saturate", |budget| job.reasoner.prepare(&queries, budget));
        session.metered("explain", |budget| job.answer_all(&queries, budget, &mut out))?
    };
    out.finish()?;
    if let Some(extract) = job.extract {
        extract.into_inner().unwrap_or_else(PoisonError::into_inner).finish(ontology)?;
    }
    Ok(status.max(Status::of(job.reporter.stopped(), false)))
}

fn options(args: &Explain, ontology: &Ontology) -> Result<ExplainOptions> {
    let is_drawn = matches!(args.format, Format::Html | Format::Dot);
    if args.format == Format::Html && args.queries.is_some() {
        return Err("a page explains one query: --format html cannot be used with --queries".into());
    } else if is_drawn && args.count {
        return Err("--count finds no proof to draw: use --format text, json or markdown".into());
    } else if is_drawn && args.laconic {
        return Err("--laconic is not drawn: use --format text, json or markdown".into());
    }
    let mut options = ExplainOptions::default();
    // The proof that is drawn is that of the first MinA, which must be a smallest one.
    (options.smallest, options.steps, options.unordered) =
        (args.smallest || is_drawn, args.steps || is_drawn, args.format == Format::Json);
    options.amount = match args.limit {
        Some(limit) => Amount::Limit(limit.get()),
        None if args.count => Amount::Count,
        None if args.all && options.smallest => Amount::Limit(usize::MAX),
        None if args.all => Amount::All,
        None if args.format == Format::Html && !args.smallest => Amount::Limit(PAGE_LIMIT),
        None => Amount::Limit(if options.smallest || options.steps { 1 } else { DEFAULT_LIMIT }),
    };
    (options.engine, options.extractor, options.reduction) =
        (args.method.engine, args.method.extractor, args.reduction);
    options.no_simplify = args.method.no_simplify;
    options.weights = input::weights(ontology, args.weights.as_ref())?;
    options.trusted = args.trust.axioms(&args.input, ontology)?;
    let find = |texts: &[String]| {
        texts
            .iter()
            .map(|text| ontology.find_stated(text))
            .collect::<std::result::Result<Vec<_>, _>>()
    };
    options.avoid = find(&args.avoid)?;
    options.exactly_one = find(&args.must_use)?.into_iter().map(|axiom| vec![axiom]).collect();
    options
        .exactly_one
        .extend(Some(find(&args.exactly_one_of)?).filter(|choices| !choices.is_empty()));
    Ok(options)
}

impl Job<'_> {
    fn answer(&self, query: Query, budget: &Budget, out: &mut dyn Write) -> io::Result<Status> {
        if self.reader.has_left() && self.extract.is_none() {
            // All that is still wanted is the exit status.
            let entailed = self.reasoner.entails(query, budget);
            return Ok(Status::of(entailed.err(), entailed == Ok(false)));
        }
        let format = self.args.format;
        let explanation = if self.options.amount == Amount::All
            && !self.args.laconic
            && self.extract.is_none()
            && matches!(format, Format::Text | Format::Json)
        {
            let mut stream = self.reporter.stream(query, format, out)?;
            let (mut written, mut found) = (Ok(()), 0u64);
            let explanation = self.reasoner.explain_each(query, &self.options, budget, |mina| {
                found += 1;
                written = stream.mina(mina);
                if written.is_ok()
                    && (found <= FLUSHED || found.is_power_of_two())
                    && self.args.queries.is_none()
                {
                    console::progress(|| format!("explain: {found} MinAs or more"));
                    written = stream.flush();
                }
                let goes_on = written.is_ok() && !self.reader.has_left();
                if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            written.and_then(|()| stream.finish(&explanation))?;
            explanation
        } else {
            let mut explanation = self.reasoner.explain(query, &self.options, budget);
            let mut laconic = Vec::new();
            if let Err(stop) = self.work_on_minas(&explanation, &mut laconic, budget) {
                explanation.stopped = Some(stop);
            }
            if self.args.laconic {
                self.reporter.laconic_explanation(&explanation, &laconic, format, out)?;
            } else {
                self.reporter.explanation(&explanation, format, out)?;
            }
            explanation
        };
        if self.args.common.stats && format != Format::Json {
            console::say(self.reporter.stats_summary(&explanation.stats));
        }
        let stopped = session::unless_abandoned(explanation.stopped, &self.reader);
        Ok(Status::of(stopped, explanation.entailed == Some(false)))
    }

    /// Does what `--extract` and `--laconic` ask for. All MinAs together have the time limit once more.
    fn work_on_minas(
        &self,
        explanation: &Explanation,
        laconic: &mut Vec<Laconic>,
        budget: &Budget,
    ) -> std::result::Result<(), Stop> {
        let (query, trusted) = (explanation.query, &self.options.trusted[..]);
        let (started, limit) = (Instant::now(), self.args.common.timeout);
        let rest = || {
            budget
                .clone()
                .timeout((!limit.is_zero()).then(|| limit.saturating_sub(started.elapsed())))
        };
        if let Some(extract) = &self.extract {
            let add = |axioms: &[AxiomId]| {
                extract.lock().unwrap_or_else(PoisonError::into_inner).add(query, axioms)
            };
            for mina in &explanation.minas {
                // Without the trusted axioms that it rests on, the extract would not entail the query.
                if !trusted.is_empty() {
                    add(&self.reasoner.trusted_support(query, mina, trusted, &rest())?);
                }
                add(mina);
            }
        }
        for mina in explanation.minas.iter().filter(|_| self.args.laconic) {
            let Some(parts) = self.reasoner.laconic(query, mina, trusted, &rest())? else { break };
            laconic.push(parts);
        }
        Ok(())
    }

    /// Answers in parallel, and writes each answer once those before it are written.
    fn answer_all(
        &self,
        queries: &[Query],
        budget: &Budget,
        out: &mut Output,
    ) -> io::Result<Status> {
        let waiting = Mutex::new((0, BTreeMap::new(), out));
        let answer = |(position, &query): (usize, &Query)| {
            let mut answer =
                Vec::from(if position > 0 && self.args.format != Format::Json { "\n" } else { "" });
            let status = self.answer(query, budget, &mut answer)?;
            let (written, answers, out) =
                &mut *waiting.lock().unwrap_or_else(PoisonError::into_inner);
            answers.insert(position, answer);
            while let Some(answer) = answers.remove(written) {
                out.write_all(&answer)?;
                *written += 1;
            }
            console::progress(|| {
                format!("explain: {} of {} queries", *written + answers.len(), queries.len())
            });
            out.flush().map(|()| status)
        };
        // One row is begun after a signal, so that the output itself ends by saying why it ends.
        let (mut begun, mut is_over) = (0, false);
        let rows = queries.iter().enumerate().take_while(|_| {
            let goes_on = !std::mem::replace(&mut is_over, session::is_interrupted());
            begun += usize::from(goes_on);
            goes_on
        });
        let status =
            rows.par_bridge().map(answer).try_reduce(|| Status::Answered, |a, b| Ok(a.max(b)))?;
        if begun < queries.len() {
            let (rest, all) = (queries.len() - begun, queries.len());
            console::say(format_args!("interrupted: the last {rest} of {all} rows have no answer"));
            return Ok(Status::Stopped);
        }
        Ok(status)
    }
}

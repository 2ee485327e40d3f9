//! `elpin check` and `elpin repair`.

use std::io::Write;

use elpin::report::{Format, Reporter};
use elpin::{Budget, CheckOptions, ExplainOptions, Explanation, Reasoner, RepairOptions, Repairs};

use crate::args::{Check, Repair};
use crate::output::{Output, unless_closed};
use crate::session::{Session, say};
use crate::{Result, Status, input};

/// The unwanted entailments whose proofs a page of repairs draws.
const DRAWN_PROOFS: usize = 10;

pub fn check(args: &Check) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = args.input.load(&session)?;
    let mut options = CheckOptions::default();
    options.expectations = input::expectations(ontology, &args.expect)?;
    options.trusted = args.trust.axioms(&args.input, ontology)?;
    let is_drawn = args.report.iter().map(|it| it.0).chain([args.format]).any(draws_proofs);
    (options.equivalences, options.only_new, options.steps) =
        (args.equivalent_classes_allowed, args.only_new, args.steps || is_drawn);
    let baseline = args
        .baseline
        .as_ref()
        .map(|path| session.unmetered("baseline", || args.input.load_companion(path, false)))
        .transpose()?;

    let inputs = args
        .input
        .files(ontology, args.expect.iter().chain(&args.baseline).chain(&args.trust.trust));
    let mut reports = Vec::new();
    for (format, path) in args
        .report
        .iter()
        .map(|(format, path)| (*format, Some(path)))
        .chain([(args.format, args.common.output.as_ref())])
    {
        reports.push((format, Output::open(path.map(AsRef::as_ref), &inputs)?));
    }
    // The text report says itself what was ignored.
    let reporter = if args.format == Format::Text {
        Reporter::new(ontology)
    } else {
        input::reporter(ontology)
    };
    let reasoner = input::index(ontology, &session);
    let check = session.metered("check", |budget| reasoner.check(&options, baseline, budget));
    // Steps that were found only to be drawn leave the other reports as they are.
    let without_steps = (is_drawn && !args.steps).then(|| {
        let mut check = check.clone();
        check.causes.iter_mut().for_each(|cause| cause.steps = None);
        check
    });
    for (format, mut out) in reports {
        let shown = without_steps.as_ref().filter(|_| !draws_proofs(format)).unwrap_or(&check);
        unless_closed(reporter.check(shown, format, &mut out).and_then(|()| out.finish()))?;
    }
    Ok(if check.failed { Status::Negative } else { Status::of(check.stopped, false) })
}

fn draws_proofs(format: Format) -> bool {
    matches!(format, Format::Html | Format::Dot)
}

pub fn repair(args: &Repair) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = args.input.load(&session)?;
    let mut options = RepairOptions::default();
    for (texts, queries) in
        [(&args.unwanted, &mut options.unwanted), (&args.keep, &mut options.keep)]
    {
        for text in texts {
            queries.push(ontology.parse_axiom(text)?);
        }
    }
    for rule in input::expectations(ontology, &args.expect)? {
        if rule.must_follow { &mut options.keep } else { &mut options.unwanted }.push(rule.query);
    }
    options.weights = input::weights(ontology, args.weights.as_ref())?;
    options.trusted = args.trust.axioms(&args.input, ontology)?;
    (options.unsatisfiable, options.smallest) = (args.unsatisfiable, args.smallest);
    options.limit = (!args.all).then_some(args.limit.max(args.pick).get());
    options.losses = !args.no_losses && args.format != Format::Patch;

    let inputs = args
        .input
        .files(ontology, args.expect.iter().chain(&args.weights).chain(&args.trust.trust));
    let mut out = Output::open(args.common.output.as_deref(), &inputs)?;
    let repaired =
        args.write.as_deref().map(|path| Output::open(Some(path), &inputs)).transpose()?;
    let (reporter, reasoner) = (input::reporter(ontology), input::index(ontology, &session));
    let repairs = session.metered("repair", |budget| reasoner.repair(&options, budget));
    let status = Status::of(repairs.stopped, repairs.obstacle.is_some());

    let picked = repairs.repairs.get(args.pick.get() - 1);
    if picked.is_none() && status == Status::Answered {
        return Err(format!(
            "--pick {} asks for more repairs than the {} that there are",
            args.pick,
            repairs.repairs.len()
        )
        .into());
    }
    // Both are made before either is written, so that an error in one leaves neither.
    let document = picked
        .filter(|_| repaired.is_some())
        .map(|repair| ontology.document_without(&repair.axioms))
        .transpose()?;
    match picked {
        _ if args.format == Format::Html => {
            let proofs = match status {
                Status::Stopped => Vec::new(),
                _ => session.metered("explain", |it| proofs(reasoner, &options, &repairs, it)),
            };
            let written = reporter.repair_page(&repairs, &proofs, &mut out);
            unless_closed(written.and_then(|()| out.finish()))?;
        }
        _ if args.format != Format::Patch => unless_closed(
            reporter.repairs(&repairs, args.format, &mut out).and_then(|()| out.finish()),
        )?,
        Some(repair) => {
            out.write_all(ontology.patch_without(&repair.axioms)?.as_bytes())?;
            out.finish()?;
        }
        None => {
            let mut reason = Vec::new();
            reporter.repairs(&repairs, Format::Text, &mut reason)?;
            say(format_args!("{}", String::from_utf8_lossy(&reason).trim_end()));
        }
    }
    if let Some((mut file, document)) = repaired.zip(document) {
        file.write_all(&document)?;
        file.finish()?;
    }
    Ok(status)
}

/// Explains the first unwanted entailments, until one runs out of its budget.
fn proofs(
    reasoner: &Reasoner,
    options: &RepairOptions,
    repairs: &Repairs,
    budget: &Budget,
) -> Vec<Explanation> {
    let mut with_steps = ExplainOptions::default();
    (with_steps.steps, with_steps.trusted) = (true, options.trusted.clone());
    let explain = |&query| reasoner.explain(query, &with_steps, budget);
    repairs
        .unwanted
        .iter()
        .take(DRAWN_PROOFS)
        .map(explain)
        .take_while(|it| it.steps.is_some())
        .collect()
}

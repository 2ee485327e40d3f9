//! `elpin repair`.

use std::io::Write;
use std::time::Duration;

use elpin::report::Format;
use elpin::{Budget, ExplainOptions, Explanation, Reasoner, Repair, RepairOptions, Repairs};

use crate::output::Output;
use crate::session::Session;
use crate::status::Status;
use crate::{Result, args, console, input};

/// The unwanted entailments whose proofs a page draws. Each takes a search for a smallest MinA, and
/// a check draws as many.
const DRAWN_PROOFS: usize = 10;

pub fn repair(args: &args::Repair) -> Result<Status> {
    if args.weaken && args.format == Format::Html {
        return Err(
            "a page removes whole axioms: --format html cannot be used with --weaken".into()
        );
    }
    let session = Session::start(&args.common);
    let (ontology, baseline) = args.baseline.load(&args.input, &session)?;
    let mut options = RepairOptions::default();
    for (texts, queries) in
        [(&args.unwanted, &mut options.unwanted), (&args.keep, &mut options.keep)]
    {
        for text in texts {
            queries.push(input::axiom(ontology, text, args.reasoning.logic)?);
        }
    }
    for rule in input::expectations(ontology, &args.expect, args.reasoning.logic)? {
        if rule.must_follow { &mut options.keep } else { &mut options.unwanted }.push(rule.query);
    }
    options.weights = input::weights(ontology, args.weights.as_ref())?;
    options.trusted = args.trust.axioms(&args.input, ontology)?;
    (options.unsatisfiable, options.smallest) = (args.unsatisfiable, args.smallest);
    options.equivalences = args.equivalent_classes_allowed.unwrap_or_default();
    options.new_axioms = baseline.map(|old| ontology.axioms_new_since(old)).unwrap_or_default();
    options.weaken = args.weaken;
    options.limit = (!args.all).then_some(args.limit.max(args.pick).get());
    options.losses = !args.no_losses && args.format != Format::Patch;

    let mut inputs = args
        .input
        .files(ontology, args.expect.iter().chain(&args.weights).chain(&args.trust.trust));
    inputs.extend(args.baseline.files(&args.input, baseline));
    let mut out = Output::open(args.common.output.as_deref(), &inputs)?;
    let repaired =
        args.write.as_deref().map(|path| Output::open(Some(path), &inputs)).transpose()?;
    let (reporter, reasoner) = (
        input::reporter(ontology, args.reasoning.logic, &session)
            .with_terminal(out.terminal(args.common.color)),
        input::index(ontology, args.reasoning.logic, &session),
    );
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
    // A repair that there was no time to weaken would remove more than was asked for.
    let is_unweakened =
        |it: &Repair| args.weaken && it.weakening.is_none() && !it.axioms.is_empty();
    if picked.is_some_and(is_unweakened) && (repaired.is_some() || args.format == Format::Patch) {
        console::say("error: the work stopped before the repair was weakened, so it is not made");
        return Ok(Status::Stopped);
    }
    // Both are made before either is written, so that an error in one leaves neither.
    let document = picked
        .filter(|_| repaired.is_some())
        .map(|repair| match &repair.weakening {
            Some(weakening) => ontology.document_weakened(weakening),
            None => ontology.document_without(&repair.axioms),
        })
        .transpose()?;
    // A patch is mostly piped on unread, so its caveat is a warning too.
    let caveat = reporter.repairs_caveat(&repairs).filter(|_| picked.is_some());
    match (args.format, picked) {
        (Format::Html, _) => {
            let proofs = match status {
                Status::Stopped => Vec::new(),
                _ => session.metered("explain", |it| {
                    proofs(reasoner, &options, &repairs, &shared(it, args.common.timeout))
                }),
            };
            reporter.repair_page(&repairs, &proofs, &mut out).and_then(|()| out.finish())?;
        }
        (Format::Patch, Some(repair)) => {
            let patch = match &repair.weakening {
                Some(weakening) => ontology.patch_weakened(weakening)?,
                None => ontology.patch_without(&repair.axioms)?,
            };
            // git and patch pass over what stands before the first header.
            let mut comments =
                caveat.iter().flat_map(|it| it.lines()).filter(|_| !patch.is_empty());
            comments.try_for_each(|line| writeln!(out, "# {line}"))?;
            out.write_all(patch.as_bytes()).and_then(|()| out.finish())?;
            caveat.iter().for_each(|caveat| console::say(format_args!("warning: {caveat}")));
        }
        (Format::Patch, None) => {
            let mut reason = Vec::new();
            let plain = input::reporter(ontology, args.reasoning.logic, &session);
            plain.repairs(&repairs, Format::Text, &mut reason)?;
            console::say(String::from_utf8_lossy(&reason));
        }
        (format, _) => reporter.repairs(&repairs, format, &mut out).and_then(|()| out.finish())?,
    }
    if let Some((mut file, document)) = repaired.zip(document) {
        file.write_all(&document).and_then(|()| file.finish())?;
    }
    Ok(status.max(Status::of(reporter.stopped(), false)))
}

/// The proofs together have the time limit once.
fn shared(budget: &Budget, timeout: Duration) -> Budget {
    budget.clone().timeout((!timeout.is_zero()).then(|| timeout / DRAWN_PROOFS as u32))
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

//! `elpin check`.

use elpin::report::{Format, Reporter};
use elpin::{CheckOptions, DiffOptions};

use crate::args::Check;
use crate::extract::Extract;
use crate::output::Output;
use crate::session::Session;
use crate::status::Status;
use crate::{Result, console, input};

pub fn check(args: &Check) -> Result<Status> {
    let session = Session::start(&args.common);
    let (ontology, baseline) = args.baseline.load(&args.input, &session)?;
    let mut options = CheckOptions::default();
    options.expectations = input::expectations(ontology, &args.expect, args.reasoning.logic)?;
    options.trusted = args.trust.axioms(&args.input, ontology)?;
    let is_drawn = args.report.iter().map(|it| it.0).chain([args.format]).any(draws_proofs);
    (options.equivalences, options.only_new, options.steps) =
        (args.equivalent_classes_allowed, args.only_new, args.steps || is_drawn);
    let mut inputs = args.input.files(ontology, args.expect.iter().chain(&args.trust.trust));
    inputs.extend(args.baseline.files(&args.input, baseline));
    let reporter = input::reporter(ontology, args.reasoning.logic, &session);
    let mut reporter = baseline.into_iter().fold(reporter, Reporter::with_baseline);

    let reports = Output::open_all(&args.report, args.format, &args.common, &inputs)?;
    let extract = Extract::open(args.extract.as_deref(), &inputs)?;
    let reasoner = input::index(ontology, args.reasoning.logic, &session);
    let mut check = session.metered("check", |it| reasoner.check_since(&options, baseline, it));
    let diff = baseline.filter(|_| args.diff).map(|old| {
        (session.metered("diff", |it| reasoner.diff(old, &DiffOptions::default(), it)), old)
    });
    for (format, mut out) in reports {
        reporter = reporter.with_terminal(out.terminal(args.common.color));
        // Steps that were found only to be drawn leave the other reports as they are.
        let hides_steps = !args.steps && !draws_proofs(format);
        let causes = check.causes.iter_mut().filter(|_| hides_steps);
        let hidden: Vec<_> = causes.map(|cause| cause.steps.take()).collect();
        match &diff {
            Some((diff, old)) => reporter.check_with_diff(&check, diff, old, format, &mut out)?,
            None => reporter.check(&check, format, &mut out)?,
        }
        out.finish()?;
        check.causes.iter_mut().zip(hidden).for_each(|(cause, steps)| cause.steps = steps);
    }
    if let Some(mut extract) = extract {
        for cause in &check.causes {
            cause.mina.iter().for_each(|mina| extract.add(cause.failure.query, mina));
        }
        extract.finish(ontology)?;
    }
    if check.passed && args.require_exact && !check.is_exact() {
        console::say("error: the check is not exact, and --require-exact is given");
        return Ok(Status::Stopped);
    }
    let status = Status::of(check.stopped, false);
    Ok(if check.failed { Status::Negative } else { status })
}

fn draws_proofs(format: Format) -> bool {
    matches!(format, Format::Html | Format::Dot)
}

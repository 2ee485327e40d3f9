//! `elpin check`.

use elpin::CheckOptions;
use elpin::report::Format;

use crate::args::Check;
use crate::output::Output;
use crate::session::Session;
use crate::status::Status;
use crate::{Result, console, input};

pub fn check(args: &Check) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = args.input.load(&session)?;
    let mut options = CheckOptions::default();
    options.expectations = input::expectations(ontology, &args.expect, args.reasoning.logic)?;
    options.trusted = args.trust.axioms(&args.input, ontology)?;
    let is_drawn = args.report.iter().map(|it| it.0).chain([args.format]).any(draws_proofs);
    (options.equivalences, options.only_new, options.steps) =
        (args.equivalent_classes_allowed, args.only_new, args.steps || is_drawn);
    let mut inputs = args.input.files(ontology, args.expect.iter().chain(&args.trust.trust));
    let (mut reporter, mut baseline) =
        (input::reporter(ontology, args.reasoning.logic, &session), None);
    if let Some(path) = &args.baseline {
        let catalog = args.baseline_catalog.clone().or_else(|| args.input.catalog_of(path));
        let old = session
            .unmetered("baseline", || args.input.load_companion(path, catalog.as_deref(), false))?;
        inputs.extend(old.files().iter().map(Into::into).chain(catalog));
        reporter = reporter.with_baseline(&old);
        baseline = Some(old);
    }

    let further = args.report.iter().map(|(format, path)| (*format, Some(path.as_path())));
    let mut reports = Vec::new();
    for (format, path) in further.chain([(args.format, args.common.output.as_deref())]) {
        reports.push((format, Output::open(path, &inputs)?));
    }
    let reasoner = input::index(ontology, args.reasoning.logic, &session);
    let mut check = session.metered("check", |budget| reasoner.check(&options, baseline, budget));
    for (format, mut out) in reports {
        // Steps that were found only to be drawn leave the other reports as they are.
        let hides_steps = !args.steps && !draws_proofs(format);
        let causes = check.causes.iter_mut().filter(|_| hides_steps);
        let hidden: Vec<_> = causes.map(|cause| cause.steps.take()).collect();
        reporter.check(&check, format, &mut out).and_then(|()| out.finish())?;
        check.causes.iter_mut().zip(hidden).for_each(|(cause, steps)| cause.steps = steps);
    }
    if check.passed && args.require_exact && !check.is_exact() {
        console::say("error: the check is not exact, and --require-exact is given");
        return Ok(Status::Stopped);
    }
    Ok(if check.failed { Status::Negative } else { Status::of(check.stopped, false) })
}

fn draws_proofs(format: Format) -> bool {
    matches!(format, Format::Html | Format::Dot)
}

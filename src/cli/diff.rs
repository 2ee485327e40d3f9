//! `elpin diff`.

use elpin::DiffOptions;

use crate::args::{Diff, FailOn};
use crate::output::Output;
use crate::session::Session;
use crate::status::Status;
use crate::{Result, input};

pub fn diff(args: &Diff) -> Result<Status> {
    let session = Session::start(&args.common);
    let (ontology, baseline) = args.baseline.load(&args.input, &session)?;
    let old = baseline.ok_or("there is nothing to compare with: give --baseline")?;
    let mut inputs = args.input.files(ontology, []);
    inputs.extend(args.baseline.files(&args.input, Some(old)));
    let reports = Output::open_all(&args.report, args.format, &args.common, &inputs)?;
    let mut reporter = input::reporter(ontology, args.reasoning.logic, &session).with_baseline(old);
    let reasoner = input::index(ontology, args.reasoning.logic, &session);
    let diff = session.metered("diff", |it| reasoner.diff(old, &DiffOptions::default(), it));
    for (format, mut out) in reports {
        reporter = reporter.with_terminal(out.terminal(args.common.color));
        reporter.diff(&diff, old, format, &mut out).and_then(|()| out.finish())?;
    }
    let fails = args.fail_on.is_some_and(|on| {
        on != FailOn::Lost && !diff.gained.is_empty()
            || on != FailOn::Gained && !diff.lost.is_empty()
    });
    Ok(if fails {
        Status::Negative
    } else {
        Status::of(diff.stopped.or(reporter.stopped()), false)
    })
}

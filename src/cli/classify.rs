//! `elpin classify` and `elpin ignored`.

use elpin::report::{Format, Reporter};

use crate::args::{Classify, Ignored};
use crate::output::Output;
use crate::session::Session;
use crate::status::Status;
use crate::table::Table;
use crate::{Result, console, input};

pub fn classify(args: &Classify) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = args.input.load(&session)?;
    let mut out = Output::open(args.common.output.as_deref(), &args.input.files(ontology, []))?;
    let (reporter, reasoner) = (
        input::reporter(ontology, args.reasoning.logic, &session)
            .with_terminal(out.terminal(args.common.color)),
        input::index(ontology, args.reasoning.logic, &session),
    );
    let hierarchy = session.metered("classify", |budget| reasoner.classify(budget))?;
    if !hierarchy.is_consistent() {
        console::warn("the ontology is inconsistent. `elpin explain --inconsistency` says why.");
    }
    session.metered("write", |_| -> Result<Status> {
        if args.format == Format::Tsv {
            // A table has no place for a caveat, nor for saying that it was cut.
            if let Some(caveat) = reporter.classification_caveat(&hierarchy) {
                console::say(format_args!("warning: {caveat}"));
            }
            let mut table = Table::new(&mut out);
            reporter.classification(&hierarchy, args.format, &mut table)?;
            table.end();
            reporter.stopped().map_or(Ok(()), Err)?;
        } else {
            reporter.classification(&hierarchy, args.format, &mut out)?;
        }
        out.finish()?;
        Ok(Status::of(reporter.stopped(), false))
    })
}

pub fn ignored(args: &Ignored) -> Result<Status> {
    let ontology = args.input.load(&Session::start(&args.common))?;
    let mut out = Output::open(args.common.output.as_deref(), &args.input.files(ontology, []))?;
    let reporter = Reporter::new(ontology).with_terminal(out.terminal(args.common.color));
    reporter.with_logic(args.reasoning.logic).coverage(args.format, &mut out)?;
    out.finish()?;
    Ok(Status::Answered)
}

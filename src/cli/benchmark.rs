//! The commands that make inputs for benchmarks: `elpin encode`, `elpin sample` and `elpin chains`.

use std::io::Write;

use elpin::report::inert;
use elpin::{Logic, SampleOptions, Stop};

use crate::args::{Chains, Encode, Sample};
use crate::output::{Output, cannot_write};
use crate::session::{self, Session};
use crate::status::Status;
use crate::table::Table;
use crate::{Result, console, input};

pub fn encode(args: &Encode) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = args.input.load(&session)?;
    let mut jobs = Vec::new();
    if let Some((sub, sup)) = args.sub.as_ref().zip(args.sup.as_ref()) {
        jobs.push((input::subsumption(ontology, sub, sup)?, args.common.output.clone()));
    } else if let Some((table, folder)) = args.queries.as_ref().zip(args.common.output.as_ref()) {
        let queries = input::query_list(ontology, table)?;
        std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
        jobs.extend(
            (1..)
                .zip(queries)
                .map(|(row, query)| (query, Some(folder.join(format!("{row:03}.wcnf"))))),
        );
    }
    let (reporter, reasoner) = (
        input::reporter(ontology, Logic::El, &session),
        input::index(ontology, Logic::El, &session),
    );
    let (inputs, mut status) = (args.input.files(ontology, &args.queries), Status::Answered);
    // A formula makes no claim about the ontology, and has no place for a caveat.
    let summary = reporter.coverage_summary();
    summary.iter().for_each(|it| console::warn(format_args!("{it}. `elpin ignored` lists them.")));
    let is_partial = summary.is_some() || !ontology.skipped().is_empty();
    for (query, path) in jobs {
        if session::is_interrupted() {
            return Err(Stop::Interrupt.into());
        }
        let mut out = Output::open(path.as_deref(), &inputs)?;
        if let Some(encoding) =
            session.metered("encode", |budget| reasoner.encode(query, args.reduction, budget))?
        {
            // HgMUS takes no comments, so the map has a file of its own.
            let beside = path.filter(|_| out.is_file()).map(|path| path.with_extension("map.tsv"));
            let map = args
                .map
                .clone()
                .or(beside)
                .map(|path| Output::open(Some(&path), &inputs))
                .transpose()?;
            encoding.write_wcnf(&mut out)?;
            out.finish()?;
            let mut table = Table::new(map.unwrap_or_else(Output::standard_error));
            reporter.axiom_map(&encoding, &mut table).and_then(|()| table.flush())?;
            table.end().finish()?;
        } else {
            let query = ontology.query_text(query);
            let fails = if is_partial { "no proof was found" } else { "not entailed" };
            console::say(format_args!("{fails}, so there is nothing to encode: {query}"));
            status = Status::Negative;
        }
    }
    Ok(status)
}

pub fn sample(args: &Sample) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = args.input.load(&session)?;
    let out = Output::open(args.common.output.as_deref(), &args.input.files(ontology, []))?;
    let mut options = SampleOptions::default();
    (options.random, options.sorted, options.pool, options.seed) =
        (args.random, args.sorted, args.pool, args.seed);
    let reasoner = input::index(ontology, Logic::El, &session);
    let sample = session.metered("sample", |budget| reasoner.sample(options, budget))?;
    let mut out = Table::new(out);
    writeln!(out, "sub\tsuper\tkind")?;
    for (kind, queries) in [("random", &sample.random), ("sorted", &sample.sorted)] {
        for (sub, sup) in queries.iter().filter_map(|&query| ontology.classes_of(query)) {
            writeln!(out, "{}\t{}\t{kind}", inert(sub), inert(sup))?;
        }
    }
    out.end().finish()?;
    if let Some(stop) = sample.stopped {
        console::warn(format_args!("{stop}, so the sorted queries are of only a part of the pool"));
    }
    Ok(Status::of(sample.stopped, false))
}

/// The test family of the DEx paper. Alone, each observation but the last has over 4^k diagnoses;
/// together they have one, the groups 1 and 2.
pub fn chains(args: &Chains) -> Result<Status> {
    Session::start(&args.common);
    let mut out = Output::open(args.common.output.as_deref(), &[])?;
    let (y, w, z, groups) = (1, [2, 3], [4, 5], 2 + 4 * args.chains);
    writeln!(out, "p gcnf {} {groups} {groups}", 5 + 3 * args.chains)?;
    writeln!(out, "{{1}} -{} {} 0\n{{2}} -{} {} 0", w[0], z[0], w[1], z[1])?;
    for chain in 0..args.chains {
        let inner = 6 + 3 * chain;
        let path = [y, inner, inner + 1, inner + 2, w[chain as usize % 2]];
        for (group, step) in (3 + 4 * chain..).zip(path.windows(2)) {
            writeln!(out, "{{{group}}} -{} {} 0", step[0], step[1])?;
        }
    }
    (1..args.observations).try_for_each(|_| writeln!(out, "o {y} -{} -{} 0", z[0], z[1]))?;
    writeln!(out, "o {} {} -{} -{} 0", w[0], w[1], z[0], z[1])?;
    out.finish()?;
    Ok(Status::Answered)
}

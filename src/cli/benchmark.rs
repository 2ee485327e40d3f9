//! The commands that make inputs for benchmarks: `elpin encode`, `elpin sample` and `elpin chains`.

use std::io::Write;

use elpin::SampleOptions;

use crate::args::{Chains, Encode, Sample};
use crate::output::{Output, cannot_write};
use crate::session::{Session, say};
use crate::{Result, Status, input};

pub fn encode(args: &Encode) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = &*args.input.load(&session)?;
    let mut jobs = Vec::new();
    if let Some((sub, sup)) = args.sub.as_ref().zip(args.sup.as_ref()) {
        jobs.push((ontology.subsumption(sub, sup)?, args.common.output.clone()));
    } else if let Some((table, folder)) = args.queries.as_ref().zip(args.common.output.as_ref()) {
        let queries = input::query_list(ontology, table)?;
        std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
        jobs.extend(
            (1..)
                .zip(queries)
                .map(|(row, query)| (query, Some(folder.join(format!("{row:03}.wcnf"))))),
        );
    }
    let (reporter, reasoner) = (input::reporter(ontology), input::index(ontology, &session));
    let (inputs, mut status) = (args.input.files(ontology, &args.queries), Status::Answered);
    for (query, path) in jobs {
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
            match map {
                Some(mut map) => {
                    reporter.axiom_map(&encoding, &mut map).and_then(|()| map.finish())?
                }
                None => {
                    let mut table = Vec::new();
                    reporter.axiom_map(&encoding, &mut table)?;
                    say(format_args!("{}", String::from_utf8_lossy(&table).trim_end()));
                }
            }
        } else {
            say(format_args!(
                "not entailed, so there is nothing to encode: {}",
                ontology.query_text(query)
            ));
            status = Status::Negative;
        }
    }
    Ok(status)
}

pub fn sample(args: &Sample) -> Result<Status> {
    let session = Session::start(&args.common);
    let ontology = &*args.input.load(&session)?;
    let mut out = Output::open(args.common.output.as_deref(), &args.input.files(ontology, []))?;
    let mut options = SampleOptions::default();
    (options.random, options.sorted, options.pool, options.seed) =
        (args.random, args.sorted, args.pool, args.seed);
    let reasoner = input::index(ontology, &session);
    let sample = session.metered("sample", |budget| reasoner.sample(options, budget))?;
    writeln!(out, "sub\tsuper\tkind")?;
    for (kind, queries) in [("random", &sample.random), ("sorted", &sample.sorted)] {
        for (sub, sup) in queries.iter().filter_map(|&query| ontology.classes_of(query)) {
            writeln!(out, "{sub}\t{sup}\t{kind}")?;
        }
    }
    out.finish()?;
    Ok(Status::Answered)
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

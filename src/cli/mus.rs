//! `elpin mus`, which prints what the original HgMUS does, so that it can stand in for it.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;

use elpin::report::{Format, inert};
use elpin::{Found, GroupFormula, MusOptions, MusSummary, Stop};

use crate::Result;
use crate::args::Mus;
use crate::output::Output;
use crate::session::{self, Session};
use crate::status::Status;

/// A plain file of this size is read in milliseconds, and within any sensible limit on memory.
const SMALL_FILE: u64 = 1 << 20;
/// So many groups in the sets that are written are sure to fit a pipe, so that nothing is stuck.
const FEW_GROUPS: usize = 1000;

struct Printer<'a> {
    args: &'a Mus,
    out: Output,
    /// With observations, a MUS is only a conflict that was met.
    mus_heading: &'static str,
    /// For MUSes and for MCSes: how many were written, and their sizes together.
    written: [(u64, usize); 2],
    /// The MCSes of a JSON object, which follow its MUSes.
    held_back: Vec<u8>,
    line: Vec<u8>,
}

/// The arguments, with HgMUS's flags of several letters after one dash spelled as ours.
pub fn respelled() -> Vec<OsString> {
    const FLAGS: [(&str, &str); 6] = [
        ("-st", "--stats"),
        ("-nw", "--no-muses"),
        ("-wmcs", "--mcses"),
        ("-rcpu", "--cpu-times"),
        ("-nmus", "--max-muses"),
        ("-nmcs", "--max-mcses"),
    ];
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.get(1).is_some_and(|command| command == "mus") {
        for argument in &mut arguments {
            if let Some((_, ours)) = FLAGS.iter().find(|(theirs, _)| argument == theirs) {
                *argument = ours.into();
            }
        }
    }
    arguments
}

pub fn mus(args: &Mus) -> Result<Status> {
    let session = Session::unwatched(&args.common);
    let is_small = std::fs::metadata(&args.file)
        .is_ok_and(|it| it.is_file() && it.len() < SMALL_FILE)
        && args.file.extension().is_none_or(|it| it != "gz");
    if !is_small || io::stderr().is_terminal() {
        session.watch();
    }
    let formula: GroupFormula = session.unmetered("load", || -> Result<_> {
        Ok(elpin::read_text(&args.file)?
            .parse()
            .map_err(|error| format!("{}: {error}", args.file.display()))?)
    })?;
    let has_observations = formula.observation_count() > 0;
    let mut options = MusOptions::default();
    (options.engine, options.extractor, options.smallest_first) =
        (args.method.engine, args.method.extractor, args.smallest);
    options.no_simplify = args.method.no_simplify;
    (options.list_muses, options.list_mcses) = (!args.no_muses, args.mcses || has_observations);
    [options.max_muses, options.max_mcses] =
        [args.max_muses, args.max_mcses].map(|limit| (limit > 0).then_some(limit));

    let out = Output::open(args.common.output.as_deref(), std::slice::from_ref(&args.file))?;
    let reader = out.reader();
    let mus_heading = if has_observations { "Conflict" } else { "MUS" };
    let mut printer = Printer {
        args,
        out,
        mus_heading,
        written: [(0, 0); 2],
        held_back: Vec::new(),
        line: Vec::new(),
    };
    let mut written = printer.begin();
    let summary = session.metered("enumerate", |budget| {
        formula.enumerate(&options, budget, |found| {
            // Once nobody reads, the search goes on only until the exit status is known.
            let decides = !has_observations || matches!(found, Found::Mcs(_));
            if printer.written[0].1 + printer.written[1].1 > FEW_GROUPS {
                session.watch();
            }
            if written.is_ok() {
                written = printer.set(found);
            }
            let goes_on = written.is_ok() && !(decides && reader.has_left());
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    });
    // Freeing it would take a noticeable share of a short run.
    std::mem::forget(formula);
    written.and_then(|()| printer.end(&summary))?;
    let is_empty = if has_observations { summary.mcses.as_ref() } else { Some(&summary.muses) }
        == Some(&0.into());
    let stopped = session::unless_abandoned(summary.stopped, &reader);
    Ok(Status::of(stopped, is_empty && summary.stopped.is_none()))
}

fn cpu_seconds() -> f64 {
    cpu_time::ProcessTime::try_now().map_or(0.0, |time| time.as_duration().as_secs_f64())
}

impl Printer<'_> {
    fn begin(&mut self) -> io::Result<()> {
        if self.args.format == Format::Json {
            return self.out.write_all(br#"{"muses":["#);
        }
        let file = inert(&self.args.file.to_string_lossy()).into_owned();
        writeln!(
            self.out,
            "c *** elpin: group MUSes of a Horn formula ***\nc \nc *** instance: {file} ***\nc "
        )?;
        writeln!(self.out, "c Parsing CPU Time: {:.6}\nc ", cpu_seconds())
    }

    fn set(&mut self, found: Found) -> io::Result<()> {
        let (side, heading, groups) = match found {
            Found::Mus(groups) => (0, self.mus_heading, groups),
            Found::Mcs(groups) => (1, "MCS", groups),
            _ => return Ok(()),
        };
        let (count, size) = &mut self.written[side];
        (*count, *size) = (*count + 1, *size + groups.len());
        let is_json = self.args.format == Format::Json;
        self.line.clear();
        if is_json {
            self.line.extend(if *count > 1 { &b",["[..] } else { b"[" });
        } else if self.args.cpu_times {
            write!(self.line, "c [{:.6} sec] {heading}: ", cpu_seconds())?;
        } else {
            self.line.extend([b"c ", heading.as_bytes(), b": "].into_iter().flatten());
        }
        for group in groups {
            self.line.extend(itoa::Buffer::new().format(*group).as_bytes());
            self.line.push(if is_json { b',' } else { b' ' });
        }
        self.line.pop_if(|last| *last == b',');
        self.line.push(if is_json { b']' } else { b'\n' });
        if is_json && side == 1 {
            self.held_back.write_all(&self.line)
        } else {
            self.out.write_all(&self.line)
        }
    }

    fn end(mut self, summary: &MusSummary) -> io::Result<()> {
        let out = &mut self.out;
        if self.args.format == Format::Json {
            let stopped = serde_json::Value::from(summary.stopped.map(Stop::name));
            let mcses = summary.mcses.as_ref().map_or("null".into(), ToString::to_string);
            out.write_all(&[br#"],"mcses":["#, &self.held_back[..], b"]"].concat())?;
            writeln!(
                out,
                r#","mus_count":{},"mcs_count":{mcses},"complete":{},"stopped":{stopped}}}"#,
                summary.muses,
                stopped.is_null()
            )?;
            return self.out.finish();
        }
        writeln!(out, "c ")?;
        if let Some(stop) = summary.stopped {
            writeln!(out, "c Incomplete: {stop}")?;
        }
        match &summary.mcses {
            Some(mcses) => writeln!(out, "c Number of MCSes: {mcses}")?,
            None => {
                writeln!(out, "c The MCSes were not counted; -wmcs or --engine hgmus does that")?
            }
        }
        writeln!(
            out,
            "c Number of {}: {}\nc ",
            if self.mus_heading == "MUS" { "MUSes" } else { "conflicts" },
            summary.muses
        )?;
        if self.args.common.stats {
            writeln!(out, "c Stats ({}):", summary.engine.name())?;
            for ((kind, total), (count, size)) in
                [("MUS", Some(&summary.muses)), ("MCS", summary.mcses.as_ref())]
                    .into_iter()
                    .zip(self.written)
            {
                total
                    .iter()
                    .try_for_each(|total| writeln!(out, "c  # computed {kind}es:       {total}"))?;
                if count > 0 {
                    writeln!(
                        out,
                        "c  Avg time / {kind} (ms):    {:.3}",
                        1e3 * cpu_seconds() / count as f64
                    )?;
                    writeln!(
                        out,
                        "c  Avg {kind} size:           {:.3}",
                        size as f64 / count as f64
                    )?;
                }
            }
            writeln!(out, "c ")?;
        }
        writeln!(out, "c CPU Time: {:.6}", cpu_seconds())?;
        self.out.finish()
    }
}

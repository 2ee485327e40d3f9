//! How time and memory grow from 36,000 to 360,000 classes. Prints a Markdown table.
//!
//! Each task runs in a process of its own, so that the peak of memory is that task's. The peak is
//! known on Linux only.
//!
//! With the arguments `generate CLASSES FOLDER`, it only writes an ontology of that size.

mod generator;
#[path = "generator/rf2.rs"]
mod rf2;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use elpin::{Amount, Budget, ExplainOptions, Ontology, Reasoner, SampleOptions};

const SIZES: [usize; 4] = [36_000, 72_000, 180_000, 360_000];
const SEED: u64 = 1;
const RUNS: usize = 3;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).filter(|it| it != "--bench").collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["classify", file] => classify(file),
        ["explain", file, sub, sup] => explain(file, sub, sup),
        ["choose", file] => choose(file),
        ["generate", classes, folder] => generate(classes.parse()?, Path::new(folder)).map(drop),
        _ => compare(),
    }
}

/// Writes an ontology in functional syntax and in RF2, and returns the files of each.
fn generate(classes: usize, folder: &Path) -> Result<[Vec<PathBuf>; 2]> {
    let (text, release) = (generator::snomed_like(classes, SEED), folder.join(classes.to_string()));
    fs::create_dir_all(&release)?;
    let write = |path: PathBuf, text: &str| fs::write(&path, text).map(|()| path);
    let tables = rf2::release(&text, SEED).map(|(name, table)| write(release.join(name), &table));
    let functional = write(release.with_extension("ofn"), &text)?;
    Ok([vec![functional], tables.into_iter().collect::<std::io::Result<_>>()?])
}

fn compare() -> Result<()> {
    println!(
        "| Classes | Syntax | Size | Load and classify | Peak | Subsumptions | Load and explain | Peak | MinAs |"
    );
    println!("|{}", "--:|".repeat(9));
    for size in SIZES {
        let written = generate(size, Path::new(env!("CARGO_TARGET_TMPDIR")))?;
        for (syntax, paths) in ["Functional", "RF2"].into_iter().zip(written) {
            let bytes: u64 = paths.iter().flat_map(fs::metadata).map(|it| it.len()).sum();
            let file = paths[0].to_string_lossy();
            let query = task(&["choose", &file])?;
            let (sub, sup) = query.split_once(' ').ok_or("no query was drawn")?;
            let classified = median(&["classify", &file])?;
            let explained = median(&["explain", &file, sub, sup])?;
            println!(
                "| {size} | {syntax} | {} MB | {classified} | {explained} |",
                bytes / 1_000_000
            );
        }
    }
    Ok(())
}

fn task(arguments: &[&str]) -> Result<String> {
    let output = Command::new(env::current_exe()?).args(arguments).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

/// The cells of the run with the median time, which they start with.
fn median(arguments: &[&str]) -> Result<String> {
    let mut runs = (0..RUNS).map(|_| task(arguments)).collect::<Result<Vec<_>>>()?;
    runs.sort_by_key(|cells| cells.split(' ').next().and_then(|it| it.parse::<u64>().ok()));
    Ok(runs.swap_remove(RUNS / 2))
}

fn cost(started: Instant) -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kib = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok()
    });
    let peak = kib.map_or(String::new(), |kib| format!("{} MB", kib * 1024 / 1_000_000));
    format!("{} ms | {peak}", started.elapsed().as_millis())
}

/// Prints the subsumption with the most MinAs in a sample.
fn choose(file: &str) -> Result<()> {
    let ontology = Ontology::load(file)?;
    let mut options = SampleOptions::default();
    (options.random, options.sorted, options.pool) = (0, 1, 200);
    let sample = Reasoner::new(&ontology).sample(options, &Budget::default())?;
    let (sub, sup) = ontology.classes_of(sample.sorted[0]).ok_or("the query has no classes")?;
    println!("{sub} {sup}");
    Ok(())
}

fn classify(file: &str) -> Result<()> {
    let started = Instant::now();
    let ontology = Ontology::load(file)?;
    let reasoner = Reasoner::new(&ontology);
    let hierarchy = reasoner.classify(&Budget::default())?;
    let cost = cost(started);
    let supers = (0..hierarchy.classes().len()).map(|class| hierarchy.superclasses(class).len());
    println!("{cost} | {}", supers.sum::<usize>());
    Ok(())
}

fn explain(file: &str, sub: &str, sup: &str) -> Result<()> {
    let started = Instant::now();
    let ontology = Ontology::load(file)?;
    let query = ontology.subsumption(sub, sup)?;
    let mut options = ExplainOptions::default();
    options.amount = Amount::All;
    let explanation = Reasoner::new(&ontology).explain(query, &options, &Budget::default());
    if let Some(stop) = explanation.stopped {
        return Err(stop.into());
    }
    println!("{} | {}", cost(started), explanation.count);
    Ok(())
}

//! Reads WCNF, GCNF and CNF, and writes WCNF.

use std::io::{self, Write};

use super::groups::GroupBuilder;
use super::{Formula, FormulaError, GroupFormula};
use crate::collections::IndexSet;

#[derive(Clone, Copy)]
enum Dialect {
    /// A clause starts with its weight, and is hard from `top` on, or if that is `h`.
    Weighted {
        top: u64,
    },
    /// A clause starts with `{group}`.
    Grouped,
    Plain,
}

/// What the numbers up to the next 0 are.
#[derive(Clone, Copy)]
enum Statement {
    Group(u32),
    Soft,
    Observation,
}

impl std::str::FromStr for GroupFormula {
    type Err = FormulaError;

    /// Reads WCNF, with or without a header, GCNF or CNF. Each soft clause is a group, numbered by its
    /// variable if all are distinct positive units, and else by its position among the soft clauses.
    /// A line `o LITERALS 0` is an observation.
    fn from_str(text: &str) -> Result<Self, FormulaError> {
        let mut builder = GroupBuilder::default();
        let (mut dialect, mut declared) = (Dialect::Weighted { top: u64::MAX }, None);
        let (mut clauses, mut soft_clauses, mut soft_units) = (0, 0, IndexSet::default());
        let mut open: Option<(Statement, usize)> = None;
        let mut literals = Vec::new();
        let fault = |line, message: String| FormulaError::Syntax { line, message };
        let mut last_line = 1;
        for (line, content) in (1..).zip(text.lines()) {
            let mut words = content.split_ascii_whitespace().peekable();
            match words.peek() {
                None => continue,
                Some(word) if word.starts_with('c') => continue,
                Some(&"p") if declared.is_none() && clauses == 0 && open.is_none() => {
                    let expected = "the header is `p wcnf VARIABLES CLAUSES TOP`, `p gcnf VARIABLES CLAUSES GROUPS` or `p cnf VARIABLES CLAUSES`";
                    let (kind, count) =
                        header(content).ok_or_else(|| fault(line, expected.into()))?;
                    (dialect, declared) = (kind, Some((line, count)));
                    continue;
                }
                Some(_) => last_line = line,
            }
            for word in words {
                let unexpected = |expected: &str| {
                    fault(
                        line,
                        format!(
                            "expected {expected}, found `{:.40}`",
                            word.escape_debug().to_string()
                        ),
                    )
                };
                let (statement, start) = match open {
                    Some(open) => open,
                    None => {
                        let (statement, is_literal) = opening(word, dialect).map_err(unexpected)?;
                        open = Some((statement, line));
                        if !is_literal {
                            continue;
                        }
                        (statement, line)
                    }
                };
                let literal: i32 = word.parse().map_err(|_| unexpected("a literal"))?;
                if literal != 0 {
                    literals.push(literal);
                    continue;
                }
                match statement {
                    Statement::Group(group) => builder.clause(group, &literals, start)?,
                    Statement::Observation => builder.observation(&literals),
                    Statement::Soft => {
                        soft_clauses += 1;
                        builder.clause(soft_clauses, &literals, start)?;
                        if let [variable @ 1..=i32::MAX] = literals[..] {
                            soft_units.insert(variable as u32);
                        }
                    }
                }
                clauses += u64::from(!matches!(statement, Statement::Observation));
                open = None;
                literals.clear();
            }
        }
        match (open, declared) {
            (Some((_, start)), _) => {
                Err(fault(start, "the file ends before this clause has its closing 0".into()))
            }
            (_, Some((line, count))) if clauses < count => Err(fault(
                last_line,
                format!("the file ends after {clauses} clauses, but line {line} announces {count}"),
            )),
            (_, None) if clauses == 0 => {
                Err(fault(last_line, "there is no header and no clause".into()))
            }
            _ => {
                if soft_clauses > 0 && soft_units.len() == soft_clauses as usize {
                    builder.groups = soft_units;
                }
                Ok(builder.finish())
            }
        }
    }
}

/// The dialect and the number of clauses.
fn header(line: &str) -> Option<(Dialect, u64)> {
    let mut words = line.split_ascii_whitespace().skip(1);
    let kind = words.next()?;
    let numbers: Vec<u64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    match (kind, &numbers[..]) {
        ("wcnf", &[_, clauses, top]) => Some((Dialect::Weighted { top }, clauses)),
        ("wcnf", &[_, clauses]) => Some((Dialect::Weighted { top: u64::MAX }, clauses)),
        ("gcnf", &[_, clauses, _]) => Some((Dialect::Grouped, clauses)),
        ("cnf", &[_, clauses]) => Some((Dialect::Plain, clauses)),
        _ => None,
    }
}

/// The statement that a word starts, and whether the word is its first literal; or what was expected.
fn opening(word: &str, dialect: Dialect) -> Result<(Statement, bool), &'static str> {
    let statement = match (word, dialect) {
        ("o", _) => Statement::Observation,
        ("h", Dialect::Weighted { .. }) => Statement::Group(0),
        (_, Dialect::Weighted { top }) => {
            let weight: u64 = word.parse().map_err(|_| "the weight of a clause")?;
            if weight >= top { Statement::Group(0) } else { Statement::Soft }
        }
        (_, Dialect::Grouped) => {
            let group =
                word.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')?.parse().ok());
            Statement::Group(group.ok_or("a group such as {1}")?)
        }
        (_, Dialect::Plain) => return Ok((Statement::Soft, true)),
    };
    Ok((statement, false))
}

/// Writes the clauses and the negated goal as hard, and each selector as a soft unit. Variable `n` is
/// written as `n + 1`.
pub(crate) fn write_wcnf(formula: &Formula, out: &mut dyn Write) -> io::Result<()> {
    let top = formula.vars + 1;
    writeln!(out, "p wcnf {} {} {top}", formula.vars, formula.len() + 1 + formula.selectors)?;
    for (head, body) in formula.clauses() {
        write!(out, "{top}")?;
        body.iter().try_for_each(|premise| write!(out, " -{}", premise.0 + 1))?;
        writeln!(out, " {} 0", head.0 + 1)?;
    }
    writeln!(out, "{top} -{} 0", formula.goal.0 + 1)?;
    (1..=formula.selectors).try_for_each(|selector| writeln!(out, "1 {selector} 0"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::{Var, naive};

    #[test]
    fn what_is_written_reads_back_with_the_same_muses() {
        naive::check(naive::formula(), |formula| {
            let mut text = Vec::new();
            write_wcnf(&formula, &mut text).unwrap();
            let read: GroupFormula = String::from_utf8(text).unwrap().parse().unwrap();
            let names: Vec<Var> = read.groups.iter().map(|group| Var(group - 1)).collect();
            assert_eq!(
                naive::renamed(&naive::muses(&read.formula), &names),
                naive::muses(&formula)
            );
        });
    }
}

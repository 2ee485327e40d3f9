//! The concept files of releases, which tell whether the axioms have all that they build on.

use super::CONCEPTS;
use super::release::Component;
use super::table::{Latest, Table};
use crate::collections::IndexSet;
use crate::ontology::{Op, Terms};
use crate::read::error::ReadError;

/// Whether each is active.
pub(super) struct Concepts(Latest<bool>);

/// The ids of classes that axioms should not name.
#[derive(Default)]
pub(super) struct Strays {
    pub absent: IndexSet<String>,
    pub inactive: IndexSet<String>,
}

impl Concepts {
    pub fn read<'a>(files: impl Iterator<Item = &'a Component>) -> Result<Self, ReadError> {
        let mut latest = Latest::default();
        for file in files {
            Table::new([])
                .scan(&mut file.stream()?, |row| _ = latest.offer(&row, || row.is_active))?;
        }
        Ok(Self(latest))
    }

    pub fn strays<'a>(&self, documents: impl Iterator<Item = &'a Terms>) -> Strays {
        let mut strays = Strays::default();
        for terms in documents {
            let classes = terms.iter().filter(|&term| terms.op(term) == Op::Class);
            for id in classes.filter_map(|class| terms.text(class).strip_prefix(CONCEPTS)) {
                match self.0.get(id) {
                    Some(true) => {}
                    Some(false) => _ = strays.inactive.insert(id.to_owned()),
                    None => _ = strays.absent.insert(id.to_owned()),
                }
            }
        }
        strays
    }
}

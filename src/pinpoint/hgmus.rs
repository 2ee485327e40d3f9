//! HgMUS (Arif, Mencía and Marques-Silva, 2015): MUSes and MCSes by implicit hitting-set duality.

use super::maximal_model::Map;
use super::{Extractor, SetSink};
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Ltur, Side, Var};

pub(super) struct Hgmus<'a> {
    ltur: Ltur<'a>,
    map: Map,
    extractor: Extractor,
}

impl<'a> Hgmus<'a> {
    pub fn new(formula: &'a Formula, extractor: Extractor) -> Self {
        Self { ltur: Ltur::new(formula), map: Map::new(formula.selectors), extractor }
    }

    /// Takes a MUS that another engine has found, so as not to find it again.
    pub fn learn(&mut self, mus: &[Var]) {
        self.map.block_up(mus);
    }

    /// Finds every MUS and every MCS. After a halt it goes on with those not yet found.
    pub fn enumerate(&mut self, meter: &mut Meter, found: SetSink) -> Result<(), Halt> {
        while let Some(left_out) = self.map.next_complement(meter)? {
            let model = self.ltur.formula.selectors_but(&left_out);
            if let Some(mus) = self.extractor.within_one_proof(&mut self.ltur, model, meter)? {
                self.map.block_up(&mus);
                found(Side::Muses, &mus)?;
            } else {
                self.map.block_down(&left_out);
                found(Side::Mcses, &left_out)?;
            }
            meter.spend(self.ltur.take_work())?;
        }
        Ok(())
    }
}

//! HgMUS (Arif, Mencía and Marques-Silva, 2015): MUSes and MCSes by implicit hitting-set duality.

use super::maximal_model::{Map, complement};
use super::{Extractor, SetSink};
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Ltur, Side};

/// Finds every MUS and every MCS.
pub(super) fn enumerate(
    formula: &Formula,
    extractor: Extractor,
    meter: &mut Meter,
    found: SetSink,
) -> Result<(), Halt> {
    let mut ltur = Ltur::new(formula);
    let mut map = Map::new(formula.selectors);
    while let Some(left_out) = map.next_complement(meter)? {
        let model = complement(formula.selectors, &left_out);
        if ltur.entails(model.iter().copied()) {
            let mus = extractor.extract(&mut ltur, &model, meter)?;
            found(Side::Muses, &mus)?;
            map.block_up(&mus);
        } else {
            found(Side::Mcses, &left_out)?;
            map.block_down(&left_out);
        }
        meter.spend(ltur.take_work())?;
    }
    Ok(())
}

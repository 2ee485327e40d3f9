// What can be concluded once axioms are off. The page has no reasoner: it knows only the MinAs and
// repairs that were found, and says "unknown" where those do not decide.

const verdict = (state, tone, headline, reason) => ({ state, tone, headline, reason });

/** An entailment survives exactly if some MinA of it is intact. */
function entailmentVerdict({ minas, complete }) {
  const intact = minas.filter(isIntact).length;
  const known = counted(minas.length, complete ? "MinA" : "known MinA");
  if (intact > 0 && off.size === 0) {
    return verdict("holds", "neutral", "Entailed", `by ${known}. Tick axioms to remove them, and see whether it survives.`);
  } else if (intact > 0) {
    return verdict("holds", "neutral", "Still entailed", `with ${grouped(intact)} of ${known} intact.`);
  } else if (!report.exact) {
    return verdict("unknown", "unsure", "Unknown:", "every known MinA is broken, but what was left out may still entail it.");
  } else if (!complete) {
    return verdict("unknown", "unsure", "Unknown:", "every known MinA is broken, but the list is incomplete, and another may survive.");
  }
  return verdict("ends", "good", "No longer entailed:", "every MinA is broken.");
}

/** The number of a known repair whose axioms are all off, from 1, or else 0. */
function appliedRepair() {
  return 1 + report.diagnosis.repairs.findIndex(({ axioms }) => axioms.every((axiom) => off.has(axiom)));
}

/** Suspects' counts are exact, and removing more axioms never ends fewer. */
function surelyEnded() {
  if (appliedRepair()) return report.diagnosis.unwantedCount;
  return (report.suspects ?? []).reduce((most, [axiom, ends]) => (off.has(axiom) ? Math.max(most, ends) : most), 0);
}

const endsAll = () => off.size > 0 && surelyEnded() === report.diagnosis.unwantedCount;

/** For one cause of a check, or one unwanted entailment of a repair. */
function caseVerdict({ minas, complete, missing }) {
  if (missing) return verdict("holds", "bad", "missing");
  if (off.size === 0 || minas.some(isIntact)) return verdict("holds", "bad", "fails");
  return report.exact && (complete || endsAll()) ? verdict("ends", "good", "ended") : verdict("unknown", "unsure", "may remain");
}

/** For all the unwanted entailments together, of which only some `conflicts` are known. */
function diagnosisVerdict(conflicts) {
  const { unwantedCount, repairs } = report.diagnosis;
  const failures = counted(unwantedCount, report.command === "check" ? "failure" : "unwanted entailment");
  if (off.size === 0) {
    return verdict("holds", "bad", `${failures} to end.`, "Tick axioms to remove them, or try a repair, and see what remains.");
  } else if (endsAll()) {
    const repair = repairs[appliedRepair() - 1];
    const reason = repair ? `repair ${appliedRepair()} is applied.` : "one of these axioms is behind every one.";
    const untested = repair?.axioms.length === off.size ? "" : " What else this would lose has not been worked out.";
    if (report.cases.some((it) => it.missing)) {
      return verdict("holds", "bad", "Still failing:", `this ${report.exact ? "ends" : "may end"} ${failures}, but no removal supplies a missing entailment.`);
    }
    if (!report.exact) {
      return verdict("unknown", "unsure", `May end ${failures}:`, "no known proof is left, but what was left out may give another.");
    }
    return verdict("ends", "good", `Ends ${unwantedCount > 1 ? "all" : "the"} ${failures}:`, reason + untested);
  }
  const ended = report.exact && surelyEnded() > 0 ? ` At least ${grouped(surelyEnded())} of ${failures} would end.` : "";
  const intact = conflicts.filter(isIntact).length;
  if (intact > 0) {
    return verdict("holds", "bad", "Still failing:", `${grouped(intact)} of ${counted(conflicts.length, "known conflict")} intact.${ended}`);
  } else if (repairs.some(({ axioms }) => [...off].every((axiom) => axioms.includes(axiom)))) {
    return verdict("holds", "bad", "Still failing:", `this is only part of a minimal repair.${ended}`);
  }
  return verdict("unknown", "unsure", "Unknown:", `every known conflict is broken, but only some are known, and this is no known repair.${ended}`);
}

package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.flow.RegisterValues;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.text.Span;

/** Finds an integer division whose divisor is always zero. */
final class DivisionLint {
  private DivisionLint() {}

  static void check(ProgramFacts facts, LintCollector report) {
    // A program that enables or reads the event may be after just that.
    if (facts.puts(SpecialRegister.A) || getsStatus(facts)) {
      return;
    }
    checkAll(facts, Mnemonic.DIV, report);
    // With rD, an unsigned division by zero is a defined way to move values.
    if (!facts.puts(SpecialRegister.D)) {
      checkAll(facts, Mnemonic.DIVU, report);
    }
  }

  private static boolean getsStatus(ProgramFacts facts) {
    for (int get : facts.written(Mnemonic.GET)) {
      if (facts.flow.yz(get) == SpecialRegister.A.code()) {
        return true;
      }
    }
    return false;
  }

  private static void checkAll(ProgramFacts facts, Mnemonic division, LintCollector report) {
    for (int i : facts.written(division)) {
      checkDivisor(facts, i, report);
    }
  }

  private static void checkDivisor(ProgramFacts facts, int i, LintCollector report) {
    int z = facts.flow.yz(i) & 0xff;
    String outcome =
        " MMIX does not stop for that: the quotient is 0, and the remainder in `rR` is the"
            + " dividend.";
    if (facts.flow.isImmediate(i)) {
      if (z == 0) {
        Span divisor = report.lastOperand(i);
        report.add(
            Code.DIVISION_BY_ZERO,
            i,
            divisor,
            "This divides by the number 0." + outcome,
            facts.originOf(facts.flow.yz(i) >>> 8, i),
            "the dividend comes from here");
        report.relateDefinitionIn(i, divisor);
      }
      return;
    }
    for (RegisterValues.Case each : facts.values.casesOf(z, i)) {
      if (!Lists.anyMatch(each.values(), value -> !value.isExact() || value.bits() != 0)) {
        report.add(
            Code.DIVISION_BY_ZERO,
            i,
            report.register(i, z),
            "This divides by " + report.registerName(i, z) + ", which is zero here." + outcome,
            each.values().get(0).origin(),
            "the zero comes from here");
        report.relateDefinitionIn(i, report.register(i, z));
        return;
      }
    }
  }
}

package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Expr;

/** Checks LOCAL, and {@code .local} where its operand is no label. */
public final class LocalRegisterChecker {
  private LocalRegisterChecker() {}

  public static void check(GnuStatement claim, Section section, LinkedProgram linked) {
    int threshold = linked.registers().threshold();
    for (Expr operand : claim.syntax.operands()) {
      ExpressionValue register =
          new ExpressionEvaluator(claim, linked.values(), claim::report).evaluate(operand);
      boolean isAddress = register.is(ExpressionValue.Kind.ADDRESS);
      boolean isRegister = register.isKnown() && !isAddress;
      if (isAddress && claim.operation() == Directive.LOCAL) {
        claim.report(Code.BAD_DIRECTIVE, operand, "`LOCAL` needs a register or its number.");
      } else if (isRegister && register.bits() >= threshold) {
        claim.report(
            Code.TOO_MANY_GLOBALS,
            operand,
            "`$"
                + register.bits()
                + "` is not local: the global registers start at `$"
                + threshold
                + "`.");
      } else if (isRegister && isEmpty(section, claim, linked)) {
        claim.report(
            Code.BAD_DIRECTIVE,
            "GNU as takes `"
                + claim.opcode()
                + "` only among code or data, and this file puts none in `"
                + section.name
                + "`. Move it to the code that uses the register.");
      }
    }
  }

  /** Whether the file leaves the section empty, with all its subsections. */
  private static boolean isEmpty(Section section, GnuStatement claim, LinkedProgram linked) {
    return linked.sections().stream()
        .filter(part -> part.name.equals(section.name) && linked.values().lengthOf(part) != 0)
        .noneMatch(part -> part.unit() == claim.unit);
  }
}

package dev.mmixls.core.mix.mixal.diagnose;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.assemble.Placement;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds an instruction that a later word replaces, and a division by the literal zero. */
public final class WordLints {

  private WordLints() {}

  /** {@code view} presents a statement as the model does. */
  public static List<Diagnostic> check(
      AssembledProgram program, Function<MixalStatement, Statement> view) {
    List<Statement> views = Lists.map(program.statements(), view);
    List<Diagnostic> found = new ArrayList<>();
    Map<Integer, Statement> instructions = new HashMap<>();
    boolean testsOverflow = Lists.anyMatch(views, each -> is(each, "JOV") || is(each, "JNOV"));
    boolean overlapping = false;
    for (int i = 0; i < views.size(); i++) {
      Placement placement = program.placementOf(program.statements().get(i));
      Statement statement = views.get(i);
      if (placement.word() == null) {
        continue;
      }
      Statement replaced = instructions.remove(placement.location());
      if (replaced != null && !overlapping) {
        found.add(overlap(statement, replaced, placement.location()));
      }
      overlapping = replaced != null;
      if (statement.operation() instanceof Instruction && !is(statement, "NOP")) {
        instructions.put(placement.location(), statement);
      }
      if ((is(statement, "DIV") || is(statement, "FDIV"))
          && !testsOverflow
          && isLiteralZero(program.statements().get(i).operandText())) {
        found.add(division(statement));
      }
    }
    return found;
  }

  /** The first test spares most programs the compiling of a pattern. */
  private static boolean isLiteralZero(String operand) {
    return operand.endsWith("0=") && operand.matches("=[+-]?0+=");
  }

  private static boolean is(Statement statement, String mnemonic) {
    return statement.operation() instanceof Instruction instruction
        && instruction.mnemonic().equals(mnemonic);
  }

  private static Diagnostic division(Statement statement) {
    return new Diagnostic(
            Code.DIVISION_BY_ZERO,
            statement.writtenSpan(),
            "This divides by zero. MIX does not stop for that: it turns on the overflow toggle,"
                + (is(statement, "DIV") ? " and leaves `rA` and `rX`" : " and leaves `rA`")
                + " undefined.")
        .withRelated(
            statement.operands().isEmpty() ? statement.span() : statement.operands().get(0).span(),
            "this literal is the divisor");
  }

  private static Diagnostic overlap(Statement statement, Statement replaced, int location) {
    return new Diagnostic(
            Code.OVERLAPPING_LOCATIONS,
            statement.writtenSpan(),
            "An instruction is already assembled at "
                + location
                + ", and this replaces it. Give the `ORIG` before this an address past that code.")
        .withRelated(replaced.writtenSpan(), "this is at the same address");
  }
}

package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.model.Operation;
import java.nio.IntBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Relative addresses that do not reach, and the instructions that stand in for them. */
public final class FarJumps {
  private static final int SCRATCH = 255;
  private static final int IMMEDIATE = 1;

  /** The bits of a branch's opcode that negate its condition and its prediction. */
  private static final int OPPOSITE = 0x18;

  private FarJumps() {}

  /** Null unless the statement is a well-formed instruction with a relative address. */
  public static @Nullable ExpressionValue targetOf(ProgramValues values, GnuStatement statement) {
    if (!(statement.operation() instanceof Mnemonic mnemonic)
        || !mnemonic.form().takesTarget()
        || statement.syntax.isBroken()) {
      return null;
    }
    return statement.operandCount() == 0
        ? values.locationOf(statement)
        : values.term(statement, statement.operandCount() - 1);
  }

  /** The same for the statement with an index, which may have a plan. */
  public static @Nullable ExpressionValue targetOf(
      ProgramValues values, TranslationUnit unit, int index) {
    StatementPlan plan = unit.statements.planOf(index);
    if (plan == null) {
      return targetOf(values, unit.statements.get(index));
    }
    return plan.kind == StatementPlan.Kind.RELATIVE ? values.referredBy(unit, index) : null;
  }

  /** The field that holds the target of an instruction. */
  public static Slot slotOf(@Nullable Operation operation) {
    return operation == Mnemonic.JMP ? Slot.XYZ_TARGET : Slot.YZ_TARGET;
  }

  /**
   * Four to load the address, one to go there unless it is GETA, and one to skip them for a branch.
   */
  public static int wordCount(Mnemonic mnemonic) {
    return 4 + (mnemonic == Mnemonic.GETA ? 0 : 1) + (mnemonic.isBranch() ? 1 : 0);
  }

  /** {@code word} is the instruction without its target. */
  public static int[] words(int word, long target) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    int x = word >>> 16 & 0xff;
    int register = mnemonic == Mnemonic.GETA ? x : SCRATCH;
    IntBuffer words = IntBuffer.allocate(wordCount(mnemonic));
    if (mnemonic.isBranch()) {
      words.put(word(mnemonic.opcode() ^ OPPOSITE, x, 6));
    }
    List<Mnemonic> steps = List.of(Mnemonic.SETL, Mnemonic.INCML, Mnemonic.INCMH, Mnemonic.INCH);
    for (int wyde = 0; wyde < steps.size(); wyde++) {
      words.put(word(steps.get(wyde).opcode(), register, (int) (target >>> (16 * wyde)) & 0xffff));
    }
    if (mnemonic != Mnemonic.GETA) {
      words.put(
          mnemonic == Mnemonic.PUSHJ
              ? word(Mnemonic.PUSHGO.opcode() + IMMEDIATE, x, SCRATCH << 8)
              : word(Mnemonic.GO.opcode() + IMMEDIATE, SCRATCH, SCRATCH << 8));
    }
    return words.array();
  }

  private static int word(int opcode, int x, int yz) {
    return opcode << 24 | x << 16 | yz;
  }
}

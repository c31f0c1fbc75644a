package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.mmix.mmixal.parse.OpcodeTable;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;

/**
 * The bits in which a {@link StatementTable} sums up a statement, so that a pass over a long
 * program need not fetch it.
 */
public final class Traits {
  // These four are flags of MmixCode too.
  public static final int DATA = MmixCode.DATA;
  public static final int LABELLED = MmixCode.LABELLED;
  public static final int NAMED = MmixCode.NAMED;
  public static final int BASED = MmixCode.BASED;

  /** It has instruction words. */
  public static final int CODE = 1 << 5;

  /** Its address is known, and it is not special data. */
  public static final int PLACED = 1 << 6;

  /** It is data or based, and an operand is an address in the text segment. */
  public static final int TAKES_ADDRESS = 1 << 7;

  /** It is text, one of whose bytes is a backslash. */
  public static final int HAS_BACKSLASH = 1 << 8;

  /** An operand is defined later, or has a mistake. */
  public static final int HAS_UNKNOWN = 1 << 9;

  static final int HAS_SEVERAL_UNKNOWN = 1 << 10;

  /** Its label gets the value of its operand, and not its address. */
  static final int EQUATES = 1 << 11;

  static final int HAS_FINDINGS = 1 << 12;
  static final int HAS_FORWARD_USES = 1 << 13;

  /** Its operands or words depend on its own address. */
  static final int USES_LOCATION = 1 << 14;

  /** It is one word, whose last operand is a label that is reached by a distance or a base. */
  static final int RELOCATABLE = 1 << 15;

  /**
   * It depends on, or does, something that no other trait tells. So it is never replayed, and the
   * table may not list its names.
   */
  public static final int PINNED = 1 << 16;

  /** The bits from here on hold one less than its alignment. */
  private static final int PADDING_SHIFT = 17;

  private Traits() {}

  /** Those that show in the result. The evaluator adds what it saw on the way there. */
  static int of(AssembledStatement statement) {
    int unit = OpcodeTable.unitOf(statement.syntax.operation());
    boolean isData = statement.dataUnit() > 0;
    boolean isBased = statement.usesBase();
    int ofOperands = ofOperands(statement.operands, statement.dataUnit());
    return (Math.max(0, unit - 1) << PADDING_SHIFT)
        | (isData ? DATA : 0)
        | (isBased ? BASED : 0)
        | (statement.words.length > 0 ? CODE : 0)
        | (statement.mode.located() && !statement.mode.special() ? PLACED : PINNED)
        | (statement.addressAfter == statement.address + statement.size() ? 0 : PINNED)
        | (isData || isBased ? ofOperands : ofOperands & ~TAKES_ADDRESS)
        | ofLabel(statement);
  }

  private static int ofOperands(Value[] operands, int unit) {
    int traits = 0;
    for (Value operand : operands) {
      long bits = operand.bits();
      if (!operand.isKnown()) {
        traits |= (traits & HAS_UNKNOWN) == 0 ? HAS_UNKNOWN : HAS_SEVERAL_UNKNOWN;
      } else if (operand.isAddress() && Mmix.isInTextSegment(bits)) {
        traits |= TAKES_ADDRESS;
      }
      if ((unit == 1 || unit == 2) && ((byte) bits == '\\' || (byte) (bits >> 8) == '\\')) {
        traits |= HAS_BACKSLASH;
      }
    }
    return traits;
  }

  private static int ofLabel(AssembledStatement statement) {
    Expr.Name label = statement.syntax.label();
    if (label == null) {
      return 0;
    }
    int equates = statement.syntax.operation() == Directive.IS ? EQUATES : 0;
    // A label on IS @ or LOC names the code that follows.
    if (equates != 0 && !statement.operands[0].isAddress()) {
      return equates;
    }
    return equates | LABELLED | (label.isLocal() ? 0 : NAMED);
  }

  /** The address of a statement that comes at a location. */
  static long align(long location, int traits) {
    int padding = traits >>> PADDING_SHIFT;
    return (location + padding) & ~padding;
  }
}

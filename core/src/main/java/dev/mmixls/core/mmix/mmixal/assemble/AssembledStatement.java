package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import org.jspecify.annotations.Nullable;

/**
 * A parsed statement with its address, operand values and instruction words. The arrays are never
 * changed.
 */
public final class AssembledStatement {
  public final int source;
  public final int line;
  public final ParsedStatement syntax;
  public final AssemblerMode mode;

  /** The location after alignment. */
  public final long address;

  /** Unknown where the operand is defined later, or has a mistake. */
  public final Value[] operands;

  /** The machine instructions, with zero in a field that waits for a later label. */
  public final int[] words;

  final AssemblerMode modeAfter;
  public final long addressAfter;

  /**
   * The flags of {@link MmixCode} that it has of its own, before later labels fill its fields. For
   * a directive, only those for its label are sure.
   */
  public final int codeFlags;

  /** How to assemble it again after the next edit, if that is known. */
  final @Nullable StatementPlan plan;

  AssembledStatement(
      int source,
      int line,
      ParsedStatement syntax,
      AssemblerMode mode,
      long address,
      Value[] operands,
      int[] words,
      AssemblerMode modeAfter,
      long addressAfter,
      int codeFlags,
      @Nullable StatementPlan plan) {
    this.source = source;
    this.line = line;
    this.syntax = syntax;
    this.mode = mode;
    this.address = address;
    this.operands = operands;
    this.words = words;
    this.modeAfter = modeAfter;
    this.addressAfter = addressAfter;
    this.codeFlags = codeFlags;
    this.plan = plan;
  }

  static int codeFlags(ParsedStatement syntax, Value[] operands, int[] words) {
    int flags = labelFlags(syntax, operands);
    if (words.length > 0 && syntax.operation() instanceof Mnemonic mnemonic) {
      for (Value operand : operands) {
        flags |= operand.isKnown() ? 0 : MmixCode.INCOMPLETE;
      }
      boolean based =
          operands.length == 2 && mnemonic.form().takesAddress() && operands[1].isPure();
      flags |= based ? MmixCode.BASED : 0;
    }
    return flags;
  }

  static int labelFlags(ParsedStatement syntax, Value[] operands) {
    Expr.Name label = syntax.label();
    // A label on IS @ or LOC names the code that follows.
    if (label == null || (syntax.operation() == Directive.IS && !operands[0].isAddress())) {
      return 0;
    }
    return MmixCode.LABELLED | (label.isLocal() ? 0 : MmixCode.NAMED);
  }

  public Value location() {
    return mode.located() ? Value.address(address) : Value.UNKNOWN;
  }

  /**
   * Whether it is an instruction with an address that the assembler has split into base and offset.
   */
  public boolean usesBase() {
    return (codeFlags & MmixCode.BASED) != 0;
  }

  public boolean isData() {
    return plan == null && dataUnit() > 0;
  }

  // A planned statement is no data, has one word at most, and has no unknown operand but its
  // reference. So passes over a long program need not fetch its syntax and arrays.

  public int wordCount() {
    return plan == null ? words.length : (int) (addressAfter - address) / 4;
  }

  public int unknownOperandCount() {
    if (plan != null) {
      return (codeFlags & MmixCode.INCOMPLETE) == 0 ? 0 : 1;
    }
    int unknown = 0;
    for (Value operand : operands) {
      unknown += operand.isKnown() ? 0 : 1;
    }
    return unknown;
  }

  /** The size of each operand of a data directive; else zero. */
  public int dataUnit() {
    return syntax.operation() instanceof Directive directive ? directive.unit() : 0;
  }
}

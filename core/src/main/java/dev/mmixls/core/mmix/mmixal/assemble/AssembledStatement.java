package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.ParsedStatement;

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

  AssembledStatement(
      int source,
      int line,
      ParsedStatement syntax,
      AssemblerMode mode,
      long address,
      Value[] operands,
      int[] words,
      AssemblerMode modeAfter,
      long addressAfter) {
    this.source = source;
    this.line = line;
    this.syntax = syntax;
    this.mode = mode;
    this.address = address;
    this.operands = operands;
    this.words = words;
    this.modeAfter = modeAfter;
    this.addressAfter = addressAfter;
  }

  AssembledStatement movedTo(int newLine, long newAddress, Value[] newOperands, int[] newWords) {
    long after = newAddress + (addressAfter - address);
    return new AssembledStatement(
        source, newLine, syntax, mode, newAddress, newOperands, newWords, modeAfter, after);
  }

  public Value location() {
    return mode.located() ? Value.address(address) : Value.UNKNOWN;
  }

  /**
   * Whether it is an instruction with an address that the assembler has split into base and offset.
   */
  public boolean usesBase() {
    return words.length > 0
        && operands.length == 2
        && syntax.operation() instanceof Mnemonic mnemonic
        && mnemonic.form().takesAddress()
        && operands[1].isPure();
  }

  /** The size of each operand of a data directive; else zero. */
  public int dataUnit() {
    return syntax.operation() instanceof Directive directive ? directive.unit() : 0;
  }

  /** The number of bytes in its instructions or data. */
  int size() {
    return 4 * words.length + dataUnit() * operands.length;
  }
}

package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.ParsedStatement;

/** A statement with its values. The arrays are never changed. */
final class Assembled {
  final int source;
  final int line;
  final ParsedStatement syntax;
  final Mode mode;

  /** The location after alignment. */
  final long address;

  /** Unknown where the operand is defined later, or has a mistake. */
  final Value[] operands;

  /** The machine instructions, with zero in a field that waits for a later label. */
  final int[] words;

  final Mode modeAfter;
  final long addressAfter;

  Assembled(
      int source,
      int line,
      ParsedStatement syntax,
      Mode mode,
      long address,
      Value[] operands,
      int[] words,
      Mode modeAfter,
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

  Value location() {
    return mode.located() ? Value.address(address) : Value.UNKNOWN;
  }

  /**
   * Whether it is an instruction with an address that the assembler has split into base and offset.
   */
  boolean usesBase() {
    return operands.length == 2
        && words.length > 0
        && syntax.operation() instanceof Mnemonic mnemonic
        && mnemonic.form().takesAddress()
        && operands[1].isPure();
  }

  /** The size of each operand of a data directive; else zero. */
  int dataUnit() {
    return syntax.operation() instanceof Directive directive ? directive.unit() : 0;
  }
}

package dev.mmixls.core.mmix.mmixal.assemble;

/**
 * The assembler's state apart from the location and the symbols.
 *
 * @param special whether it is between BSPEC and ESPEC
 * @param located false after a LOC whose operand has a mistake
 */
public record AssemblerMode(QualifiedName prefix, boolean special, boolean located) {
  boolean isSameAs(AssemblerMode other) {
    return prefix == other.prefix && special == other.special && located == other.located;
  }
}

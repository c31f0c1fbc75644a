package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import org.objectweb.asm.Opcodes;

/**
 * Compiles one instruction, other than a branch or JMP, to a call of {@link Steps} that leaves its
 * verdict on the stack.
 */
final class InstructionCompiler {
  private final Bytecode code;
  private final int word;
  private final long address;
  private final Mnemonic mnemonic;
  private final int x;

  InstructionCompiler(Bytecode code, int word, long address) {
    this.code = code;
    this.word = word;
    this.address = address;
    this.mnemonic = Mnemonic.ofOpcode(word >>> 24);
    this.x = word >>> 16 & 0xff;
  }

  static boolean canCompile(int word) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    int plainSpecials = SpecialRegister.C.code();
    return switch (mnemonic) {
      case TRAP, TRIP, RESUME, SAVE, UNSAVE, SYNC, LDVTS, CSWAP, LDSF, LDHT, STSF -> false;
      case GET -> (word & 0xffff) < plainSpecials;
      case PUT -> (word >>> 16 & 0xff) < plainSpecials && (word & 0xff00) == 0;
      default ->
          (mnemonic.form() != Form.ROUNDED && mnemonic.form() != Form.CONVERT)
              || (word >>> 8 & 0xff) <= 4;
    };
  }

  void compile() {
    int size = mnemonic.accessSize();
    int signed = (mnemonic.opcode() & 2) == 0 && mnemonic != Mnemonic.STCO ? 1 : 0;
    switch (mnemonic) {
      case SWYM, PRELD, PREGO, PREST, SYNCD, SYNCID -> code.integer(1);
      case LDB, LDBU, LDW, LDWU, LDT, LDTU, LDO, LDOU, LDUNC ->
          step("load", operands().apply(Opcodes.LADD).integer(size).integer(signed));
      case STB, STBU, STW, STWU, STT, STTU, STO, STOU, STUNC ->
          step("store", sum(code.cpu().register(x)).integer(size).integer(signed));
      case STCO -> step("store", sum(code.cpu().octa(x)).integer(size).integer(signed));
      case STHT ->
          step(
              "store",
              sum(code.cpu().register(x).integer(32).apply(Opcodes.LUSHR))
                  .integer(size)
                  .integer(signed));
      case GET -> step("get", result().integer(word & 0xff));
      case PUT -> step("put", z(result()));
      case GETA -> step("set", result().octa(Disassembler.target(word, address)));
      case GO -> step("go", sum(result().octa(address)));
      case PUSHGO -> step("call", sum(result().octa(address)));
      case PUSHJ -> step("call", result().octa(address).octa(Disassembler.target(word, address)));
      case POP -> step("leave", result().integer(word & 0xffff).octa(address));
      default -> arithmetic();
    }
  }

  private void arithmetic() {
    int opcode = mnemonic.opcode();
    switch (mnemonic) {
      case ADD -> step("add", operands());
      case SUB, NEG -> step("subtract", operands());
      case MUL -> step("multiply", operands());
      case MULU -> step("multiplyUnsigned", operands());
      case DIV, DIVU -> step("divide", operands().integer(opcode));
      case SL -> step("shiftLeft", operands());
      case FADD -> step("addFloats", operands().integer(opcode));
      case FSUB -> step("subtractFloats", operands().integer(opcode));
      case FMUL -> step("multiplyFloats", operands().integer(opcode));
      case FDIV -> step("divideFloats", operands().integer(opcode));
      case FCMP -> step("compareFloats", operands());
      case CSN, CSZ, CSP, CSOD, CSNN, CSNZ, CSNP, CSEV ->
          step("choose", operands().integer(opcode).register(x));
      case ZSN, ZSZ, ZSP, ZSOD, ZSNN, ZSNZ, ZSNP, ZSEV ->
          step("choose", operands().integer(opcode).octa(0));
      case ADDU, INCH, INCMH, INCML, INCL -> step("set", operands().apply(Opcodes.LADD));
      case SUBU, NEGU -> step("set", operands().apply(Opcodes.LSUB));
      case ADDU_2, ADDU_4, ADDU_8, ADDU_16 ->
          step(
              "set",
              z(y(result()).integer((opcode >>> 1 & 3) + 1).apply(Opcodes.LSHL))
                  .apply(Opcodes.LADD));
      case SETH, SETMH, SETML, SETL -> step("set", z(result()));
      case OR, ORH, ORMH, ORML, ORL -> step("set", operands().apply(Opcodes.LOR));
      case ANDN, ANDNH, ANDNMH, ANDNML, ANDNL ->
          step("set", operands().complement().apply(Opcodes.LAND));
      case AND -> step("set", operands().apply(Opcodes.LAND));
      case XOR -> step("set", operands().apply(Opcodes.LXOR));
      case NOR -> step("set", operands().apply(Opcodes.LOR).complement());
      case CMP -> step("set", operands().call(Integers.class, "compare"));
      case CMPU -> step("set", operands().call(Integers.class, "compareUnsigned"));
      case SLU -> step("set", operands().call(Integers.class, "shiftLeft"));
      case SR -> step("set", operands().call(Integers.class, "shiftRight"));
      case SRU -> step("set", operands().call(Integers.class, "shiftRightUnsigned"));
      default -> step("compute", operands().integer(opcode));
    }
  }

  private static void step(String name, Bytecode arguments) {
    arguments.call(Steps.class, name);
  }

  private Bytecode result() {
    return code.cpu().integer(x);
  }

  private Bytecode operands() {
    return z(y(result()));
  }

  private Bytecode sum(Bytecode before) {
    return z(y(before)).apply(Opcodes.LADD);
  }

  private Bytecode y(Bytecode before) {
    return switch (mnemonic.form()) {
      case ROUNDED, CONVERT, NEGATE -> before.octa(word >>> 8 & 0xff);
      case WYDE -> before.register(x);
      default -> before.register(word >>> 8 & 0xff);
    };
  }

  private Bytecode z(Bytecode before) {
    if (mnemonic.form() == Form.WYDE) {
      return before.octa(Integers.wyde(word));
    }
    return word >>> 24 == mnemonic.opcode()
        ? before.register(word & 0xff)
        : before.octa(word & 0xff);
  }
}

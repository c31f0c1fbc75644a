package dev.mmixls.core.mix.machine.jit;

import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.FIRST_REGISTER;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.M;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.VALUE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Writes the code for one instruction's M, and for the field of the word there. */
final class OperandWriter {
  private final BytecodeWriter code;
  private final SeenInstruction instruction;
  private final int word;
  private @Nullable Label decline;

  OperandWriter(BytecodeWriter code, SeenInstruction instruction, int word) {
    this.code = code;
    this.instruction = instruction;
    this.word = word;
  }

  /** Where to go, before anything has changed, to leave the instruction to the interpreter. */
  Label decline() {
    if (decline == null) {
      decline = new Label();
    }
    return decline;
  }

  boolean mayDecline() {
    return decline != null;
  }

  boolean isConstant() {
    return instruction.hasConstantM(word);
  }

  /** For an M that is only a number. */
  void computeNumber() {
    compute(-Word.TWO_BYTES, Word.TWO_BYTES);
  }

  void computeAddress() {
    compute(0, Variant.PROGRAM_WORDS - 1);
  }

  void computeTarget() {
    computeAddress();
    if (!isConstant() || Opcode.address(word) == instruction.address()) {
      pushM().push(instruction.address()).jump(IF_ICMPEQ, decline());
    }
  }

  private void compute(int least, int most) {
    int address = Opcode.address(word);
    if (isConstant() && address >= least && address <= most) {
      return;
    }
    if (instruction.addressVaries()) {
      pushInstruction().call(RuntimeMethod.ADDRESS);
    } else {
      code.push(address);
    }
    if (Opcode.index(word) != 0) {
      code.load(FIRST_REGISTER + Opcode.index(word)).call(RuntimeMethod.NUMBER).op(IADD);
    }
    code.store(M);
    declineUnlessWithin(M, least, most);
  }

  void declineUnlessWithin(int local, int least, int most) {
    code.load(local).push(least).jump(IF_ICMPLT, decline());
    code.load(local).push(most).jump(IF_ICMPGT, decline());
  }

  /** Only the sign and the address part are to be used. */
  BytecodeWriter pushInstruction() {
    return instruction.addressVaries()
        ? code.push(RegionField.MEMORY).push(instruction.address()).op(IALOAD)
        : code.push(word);
  }

  BytecodeWriter pushM() {
    return isConstant() ? code.push(Opcode.address(word)) : code.load(M);
  }

  BytecodeWriter pushElement(RegionField array) {
    code.push(array);
    return pushM().op(IALOAD);
  }

  /** Replaces the word on the stack by its field F, as {@link Word#load} does. */
  BytecodeWriter takeField() {
    int field = Opcode.field(word);
    if (field == Word.WHOLE || field == Opcode.LOGICAL || field == Opcode.FLOATING) {
      return code;
    }
    if ((fieldBits() & Word.SIGN) == 0) {
      return code.mask(fieldBits()).push(fieldShift()).op(IUSHR);
    }
    code.op(DUP).mask(Word.MAGNITUDE).push(fieldShift()).op(IUSHR);
    return code.op(SWAP).mask(Word.SIGN).op(IOR);
  }

  BytecodeWriter pushField() {
    pushElement(RegionField.MEMORY);
    return takeField();
  }

  /**
   * Stores the word on the stack in field F of the word at M, unless that changes compiled code.
   */
  void storeField() {
    int bits = fieldBits();
    if (Opcode.field(word) != Word.WHOLE) {
      code.op(DUP).push(fieldShift()).op(ISHL).mask(bits & Word.MAGNITUDE);
      code.op(SWAP).mask(bits & Word.SIGN).op(IOR);
      pushElement(RegionField.MEMORY).mask(~bits).op(IOR);
    }
    code.store(VALUE);
    pushElement(RegionField.MEMORY).load(VALUE).op(IXOR);
    pushElement(RegionField.COMPILED_BITS).op(IAND).jump(IFNE, decline());
    code.push(RegionField.MEMORY);
    pushM().load(VALUE).op(IASTORE);
  }

  private int fieldBits() {
    return Word.store(0, Opcode.field(word), Word.SIGN | Word.MAGNITUDE);
  }

  private int fieldShift() {
    return 6 * (5 - Opcode.field(word) % 8);
  }
}

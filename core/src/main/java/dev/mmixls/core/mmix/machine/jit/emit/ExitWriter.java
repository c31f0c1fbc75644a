package dev.mmixls.core.mmix.machine.jit.emit;

import java.util.ArrayList;
import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import java.util.HashMap;
import org.objectweb.asm.Label;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import dev.mmixls.core.mmix.machine.jit.translate.Operand;
import org.objectweb.asm.Type;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;
/**
 * Writes the ways out of a region, after its blocks. Each pushes its number and goes to a tail,
 * shared with others, that stores the dirty registers.
 */
final class ExitWriter {
  private static final String REGION = Type.getInternalName(CompiledRegion.class);

  private record Stub(Label label, Exit exit, long dirty) {}

  private final BytecodeWriter code;
  private final List<Stub> stubs = new ArrayList<>();

  /** By the set of registers that each has still to store. */
  private final Map<Long, Label> tails = new HashMap<>();

  ExitWriter(BytecodeWriter code) {
    this.code = code;
  }

  Label labelFor(Exit exit, long dirty) {
    Stub stub = new Stub(new Label(), exit, dirty);
    stubs.add(stub);
    return stub.label();
  }

  /** Returns the exits by number. */
  Exit[] writeAll() {
    Exit[] exits = new Exit[stubs.size()];
    for (int i = 0; i < exits.length; i++) {
      Stub stub = stubs.get(i);
      exits[i] = stub.exit();
      code.place(stub.label());
      if (stub.exit().kind() == Exit.Kind.COMPUTED) {
        setField("next", Variable.NEXT);
        int locals = stub.exit().locals();
        setField("locals", locals < 0 ? Variable.LOCALS : Operand.of(locals));
      }
      code.pushInteger(i);
      writeTail(stub.dirty());
    }
    return exits;
  }

  private void setField(String name, Operand value) {
    code.out.visitVarInsn(Opcodes.ALOAD, 0);
    code.push(value);
    code.out.visitFieldInsn(Opcodes.PUTFIELD, REGION, name, "J");
  }

  private void writeTail(long dirty) {
    Label tail = tails.get(dirty);
    if (tail != null) {
      code.jump(tail);
      return;
    }
    tail = new Label();
    tails.put(dirty, tail);
    code.placeWithInteger(tail);
    if (dirty == 0) {
      code.out.visitVarInsn(Opcodes.ALOAD, 0);
      code.out.visitInsn(Opcodes.SWAP);
      code.out.visitFieldInsn(Opcodes.PUTFIELD, REGION, "exit", "I");
      code.pushTally();
      code.out.visitInsn(Opcodes.LRETURN);
    } else {
      code.storeInRing(Long.highestOneBit(dirty));
      writeTail(dirty ^ Long.highestOneBit(dirty));
    }
  }
}

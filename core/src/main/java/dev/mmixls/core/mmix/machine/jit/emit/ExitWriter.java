package dev.mmixls.core.mmix.machine.jit.emit;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.translate.Operand;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the ways out of a region, after its blocks. Each pushes its number and goes to a tail,
 * shared with others, that stores the dirty registers.
 */
final class ExitWriter {
  private static final String REGION = Type.getInternalName(CompiledRegion.class);

  private record Stub(Label label, Exit exit, long dirty) {}

  private record ComputedStub(Label label, Operand locals, long dirty) {}

  private final BytecodeWriter code;
  private final List<ComputedStub> computedStubs = new ArrayList<>();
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

  /** A way out to the address in {@code NEXT}. */
  Label computed(Operand locals, long dirty) {
    ComputedStub stub = new ComputedStub(new Label(), locals, dirty);
    computedStubs.add(stub);
    return stub.label();
  }

  /** Returns the exits by number. */
  Exit[] writeAll() {
    for (ComputedStub stub : computedStubs) {
      code.place(stub.label());
      setField("next", Variable.NEXT);
      setField("locals", stub.locals());
      code.pushInteger(CompiledRegion.COMPUTED_EXIT);
      writeTail(stub.dirty());
    }
    Exit[] exits = new Exit[stubs.size()];
    for (int i = 0; i < exits.length; i++) {
      exits[i] = stubs.get(i).exit();
      code.place(stubs.get(i).label());
      code.pushInteger(i);
      writeTail(stubs.get(i).dirty());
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

package dev.mmixls.core.mmix.machine.jit.emit;

import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the ways out of a region, after its blocks. Each pushes its number and goes to a tail,
 * shared with others, that stores the dirty registers. All these jumps lead forward, since HotSpot
 * takes any other for a loop.
 */
final class ExitWriter {
  private record Stub(Label label, Exit exit, long dirty) {}

  private final BytecodeWriter code;
  private final List<Stub> stubs = new ArrayList<>();

  /** By the set of registers that each has still to store. */
  private final NavigableMap<Long, Label> tails = new TreeMap<>(Long::compareUnsigned);

  ExitWriter(BytecodeWriter code) {
    this.code = code;
  }

  /** {@code owed} is the tally that earlier blocks have left to add. */
  Label labelFor(Exit exit, long owed, long dirty) {
    Stub stub = new Stub(new Label(), exit.numbered(stubs.size(), owed), dirty);
    stubs.add(stub);
    return stub.label();
  }

  /** Returns the exits by number. */
  Exit[] writeAll() {
    Exit[] exits = new Exit[stubs.size()];
    for (int i = 0; i < exits.length; i++) {
      exits[i] = stubs.get(i).exit();
      code.place(stubs.get(i).label());
      if (exits[i].kind() == Exit.Kind.COMPUTED || exits[i].kind() == Exit.Kind.COMPUTED_CALL) {
        code.storeField("next", Variable.NEXT);
      }
      code.pushInteger(i);
      code.jump(tailFor(stubs.get(i).dirty()));
    }
    while (!tails.isEmpty()) {
      Map.Entry<Long, Label> tail = tails.pollLastEntry();
      code.placeWithInteger(tail.getValue());
      writeTail(tail.getKey());
    }
    return exits;
  }

  private Label tailFor(long dirty) {
    return tails.computeIfAbsent(dirty, unused -> new Label());
  }

  private void writeTail(long dirty) {
    for (long rest = dirty; rest != 0; ) {
      code.storeInRing(Long.highestOneBit(rest));
      rest ^= Long.highestOneBit(rest);
      // It runs on, unless that would pass a tail that another may share.
      if (!tails.isEmpty() && Long.compareUnsigned(tails.lastKey(), rest) >= 0) {
        code.jump(tailFor(rest));
        return;
      }
    }
    code.out.visitVarInsn(Opcodes.ALOAD, 0);
    code.out.visitInsn(Opcodes.SWAP);
    code.out.visitFieldInsn(Opcodes.PUTFIELD, BytecodeWriter.REGION, "exit", "I");
    code.storeField("locals", Variable.LOCALS);
    code.push(Variable.TALLY);
    code.out.visitInsn(Opcodes.LRETURN);
  }
}

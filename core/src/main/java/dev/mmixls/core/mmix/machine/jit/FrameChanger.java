package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.FrameRuntime;
import dev.mmixls.core.mmix.machine.jit.runtime.InlinedCall;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;

/** Executes the calls and returns that lead out of a region, on the registers in the ring. */
final class FrameChanger {
  private static final int RJ = SpecialRegister.J.code();

  private final Processor cpu;
  private final Registers registers;
  private final FrameRuntime frames;

  FrameChanger(FrameRuntime frames) {
    this.frames = frames;
    this.cpu = frames.cpu();
    this.registers = cpu.registers;
  }

  /** Returns false, having done nothing, for a call that is left to the interpreter. */
  boolean call(Exit exit, long target) {
    int hole = exit.word() >>> 16 & 0xff;
    // The region has put any other hole in its place.
    if (hole >= registers.firstGlobal) {
      hole = registers.locals;
      if (hole >= registers.room() && frames.spill(hole + 1) < 0) {
        return false;
      }
      registers.ring[registers.slot(hole)] = hole;
      registers.locals++;
    }
    push(hole + 1, exit.address(), target);
    cpu.next = target;
    return true;
  }

  /** Opens the frame of a routine that has been running without one. */
  void open(InlinedCall call) {
    push(call.pushed(), call.site(), call.routine());
  }

  private void push(int count, long from, long target) {
    frames.push(count, from, target, 0);
    registers.locals -= count;
  }

  /** Returns false, having done nothing, for a POP that is left to the interpreter. */
  boolean leave(Exit exit) {
    int x = exit.word() >>> 16 & 0xff;
    long mainResult = x > 0 && x <= registers.locals ? registers.ring[registers.slot(x - 1)] : 0;
    int kept = (int) registers.pushed(registers.offset - 8) & 0xff;
    int locals = Math.min(kept + Math.min(x, registers.locals + 1), registers.firstGlobal);
    if (frames.popTo(kept, locals > kept ? 1 : 0, mainResult) < 0) {
      return false;
    }
    registers.locals = locals;
    cpu.jump(exit.address(), cpu.specials[RJ] + 4L * (exit.word() & 0xffff));
    return true;
  }
}

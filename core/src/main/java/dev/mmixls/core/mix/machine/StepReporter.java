package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.FloatingPoint;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.runner.Observer;
import dev.mmixls.core.runner.Observers;
import java.util.List;

/** Has the {@link Executor} take a step, and tells observers what it did. */
final class StepReporter {
  private static final int HLT_FIELD = 2;

  private final Processor cpu;
  private final Executor executor;
  private final Observers observers;
  private final InstructionAccesses accesses;

  StepReporter(Processor cpu, Executor executor, Variant variant) {
    this.cpu = cpu;
    this.executor = executor;
    this.observers = cpu.observers;
    this.accesses = new InstructionAccesses(cpu, variant);
  }

  void step() {
    int at = cpu.next;
    int word = at < Variant.WORDS ? cpu.memory[at] : 0;
    int code = Opcode.code(word);
    int field = Opcode.field(word);
    // A unit reports each word of a transfer when it moves.
    boolean usesUnit = code == Opcode.IN || code == Opcode.OUT || code == Opcode.IOC;
    observers.beforeStep(at, word);
    accesses.decodeNext();
    for (int rest = accesses.registersRead; rest != 0; rest &= rest - 1) {
      int register = Integer.numberOfTrailingZeros(rest);
      observers.registerRead(register, valueOf(register));
    }
    if (usesUnit || (code == Opcode.SPECIAL && field == HLT_FIELD)) {
      observers.trapped(at, code, field, accesses.m);
    }
    reportMemoryReads(usesUnit ? 0 : accesses.wordsRead);

    int depthBefore = cpu.calls.depth();
    cpu.wroteJ = false;
    boolean overflowed = executeNoticingOverflow(code);

    for (int i = 0; !usesUnit && i < accesses.wordsWritten; i++) {
      int address = accesses.firstWritten + i;
      observers.memoryWritten(address, 1, Word.value(cpu.memory[address]));
    }
    int written = accesses.registersWritten | (cpu.wroteJ ? 1 << Processor.J : 0);
    for (int rest = written; rest != 0; rest &= rest - 1) {
      int register = Integer.numberOfTrailingZeros(rest);
      observers.registerWritten(register, valueOf(register));
    }
    reportCalls(at, cpu.calls.depth() - depthBefore);
    if (overflowed) {
      observers.arithmeticEvents(at, Observer.MIX_OVERFLOW);
    }
    observers.afterStep(at);
  }

  /** The toggle is cleared for the step, so that an overflow shows even when it was already on. */
  private boolean executeNoticingOverflow(int code) {
    if (code == Opcode.JUMP) {
      executor.step();
      return false;
    }
    boolean wasOn = cpu.overflow;
    cpu.overflow = false;
    try {
      executor.step();
      return cpu.overflow;
    } finally {
      cpu.overflow |= wasOn;
    }
  }

  private void reportMemoryReads(int words) {
    List<Integer> indirect = accesses.addressing.fetched;
    for (int i = 0; i < indirect.size(); i++) {
      reportMemoryRead(indirect.get(i));
    }
    for (int i = 0; i < words; i++) {
      reportMemoryRead(accesses.m + i);
    }
    if (accesses.readsEpsilon) {
      reportMemoryRead(FloatingPoint.EPSILON);
    }
  }

  private void reportMemoryRead(int address) {
    if (address == Variant.CLOCK) {
      cpu.updateClock();
    }
    if (address >= 0 && address < Variant.WORDS) {
      observers.memoryRead(address, 1, Word.value(cpu.memory[address]));
    }
  }

  private void reportCalls(int at, int depthChange) {
    if (depthChange > 0) {
      observers.called(at, cpu.next);
    }
    for (int left = -depthChange; left > 0; left--) {
      observers.returned(at, cpu.next);
    }
  }

  private long valueOf(int register) {
    return switch (register) {
      case InstructionAccesses.OVERFLOW -> cpu.overflow ? 1 : 0;
      case InstructionAccesses.COMPARISON -> cpu.comparison;
      default -> Word.value(cpu.registers[register]);
    };
  }
}

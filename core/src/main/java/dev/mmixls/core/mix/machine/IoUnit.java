package dev.mmixls.core.mix.machine;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.Processor;

/**
 * One unit, and the operation that it is carrying out. Word k of n moves k/n of the way through the
 * transfer.
 */
final class IoUnit {
  final int number;
  final Device device;
  final Medium medium;

  private int code;
  private int buffer;
  private int[] record = {};
  private int moved;
  private int status;
  private long firstWordAt;
  private long readyAt;
  private boolean busy;

  IoUnit(int number, Device device, Medium medium) {
    this.number = number;
    this.device = device;
    this.medium = medium;
  }

  boolean isBusy() {
    return busy;
  }

  /** The time of its next word, or else of its becoming ready. */
  long nextEvent() {
    if (!busy) {
      return Long.MAX_VALUE;
    }
    return moved < record.length
        ? firstWordAt + (long) device.transfer * (moved + 1) / (record.length + 1)
        : readyAt;
  }

  /** With {@code atOnce}, the data moves now, and the unit is merely busy afterwards. */
  void start(Processor cpu, int opcode, int m, boolean atOnce) {
    int x = Word.number(cpu.registers[Processor.X]);
    Medium.Outcome outcome =
        switch (opcode) {
          case Opcode.IN -> medium.read(x);
          case Opcode.OUT -> new Medium.Outcome(new int[device.words], 0, medium.prepareWrite(x));
          default -> medium.control(m, x);
        };
    code = opcode;
    buffer = m;
    record = requireNonNullElse(outcome.record(), new int[0]);
    moved = 0;
    status = outcome.status();
    firstWordAt = cpu.now() + 1 + outcome.delay() + (opcode == Opcode.IOC ? 0 : device.access);
    readyAt = firstWordAt + (opcode == Opcode.IOC ? 0 : device.transfer);
    busy = readyAt > cpu.now() + 1;
    while (atOnce && moved < record.length) {
      moveWord(cpu);
    }
    if (atOnce || opcode == Opcode.IOC) {
      reply(cpu);
    }
  }

  /** Carries out the next event, and says whether that was to move a word. */
  boolean advance(Processor cpu, boolean atOnce) {
    if (moved < record.length) {
      moveWord(cpu);
      return true;
    }
    busy = false;
    if (!atOnce) {
      reply(cpu);
    }
    return false;
  }

  private void moveWord(Processor cpu) {
    cpu.updateClock();
    if (code == Opcode.IN) {
      cpu.write(buffer + moved, record[moved]);
      cpu.observers.memoryWritten((long) buffer + moved, 1, Word.value(record[moved]));
    } else {
      record[moved] = cpu.memory[buffer + moved];
      cpu.observers.memoryRead((long) buffer + moved, 1, Word.value(record[moved]));
    }
    if (++moved == record.length && code == Opcode.OUT) {
      medium.write(record);
    }
  }

  private void reply(Processor cpu) {
    if (Variant.FIRST_STATUS + number < Variant.WORDS) {
      cpu.memory[Variant.FIRST_STATUS + number] = Word.of(status);
    }
  }

  String describe(long now) {
    String direction = code == Opcode.IN ? "read into " : "written from ";
    String work =
        code == Opcode.IOC
            ? ""
            : ", " + moved + " of " + record.length + " words " + direction + buffer;
    return (busy ? "busy for " + Math.max(0, readyAt - now) + " more units" + work : "ready")
        + "; "
        + medium.describe();
  }

  IoUnit copy() {
    IoUnit copy = new IoUnit(number, device, medium.copy());
    copy.code = code;
    copy.buffer = buffer;
    copy.record = record.clone();
    copy.moved = moved;
    copy.status = status;
    copy.firstWordAt = firstWordAt;
    copy.readyAt = readyAt;
    copy.busy = busy;
    return copy;
  }
}

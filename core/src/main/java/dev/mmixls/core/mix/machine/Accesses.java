package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The places that the next instruction will read and write, for watches and for the trace. */
final class Accesses {
  final List<Place> read = new ArrayList<>();
  final List<Place> written = new ArrayList<>();

  /** An instruction that is about to fault has none. */
  Accesses(Processor cpu, Variant variant) {
    int word = cpu.next < Variant.WORDS ? cpu.memory[cpu.next] : 0;
    Instruction instruction = Instructions.of(variant).decode(word);
    if (instruction == null || instruction.code() == Opcode.NOP) {
      return;
    }
    Addressing addressing = new Addressing(cpu);
    try {
      int m = addressing.resolve(word);
      IntStream.of(Opcode.index(word) / 8, Opcode.index(word) % 8)
          .filter(i -> i > 0 && i < Opcode.INDIRECT)
          .forEach(i -> read.add(register(i)));
      addressing.fetched.forEach(address -> read.add(new Place.Cell(address, 1)));
      add(instruction, Opcode.field(word), m, cpu, variant);
    } catch (Fault unreachable) {
      read.clear();
    }
  }

  private static Place register(int r) {
    return new Place.Special(r == Processor.J ? "rJ" : Instructions.REGISTERS.get(r));
  }

  private void add(Instruction instruction, int field, int m, Processor cpu, Variant variant) {
    int code = instruction.code();
    Place own = register(code & 7);
    Place cell = new Place.Cell(m, 1);
    if (code <= Opcode.SHIFT) {
      arithmetic(instruction, cell);
    } else if (code == Opcode.MOVE) {
      Collections.addAll(read, new Place.Cell(m, field), register(1));
      Collections.addAll(
          written, new Place.Cell(Word.number(cpu.registers[1]), field), register(1));
    } else if (code < Opcode.STORE) {
      read.add(cell);
      written.add(own);
    } else if (code <= Opcode.STZ) {
      read.addAll(
          code == Opcode.STZ
              ? List.of()
              : List.of(code == Opcode.STJ ? register(Processor.J) : own));
      written.add(cell);
    } else if (code == Opcode.IN || code == Opcode.OUT) {
      Device device = variant.device(field);
      boolean isWritten = code == Opcode.IN;
      // Under UT-MIX the words come later, and are then seen to change.
      if (device != null && !(isWritten && variant == Variant.UT)) {
        (isWritten ? written : read).add(new Place.Cell(m, device.words));
      }
    } else if (code == Opcode.JUMP && field >= 2) {
      read.add(new Place.Special(field < 4 ? "overflow" : "comparison"));
    } else if (code >= Opcode.COMPARE) {
      Collections.addAll(read, own, cell);
      written.add(new Place.Special("comparison"));
    } else if (code >= Opcode.REGISTER_JUMP) {
      read.addAll(code < Opcode.TRANSFER || field < 2 ? List.of(own) : List.of());
      written.addAll(code < Opcode.TRANSFER ? List.of() : List.of(own));
    }
  }

  private void arithmetic(Instruction instruction, Place cell) {
    String mnemonic = instruction.mnemonic();
    boolean both = mnemonic.matches("DIV|XCH|S[LR](AX|C|B)");
    if (!mnemonic.equals("HLT")) {
      read.add(register(Processor.A));
      written.add(register(Processor.A));
    }
    read.addAll(instruction.addressesMemory() ? List.of(cell) : List.of());
    read.addAll(both || mnemonic.equals("NUM") ? List.of(register(Processor.X)) : List.of());
    written.addAll(
        both || mnemonic.matches("MUL|CHAR|OCT") ? List.of(register(Processor.X)) : List.of());
  }

  static boolean overlap(List<Place> places, Place watched) {
    return places.stream()
        .anyMatch(
            place ->
                (place instanceof Place.Cell one && watched instanceof Place.Cell other)
                    ? one.size() > 0
                        && one.address() < other.address() + other.size()
                        && other.address() < one.address() + one.size()
                    : place.equals(watched));
  }
}

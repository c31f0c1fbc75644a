package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.FloatingPoint;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.runner.Observer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The registers and memory that the next instruction will read and write, for watches, observers
 * and the trace. Registers are sets of bits, numbered as {@link Observer} says.
 */
final class InstructionAccesses {
  static final int OVERFLOW = 9;
  static final int COMPARISON = 10;
  private static final int A = 1 << Processor.A;
  private static final int X = 1 << Processor.X;
  private static final int I1 = 1 << 1;

  int registersRead;
  int registersWritten;

  /** The effective address, at which the words that are read start. */
  int m;

  int wordsRead;
  int firstWritten;
  int wordsWritten;
  boolean readsEpsilon;
  final AddressResolver addressing;

  private final Processor cpu;
  private final Variant variant;
  private final Instructions instructions;

  /** By the F and C fields, since {@link Instructions#decode} allocates. */
  private final @Nullable Instruction[] decoded = new Instruction[Word.TWO_BYTES + 1];

  InstructionAccesses(Processor cpu, Variant variant) {
    this.cpu = cpu;
    this.variant = variant;
    this.instructions = Instructions.of(variant);
    this.addressing = new AddressResolver(cpu);
  }

  /** Looks at the next instruction. One whose address or opcode is illegal has no accesses. */
  InstructionAccesses decodeNext() {
    registersRead = 0;
    registersWritten = 0;
    wordsRead = 0;
    wordsWritten = 0;
    readsEpsilon = false;
    addressing.fetched.clear();
    int word = cpu.next < Variant.WORDS ? cpu.memory[cpu.next] : 0;
    int key = word & Word.TWO_BYTES;
    if (decoded[key] == null) {
      decoded[key] = instructions.decode(word);
    }
    Instruction instruction = decoded[key];
    if (instruction == null || instruction.code() == Opcode.NOP) {
      return this;
    }
    try {
      m = addressing.resolve(word);
    } catch (Fault illegalAddress) {
      addressing.fetched.clear();
      return this;
    }
    firstWritten = m;
    registersRead = indexRegister(Opcode.index(word) / 8) | indexRegister(Opcode.index(word) % 8);
    add(instruction, Opcode.field(word));
    return this;
  }

  private static int indexRegister(int index) {
    return index > 0 && index < Opcode.INDIRECT ? 1 << index : 0;
  }

  private void add(Instruction instruction, int field) {
    int code = instruction.code();
    int own = 1 << (code & 7);
    if (code <= Opcode.SHIFT) {
      addArithmetic(instruction);
    } else if (code == Opcode.MOVE) {
      wordsRead = field;
      firstWritten = Word.number(cpu.registers[1]);
      wordsWritten = field;
      registersRead |= I1;
      registersWritten = I1;
    } else if (code < Opcode.STORE) {
      wordsRead = 1;
      registersWritten = own;
    } else if (code <= Opcode.STZ) {
      if (code != Opcode.STZ) {
        registersRead |= code == Opcode.STJ ? 1 << Processor.J : own;
      }
      wordsWritten = 1;
    } else if (code == Opcode.IN || code == Opcode.OUT) {
      addTransfer(code, variant.device(field));
    } else if (code == Opcode.JUMP && field >= 2) {
      registersRead |= 1 << (field < 4 ? OVERFLOW : COMPARISON);
    } else if (code >= Opcode.COMPARE) {
      wordsRead = 1;
      registersRead |= own;
      registersWritten = 1 << COMPARISON;
      readsEpsilon = field == Opcode.FLOATING;
    } else if (code >= Opcode.REGISTER_JUMP) {
      registersRead |= code < Opcode.TRANSFER || field < 2 ? own : 0;
      registersWritten = code < Opcode.TRANSFER ? 0 : own;
    }
  }

  private void addTransfer(int code, @Nullable Device device) {
    int words = device == null ? 0 : device.words;
    if (code == Opcode.OUT) {
      wordsRead = words;
    } else if (variant != Variant.UT) {
      // Under UT-MIX the words come later, and a watch then sees them change.
      wordsWritten = words;
    }
  }

  private void addArithmetic(Instruction instruction) {
    wordsRead = instruction.addressesMemory() ? 1 : 0;
    switch (instruction.mnemonic()) {
      case "HLT" -> {}
      case "DIV", "XCH", "SLAX", "SRAX", "SLC", "SRC", "SLB", "SRB" -> addRegisters(A | X, A | X);
      case "NUM" -> addRegisters(A | X, A);
      case "MUL", "CHAR", "OCT" -> addRegisters(A, A | X);
      default -> addRegisters(A, A);
    }
  }

  private void addRegisters(int read, int written) {
    registersRead |= read;
    registersWritten |= written;
  }

  List<Place> read() {
    List<Place> places = places(m, wordsRead, registersRead);
    addressing.fetched.forEach(address -> places.add(new Place.Cell(address, 1)));
    if (readsEpsilon) {
      places.add(new Place.Cell(FloatingPoint.EPSILON, 1));
    }
    return places;
  }

  List<Place> written() {
    return places(firstWritten, wordsWritten, registersWritten);
  }

  private static List<Place> places(int first, int words, int registers) {
    List<Place> places = new ArrayList<>();
    if (words > 0) {
      places.add(new Place.Cell(first, words));
    }
    for (int rest = registers; rest != 0; rest &= rest - 1) {
      places.add(new Place.Special(nameOf(Integer.numberOfTrailingZeros(rest))));
    }
    return places;
  }

  private static String nameOf(int register) {
    return switch (register) {
      case Processor.J -> "rJ";
      case OVERFLOW -> "overflow";
      case COMPARISON -> "comparison";
      default -> Instructions.REGISTERS.get(register);
    };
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

package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.Processor;
import java.util.ArrayList;
import java.util.List;

/**
 * Computes the M of an instruction that is indexed twice, or is indirect. It changes nothing in the
 * machine.
 */
final class AddressResolver {
  private final Processor cpu;

  /** The words that the last computation has read, each of which takes a unit of time. */
  final List<Integer> fetched = new ArrayList<>();

  /** The sign of the address field that M last started from, which an M of zero takes. */
  int sign;

  AddressResolver(Processor cpu) {
    this.cpu = cpu;
  }

  int resolve(int instruction) {
    fetched.clear();
    return modify(instruction);
  }

  private int modify(int word) {
    int index = Opcode.index(word);
    if (index == 63) {
      throw new Fault(
          "illegal index specification", "the index 7:7 asks for indirect addressing twice");
    }
    sign = word & Word.SIGN;
    return apply(index & 7, apply(index >>> 3, Opcode.address(word)));
  }

  private int apply(int index, int address) {
    if (index != Opcode.INDIRECT) {
      return index == 0 ? address : checked(address + Word.number(cpu.registers[index]));
    }
    if (address < 0 || address >= Variant.WORDS) {
      throw new Fault(
          "illegal memory reference",
          "the indirect address " + address + " is not from 0 to " + (Variant.WORDS - 1));
    }
    if (fetched.contains(address)) {
      throw new Fault(
          "illegal address field", "the indirect addresses lead in a circle through " + address);
    }
    fetched.add(address);
    cpu.updateClock();
    return modify(cpu.memory[address]);
  }

  static int checked(int address) {
    if (Math.abs(address) > Word.TWO_BYTES) {
      throw new Fault(
          "illegal address field",
          "with its index the address is " + address + ", which does not fit in two bytes");
    }
    return address;
  }
}

package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.InstructionTimes;
import dev.mmixls.core.mix.machine.state.Processor;

/** The interpreter, which defines every MIX instruction. */
final class Executor {

  private final Processor cpu;
  private final int[] memory;
  private final int[] registers;
  private final IoUnits units;
  private final AddressResolver addressing;

  private final InstructionTimes times;
  private final Variant variant;

  Executor(Processor cpu, IoUnits units, Variant variant) {
    this.cpu = cpu;
    this.memory = cpu.memory;
    this.registers = cpu.registers;
    this.units = units;
    this.addressing = new AddressResolver(cpu);
    this.times = new InstructionTimes(variant);
    this.variant = variant;
  }

  void step() {
    int at = cpu.next;
    if (at >= Variant.PROGRAM_WORDS) {
      fetchBeyondProgram(at);
    }
    int word = memory[at];
    int time = times.of(word);
    if (time == 0) {
      throw illegal(word);
    }
    int index = Opcode.index(word);
    int m = Opcode.address(word);
    int sign = word & Word.SIGN;
    if (index != 0 && Opcode.code(word) != Opcode.NOP) {
      if (index < Opcode.INDIRECT) {
        m = AddressResolver.checked(m + Word.number(registers[index]));
      } else {
        m = addressing.resolve(word);
        sign = addressing.sign;
        time += addressing.fetched.size();
      }
    }
    cpu.next = execute(Opcode.code(word), Opcode.field(word), m, sign, at);
    cpu.active += time;
    cpu.steps++;
  }

  /** A jump may lead to the special words, but running into them means that a HLT is missing. */
  private void fetchBeyondProgram(int at) {
    cpu.updateClock();
    if (at >= Variant.WORDS || (at == Variant.PROGRAM_WORDS && memory[at] == 0)) {
      throw new Fault(
          "illegal memory reference", "execution has run on to location " + at + " without a HLT");
    }
  }

  /** Returns the address of the next instruction. */
  private int execute(int code, int field, int m, int sign, int at) {
    int r = code & 7;
    switch (code >>> 3) {
      case Opcode.LOAD >>> 3 -> set(r, load(m, field));
      case Opcode.LOAD_NEGATIVE >>> 3 -> set(r, load(m, field) ^ Word.SIGN);
      case Opcode.STORE >>> 3 -> store(m, field, registers[r]);
      case Opcode.STJ >>> 3 -> {
        if (code > Opcode.STZ) {
          return control(code, field, m, at);
        }
        store(m, field, registers[Processor.J + r]);
      }
      case Opcode.REGISTER_JUMP >>> 3 -> {
        return holds(field, registers[r]) ? jump(m, at) : at + 1;
      }
      case Opcode.TRANSFER >>> 3 -> transfer(r, field, m, sign);
      case Opcode.COMPARE >>> 3 -> compare(r, field, memory[reached(m)]);
      default -> compute(code, field, m);
    }
    return at + 1;
  }

  private void compare(int r, int field, int operand) {
    if (field == Opcode.FLOATING) {
      Alu.floating(cpu, Opcode.COMPARE, field, operand);
    } else {
      cpu.compare(r, field, operand);
    }
  }

  private void compute(int code, int field, int m) {
    if (variant.isFloating(code, field)) {
      Alu.floating(cpu, code, field, code == Opcode.SPECIAL ? 0 : load(m, Word.WHOLE));
      return;
    }
    switch (code) {
      case Opcode.NOP -> {}
      case Opcode.SPECIAL -> Alu.special(cpu, field, m);
      case Opcode.SHIFT -> Alu.shift(cpu, field, m);
      case Opcode.MOVE -> move(m, field);
      default ->
          Alu.arithmetic(
              cpu,
              code,
              field == Opcode.LOGICAL,
              load(m, field == Opcode.LOGICAL ? Word.WHOLE : field));
    }
  }

  private int load(int m, int field) {
    return Word.load(memory[reached(m)], field);
  }

  private void store(int m, int field, int source) {
    cpu.write(reached(m), Word.store(memory[m], field, source));
  }

  private int reached(int m) {
    if (m < 0 || m >= Variant.PROGRAM_WORDS) {
      if (m < 0 || m >= Variant.WORDS) {
        throw new Fault(
            "illegal memory reference",
            "the address " + m + " is not from 0 to " + (Variant.WORDS - 1));
      }
      cpu.updateClock();
    }
    return m;
  }

  private void set(int r, int word) {
    if (!Processor.fits(r, word)) {
      throw new Fault(
          "illegal index register load",
          Word.number(word) + " does not fit in the two bytes of " + Instructions.REGISTERS.get(r));
    }
    registers[r] = word;
  }

  private void transfer(int r, int field, int m, int sign) {
    if (field >= 2) {
      registers[r] = (m == 0 ? sign : Word.of(m)) ^ (field == 2 ? 0 : Word.SIGN);
    } else if (r == Processor.A || r == Processor.X) {
      Alu.add(cpu, r, field == 0 ? m : -m);
    } else {
      set(r, Word.add(registers[r], field == 0 ? m : -m));
    }
  }

  private void move(int from, int count) {
    int to = Word.number(registers[1]);
    if (Math.min(from, to) < 0 || Math.max(from, to) + count > Variant.WORDS) {
      throw new Fault(
          "illegal address for MOVE",
          count + " words from " + from + " to " + to + " do not all lie in memory");
    }
    cpu.updateClock();
    for (int i = 0; i < count; i++) {
      cpu.write(to + i, memory[from + i]);
    }
    registers[1] = Word.add(registers[1], count);
  }

  private int control(int code, int field, int m, int at) {
    if (code == Opcode.JUMP) {
      return conditionalJump(field, m, at);
    }
    if (code == Opcode.JBUS && m == at) {
      units.await(field);
    } else if (code == Opcode.JBUS || code == Opcode.JRED) {
      return units.isBusy(field) == (code == Opcode.JBUS) ? jump(m, at) : at + 1;
    } else {
      units.start(code, field, m);
    }
    return at + 1;
  }

  private int conditionalJump(int field, int m, int at) {
    boolean taken =
        switch (field) {
          case 0, 1 -> true;
          case 2 -> cpu.overflow;
          case 3 -> !cpu.overflow;
          default -> holds(field - 4, Word.of(cpu.comparison));
        };
    int next = at + 1;
    if (taken) {
      next = field == 1 ? target(m, at) : jump(m, at);
    }
    cpu.overflow &= field != 2 && field != 3;
    return next;
  }

  private static boolean holds(int condition, int word) {
    int number = Word.number(word);
    return switch (condition) {
      case 0 -> number < 0;
      case 1 -> number == 0;
      case 2 -> number > 0;
      case 3 -> number >= 0;
      case 4 -> number != 0;
      case 5 -> number <= 0;
      default -> (word & 1) == (condition & 1);
    };
  }

  private int jump(int m, int at) {
    int next = target(m, at);
    registers[Processor.J] = at + 1;
    cpu.wroteJ = true;
    return next;
  }

  private int target(int m, int at) {
    if (m < 0 || m >= Variant.WORDS) {
      throw new Fault("illegal address for jump", m + " is not from 0 to " + (Variant.WORDS - 1));
    }
    if (m == at) {
      throw new Fault(
          "illegal (same address) jump",
          "the instruction jumps to itself, as the exit of a subroutine does if no STJ has set it");
    }
    cpu.noteJump(at, m);
    return m;
  }

  private static Fault illegal(int word) {
    int code = Opcode.code(word);
    int field = Opcode.field(word);
    String reason = "C = " + code + " with F = " + field + " is no instruction";
    boolean floats = field == Opcode.FLOATING && (code <= Opcode.DIV || code == Opcode.COMPARE);
    if (floats || (code == Opcode.SPECIAL && field == 7)) {
      reason =
          "C = "
              + code
              + " with F = "
              + field
              + " is a floating-point instruction, and UT-MIX has no floating point";
    }
    if (code == Opcode.SPECIAL) {
      return new Fault("illegal special instruction", reason);
    }
    if (code == Opcode.SHIFT) {
      return new Fault("illegal shift type", reason);
    }
    if (code >= Opcode.JUMP && code < Opcode.TRANSFER) {
      return new Fault("illegal jump type", reason);
    }
    if (code >= Opcode.TRANSFER && code < Opcode.COMPARE) {
      return new Fault("illegal address transfer type", reason);
    }
    return new Fault(
        "illegal field specification",
        floats ? reason : "(" + field / 8 + ":" + field % 8 + ") is no field of a word");
  }
}

package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.FloatingPoint;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.mix.machine.state.TenBytes;

/** The instructions that work on rA and rX: arithmetic, conversions and shifts. */
final class Alu {
  private static final int BITS = 30;

  private Alu() {}

  static void add(Processor cpu, int r, int amount) {
    int word = cpu.registers[r];
    cpu.overflow |= Math.abs(Word.number(word) + amount) > Word.MAGNITUDE;
    cpu.registers[r] = Word.add(word, amount);
  }

  static void arithmetic(Processor cpu, int code, boolean logical, int operand) {
    int[] registers = cpu.registers;
    int a = registers[Processor.A];
    int magnitude = operand & Word.MAGNITUDE;
    int sign = (a ^ operand) & Word.SIGN;
    if (logical) {
      registers[Processor.A] =
          switch (code) {
            case Opcode.ADD -> a | magnitude;
            case Opcode.SUB -> a ^ magnitude;
            default -> a & (Word.SIGN | magnitude);
          };
    } else if (code <= Opcode.SUB) {
      add(cpu, Processor.A, code == Opcode.ADD ? Word.number(operand) : -Word.number(operand));
    } else if (code == Opcode.MUL) {
      registers[Processor.A] = sign;
      registers[Processor.X] = sign;
      setPair(cpu, (long) (a & Word.MAGNITUDE) * magnitude);
    } else if ((a & Word.MAGNITUDE) >= magnitude) {
      cpu.overflow = true;
      registers[Processor.A] = 0;
      registers[Processor.X] = 0;
    } else {
      long dividend = pair(cpu);
      registers[Processor.A] = sign | (int) (dividend / magnitude);
      registers[Processor.X] = (a & Word.SIGN) | (int) (dividend % magnitude);
    }
  }

  /** Any instruction of the floating-point attachment. FLOT and FIX ignore the operand. */
  static void floating(Processor cpu, int code, int field, int operand) {
    int a = cpu.registers[Processor.A];
    if (code == Opcode.COMPARE) {
      cpu.comparison = FloatingPoint.compare(a, operand, cpu.memory[FloatingPoint.EPSILON]);
      return;
    }
    int result;
    if (code == Opcode.SPECIAL) {
      result = field == Opcode.FLOATING ? FloatingPoint.fromInteger(a) : FloatingPoint.toInteger(a);
    } else {
      result = FloatingPoint.arithmetic(code, a, operand);
    }
    cpu.overflow |= (result & FloatingPoint.OVERFLOW) != 0;
    cpu.registers[Processor.A] = result & ~FloatingPoint.OVERFLOW;
  }

  private static long pair(Processor cpu) {
    return TenBytes.of(cpu.registers[Processor.A], cpu.registers[Processor.X]);
  }

  private static void setPair(Processor cpu, long bytes) {
    setMagnitude(cpu, Processor.A, bytes >>> BITS);
    setMagnitude(cpu, Processor.X, bytes);
  }

  private static void setMagnitude(Processor cpu, int r, long bytes) {
    cpu.registers[r] = (cpu.registers[r] & Word.SIGN) | (int) (bytes & Word.MAGNITUDE);
  }

  /** F picks NUM, CHAR, HLT, OCT, SSP, SSN, CHS, LNG, XCH or MSK. */
  static void special(Processor cpu, int field, int m) {
    int[] registers = cpu.registers;
    int a = registers[Processor.A];
    switch (field) {
      case 0 -> toNumber(cpu);
      case 1, 3 -> setPair(cpu, TenBytes.digits(a & Word.MAGNITUDE, field == 1 ? 10 : 8));
      case 2 -> cpu.halted = true;
      case 4 -> registers[Processor.A] &= Word.MAGNITUDE;
      case 5 -> registers[Processor.A] |= Word.SIGN;
      case 6, 11 -> registers[Processor.A] ^= Word.SIGN;
      case 8 -> registers[Processor.A] ^= Word.MAGNITUDE;
      case 9 -> {
        registers[Processor.A] = registers[Processor.X];
        registers[Processor.X] = a;
      }
      default -> {
        int ones = Math.abs(m) % BITS;
        setMagnitude(cpu, Processor.A, ((1L << ones) - 1) << (m < 0 ? 0 : BITS - ones));
      }
    }
  }

  private static void toNumber(Processor cpu) {
    long number = TenBytes.toNumber(pair(cpu));
    cpu.overflow |= number > Word.MAGNITUDE;
    setMagnitude(cpu, Processor.A, number);
  }

  /** F is 0 or 1 for rA alone, and otherwise as for {@link TenBytes#shift}. */
  static void shift(Processor cpu, int field, int m) {
    if (field < 2) {
      long bytes = cpu.registers[Processor.A] & Word.MAGNITUDE;
      setMagnitude(cpu, Processor.A, TenBytes.shift(bytes, field, m));
    } else {
      setPair(cpu, TenBytes.shift(pair(cpu), field, m));
    }
  }
}

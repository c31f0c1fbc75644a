package dev.mmixls.core.mix.machine.state;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.runner.Observers;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Memory, registers and clocks. Each holds a {@link Word}. */
public final class Processor {
  public static final int A = 0;
  public static final int X = 7;
  public static final int J = 8;

  /** Always zero, so that STZ stores a register as the other stores do. */
  public static final int ZERO = 9;

  public final int[] memory = new int[Variant.WORDS];

  /** For each word, the bits that compiled code takes for granted. */
  public final int[] compiledBits = new int[Variant.WORDS];

  /** Set when some of those bits may have changed, and cleared by the compiler. */
  public boolean codeRewritten;

  public final int[] registers = new int[ZERO + 1];
  public final Observers observers = new Observers();
  public int next;
  public boolean overflow;

  /** Negative, zero or positive, for less, equal or greater. */
  public int comparison;

  public long steps;
  public long active;
  public long idle;
  public boolean halted;
  public int tracedLines;

  /** Set by a jump that writes rJ, and cleared by whoever wants to know. */
  public boolean wroteJ;

  public final CallStack calls = new CallStack(memory);

  /**
   * The active time that the word of the clock has counted. It is brought up to date only when it
   * is used.
   */
  private long counted;

  public long now() {
    return active + idle;
  }

  public static boolean fits(int r, int word) {
    return (word & Word.MAGNITUDE) <= Word.TWO_BYTES || r == A || r == X;
  }

  /** Every change to a word of the program goes through here, so that the compiler hears of it. */
  public void write(int address, int word) {
    codeRewritten |= ((memory[address] ^ word) & compiledBits[address]) != 0;
    memory[address] = word;
  }

  public void compare(int r, int field, int word) {
    comparison =
        Integer.compare(
            Word.number(Word.load(registers[r], field)), Word.number(Word.load(word, field)));
  }

  public void noteJump(int at, int target) {
    if (calls.isTracked()) {
      calls.noteJump(at, target);
    }
  }

  public boolean isTracing() {
    return (memory[Variant.TRACE_WORD] & Word.MAGNITUDE) != 0;
  }

  public void updateClock() {
    memory[Variant.CLOCK] =
        Word.add(memory[Variant.CLOCK], (int) ((active - counted) & Word.MAGNITUDE));
    counted = active;
  }

  public void copyFrom(Processor other) {
    System.arraycopy(other.memory, 0, memory, 0, memory.length);
    System.arraycopy(other.registers, 0, registers, 0, registers.length);
    codeRewritten = true;
    next = other.next;
    overflow = other.overflow;
    comparison = other.comparison;
    steps = other.steps;
    active = other.active;
    idle = other.idle;
    halted = other.halted;
    tracedLines = other.tracedLines;
    calls.copyFrom(other.calls);
    counted = other.counted;
  }

  /** The line that the trace word prints for an instruction. */
  public String dump(int address, int word) {
    return "P = "
        + Word.unsignedOctal(address, 4)
        + "  IN = "
        + Word.octal(word, 10)
        + "  OT = "
        + (overflow ? 1 : 0)
        + "  CI = "
        + (comparison > 0 ? "+1" : String.valueOf(comparison))
        + "  A = "
        + Word.octal(registers[A], 10)
        + "  X = "
        + Word.octal(registers[X], 10)
        + "  J = "
        + Word.octal(registers[J], 4)
        + IntStream.rangeClosed(1, 6)
            .mapToObj(i -> "  I" + i + " = " + Word.octal(registers[i], 4))
            .collect(Collectors.joining());
  }
}

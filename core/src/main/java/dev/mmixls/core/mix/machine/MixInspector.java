package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.runner.RecursionSigns;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * A debugger's view of MIX. Raw memory shows a word as six bytes, the first of which is 1 for a
 * minus.
 */
final class MixInspector implements Inspector, RecursionSigns {
  /** Memory has no room for so many return addresses. */
  private static final int SUSPICIOUS_DEPTH = 5 * Variant.WORDS;

  private static final int BYTES = 6;

  private final Processor cpu;
  private final IoUnits units;
  private final Image program;

  MixInspector(Processor cpu, IoUnits units, Image program) {
    this.cpu = cpu;
    this.units = units;
    this.program = program;
  }

  @Override
  public long depth() {
    return cpu.calls.depth();
  }

  @Override
  public int frameCount() {
    return (int) depth() + 1;
  }

  @Override
  public Frame frame(int level) {
    int depth = cpu.calls.depth() - level;
    int address = level == 0 ? cpu.next : cpu.calls.siteAt(depth + 1);
    return new Frame(depth, address, cpu.calls.entryAt(depth), 0);
  }

  @Override
  public long suspiciousDepth() {
    return SUSPICIOUS_DEPTH;
  }

  @Override
  public boolean areCallsNested() {
    return cpu.calls.isNested();
  }

  /** A stack that the program keeps runs over its code, or off the end of memory. */
  @Override
  public boolean mayComeOfRecursion(Outcome.Failure failure) {
    return true;
  }

  @Override
  public int firstGlobal() {
    return 0;
  }

  @Override
  public int registerCount() {
    return 0;
  }

  @Override
  public List<String> specialRegisters() {
    return Mix.STATE;
  }

  @Override
  public String explain(Place.Special register) {
    return switch (register.name()) {
      case "overflow" -> cpu.overflow ? "on" : "off";
      case "comparison" -> List.of("less", "equal", "greater").get(cpu.comparison + 1);
      default -> "";
    };
  }

  private static int numberOf(Place.Special register) {
    return register.name().equals("rJ")
        ? Processor.J
        : Instructions.REGISTERS.indexOf(register.name());
  }

  private int addressOf(Place place) {
    long address = place instanceof Place.Cell cell ? cell.address() : Variant.CLOCK;
    if (address < 0 || address >= Variant.WORDS) {
      throw new Refusal(
          "There is no location "
              + address
              + ": memory runs from 0 to "
              + (Variant.WORDS - 1)
              + ".");
    }
    cpu.updateClock();
    return (int) address;
  }

  @Override
  public long read(Place place) {
    if (!(place instanceof Place.Special register) || register.name().equals("clock")) {
      return Word.value(cpu.memory[addressOf(place)]);
    }
    return switch (register.name()) {
      case "comparison" -> cpu.comparison;
      default ->
          numberOf(register) >= 0 ? Word.value(cpu.registers[numberOf(register)]) : overflowBit();
    };
  }

  private int overflowBit() {
    return cpu.overflow ? 1 : 0;
  }

  @Override
  public void write(Place place, long value) {
    int word = Word.of(value);
    String name = place instanceof Place.Special register ? register.name() : "a word";
    long most =
        switch (widthOf(place)) {
          case 0 -> 1;
          case 2 -> Word.TWO_BYTES;
          default -> Word.MAGNITUDE;
        };
    long least = name.equals("rJ") || name.equals("overflow") ? 0 : -most;
    if (value > most || (value < least && (value != Word.MINUS_ZERO || least == 0))) {
      throw new Refusal(
          Word.decimal(value) + " does not fit: " + name + " holds " + least + " to " + most + ".");
    }
    if (!(place instanceof Place.Special register) || name.equals("clock")) {
      cpu.write(addressOf(place), word);
    } else if (numberOf(register) >= 0) {
      cpu.registers[numberOf(register)] = word;
    } else if (name.equals("comparison")) {
      cpu.comparison = Word.number(word);
    } else {
      cpu.overflow = value != 0;
    }
  }

  @Override
  public int widthOf(Place place) {
    String name = place instanceof Place.Special register ? register.name() : "";
    if (name.startsWith("rI") || name.equals("rJ")) {
      return 2;
    }
    return name.equals("overflow") || name.equals("comparison") ? 0 : 5;
  }

  @Override
  public int wordSize() {
    return 1;
  }

  private int wordAt(long address) {
    return address >= 0 && address < Variant.WORDS
        ? cpu.memory[addressOf(new Place.Cell(address, 1))]
        : 0;
  }

  @Override
  public byte readByte(long address, long offset) {
    int word = wordAt(address + Math.floorDiv(offset, BYTES));
    int position = Math.floorMod(offset, BYTES);
    return (byte) (position == 0 ? word / Word.SIGN : Word.byteAt(word, position));
  }

  @Override
  public Place.Cell cellOfByte(long address, long offset) {
    return new Place.Cell(address + Math.floorDiv(offset, BYTES), 1);
  }

  @Override
  public void writeByte(long address, long offset, byte value) {
    int at = addressOf(cellOfByte(address, offset));
    int position = Math.floorMod(offset, BYTES);
    if (value < 0 || value > (position == 0 ? 1 : 63)) {
      throw new Refusal("A byte of MIX holds 0 to 63, and a sign is 0 or 1.");
    }
    cpu.write(
        at, Word.store(cpu.memory[at], 9 * position, position == 0 ? value * Word.SIGN : value));
  }

  @Override
  public void jump(long address) {
    cpu.next = addressOf(new Place.Cell(address, 1));
  }

  @Override
  public Map<String, String> devices() {
    return units.describe();
  }

  @Override
  public Map<String, String> counters() {
    Map<String, String> counters = new LinkedHashMap<>();
    counters.put("instructions", String.valueOf(cpu.steps));
    counters.put("active time", String.valueOf(cpu.active));
    counters.put("idle time", String.valueOf(cpu.idle));
    counters.put("total time", String.valueOf(cpu.now()));
    return counters;
  }

  @Override
  public int instructionSize() {
    return 1;
  }

  @Override
  public Statement.Emitted instructionAt(long address, LongFunction<String> names) {
    return Instructions.of(program.variant()).emitted(wordAt(address), address, names);
  }
}

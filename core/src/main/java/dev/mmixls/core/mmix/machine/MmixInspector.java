package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.arithmetic.Rounding;
import dev.mmixls.core.mmix.machine.state.CallRecords;
import dev.mmixls.core.mmix.machine.state.Fault;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.runner.RecursionSigns;
import dev.mmixls.core.runner.RunLimits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A debugger's view of MMIX. */
final class MmixInspector implements Inspector, RecursionSigns {
  /** Far beyond what programs need, and yet reached in about a second. */
  private static final long SUSPICIOUS_DEPTH = 3_000_000;

  private static final int NEAR_FRAMES = 64;

  private static final List<String> MOST_USEFUL =
      List.of("rJ", "rA", "rR", "rH", "rD", "rM", "rE", "rL", "rG", "rO", "rS");

  private final Processor processor;
  private final Registers registers;
  private final CallRecords calls;

  /** Where the last long walk down the register stack ended. */
  private record Walk(long time, long depth, long offset) {}

  private Walk walk = new Walk(-1, 0, 0);

  MmixInspector(Processor processor) {
    this.processor = processor;
    this.registers = processor.registers;
    this.calls = new CallRecords(registers.values[255], processor.memory);
    processor.calls = calls;
  }

  @Override
  public long depth() {
    return processor.depth;
  }

  @Override
  public int frameCount() {
    return (int) Math.max(0, depth()) + 1;
  }

  @Override
  public Frame frame(int level) {
    long depth = depth() - level;
    long entry = pastStub(calls.entryAt(depth, level == 0));
    return level == 0
        ? new Frame(depth, processor.next & -4, entry, registers.locals)
        : new Frame(depth, calls.callerAt(depth + 1), entry, keptBy(depth));
  }

  /** GNU ld sends a far call through four instructions that build its address in $255, and a GO. */
  private long pastStub(long entry) {
    long target = 0;
    for (int wyde = 0; wyde < 4; wyde++) {
      long word = processor.memory.peek(entry + 4L * wyde, 4);
      if (word >>> 16
          != ((wyde == 0 ? Mnemonic.SETL.opcode() : Mnemonic.INCL.opcode() - wyde) << 8 | 255)) {
        return entry;
      }
      target |= (word & 0xffff) << (16 * wyde);
    }
    return processor.memory.peek(entry + 16, 4) >>> 24 == Mnemonic.GO.opcode() + 1 ? target : entry;
  }

  @Override
  public Place.Cell stackOf(int level) {
    long depth = depth() - level;
    if (level > 0 && !CallRecords.holds(depth + 1)) {
      return Inspector.super.stackOf(level);
    }
    long pointer =
        level == 0 ? registers.values[GccAbi.STACK_POINTER] : calls.stackPointerAt(depth + 1);
    long size = CallRecords.holds(depth) ? calls.stackPointerAt(depth) - pointer : 0;
    return new Place.Cell(pointer, (int) Math.max(0, Math.min(size, Integer.MAX_VALUE)));
  }

  /** A call leaves the number of registers it kept in the hole, just below the callee's own. */
  private int keptBy(long depth) {
    return (int) registers.pushed(offsetAt(depth + 1) - 8) & 0xff;
  }

  /** The value of rO in a frame. Without a record of it, the holes lead there from the top. */
  long offsetAt(long wanted) {
    if (CallRecords.holds(wanted)) {
      return calls.offsetAt(wanted);
    }
    boolean resumes = walk.time() == processor.steps && walk.depth() >= wanted;
    long offset = resumes ? walk.offset() : registers.offset;
    for (long depth = resumes ? walk.depth() : depth(); depth > wanted; depth--) {
      offset -= 8 * ((registers.pushed(offset - 8) & 0xff) + 1);
    }
    if (depth() - wanted > NEAR_FRAMES) {
      walk = new Walk(processor.steps, wanted, offset);
    }
    return offset;
  }

  @Override
  public long suspiciousDepth() {
    return SUSPICIOUS_DEPTH;
  }

  @Override
  public boolean mayComeOfRecursion(Outcome.Failure failure) {
    return failure.isAtLimit(RunLimits.Kind.MEMORY);
  }

  private long stackAddress(Place.Register register) {
    if (register.depth() > depth() || register.depth() < 0) {
      throw new Refusal("That frame has returned.");
    }
    int kept = keptBy(register.depth());
    if (register.number() >= kept) {
      throw new Refusal(
          "In that frame $"
              + register.number()
              + " has no value now: its call keeps only the registers below $"
              + kept
              + ".");
    }
    return offsetAt(register.depth() + 1) - 8L * (kept + 1 - register.number());
  }

  private boolean isCurrent(Place.Register register) {
    return register.depth() == depth() || register.number() >= firstGlobal();
  }

  @Override
  public int firstGlobal() {
    return registers.firstGlobal;
  }

  @Override
  public int registerCount() {
    return registers.values.length;
  }

  @Override
  public List<String> specialRegisters() {
    return Stream.concat(
            MOST_USEFUL.stream(),
            SpecialRegister.BY_CODE.stream().map(SpecialRegister::symbol).sorted())
        .distinct()
        .toList();
  }

  @Override
  public String explain(Place.Special register) {
    if (special(register) != SpecialRegister.A) {
      return "";
    }
    long status = read(register);
    return "events "
        + events(status)
        + ", enabled "
        + events(status >>> 8)
        + ", ROUND_"
        + Rounding.inStatus(status);
  }

  private static String events(long bits) {
    String letters =
        Arrays.stream(ArithmeticEvent.values())
            .filter(event -> (bits & event.bit()) != 0)
            .map(ArithmeticEvent::name)
            .collect(Collectors.joining());
    return letters.isEmpty() ? "none" : letters;
  }

  static SpecialRegister special(Place.Special register) {
    return SpecialRegister.BY_CODE.stream()
        .filter(each -> each.symbol().equals(register.name()))
        .findFirst()
        .orElseThrow(() -> new Refusal("There is no special register " + register.name() + "."));
  }

  @Override
  public long read(Place place) {
    if (place instanceof Place.Register register) {
      return isCurrent(register)
          ? registers.values[register.number()]
          : registers.pushed(stackAddress(register));
    }
    return place instanceof Place.Cell cell
        ? processor.memory.peek(cell.address(), cell.size())
        : processor.get(special((Place.Special) place));
  }

  @Override
  public void write(Place place, long value) {
    int width = widthOf(place);
    if (width < 8 && (value >= 1L << (8 * width) || value < -1L << (8 * width - 1))) {
      throw new Refusal(value + " does not fit in " + (width == 1 ? "a byte." : width + " bytes."));
    }
    try {
      if (place instanceof Place.Cell cell) {
        processor.memory.store(cell.address(), cell.size(), value);
      } else if (!(place instanceof Place.Register register)) {
        processor.put(special((Place.Special) place), value);
      } else if (isCurrent(register)) {
        registers.set(register.number(), value);
      } else {
        registers.setPushed(stackAddress(register), value);
      }
    } catch (Fault fault) {
      throw new Refusal("That cannot be done: " + fault.reason + ".");
    }
  }

  @Override
  public void jump(long address) {
    processor.next = address;
  }

  @Override
  public Map<String, String> counters() {
    Map<String, String> counters = new LinkedHashMap<>();
    BiConsumer<String, Long> add =
        (name, count) -> counters.put(name, Mmix.ARCHITECTURE.show(count, 8));
    add.accept("instructions", processor.instructions());
    add.accept("mems", processor.mems);
    add.accept("oops", processor.oops());
    add.accept("good guesses", processor.goodGuesses);
    add.accept("bad guesses", processor.badGuesses);
    return counters;
  }

  @Override
  public int widthOf(Place place) {
    return place instanceof Place.Cell cell ? cell.size() : 8;
  }

  @Override
  public int wordSize() {
    return 8;
  }

  @Override
  public byte readByte(long address, long offset) {
    return (byte) read(new Place.Cell(address + offset, 1));
  }

  @Override
  public void writeByte(long address, long offset, byte value) {
    write(new Place.Cell(address + offset, 1), value);
  }

  @Override
  public int instructionSize() {
    return 4;
  }

  @Override
  public Statement.Emitted instructionAt(long address, LongFunction<String> names) {
    return Disassembler.emitted((int) processor.memory.peek(address, 4), address, names);
  }
}

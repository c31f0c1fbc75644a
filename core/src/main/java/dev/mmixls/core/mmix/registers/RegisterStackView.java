package dev.mmixls.core.mmix.registers;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import dev.mmixls.core.mmix.registers.RegisterStack.Cell;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.registers.DebuggedFrames;
import dev.mmixls.core.registers.DebuggedFrames.Labels;
import dev.mmixls.core.registers.RegisterView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pictures the register stack. The work is in proportion to the page, whatever the depth. */
public final class RegisterStackView implements RegisterView {
  /** TRIP and the eight arithmetic events each have sixteen bytes from address 0. */
  private static final long END_OF_TRIP_VECTORS = 0x90;

  private static final int MOST_MARGINAL_NAMES = 6;

  private final Processor processor;
  private final Registers registers;
  private final LongUnaryOperator offsetOnEntry;
  private final DebuggedFrames frames;
  private StackSnapshot before;

  /**
   * Where a frame's registers are.
   *
   * @param base the address of its $0
   * @param entered what rO was when it began; only SAVE and UNSAVE make that differ from the base
   */
  private record Window(int level, long depth, long base, int count, long entered, Labels labels) {}

  /** {@code offsetOnEntry} gives the rO with which the frame at a positive depth began. */
  public RegisterStackView(
      Processor processor, LongUnaryOperator offsetOnEntry, DebuggedFrames frames) {
    this.processor = processor;
    this.registers = processor.registers;
    this.offsetOnEntry = offsetOnEntry;
    this.frames = frames;
    before = new StackSnapshot(processor, null);
  }

  @Override
  public void remember() {
    before = new StackSnapshot(processor, ahead());
  }

  /** In a test's own step, the machine's next instruction is not what runs next. */
  private @Nullable Renumbering ahead() {
    boolean isInProgram = frames.inspector().frame(0).address() == (processor.next & -4);
    return isInProgram && !processor.halted ? Renumbering.ahead(processor) : null;
  }

  private @Nullable Renumbering behind() {
    boolean tookIt = processor.steps == before.steps + 1 && processor.depth != before.depth;
    return tookIt ? before.ahead : null;
  }

  @Override
  public RegisterStack picture(int start, int count) {
    // A test that runs Main is a frame of the debugger, but none of the machine.
    int total = (int) Math.min(frames.inspector().frameCount(), Math.max(0, processor.depth) + 1);
    int first = Math.max(0, Math.min(start, total - 1));
    List<RegisterStack.Frame> page = new ArrayList<>();
    Window window = window(first);
    while (window != null && page.size() < count) {
      Window caller = window.level() + 1 < total ? window(window.level() + 1) : null;
      page.add(frame(window, caller));
      window = caller;
    }
    Labels labels = frames.labels(0);
    Renumbering last = behind();
    Renumbering next = ahead();
    return new RegisterStack(
        "mmix",
        StackSnapshot.SPECIALS.stream().map(register -> special(register, labels)).toList(),
        downwards(registers.firstGlobal, 256, number -> global(number, labels)),
        marginal(labels),
        spilling(),
        last == null ? null : last.sentence(),
        next == null ? null : next.sentence(),
        total,
        page);
  }

  private Window window(int level) {
    long depth = processor.depth - level;
    int count = registers.locals;
    long base = registers.offset;
    if (level > 0) {
      long hole = offsetOnEntry.applyAsLong(depth + 1) - 8;
      count = (int) registers.pushed(hole) & 0xff;
      base = hole - 8L * count;
    }
    long entered = depth > 0 ? offsetOnEntry.applyAsLong(depth) : Mmix.STACK_SEGMENT;
    return new Window(level, depth, base, count, entered, frames.labels(level));
  }

  private RegisterStack.Frame frame(Window window, @Nullable Window caller) {
    List<SavedContext> contexts =
        SavedContext.between(window.entered(), window.base(), processor.memory);
    boolean isMoved = window.base() != window.entered();
    List<String> notes = new ArrayList<>();
    if (isAtTripVector(window)) {
      notes.add(
          "A trip pushes no frame: its handler starts with these locals. It put $255 in rB and rJ"
              + " in $255.");
    }
    if (isMoved && contexts.isEmpty()) {
      notes.add(
          "This frame is no longer where it began, as after UNSAVE: its $0 is at "
              + Mmix.hex(window.base())
              + ", and POP takes whatever lies below that."
              + (caller == null ? "" : " The frames below are those that it left."));
    }
    return new RegisterStack.Frame(
        window.level(),
        window.labels().routine(),
        window.labels().line(),
        window.depth() > before.depth,
        window.level() == 0 ? null : hole(window),
        downwards(0, window.count(), number -> local(window, number, isMoved ? null : caller)),
        contexts.stream().map(context -> saved(window, context)).toList(),
        notes);
  }

  private boolean isAtTripVector(Window window) {
    long address = frames.inspector().frame(window.level()).address();
    return address >= 0
        && address < END_OF_TRIP_VECTORS
        && processor.get(SpecialRegister.X) < 0
        && processor.get(SpecialRegister.W) != 0;
  }

  private Cell local(Window window, int number, @Nullable Window caller) {
    boolean isInnermost = window.level() == 0;
    long address = window.base() + 8L * number;
    long value = isInnermost ? registers.values[number] : registers.pushed(address);
    Place place = new Place.Register(number, window.depth());
    Labels labels = window.labels();
    Renumbering last = isInnermost ? behind() : null;
    Renumbering next = isInnermost ? ahead() : null;
    String origin = last == null ? null : last.originOf(number);
    return new Cell(
        "$" + number,
        labels.namesOf(number),
        labels.show(place, value),
        value == 0,
        pointer(labels, place, value),
        spilledTo(address),
        caller == null ? null : inCaller(caller, number),
        origin != null
            ? origin
            : change(before.onStack(address, value), value, old -> labels.show(place, old)),
        next == null ? null : next.fateOf(number));
  }

  /** Null where the caller's numbers have run into the globals. */
  private @Nullable String inCaller(Window caller, int number) {
    int there = caller.count() + 1 + number;
    return there < registers.firstGlobal
        ? ("$" + there + " " + caller.labels().namesOf(there)).strip()
        : null;
  }

  private Cell hole(Window window) {
    int number = window.count();
    long address = window.base() + 8L * number;
    Long old = before.onStack(address, number);
    boolean isNew = window.depth() >= before.depth || old == null || old != number;
    Renumbering next = window.level() == 1 ? ahead() : null;
    boolean getsResult = next != null && !next.isPush() && next.moves().containsValue(number);
    return new Cell(
        "$" + number,
        window.labels().namesOf(number),
        "hole (" + number + " kept)",
        number == 0,
        null,
        spilledTo(address),
        null,
        isNew ? "new" : null,
        getsResult && window.base() + 8L * (number + 1) == registers.offset
            ? "gets the result"
            : null);
  }

  private RegisterStack.Saved saved(Window window, SavedContext context) {
    Window stored =
        new Window(-1, window.depth(), context.start(), context.locals(), 0, window.labels());
    return new RegisterStack.Saved(
        context.summary(), downwards(0, context.locals(), number -> local(stored, number, null)));
  }

  private Cell global(int number, Labels labels) {
    Place place = new Place.Register(number, processor.depth);
    long value = registers.values[number];
    return unstacked(
        "$" + number,
        labels.namesOf(number),
        value,
        pointer(labels, place, value),
        before.global(number),
        each -> labels.show(place, each));
  }

  private Cell special(SpecialRegister register, Labels labels) {
    Place place = new Place.Special(register.symbol());
    long value = processor.get(register);
    LongFunction<String> words =
        switch (register) {
          case L, G -> Long::toString;
          case O, S -> RegisterStackView::stackAddress;
          default -> each -> labels.show(place, each);
        };
    return unstacked(
        register.symbol(),
        "",
        value,
        pointer(labels, place, value),
        before.special(register),
        words);
  }

  private static Cell unstacked(
      String register,
      String names,
      long value,
      @Nullable String pointer,
      @Nullable Long old,
      LongFunction<String> words) {
    return new Cell(
        register,
        names,
        words.apply(value),
        value == 0,
        pointer,
        null,
        null,
        change(old, value, words),
        null);
  }

  private static String stackAddress(long address) {
    long offset = address - Mmix.STACK_SEGMENT;
    return offset >>> 32 == 0 ? "Stack_Segment+" + offset : Mmix.hex(address);
  }

  private static @Nullable String change(@Nullable Long old, long now, LongFunction<String> words) {
    if (old == null) {
      return "new";
    }
    return old == now ? null : "was " + words.apply(old);
  }

  private static @Nullable String pointer(Labels labels, Place place, long value) {
    return labels.isAddress(place, value) ? Mmix.hex(value) : null;
  }

  private @Nullable String spilledTo(long address) {
    return address < processor.get(SpecialRegister.S) ? Mmix.hex(address) : null;
  }

  private String marginal(Labels labels) {
    int count = registers.firstGlobal - registers.locals;
    if (count <= 0) {
      return "none";
    }
    List<String> named =
        IntStream.range(registers.locals, registers.firstGlobal)
            .filter(number -> !labels.namesOf(number).isEmpty())
            .mapToObj(number -> "$" + number + " " + labels.namesOf(number))
            .toList();
    String some = String.join("; ", named.subList(0, Math.min(named.size(), MOST_MARGINAL_NAMES)));
    return Renumbering.range(registers.locals, count)
        + " read as 0"
        + (named.isEmpty() ? "" : ": " + some)
        + (named.size() > MOST_MARGINAL_NAMES ? "; ..." : "");
  }

  private String spilling() {
    long spilled = processor.get(SpecialRegister.S);
    long inRing = (registers.offset - spilled) / 8 + registers.locals;
    return spilled == Mmix.STACK_SEGMENT
        ? "Nothing has spilled to memory."
        : "The stack below rS has spilled to memory; registers hold the top " + inRing + ".";
  }

  private static List<Cell> downwards(int from, int to, IntFunction<Cell> cell) {
    return IntStream.range(0, to - from).mapToObj(index -> cell.apply(to - 1 - index)).toList();
  }
}

package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.interpreter.Alu;
import dev.mmixls.core.mmix.machine.interpreter.Executor;
import dev.mmixls.core.mmix.machine.interpreter.FastInterpreter;
import dev.mmixls.core.mmix.machine.jit.Jit;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.runner.StopDetail;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Notices the steps that meet a debugger's triggers. It keeps those steps out of compiled code,
 * which therefore needs no checks of its own.
 */
final class TriggerMonitor {
  private final Processor processor;
  private final Executor executor;
  private final Jit jit;
  private final Set<Triggers.Watch> touched = new LinkedHashSet<>();
  private Triggers triggers = Triggers.NONE;
  private long[] breakpoints = {};
  private long[] specialsBefore = {};
  private @Nullable FastInterpreter fast;
  private long depthBefore;
  private long offsetBefore;

  TriggerMonitor(Processor processor, Executor executor, Jit jit) {
    this.processor = processor;
    this.executor = executor;
    this.jit = jit;
  }

  boolean isIdle() {
    return breakpoints.length == 0
        && triggers.watches().isEmpty()
        && triggers.events().isEmpty()
        && triggers.returnDepth() == Triggers.NO_DEPTH;
  }

  /** Has an interpreter hand back at each breakpoint, and after an access to watched memory. */
  void pauseAtTriggers(FastInterpreter interpreter) {
    fast = interpreter;
    interpreter.pauseAt(triggers.breakpoints());
  }

  /** Whether every step must be examined. */
  boolean watchesRegisters() {
    return triggers.watches().stream().anyMatch(watch -> !(watch.place() instanceof Place.Cell));
  }

  /** As {@link #afterStep}, for steps that raise no watched event and end no watched call. */
  @Nullable Stop afterFastSteps() {
    return touched.isEmpty() && !isAtBreakpoint()
        ? null
        : new Stop(Stop.Reason.TRIGGERED, "", List.copyOf(touched));
  }

  void set(Triggers wanted) {
    boolean sameWatches = wanted.watches().equals(triggers.watches());
    triggers = wanted;
    breakpoints = wanted.breakpoints().stream().mapToLong(Long::longValue).sorted().toArray();
    jit.exclude(this::mustInterpret);
    if (fast != null) {
      fast.pauseAt(wanted.breakpoints());
    }
    processor.watchedEvents =
        (wanted.events().contains(Triggers.Event.ARITHMETIC) ? 0xff & ~ArithmeticEvent.X.bit() : 0)
            | (wanted.events().contains(Triggers.Event.INEXACT) ? ArithmeticEvent.X.bit() : 0);
    processor.watchedDepth = wanted.returnDepth();
    for (Triggers.Watch watch : wanted.watches()) {
      if (watch.place() instanceof Place.Register register) {
        // A return to its frame may write it.
        processor.watchedDepth = Math.max(processor.watchedDepth, register.depth() + 1);
      }
    }
    if (!sameWatches) {
      processor.memory.unguardAll(Memory.WATCHED_FOR_READING | Memory.WATCHED_FOR_WRITING);
      wanted.watches().forEach(this::guard);
    }
  }

  private void guard(Triggers.Watch watch) {
    if (watch.place() instanceof Place.Cell cell) {
      for (long offset = -(cell.address() & 3); offset < cell.size(); offset += 4) {
        processor.memory.guard(
            cell.address() + offset,
            (watch.onRead() ? Memory.WATCHED_FOR_READING : 0)
                | (watch.onWrite() ? Memory.WATCHED_FOR_WRITING : 0));
      }
    }
  }

  private boolean mustInterpret(long address) {
    int word = (int) processor.memory.peek(address, 4);
    return Arrays.binarySearch(breakpoints, address) >= 0
        || triggers.watches().stream()
            .anyMatch(
                watch ->
                    watch.place() instanceof Place.Special
                        || (watch.place() instanceof Place.Register register
                            && uses(word, register, watch)));
  }

  private static boolean uses(int word, Place.Register register, Triggers.Watch watch) {
    return (watch.onWrite() && Effects.written(word) == register.number())
        || (watch.onRead()
            && Arrays.stream(Effects.read(word)).anyMatch(read -> read == register.number()));
  }

  void accessed(long address, int size, boolean isWrite) {
    for (Triggers.Watch watch : triggers.watches()) {
      if (watch.place() instanceof Place.Cell cell
          && (isWrite ? watch.onWrite() : watch.onRead())
          && address - cell.address() < cell.size()
          && cell.address() - address < size) {
        touched.add(watch);
        if (fast != null) {
          fast.pause();
        }
      }
    }
  }

  boolean isAtBreakpoint() {
    return breakpoints.length > 0 && Arrays.binarySearch(breakpoints, processor.next & -4) >= 0;
  }

  void beforeStep() {
    touched.clear();
    depthBefore = processor.depth;
    offsetBefore = processor.registers.offset;
    if (!triggers.watches().isEmpty()) {
      specialsBefore = triggers.watches().stream().mapToLong(this::specialValue).toArray();
    }
  }

  private long specialValue(Triggers.Watch watch) {
    return watch.place() instanceof Place.Special special
        ? processor.get(MmixInspector.special(special))
        : 0;
  }

  /** Null if the step met nothing. */
  @Nullable Stop afterStep() {
    for (int i = 0; i < triggers.watches().size(); i++) {
      Triggers.Watch watch = triggers.watches().get(i);
      if (watch.place() instanceof Place.Register register
          ? touches(register, watch)
          : watch.place() instanceof Place.Special special
              && touches(MmixInspector.special(special), watch, specialsBefore[i])) {
        touched.add(watch);
      }
    }
    StopDetail event = event();
    boolean returned = processor.depth < depthBefore && processor.depth < triggers.returnDepth();
    return touched.isEmpty() && event == StopDetail.NONE && !returned && !isAtBreakpoint()
        ? null
        : new Stop(Stop.Reason.TRIGGERED, describe(event), List.copyOf(touched));
  }

  private boolean touches(Place.Register register, Triggers.Watch watch) {
    boolean global = register.number() >= processor.registers.firstGlobal;
    if (!global && executor.word >>> 24 == Mnemonic.POP.opcode()) {
      long hole = (offsetBefore - processor.registers.offset) / 8 - 1;
      return watch.onWrite()
          && processor.depth == register.depth()
          && register.number() >= hole
          && register.number() < processor.registers.locals;
    }
    return (global || depthBefore == register.depth()) && uses(executor.word, register, watch);
  }

  private boolean touches(SpecialRegister register, Triggers.Watch watch, long before) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(executor.word >>> 24);
    boolean read =
        (mnemonic == Mnemonic.GET && (executor.word & 0xff) == register.code())
            || Alu.thirdOperand(mnemonic) == register
            || (mnemonic == Mnemonic.POP && register == SpecialRegister.J);
    boolean written =
        (mnemonic == Mnemonic.PUT && (executor.word >>> 16 & 0xff) == register.code())
            || register == sideResult(mnemonic)
            || processor.get(register) != before;
    return (watch.onRead() && read) || (watch.onWrite() && written);
  }

  private static @Nullable SpecialRegister sideResult(Mnemonic mnemonic) {
    return switch (mnemonic) {
      case PUSHJ, PUSHGO -> SpecialRegister.J;
      case DIV, DIVU -> SpecialRegister.R;
      case MULU -> SpecialRegister.H;
      default -> null;
    };
  }

  /** The event of the last step that the triggers ask for, if any. */
  StopDetail event() {
    if (executor.tripped != 0 && triggers.events().contains(Triggers.Event.TRIP)) {
      return StopDetail.TRIP;
    }
    return (executor.raised & processor.watchedEvents) == 0
        ? StopDetail.NONE
        : StopDetail.ARITHMETIC;
  }

  private String describe(StopDetail event) {
    String place = " at " + Mmix.hex(executor.address);
    return switch (event) {
      case TRIP ->
          "trip to "
              + Mmix.hex(processor.next)
              + " for "
              + (executor.tripped == Executor.TRIP ? "TRIP" : titles(executor.tripped))
              + place;
      case ARITHMETIC -> titles(executor.raised & processor.watchedEvents) + place;
      default -> "";
    };
  }

  private static String titles(int events) {
    return Arrays.stream(ArithmeticEvent.values())
        .filter(event -> (events & event.bit()) != 0)
        .map(ArithmeticEvent::title)
        .collect(Collectors.joining(" and "));
  }
}

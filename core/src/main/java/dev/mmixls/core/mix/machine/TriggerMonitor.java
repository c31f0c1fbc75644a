package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches each step for what a debugger has asked to stop on. */
final class TriggerMonitor {
  private final Processor cpu;
  private final InstructionAccesses accesses;
  private final Inspector inspector;

  /** By address, up to the one that follows memory. */
  final boolean[] breakpoints = new boolean[Variant.WORDS + 1];

  private Triggers triggers = Triggers.NONE;
  private boolean metOverflow;

  TriggerMonitor(Processor cpu, Variant variant, Inspector inspector) {
    this.cpu = cpu;
    this.accesses = new InstructionAccesses(cpu, variant);
    this.inspector = inspector;
  }

  void set(Triggers wanted) {
    triggers = wanted;
    Arrays.fill(breakpoints, false);
    wanted.breakpoints().stream()
        .filter(address -> address >= 0 && address < Variant.WORDS)
        .forEach(address -> breakpoints[address.intValue()] = true);
  }

  boolean isAtBreakpoint() {
    return breakpoints[cpu.next];
  }

  /** Whether {@link #around} has to see each step. */
  boolean watchesSteps() {
    return !triggers.watches().isEmpty()
        || triggers.events().contains(Triggers.Event.ARITHMETIC)
        || triggers.returnDepth() != Triggers.NO_DEPTH;
  }

  /** Takes a step, and returns the stop that it calls for, if any. */
  @Nullable Stop around(Runnable step) {
    boolean overflowed = cpu.overflow;
    long depth = inspector.depth();
    List<Triggers.Watch> touched = List.of();
    if (triggers.watches().isEmpty()) {
      step.run();
    } else {
      touched = touchedBy(step);
    }
    metOverflow =
        cpu.overflow && !overflowed && triggers.events().contains(Triggers.Event.ARITHMETIC);
    if (metOverflow) {
      return new Stop(
          Stop.Reason.TRIGGERED, "overflow: the result does not fit in a word", touched);
    }
    boolean returned = inspector.depth() < depth && inspector.depth() < triggers.returnDepth();
    return returned || !touched.isEmpty() ? new Stop(Stop.Reason.TRIGGERED, "", touched) : null;
  }

  /** Whether the last step was an overflow that the triggers ask for. */
  boolean metOverflow() {
    return metOverflow;
  }

  /** A place that changes has been written, also where a unit or a jump has done it. */
  private List<Triggers.Watch> touchedBy(Runnable step) {
    accesses.decodeNext();
    List<long[]> before =
        triggers.watches().stream().map(watch -> contents(watch.place())).toList();
    step.run();
    List<Triggers.Watch> touched = new ArrayList<>();
    for (int i = 0; i < before.size(); i++) {
      Triggers.Watch watch = triggers.watches().get(i);
      if ((watch.onRead() && InstructionAccesses.overlap(accesses.read(), watch.place()))
          || (watch.onWrite()
              && (InstructionAccesses.overlap(accesses.written(), watch.place())
                  || !Arrays.equals(before.get(i), contents(watch.place()))))) {
        touched.add(watch);
      }
    }
    return touched;
  }

  private long[] contents(Place place) {
    if (!(place instanceof Place.Cell cell)) {
      return new long[] {inspector.read(place)};
    }
    int first = (int) Math.max(0, Math.min(cell.address(), Variant.WORDS));
    return Arrays.stream(
            cpu.memory, first, (int) Math.min((long) first + cell.size(), Variant.WORDS))
        .asLongStream()
        .toArray();
  }
}

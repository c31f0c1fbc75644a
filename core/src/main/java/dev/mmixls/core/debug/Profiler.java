package dev.mmixls.core.debug;

import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.runner.Observer;
import dev.mmixls.core.runner.Observers;
import dev.mmixls.core.runner.StopDetail;
import dev.mmixls.core.text.Span;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Counts how often each instruction is executed, and traces its first executions. */
public final class Profiler {
  /** Hears of each step that is traced. */
  public interface Trace {
    void step(long address, long count, String description);
  }

  private final Machine machine;
  private final long timesTraced;
  private final Trace trace;
  private final InstructionCounts counts = new InstructionCounts();
  private final Observer counter;

  /** Instructions that faulted or waited, which are listed even if they never completed. */
  private final Set<Long> attempted = new HashSet<>();

  /** Counts each step, and stops the machine before one that is to be traced. */
  private final class TracingCounter implements Observer {
    @Override
    public Set<Kind> kinds() {
      return Set.of();
    }

    @Override
    public boolean afterStep(long address) {
      counts.add(address, 1);
      return isNextTraced();
    }
  }

  /** Each instruction is traced the first {@code timesTraced} times. */
  public Profiler(Machine machine, long timesTraced, Trace trace) {
    this.machine = machine;
    this.timesTraced = timesTraced;
    this.trace = trace;
    this.counter = timesTraced > 0 ? new TracingCounter() : counts;
  }

  /** As {@link Machine#run}. Only the steps taken here are counted. */
  public Stop run(long steps) {
    Observers observers = machine.extension(Observers.class);
    if (observers != null) {
      observers.attach(counter);
    }
    try {
      Stop stop = Stop.DONE;
      long start = machine.time();
      while (stop.is(Stop.Reason.DONE) && machine.time() - start < steps) {
        stop =
            observers == null
                ? stepUnobserved()
                : runObserved(observers, steps - (machine.time() - start));
      }
      if (stop.is(Stop.Reason.FAULT) || stop.is(Stop.Reason.WAITING_FOR_INPUT)) {
        attempted.add(machine.nextAddress());
      }
      return stop;
    } finally {
      if (observers != null) {
        observers.detach(counter);
      }
    }
  }

  private Stop runObserved(Observers observers, long steps) {
    Stop stop = runOrTrace(steps);
    return StopDetail.ofLastStop(machine) == StopDetail.OBSERVER
            && counter.equals(observers.stopper())
        ? Stop.DONE
        : stop;
  }

  /** For another program's implementation of {@link Machine}, which takes no observers. */
  private Stop stepUnobserved() {
    long address = machine.nextAddress();
    long before = machine.time();
    Stop stop = runOrTrace(1);
    if (machine.time() > before) {
      counts.add(address, 1);
    }
    return stop;
  }

  private Stop runOrTrace(long steps) {
    if (!isNextTraced()) {
      return machine.run(steps);
    }
    long address = machine.nextAddress();
    long count = counts.at(address) + 1;
    return machine.trace(description -> trace.step(address, count, description));
  }

  private boolean isNextTraced() {
    return timesTraced > 0 && counts.at(machine.nextAddress()) < timesTraced;
  }

  /**
   * For each file, how often each line with code ran: the count of its most frequent instruction. A
   * line of a macro has the sum over all calls, and a call the count of its first instruction.
   */
  public Map<String, Map<Integer, Long>> byLine(SourceMap map) {
    record Copy(Span line, List<Expansion> calls) {}
    Map<Copy, Long> copies = new LinkedHashMap<>();
    map.entries()
        .forEach(
            (address, span) ->
                copies.merge(
                    new Copy(span.withColumns(0, 0), map.expansionsAt(address)),
                    counts.at(address),
                    Math::max));
    map.calls()
        .forEach(
            (call, address) ->
                copies.merge(
                    new Copy(
                        call.call().withColumns(0, 0),
                        call.chain().subList(0, call.chain().size() - 1)),
                    counts.at(address),
                    Math::max));
    Map<String, Map<Integer, Long>> files = new LinkedHashMap<>();
    copies.forEach(
        (copy, count) ->
            files
                .computeIfAbsent(copy.line().file(), file -> new TreeMap<>())
                .merge(copy.line().line(), count, Long::sum));
    return files;
  }

  /** The counts of the instructions that have no source line. */
  public Map<Long, Long> withoutSource(SourceMap map) {
    Map<Long, Long> rest = counts.executed();
    attempted.forEach(address -> rest.putIfAbsent(address, 0L));
    rest.keySet().removeIf(address -> map.spanAt(address) != null);
    return rest;
  }
}

package dev.mmixls.core.debug;

import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.text.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs a machine one step at a time, counting how often each instruction is executed. */
public final class Profiler {
  /** Hears of each step that is traced. */
  public interface Trace {
    void step(long address, long count, String description);
  }

  private final Machine machine;
  private final long timesTraced;
  private final Trace trace;
  private final Map<Long, long[]> counts = new HashMap<>();

  /** Each instruction is traced the first {@code timesTraced} times. */
  public Profiler(Machine machine, long timesTraced, Trace trace) {
    this.machine = machine;
    this.timesTraced = timesTraced;
    this.trace = trace;
  }

  public Stop run(long steps) {
    Stop stop = Stop.DONE;
    for (long step = 0; step < steps && stop.is(Stop.Reason.DONE); step++) {
      long address = machine.nextAddress();
      long before = machine.time();
      long[] count = counts.computeIfAbsent(address, unused -> new long[1]);
      stop =
          count[0] < timesTraced
              ? machine.trace(description -> trace.step(address, count[0] + 1, description))
              : machine.run(1);
      count[0] += machine.time() - before;
    }
    return stop;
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
                    countAt(address),
                    Math::max));
    map.calls()
        .forEach(
            (call, address) ->
                copies.merge(
                    new Copy(
                        call.call().withColumns(0, 0),
                        call.chain().subList(0, call.chain().size() - 1)),
                    countAt(address),
                    Math::max));
    Map<String, Map<Integer, Long>> files = new LinkedHashMap<>();
    copies.forEach(
        (copy, count) ->
            files
                .computeIfAbsent(copy.line().file(), file -> new TreeMap<>())
                .merge(copy.line().line(), count, Long::sum));
    return files;
  }

  private long countAt(long address) {
    return counts.getOrDefault(address, new long[1])[0];
  }

  /** The counts of the instructions that have no source line. */
  public Map<Long, Long> withoutSource(SourceMap map) {
    Map<Long, Long> rest = new TreeMap<>();
    counts.forEach(
        (address, count) -> {
          if (map.spanAt(address) == null) {
            rest.put(address, count[0]);
          }
        });
    return rest;
  }
}

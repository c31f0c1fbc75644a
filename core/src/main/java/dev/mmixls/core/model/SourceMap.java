package dev.mmixls.core.model;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.text.Span;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where the instructions of a program came from. For one that a macro made, that is the line of the
 * macro's body.
 */
public final class SourceMap {
  private final NavigableMap<Long, Span> byAddress;
  private final Set<Long> starts = new HashSet<>();
  private final Map<Long, Expansion> expansions = new HashMap<>();
  private final Map<Expansion, Long> firstAddresses = new LinkedHashMap<>();

  public SourceMap(Map<Long, Span> byAddress) {
    this.byAddress = new TreeMap<>(byAddress);
  }

  public static SourceMap of(Analysis analysis) {
    SourceMap map = new SourceMap(Map.of());
    for (Statement statement : analysis.statements()) {
      long[] addresses = statement.instructionAddresses();
      Expansion expansion = statement.expansion();
      for (long address : addresses) {
        HeapGuard.check();
        map.byAddress.put(address, statement.span());
        map.expansions.compute(address, (key, old) -> expansion);
      }
      if (addresses.length > 0) {
        map.starts.add(addresses[0]);
        map.expansionsAt(addresses[0])
            .forEach(call -> map.firstAddresses.putIfAbsent(call, addresses[0]));
      }
    }
    return map;
  }

  public @Nullable Span spanAt(long address) {
    return byAddress.get(address);
  }

  /** Without source, every instruction is a statement. */
  public boolean startsStatement(long address, int instructionSize) {
    Span span = spanAt(address);
    return span == null
        || starts.contains(address)
        || !span.equals(spanAt(address - instructionSize));
  }

  /** The macro calls that an instruction is part of, the outermost first. */
  public List<Expansion> expansionsAt(long address) {
    Expansion innermost = expansions.get(address);
    return innermost == null ? List.of() : innermost.chain();
  }

  /** The first instruction of each macro call that has one. */
  public Map<Expansion, Long> calls() {
    return Collections.unmodifiableMap(firstAddresses);
  }

  /** In order of address. */
  public NavigableMap<Long, Span> entries() {
    return Collections.unmodifiableNavigableMap(byAddress);
  }
}

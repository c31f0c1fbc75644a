package dev.mmixls.core.model;

import dev.mmixls.core.text.Span;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where the instructions of a program came from. */
public final class SourceMap {
  private final NavigableMap<Long, Span> byAddress;

  public SourceMap(Map<Long, Span> byAddress) {
    this.byAddress = new TreeMap<>(byAddress);
  }

  public static SourceMap of(Analysis analysis) {
    Map<Long, Span> spans = new HashMap<>();
    for (Statement statement : analysis.statements()) {
      for (long address : statement.instructionAddresses()) {
        spans.put(address, statement.span());
      }
    }
    return new SourceMap(spans);
  }

  public @Nullable Span spanAt(long address) {
    return byAddress.get(address);
  }

  /** In order of address. */
  public NavigableMap<Long, Span> entries() {
    return Collections.unmodifiableNavigableMap(byAddress);
  }
}

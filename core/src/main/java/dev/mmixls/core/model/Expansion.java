package dev.mmixls.core.model;

import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a macro. Calls are told apart by identity, since one line can make many. */
public final class Expansion {
  private static final int MOST_RELATED = 8;

  private final String macro;
  private final Span call;
  private final @Nullable Expansion outer;

  /** {@code outer} is the expansion that the call itself stands in. */
  public Expansion(String macro, Span call, @Nullable Expansion outer) {
    this.macro = macro;
    this.call = call;
    this.outer = outer;
  }

  public String macro() {
    return macro;
  }

  public Span call() {
    return call;
  }

  /** From the call that the user wrote down to this one. */
  public List<Expansion> chain() {
    List<Expansion> chain = new ArrayList<>();
    for (Expansion each = this; each != null; each = each.outer) {
      chain.add(each);
    }
    Collections.reverse(chain);
    return chain;
  }

  /** Moves a diagnostic from a line of a macro's body to the call, and relates it to that line. */
  public static Diagnostic blame(Diagnostic diagnostic, @Nullable Expansion expansion) {
    if (expansion == null) {
      return diagnostic;
    }
    List<Expansion> chain = expansion.chain();
    List<Diagnostic.Related> related = new ArrayList<>();
    related.add(
        new Diagnostic.Related(diagnostic.span(), "in this line of the macro " + expansion.macro));
    chain.stream()
        .skip(1)
        .map(each -> new Diagnostic.Related(each.call, "reached through this call"))
        .distinct()
        .limit(MOST_RELATED)
        .forEach(related::add);
    related.addAll(diagnostic.related());
    return new Diagnostic(
        diagnostic.code(), diagnostic.severity(), chain.get(0).call, diagnostic.message(), related);
  }
}

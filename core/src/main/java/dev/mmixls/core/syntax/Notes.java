package dev.mmixls.core.syntax;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.text.Span;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A collector of the diagnostics of an analysis and their fixes. A place gets each code once,
 * however often it is assembled.
 */
public final class Notes {
  private static final Set<Code> LINTS =
      EnumSet.of(
          Code.UNUSED_SYMBOL, Code.SKIPPED_CODE, Code.DIVISION_BY_ZERO, Code.OVERLAPPING_LOCATIONS);

  private record Key(Code code, Span span) {}

  private record Note(Diagnostic diagnostic, Supplier<List<Fix>> fixes) {}

  private final Map<Key, Note> notes = new LinkedHashMap<>();
  private final Set<Span> linesWithErrors = new HashSet<>();

  public void add(Diagnostic diagnostic) {
    add(diagnostic, List::of);
  }

  public void add(Diagnostic diagnostic, Supplier<List<Fix>> fixes) {
    HeapGuard.check();
    notes.merge(
        new Key(diagnostic.code(), diagnostic.span()),
        new Note(diagnostic, fixes),
        (first, later) -> diagnostic.isError() && !first.diagnostic().isError() ? later : first);
    if (diagnostic.isError()) {
      linesWithErrors.add(diagnostic.span().withColumns(0, 0));
    }
  }

  public boolean hasErrors() {
    return !linesWithErrors.isEmpty();
  }

  public boolean hasErrorOn(String file, int line) {
    return linesWithErrors.contains(new Span(file, line, 0, 0));
  }

  public void clear() {
    notes.clear();
    linesWithErrors.clear();
  }

  List<Diagnostic> inOrder(List<String> files, boolean lints) {
    List<Diagnostic> all = Lists.map(notes.values(), Note::diagnostic);
    return Lists.sorted(
        Lists.filter(all, each -> LINTS.contains(each.code()) == lints),
        Diagnostic.inOrderOf(files));
  }

  List<Fix> fixesFor(Diagnostic diagnostic) {
    Note note = notes.get(new Key(diagnostic.code(), diagnostic.span()));
    return note == null ? List.of() : note.fixes().get();
  }
}

package dev.mmixls.core.ide;

import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Definition, references and highlights. */
public final class Navigation {
  private Navigation() {}

  public static @Nullable Span definition(Cursor cursor) {
    Occurrence occurrence = cursor.occurrence();
    return occurrence == null ? null : occurrence.symbol().definition();
  }

  public static List<Occurrence> references(Cursor cursor, boolean withDefinitions) {
    Occurrence occurrence = cursor.occurrence();
    return occurrence == null
        ? List.of()
        : cursor.analysis().occurrencesOf(occurrence.symbol()).stream()
            .filter(each -> withDefinitions || !each.defines())
            .toList();
  }

  public static List<Occurrence> highlights(Cursor cursor) {
    return references(cursor, true).stream()
        .filter(each -> each.span().file().equals(cursor.file()))
        .toList();
  }
}

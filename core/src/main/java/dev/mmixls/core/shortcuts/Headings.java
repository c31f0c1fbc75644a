package dev.mmixls.core.shortcuts;

import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import java.util.List;

/** A statement that can tell what it defines without resolving the names that it only uses. */
public interface Headings {
  /** The start of {@link Statement#occurrences}, up to the last that defines or opens a scope. */
  List<Occurrence> headings();

  /** A statement's headings, perhaps followed by its other occurrences. */
  static List<Occurrence> of(Statement statement) {
    return statement instanceof Headings quick ? quick.headings() : statement.occurrences();
  }
}

package dev.mmixls.core.model;

import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.List;

/** A way to mend a diagnostic. */
public record Fix(String title, List<Edit> edits) {
  public Fix(String title, Edit... edits) {
    this(title, List.of(edits));
  }

  public static Fix changeTo(Span span, String meant) {
    return new Fix("Change to `" + meant + "`", new Edit(span, meant));
  }
}

package dev.mmixls.core.model;

import dev.mmixls.core.text.Edit;
import java.util.List;

/** A way to mend a diagnostic. */
public record Fix(String title, List<Edit> edits) {
  public Fix(String title, Edit... edits) {
    this(title, List.of(edits));
  }
}

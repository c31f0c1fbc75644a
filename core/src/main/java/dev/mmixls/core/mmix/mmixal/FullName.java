package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.isa.Predefined;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A fully qualified name. {@link Names} makes one object of each, so identity is equality. */
final class FullName {
  final int id;
  final String text;
  final @Nullable Predefined predefined;

  /**
   * What each spelling means when this name is the prefix. Guarded by the lock on its {@link
   * Names}.
   */
  @Nullable Map<String, FullName> abbreviations;

  FullName(int id, String text, @Nullable Predefined predefined) {
    this.id = id;
    this.text = text;
    this.predefined = predefined;
  }

  /** The full text of a spelling under this prefix. */
  String qualify(String spelling) {
    return spelling.charAt(0) == ':' ? spelling : text + spelling;
  }
}

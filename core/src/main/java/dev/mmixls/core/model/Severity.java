package dev.mmixls.core.model;

import java.util.Locale;

/** How much a diagnostic matters. Only an error stops assembly. */
public enum Severity {
  ERROR,
  WARNING,
  INFORMATION,
  /** Shown by fading the text, and not printed in a terminal. */
  HINT;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

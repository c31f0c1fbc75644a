package dev.mmixls.core.model;

import java.util.Locale;

/** How much a diagnostic matters. Only an error stops assembly. */
public enum Severity {
  ERROR,
  WARNING,
  INFORMATION;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.mmixls.core.mmix.gnu.expand;

import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.syntax.Notes;

/**
 * A source that is assembled by itself, with all that it includes: what GNU as makes one object
 * file of.
 */
public final class TranslationUnit {
  /** Counted from zero in each program. */
  public final int number;

  public final ParsedSource source;
  public final Notes notes;

  /** Whether it is part of the run-time library. */
  public final boolean isBuiltIn;

  public final AssemblerOptions options;
  public final StatementList statements;

  public TranslationUnit(
      int number, ParsedSource source, Notes notes, boolean isBuiltIn, AssemblerOptions options) {
    this.number = number;
    this.source = source;
    this.notes = notes;
    this.isBuiltIn = isBuiltIn;
    this.options = options;
    statements = new StatementList(this, source.lineCount());
  }
}

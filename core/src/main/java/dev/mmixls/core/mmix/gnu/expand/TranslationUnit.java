package dev.mmixls.core.mmix.gnu.expand;

import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.text.Span;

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

  private int errorCount;
  private int hintCount;

  public TranslationUnit(
      int number, ParsedSource source, Notes notes, boolean isBuiltIn, AssemblerOptions options) {
    this.number = number;
    this.source = source;
    this.notes = notes;
    this.isBuiltIn = isBuiltIn;
    this.options = options;
    statements = new StatementList(this, source.lineCount());
  }

  /** Notes that one more written statement has an error. */
  void countError() {
    if (errorCount++ >= source.allowance.mostDiagnostics() && !isBuiltIn) {
      notes.add(
          new Diagnostic(
              Code.LIMIT,
              new Span(source.source.file(), 0, 0, 0),
              "The analysis of this file stops after "
                  + (errorCount - 1)
                  + " errors: more would need more memory than Java is allowed (-Xmx)."));
      throw new TooManyErrors();
    }
  }

  /** For a unit in which statements are only tried out. */
  public void forgetProblems() {
    notes.clear();
    errorCount = 0;
  }

  /** False once there are so many that more would fill the heap. Only a few are ever shown. */
  public boolean takesHints() {
    return hintCount < source.allowance.mostDiagnostics();
  }

  public void addHint(Diagnostic hint) {
    if (takesHints()) {
      hintCount++;
      notes.add(hint);
    }
  }
}

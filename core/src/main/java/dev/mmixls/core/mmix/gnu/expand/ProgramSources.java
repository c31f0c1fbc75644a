package dev.mmixls.core.mmix.gnu.expand;

import dev.mmixls.core.mmix.gnu.parse.HeapAllowance;
import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parsed files of a program, and the way from an {@code .include} to its file. */
public final class ProgramSources {
  private final Program program;
  private final Map<String, ParsedSource> sources = new HashMap<>();
  private final Set<ParsedSource> claimed = new HashSet<>();

  /** Lines that are also in the {@code earlier} version are not parsed again. */
  public ProgramSources(
      Program program, Planner planner, HeapAllowance allowance, @Nullable ProgramSources earlier) {
    this.program = program;
    for (Source source : program.everySource()) {
      sources.put(
          source.file(),
          new ParsedSource(
              source, planner, allowance, earlier == null ? null : earlier.named(source.file())));
    }
  }

  public @Nullable ParsedSource named(String file) {
    return sources.get(file);
  }

  /** Lets go of the earlier version, once expansion has parsed its last line. */
  public void settle() {
    sources.values().forEach(source -> source.cache.settle());
  }

  /** The file that an {@code .include} names; null, with a diagnostic, if there is none. */
  @Nullable ParsedSource includedBy(GnuStatement statement) {
    String name = statement.string(0);
    ParsedSource source = included(statement.span().file(), name);
    String written = statement.line.source().source.text().line(statement.span().line());
    if (source == null && includesTooMany()) {
      statement.report(
          Code.LIMIT,
          statement.operand(0),
          "A program can include at most " + Limits.INCLUDED_FILES + " files.");
    } else if (source == null && !written.contains(statement.textOf(statement.operand(0)))) {
      statement.report(
          Code.UNSUPPORTED,
          statement.operand(0),
          "The name of an included file cannot come from a macro's argument.");
    } else if (source == null) {
      statement.report(
          Code.MISSING_INCLUDE,
          statement.operand(0),
          "There is no readable text file `"
              + name
              + "` beside or above this file, beside the sources, in the current folder or in one"
              + " that `-I` names.");
    }
    return source;
  }

  private @Nullable ParsedSource included(String file, String name) {
    Source source = program.includes().get(new Program.Include(file, name));
    return source == null ? null : sources.get(source.file());
  }

  /** Whether so many files are included that further ones have not been looked for. */
  private boolean includesTooMany() {
    return sources.size() >= program.sources().size() + Limits.INCLUDED_FILES;
  }

  /** Returns true the first time that a source is read. */
  boolean claim(ParsedSource source) {
    return claimed.add(source);
  }
}

package dev.mmixls.core.workspace.dialect;

import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.mmix.gnu.parse.IncludeName;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How one source includes another. Of the dialects, only GNU as can. */
public final class IncludeSyntax {
  public static final Language LANGUAGE = Gnu.LANGUAGE;

  private static final String DIRECTIVE = ".include";

  private IncludeSyntax() {}

  /** The dialect that also looks in some folders. */
  public static Language searching(List<Path> folders) {
    return LANGUAGE.withOptions(
        new AssemblerOptions(
            false, false, false, folders.stream().map(Path::toString).toList(), ""));
  }

  /** A quick test, which never misses an include. */
  public static boolean mayOccurIn(String text) {
    return text.toLowerCase(Locale.ROOT).contains(DIRECTIVE);
  }

  /** The name of each included file, by the span between its quotes; in source order. */
  public static Map<Span, String> namesIn(Source source) {
    Map<Span, String> names = new LinkedHashMap<>();
    IncludeName.in(source).forEach(each -> names.put(each.span(), each.name()));
    return names;
  }

  /** What to write between the quotes for a name. */
  public static String escape(String name) {
    return IncludeName.escape(name);
  }

  public static String lineIncluding(String name) {
    return " " + DIRECTIVE + " \"" + escape(name) + "\"";
  }
}

package dev.mmixls.core.workspace;

import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.workspace.dialect.IncludeSyntax;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dialects, and which one a file is in. */
public final class Dialects {
  private static final List<Language> ALL =
      List.of(Mmixal.LANGUAGE, Gnu.LANGUAGE, Mixal.FREE, Mixal.STRICT);
  private static final Map<String, Language> BY_EXTENSION =
      Map.of("mms", Mmixal.LANGUAGE, "s", Gnu.LANGUAGE, "mixal", Mixal.FREE, "mix", Mixal.FREE);

  /** MMIXAL's own ids are left out: they say no more than the default does. */
  private static final Map<String, Language> BY_LANGUAGE_ID =
      Map.of("mmix-gas", Gnu.LANGUAGE, "mixal", Mixal.FREE);

  static final String MARK = "mmixls:dialect";
  private static final String MARKED = MARK + "\\s+(\\w+)";
  private static final int LINES_WITH_MARK = 5;

  private Dialects() {}

  public static List<String> names() {
    return ALL.stream().map(Language::name).toList();
  }

  public static @Nullable Language named(String name) {
    return ALL.stream().filter(language -> language.name().equals(name)).findFirst().orElse(null);
  }

  /** By a comment near its top, by the language that an editor has given it, or by its name. */
  static Language of(Source source, String languageId) {
    Language marked = markedIn(source);
    return marked != null
        ? marked
        : BY_LANGUAGE_ID.getOrDefault(languageId, of(source, standard()));
  }

  /** By a comment near its top, or else by its name. */
  public static Language of(Source source, Language otherwise) {
    Language marked = markedIn(source);
    return marked != null
        ? marked
        : BY_EXTENSION.getOrDefault(extensionOf(source.file()), otherwise);
  }

  private static @Nullable Language markedIn(Source source) {
    for (int line = 0; line < Math.min(source.text().lineCount(), LINES_WITH_MARK); line++) {
      String text = source.text().line(line);
      if (!text.contains(MARK)) {
        continue;
      }
      Matcher mark = Pattern.compile(MARKED).matcher(text);
      Language marked = mark.find() ? named(mark.group(1)) : null;
      if (marked != null) {
        return marked;
      }
    }
    return null;
  }

  static boolean isSource(String file) {
    return BY_EXTENSION.containsKey(extensionOf(file));
  }

  /** Whether a file is named like a source that can include others. */
  static boolean canInclude(String file) {
    return IncludeSyntax.LANGUAGE.equals(BY_EXTENSION.get(extensionOf(file)));
  }

  private static String extensionOf(String file) {
    return file.indexOf('.') < 0
        ? ""
        : file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** The dialect of a file that nothing else is known about. */
  static Language standard() {
    return Mmixal.LANGUAGE;
  }
}

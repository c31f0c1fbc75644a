package dev.mmixls.core.workspace;

import dev.mmixls.core.mmix.lint.MmixLinter;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Linter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The dialects, and which one a file is in. */
public final class Dialects {
  private static final List<Language> ALL = List.of(Mmixal.LANGUAGE);

  private Dialects() {}

  public static List<String> names() {
    return ALL.stream().map(Language::name).toList();
  }

  public static @Nullable Language named(String name) {
    return ALL.stream().filter(language -> language.name().equals(name)).findFirst().orElse(null);
  }

  /** The dialect of a file by its name, and by the language that an editor has given it. */
  public static Language of(String file, String languageId) {
    return standard();
  }

  static boolean isSource(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".mms");
  }

  static Linter newLinter() {
    return new MmixLinter();
  }

  /** The dialect of a file that nothing else is known about. */
  public static Language standard() {
    return Mmixal.LANGUAGE;
  }
}

package dev.mmixls.cli;

import dev.mmixls.core.model.Language;
import dev.mmixls.core.workspace.Dialects;
import dev.mmixls.core.workspace.Loader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads source. */
final class SourceOptions {
  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      converter = DialectName.class,
      description = "The assembly language: mmixal, gnu, mixal or utmix.")
  private @Nullable Language dialect;

  @Option(names = "-x", description = "Build addresses that no base address reaches in $255.")
  private boolean expand;

  boolean takeOption(String name, PlainCommandLine line) {
    switch (name) {
      case "--dialect" -> dialect = new DialectName().convert(line.value());
      case "-x" -> expand = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  Loader loader(List<Path> with) {
    return new Loader(dialect, expand, with);
  }

  static final class DialectName implements ITypeConverter<Language> {
    @Override
    public Language convert(String name) {
      Language language = Dialects.named(name.toLowerCase(Locale.ROOT));
      if (language == null) {
        throw new TypeConversionException(
            "'" + name + "' is not one of " + String.join(", ", Dialects.names()));
      }
      return language;
    }
  }
}

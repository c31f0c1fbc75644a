package dev.mmixls.cli;

import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.workspace.Dialects;
import dev.mmixls.core.workspace.ProgramLoader;
import java.nio.file.Path;
import java.util.ArrayList;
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

  @Option(
      names = "-I",
      paramLabel = "FOLDER",
      description = "GNU: also look here for included files. Repeatable.")
  private List<String> includeFolders = new ArrayList<>();

  @Option(
      names = {"-no-predefined-syms", "--no-predefined-syms"},
      description = "GNU: predefine no symbols, such as Halt.")
  private boolean noPredefinedSyms;

  @Option(
      names = {"-fixed-special-register-names", "--fixed-special-register-names"},
      description = "GNU: GET and PUT take only names such as rJ.")
  private boolean fixedSpecialRegisterNames;

  @Option(
      names = {"-no-merge-gregs", "--no-merge-gregs"},
      description = "GNU: give each GREG a register of its own.")
  private boolean noMergeGregs;

  boolean takeOption(String name, PlainCommandLine line) {
    switch (name) {
      case "--dialect" -> dialect = new DialectName().convert(line.value());
      case "-x" -> expand = true;
      case "-I" -> includeFolders.add(line.value());
      case "-no-predefined-syms", "--no-predefined-syms" -> noPredefinedSyms = true;
      case "-fixed-special-register-names", "--fixed-special-register-names" ->
          fixedSpecialRegisterNames = true;
      case "-no-merge-gregs", "--no-merge-gregs" -> noMergeGregs = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  ProgramLoader loader(List<Path> with) {
    return new ProgramLoader(
        dialect,
        expand,
        with,
        new AssemblerOptions(
            noPredefinedSyms, fixedSpecialRegisterNames, noMergeGregs, includeFolders, ""));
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

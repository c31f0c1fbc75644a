package dev.mmixls.dap;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.debug.Debugger;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.workspace.Dialects;
import dev.mmixls.core.workspace.ProgramLoader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a launch request, checked. Paths are resolved against {@code cwd}.
 *
 * @param test empty to run the program itself
 */
record LaunchSettings(
    Path program,
    String test,
    List<String> arguments,
    Path cwd,
    boolean stopOnEntry,
    @Nullable Path stdin,
    boolean inTerminal,
    @Nullable Language dialect,
    boolean expand,
    AssemblerOptions assemblerOptions,
    List<Path> with,
    List<String> units,
    boolean symbolicValues,
    boolean noDebug,
    boolean editorRevealsErrors,
    long historyCap) {

  static LaunchSettings of(Map<?, ?> settings) {
    String program =
        get(settings, "program", String.class, "the path of a source or an object file", "");
    if (program.isBlank()) {
      throw new Refusal("The launch setting `program` must name a source or an object file.");
    }
    String folder = get(settings, "cwd", String.class, "the path of a folder", "");
    Path cwd =
        folder.isEmpty()
            ? requireNonNullElse(path(program).toAbsolutePath().getParent(), Path.of(""))
            : path(folder);
    if (!Files.isDirectory(cwd)) {
      throw new Refusal(
          folder.isEmpty()
              ? "There is no file " + program + "."
              : "The launch setting `cwd` names " + cwd + ", which is not a folder.");
    }
    String console = get(settings, "console", String.class, "a string", "internalConsole");
    if (!List.of("internalConsole", "integratedTerminal").contains(console)) {
      throw new Refusal(
          "The launch setting `console` must be internalConsole or integratedTerminal.");
    }
    String dialect = get(settings, "dialect", String.class, "a string", "");
    if (!dialect.isEmpty() && Dialects.named(dialect) == null) {
      throw new Refusal(
          "The launch setting `dialect` must be one of "
              + String.join(", ", Dialects.names())
              + ".");
    }
    String values = get(settings, "values", String.class, "a string", "plain");
    if (!List.of("plain", "symbolic").contains(values)) {
      throw new Refusal("The launch setting `values` must be plain or symbolic.");
    }
    String stdin = get(settings, "stdin", String.class, "the path of a file", "");
    double mebibytes =
        get(settings, "historyMiB", Number.class, "a number", Debugger.DEFAULT_HISTORY_CAP >> 20)
            .doubleValue();
    return new LaunchSettings(
        folder.isEmpty() ? path(program).toAbsolutePath() : cwd.resolve(path(program)),
        get(settings, "test", String.class, "the name of a test", ""),
        strings(settings, "args"),
        cwd,
        flag(settings, "stopOnEntry"),
        stdin.isEmpty() ? null : cwd.resolve(path(stdin)),
        console.equals("integratedTerminal"),
        Dialects.named(dialect),
        flag(settings, "expand"),
        new AssemblerOptions(
            flag(settings, "noPredefinedSyms"),
            flag(settings, "fixedSpecialRegisterNames"),
            flag(settings, "noMergeGregs"),
            strings(settings, "includeFolders").stream()
                .map(each -> cwd.resolve(path(each)).toAbsolutePath().toString())
                .toList(),
            (folder.isEmpty() ? Path.of("") : cwd).toAbsolutePath().toString()),
        strings(settings, "with").stream().map(file -> cwd.resolve(path(file))).toList(),
        strings(settings, "units"),
        values.equals("symbolic"),
        flag(settings, "noDebug"),
        // Set by the VS Code extension, not by users.
        flag(settings, "__revealsErrors"),
        (long) (Math.max(1, mebibytes) * (1 << 20)));
  }

  ProgramLoader loader() {
    return new ProgramLoader(
        dialect, expand, with.stream().map(Path::toAbsolutePath).toList(), assemblerOptions);
  }

  private static boolean flag(Map<?, ?> settings, String name) {
    return get(settings, name, Boolean.class, "true or false", false);
  }

  /** Gson reads every number as a double, which must not turn the argument 5 into "5.0". */
  private static List<String> strings(Map<?, ?> settings, String name) {
    List<?> items = get(settings, name, List.class, "a list of strings", List.of());
    return items.stream()
        .map(
            item ->
                item instanceof Double number
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : String.valueOf(item))
        .toList();
  }

  private static <T> T get(
      Map<?, ?> settings, String name, Class<T> type, String wanted, T absent) {
    Object value = settings.get(name);
    if (value != null && !type.isInstance(value)) {
      throw new Refusal("The launch setting `" + name + "` must be " + wanted + ".");
    }
    return value == null ? absent : type.cast(value);
  }

  private static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException malformed) {
      throw new Refusal("`" + text + "` is not a path.");
    }
  }
}

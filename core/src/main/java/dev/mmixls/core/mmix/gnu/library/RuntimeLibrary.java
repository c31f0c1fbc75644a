package dev.mmixls.core.mmix.gnu.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The start-up code and the C functions that a program gets when it needs them. They are GNU
 * sources, kept as resources; {@link LibraryArchive} has them ready for the usual ABI.
 */
public final class RuntimeLibrary {
  /** The section that makes the functions given to {@code atexit} run before all destructors. */
  public static final String EXIT_HANDLERS = ".dtors.atexit";

  private record Function(String file, String description) {}

  private static final Map<String, Function> FUNCTIONS =
      Map.ofEntries(
          function(
              "Main",
              "start",
              "The start-up code: sets up the stack, calls `main(argc, argv)` and exits with"
                  + " its result."),
          function("exit", "exit", "`exit(status)` ends the program."),
          function(
              "atexit",
              "atexit",
              "`atexit(function)` has `exit` call a function, the latest first. It returns 0, or -1"
                  + " after 32 functions."),
          function(
              "abort",
              "exit",
              "`abort()` says so on standard error and ends the program with status 134."),
          function(
              "putchar", "stdio", "`putchar(c)` writes a byte to standard output and returns it."),
          function(
              "puts", "stdio", "`puts(text)` writes a string and a newline to standard output."),
          function(
              "getchar",
              "stdio",
              "`getchar()` returns the next byte of standard input, or -1 at its end."),
          function(
              "printf",
              "printf",
              "`printf(format, ...)` writes integers, characters, strings and pointers, with"
                  + " C's flags, widths and precisions, and returns the number of bytes."),
          function(
              "strlen", "string", "`strlen(text)` returns the number of bytes before the zero."),
          function("memcpy", "string", "`memcpy(to, from, size)` copies bytes and returns `to`."),
          function(
              "memmove",
              "string",
              "`memmove(to, from, size)` copies bytes, which may overlap, and returns `to`."),
          function("memset", "string", "`memset(to, byte, size)` fills memory and returns `to`."),
          function(
              "memcmp",
              "string",
              "`memcmp(a, b, size)` returns the difference of the first bytes that differ, or"
                  + " 0."));

  private static final Map<String, ParsedSource> PARSED = new ConcurrentHashMap<>();

  private RuntimeLibrary() {}

  private static Map.Entry<String, Function> function(
      String name, String file, String description) {
    return Map.entry(":" + name, new Function(file, description));
  }

  public static boolean supplies(String name) {
    return FUNCTIONS.containsKey(name);
  }

  public static String describe(String name) {
    Function function = FUNCTIONS.get(name);
    return function == null ? "" : function.description() + " It is built into mmixls.";
  }

  /**
   * The source that defines a name. Under the GNU ABI, arguments and results are in global
   * registers.
   */
  public static ParsedSource sourceOf(String name, boolean gnuAbi, boolean mayUseArchive) {
    String file = requireNonNull(FUNCTIONS.get(name)).file();
    ParsedSource model = mayUseArchive && !gnuAbi ? archived(file) : written(file, gnuAbi);
    // Expansion adds to a source's cache of lines, so each analysis gets its own.
    return new ParsedSource(model.source, Planner.NONE, model.allowance, model);
  }

  private static ParsedSource archived(String file) {
    return PARSED.computeIfAbsent(
        "archive/" + file,
        key -> parse(file, LibraryArchive.member(file), ArchivePlanner.INSTANCE));
  }

  private static ParsedSource written(String file, boolean gnuAbi) {
    return PARSED.computeIfAbsent(
        (gnuAbi ? "gnu/" : "") + file, key -> parse(file, textOf(file, gnuAbi), Planner.NONE));
  }

  private static ParsedSource parse(String file, String text, Planner planner) {
    return new ParsedSource(new Source(file + ".s", Text.of(text)), planner);
  }

  /** The source of a member as it is written. */
  public static String textOf(String file, boolean gnuAbi) {
    return "gnu_abi IS " + (gnuAbi ? 1 : 0) + "\n" + read("abi") + read(file);
  }

  private static String read(String file) {
    try (InputStream in =
        requireNonNull(
            RuntimeLibrary.class.getResourceAsStream("/dev/mmixls/core/mmix/gnu/" + file + ".s"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

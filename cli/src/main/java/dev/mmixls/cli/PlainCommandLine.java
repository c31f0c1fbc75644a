package dev.mmixls.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plainest command lines without picocli, whose set-up takes longer than a student's
 * program does. Any other line, and so all help and every complaint, is left to picocli.
 */
final class PlainCommandLine {
  /** A command that can take its words from a plain command line. */
  interface Command extends Callable<Integer> {
    /** Returns false for an option that is left to picocli. */
    boolean takeOption(String name, PlainCommandLine line);

    /** Returns false if the operands are left to picocli. */
    boolean takeOperands(List<String> operands);
  }

  private static final Set<String> REPEATABLE = Set.of("--with", "-I");

  private final Deque<String> words = new ArrayDeque<>();

  private PlainCommandLine(List<String> words) {
    // Copying them in one call would set up Java's own lambdas.
    words.forEach(this.words::addLast);
  }

  /** The command with its options set, or null if the line is not plain. */
  static @Nullable Callable<Integer> read(Terminal terminal, String... arguments) {
    if (arguments.length == 0) {
      return null;
    }
    List<String> words = List.of(arguments).subList(1, arguments.length);
    return switch (arguments[0]) {
      case "run" -> new PlainCommandLine(words).fill(new RunCommand(terminal));
      case "check" -> new PlainCommandLine(words).fill(new CheckCommand(terminal));
      case "lsp" -> new PlainCommandLine(words).fill(new LspCommand(terminal));
      case "dap" -> words.isEmpty() ? new DapCommand(terminal) : null;
      default -> null;
    };
  }

  private @Nullable Command fill(Command command) {
    Set<String> seen = new HashSet<>();
    try {
      while (!words.isEmpty() && words.getFirst().startsWith("-")) {
        String[] option = words.removeFirst().split("=", 2);
        if (option.length == 2) {
          words.addFirst(option[1]);
        }
        int before = words.size();
        // An option of GNU as is the same with one dash or two.
        boolean isRepeated =
            !seen.add(option[0].replace("--", "-")) && !REPEATABLE.contains(option[0]);
        if (isRepeated
            || !command.takeOption(option[0], this)
            || (option.length == 2 && words.size() == before)) {
          return null;
        }
      }
      List<String> operands = new ArrayList<>();
      while (!words.isEmpty()) {
        operands.add(value());
      }
      return command.takeOperands(operands) ? command : null;
    } catch (RuntimeException unacceptable) {
      // Picocli meets the same value, and words the complaint.
      return null;
    }
  }

  /** Takes the next word, which must not look like an option. */
  String value() {
    String word = words.removeFirst();
    if (word.isEmpty() || word.startsWith("-")) {
      throw new IllegalArgumentException(word);
    }
    return word;
  }
}

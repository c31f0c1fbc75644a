package dev.mmixls.cli;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.workspace.FileProblem;
import java.util.concurrent.Callable;

/** The {@code mmixls} command. */
public final class Main {
  /** The exit status when a program has errors. */
  static final int FAILED = 1;

  /** The exit status when the command itself cannot be carried out. */
  static final int UNUSABLE = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Terminal.standard(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    try {
      if (arguments.length == 1 && arguments[0].equals("--version")) {
        terminal.out().println(versionLine());
        return 0;
      }
      Callable<Integer> plain = PlainCommandLine.read(terminal, arguments);
      return plain == null ? CommandDispatcher.run(terminal, arguments) : plain.call();
    } catch (Exception failure) {
      return report(failure, terminal);
    } catch (OutOfMemoryError exhausted) {
      terminal.complain(
          "this needs more memory than Java is allowed; raise -Xmx in MMIXLS_JAVA_OPTIONS");
      return UNUSABLE;
    } finally {
      terminal.out().flush();
    }
  }

  /** Says why a command failed, and returns the exit status. */
  static int report(Exception failure, Terminal terminal) {
    terminal.complain(
        failure instanceof FileProblem
            ? String.valueOf(failure.getMessage())
            : "internal error: " + failure);
    return UNUSABLE;
  }

  static String versionLine() {
    return "mmixls " + version();
  }

  static String version() {
    return requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}

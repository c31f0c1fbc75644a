package dev.mmixls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.workspace.FileProblem;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** The {@code mmixls} command. */
@Command(
    name = "mmixls",
    description = "Tools for MMIX assembly language.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class)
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
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("check", () -> new CheckCommand(terminal));
    commands.put("asm", () -> new AsmCommand(terminal));
    commands.put("run", () -> new RunCommand(terminal));
    commands.put("fmt", () -> new FmtCommand(terminal));
    commands.put("dump", () -> new DumpCommand(terminal));
    commands.put("lsp", () -> new LspCommand(terminal));
    commands.put("dap", () -> new DapCommand(terminal));
    CommandLine line = new CommandLine(new Main());
    // Reading a command's options takes time, so only the one that is named is set up.
    boolean named = arguments.length > 0 && commands.containsKey(arguments[0]);
    commands.forEach(
        (name, command) -> {
          if (!named || name.equals(arguments[0])) {
            line.addSubcommand(name, command.get());
          }
        });
    // What follows the program's name is for the program.
    line.setStopAtPositional(named && arguments[0].equals("run"));
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8));
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          terminal.complain(
              failure instanceof FileProblem
                  ? String.valueOf(failure.getMessage())
                  : "internal error: " + failure);
          return UNUSABLE;
        });
    int status = line.execute(arguments);
    terminal.out().flush();
    return status;
  }

  static String version() {
    return requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"mmixls " + version()};
    }
  }
}

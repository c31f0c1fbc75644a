package dev.mmixls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** Reads the command line and carries it out. */
@Command(
    name = "mmixls",
    description = "Tools for MMIX and MIX assembly language.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = CommandDispatcher.Version.class)
final class CommandDispatcher {

  private CommandDispatcher() {}

  static int run(Terminal terminal, String... arguments) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("check", () -> new CheckCommand(terminal));
    commands.put("asm", () -> new AsmCommand(terminal));
    commands.put("run", () -> new RunCommand(terminal));
    commands.put("test", () -> new TestCommand(terminal));
    commands.put("cost", () -> new CostCommand(terminal));
    commands.put("fmt", () -> new FmtCommand(terminal));
    commands.put("dump", () -> new DumpCommand(terminal));
    commands.put("lsp", () -> new LspCommand(terminal));
    commands.put("dap", () -> new DapCommand(terminal));
    CommandLine line = new CommandLine(new CommandDispatcher());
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
    line.setExecutionExceptionHandler(new FailureReporter(terminal));
    return line.execute(arguments);
  }

  /** Not a lambda: Java 17 crashes when it archives one for an interface as old as picocli's. */
  private record FailureReporter(Terminal terminal)
      implements CommandLine.IExecutionExceptionHandler {
    @Override
    public int handleExecutionException(
        Exception failure, CommandLine command, CommandLine.ParseResult parsed) {
      return Main.report(failure, terminal);
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {Main.versionLine()};
    }
  }
}

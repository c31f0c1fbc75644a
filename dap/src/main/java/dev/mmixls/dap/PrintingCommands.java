package dev.mmixls.dap;

import dev.mmixls.core.debug.Debugger;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Symbol;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.jspecify.annotations.Nullable;

/** The console's {@code registers} and {@code help}. A line that has a value is never a command. */
final class PrintingCommands {
  private static final String REGISTERS = "registers";
  private static final String HELP = "help";
  private static final Pattern COMMAND =
      Pattern.compile(HELP + "|" + REGISTERS + "(?:\\s+(\\d{1,18})(?:\\s+(\\d{1,18}))?)?");
  private static final int MOST_FRAMES = 1000;
  private static final String HELP_TEXT =
      """
      EXPR                    The value of an expression; add ,x ,d ,f ,c or ,s for a format
      Routine(ARGS)           Call a routine, and undo what it did
      back EXPR               Go back to the last write to a register or address
      registers [N [FIRST]]   The register stack: N frames, from number FIRST outwards; or MIX's registers
      help                    This list\
      """;

  private PrintingCommands() {}

  /** Null if the line is none of these commands. */
  static @Nullable String answer(EvaluateArguments arguments, ProgramController controller) {
    if (!"repl".equals(arguments.getContext()) || arguments.getExpression() == null) {
      return null;
    }
    String line = arguments.getExpression().strip();
    Matcher command = COMMAND.matcher(line);
    if (!command.matches() || hasValue(line, arguments.getFrameId(), controller)) {
      return null;
    }
    if (line.equals(HELP)) {
      return HELP_TEXT;
    }
    long count =
        command.group(1) == null ? RegisterRequests.PAGE : Long.parseLong(command.group(1));
    if (count < 1 || count > MOST_FRAMES) {
      throw new Refusal("`registers` prints from 1 to " + MOST_FRAMES + " frames at a time.");
    }
    Debugger debugger = controller.paused();
    long first = command.group(2) == null ? 0 : Long.parseLong(command.group(2));
    return RegisterRequests.viewOf(debugger)
        .picture((int) Math.min(first, Integer.MAX_VALUE), (int) count)
        .text();
  }

  private static boolean hasValue(
      String line, @Nullable Integer frameId, ProgramController controller) {
    try {
      VariableRequests.frame(controller, frameId).evaluate(line);
      return true;
    } catch (Refusal noValue) {
      return false;
    }
  }

  /** The names to complete, with each command, {@code back} too, that the line may still become. */
  static Map<String, Symbol.Kind> among(Map<String, Symbol.Kind> names, String line) {
    Map<String, Symbol.Kind> offered = new LinkedHashMap<>(names);
    for (String command : List.of(BackCommand.NAME, REGISTERS, HELP)) {
      if (!line.isBlank() && command.startsWith(line.strip())) {
        offered.putIfAbsent(command, Symbol.Kind.CODE_LABEL);
      }
    }
    return offered;
  }
}

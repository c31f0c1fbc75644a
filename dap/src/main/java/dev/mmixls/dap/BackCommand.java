package dev.mmixls.dap;

import dev.mmixls.core.debug.Debugger;
import dev.mmixls.core.debug.Pause;
import dev.mmixls.core.model.Refusal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.jspecify.annotations.Nullable;

/** The console's {@code back EXPR}, which goes back to the last write to a register or address. */
final class BackCommand {
  static final String NAME = "back";

  /** Before an operator, the word is a symbol of the program. */
  private static final Pattern COMMAND = Pattern.compile(NAME + "\\s+([^-+*/%&|^<>=!,\\s].*)");

  /** A search that takes more pieces goes on after the response, so that it can be paused. */
  private static final int PIECES_BEFORE_RESPONSE = 200;

  private static final long STEPS_IN_PIECE = 50_000;

  private BackCommand() {}

  /** Carries out a console line and returns the answer; null if it is not this command. */
  static @Nullable String answer(
      EvaluateArguments arguments, ProgramController controller, DebugClient client) {
    if (!"repl".equals(arguments.getContext()) || arguments.getExpression() == null) {
      return null;
    }
    String line = arguments.getExpression().strip();
    Integer id = arguments.getFrameId();
    if (line.equals(NAME) && !VariableRequests.frame(controller, id).names().containsKey(NAME)) {
      throw new Refusal("Name a register or an address after `back`, to go to its last write.");
    }
    Matcher command = COMMAND.matcher(line);
    return command.matches()
        ? search(VariableRequests.levelOf(id), command.group(1), controller, client)
        : null;
  }

  private static String search(
      int level, String expression, ProgramController controller, DebugClient client) {
    Debugger debugger = controller.paused();
    long origin = debugger.time();
    var references = List.copyOf(controller.references);
    controller.move(paused -> paused.backToLastWrite(level, expression));
    Pause pause = null;
    for (int piece = 0; pause == null && piece < PIECES_BEFORE_RESPONSE; piece++) {
      pause = debugger.advance(STEPS_IN_PIECE);
    }
    if (pause != null && debugger.time() == origin) {
      // The editor is told of no move, so what it shows must stay valid.
      controller.references.addAll(references);
      return debugger.lastWriteReport();
    }
    client.send("continued", Map.of("threadId", DebugClient.THREAD, "allThreadsContinued", true));
    if (pause == null) {
      controller.atNextStop(
          event -> {
            String report = debugger.lastWriteReport();
            client.print(
                "console",
                (report.isEmpty()
                        ? "The search for " + expression + " is paused where it had got to."
                        : report)
                    + "\n",
                null);
          });
      return "Searching for the last write to " + expression + ". Pause to give up.";
    }
    controller.atNextStop(event -> event.setText(debugger.lastWriteReport()));
    controller.report(pause);
    return debugger.lastWriteReport();
  }
}

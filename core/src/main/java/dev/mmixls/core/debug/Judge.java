package dev.mmixls.core.debug;

import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Expression;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether what a machine has just met is a reason to pause. */
final class Judge {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

  private final Machine machine;
  private final ProgramInfo program;
  private final Breakpoints breakpoints;
  private final Consumer<String> log;

  Judge(Machine machine, ProgramInfo program, Breakpoints breakpoints, Consumer<String> log) {
    this.machine = machine;
    this.program = program;
    this.breakpoints = breakpoints;
    this.log = log;
  }

  /** While searching the past, nothing is logged and hit counts play no part. */
  @Nullable Pause judge(Stop stop, boolean searching) {
    List<Breakpoint> hit = new ArrayList<>();
    String complaint = "";
    for (Breakpoint breakpoint : breakpoints.met(machine.nextAddress(), stop.touched())) {
      try {
        if (stopsAt(breakpoint, searching)) {
          hit.add(breakpoint);
        }
      } catch (Refusal refusal) {
        hit.add(breakpoint);
        complaint = "The breakpoint's condition cannot be evaluated. " + refusal.sentence();
      }
    }
    if (!stop.message().isEmpty()) {
      return new Pause(Pause.Cause.EVENT, stop.message(), List.of());
    }
    return hit.isEmpty()
        ? null
        : new Pause(hit.get(0).cause(), complaint, hit.stream().map(Breakpoint::id).toList());
  }

  private boolean stopsAt(Breakpoint breakpoint, boolean searching) {
    Expression condition = breakpoint.condition();
    HitCounter hits = breakpoint.hits();
    String message = breakpoint.request().logMessage();
    if ((condition != null && condition.evaluate(top()).value() == 0)
        || (hits != null && !searching && !hits.hit(machine.time()))) {
      return false;
    }
    if (!message.isEmpty() && !searching) {
      log.accept(
          PLACEHOLDER
                  .matcher(message)
                  .replaceAll(match -> Matcher.quoteReplacement(valueOf(match.group(1))))
              + "\n");
    }
    return message.isEmpty();
  }

  private String valueOf(String expression) {
    try {
      return program
          .language()
          .architecture()
          .show(
              program.language().expression(expression).evaluate(top()).value(),
              Architecture.FULL_WIDTH);
    } catch (Refusal refusal) {
      return "<" + refusal.sentence() + ">";
    }
  }

  private FrameContext top() {
    return new FrameContext(program, machine.inspector(), machine.inspector().frame(0));
  }
}

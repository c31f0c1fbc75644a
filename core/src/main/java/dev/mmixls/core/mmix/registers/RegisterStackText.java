package dev.mmixls.core.mmix.registers;

import dev.mmixls.core.mmix.registers.RegisterStack.Cell;
import dev.mmixls.core.mmix.registers.RegisterStack.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The register stack for a console: the top first, with a star on what has changed. */
final class RegisterStackText {
  /** Compiled code reserves more globals than this, and uses few of them. */
  private static final int MOST_IDLE_GLOBALS = 16;

  private final List<String> lines = new ArrayList<>();

  private RegisterStackText() {}

  static String of(RegisterStack stack) {
    RegisterStackText text = new RegisterStackText();
    text.addHead(stack);
    stack.frames().forEach(text::addFrame);
    int shown = stack.frames().get(stack.frames().size() - 1).level() + 1;
    if (shown < stack.frameCount()) {
      text.lines.add("Frames further out: " + (stack.frameCount() - shown) + ".");
    }
    return String.join("\n", text.lines);
  }

  private void addHead(RegisterStack stack) {
    lines.add(
        stack.specials().stream()
            .map(
                cell -> (cell.change() == null ? "" : "*") + cell.register() + " = " + cell.value())
            .collect(Collectors.joining(", ")));
    lines.add(stack.spilling());
    if (stack.last() != null) {
      lines.add("Last step, " + stack.last());
    }
    if (stack.next() != null) {
      lines.add("Next, " + stack.next());
    }
    lines.add("Global");
    boolean listsAll = stack.globals().size() <= MOST_IDLE_GLOBALS;
    List<Cell> used = stack.globals().stream().filter(cell -> listsAll || !isIdle(cell)).toList();
    used.forEach(this::addCell);
    if (used.size() < stack.globals().size()) {
      lines.add("  Those not listed are 0.");
    }
    lines.add("Marginal: " + stack.marginal());
  }

  private static boolean isIdle(Cell cell) {
    return cell.change() == null && cell.isZero();
  }

  private void addFrame(Frame frame) {
    lines.add(
        "Frame "
            + frame.level()
            + ": "
            + frame.routine()
            + (frame.line() == null ? "" : ", line " + frame.line()));
    if (frame.hole() != null) {
      addCell(frame.hole());
    } else if (frame.locals().isEmpty()) {
      lines.add("  No local registers.");
    }
    frame.locals().forEach(this::addCell);
    for (RegisterStack.Saved saved : frame.saved()) {
      lines.add("  " + saved.summary());
      saved.locals().forEach(this::addCell);
    }
    frame.notes().forEach(note -> lines.add("  " + note));
  }

  private void addCell(Cell cell) {
    StringJoiner remarks = new StringJoiner("; ");
    remark(remarks, "caller's ", cell.inCaller());
    remark(remarks, "spilled to ", cell.spilledTo());
    remark(remarks, "", cell.change());
    remark(remarks, "next: ", cell.next());
    String mark = cell.change() == null ? " " : "*";
    lines.add(
        String.format(
                "%s %-4s %-13s  %-20s  %s",
                mark, cell.register(), cell.names(), cell.value(), remarks)
            .stripTrailing());
  }

  private static void remark(StringJoiner remarks, String lead, @Nullable String text) {
    if (text != null) {
      remarks.add(lead + text);
    }
  }
}

package dev.mmixls.core.debug;

import dev.mmixls.core.display.AddressNames;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.registers.DebuggedFrames;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names a frame's registers and values for a picture of them, as its variables are named. */
final class FrameLabels implements DebuggedFrames.Labels {
  /** All the frames of a run. */
  record OfRun(RunContext context, MacroStack macros) implements DebuggedFrames {
    @Override
    public Inspector inspector() {
      return context.inspector;
    }

    @Override
    public int levelOfRow(int row) {
      MacroStack.Row found = macros.row(row);
      return found == null ? 0 : found.level();
    }

    @Override
    public Labels labels(int level) {
      return new FrameLabels(context, level);
    }
  }

  private final ProgramInfo program;
  private final Architecture architecture;
  private final Inspector inspector;
  private final Inspector.Frame frame;
  private final Map<Long, List<String>> localNames;
  private final Map<Long, List<String>> globalNames;
  private final @Nullable Pointers pointers;

  private FrameLabels(RunContext context, int level) {
    program = context.program;
    architecture = program.language().architecture();
    inspector = context.inspector;
    frame = inspector.frame(level);
    FrameView view = new FrameView(context, level, "", null);
    localNames = program.isTestStep(frame.address()) ? Map.of() : view.localNames();
    globalNames = view.globalNames();
    AddressNames names = program.addressNames();
    pointers = names == null ? null : new Pointers(program, names, inspector, frame);
  }

  @Override
  public String routine() {
    return program.nameOf(frame.entry());
  }

  @Override
  public @Nullable Integer line() {
    Span span = program.spanAt(frame.address());
    return span == null ? null : span.line() + 1;
  }

  @Override
  public String namesOf(int register) {
    List<String> names =
        (register < inspector.firstGlobal() ? localNames : globalNames).get((long) register);
    if (names != null) {
      return String.join(", ", names);
    }
    Conventions.Role role = program.conventions().roleOf(register, frame.address());
    return role == null ? "" : role.name();
  }

  @Override
  public String show(Place place, long value) {
    return pointers != null && pointers.isAddress(place, value)
        ? pointers.describe(value)
        : architecture.show(value, inspector.widthOf(place));
  }

  @Override
  public boolean isAddress(Place place, long value) {
    return pointers == null
        ? architecture.segmentOf(Value.number(value)) != null
        : pointers.isAddress(place, value);
  }
}

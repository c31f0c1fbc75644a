package dev.mmixls.core.debug;

import dev.mmixls.core.debug.memory.MemoryScope;
import dev.mmixls.core.display.AddressNames;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Symbol;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the memory view a frame's names and expressions. */
final class FrameMemoryScope implements MemoryScope {
  private final FrameView frame;
  private final FrameExpressionContext context;
  private final ProgramInfo program;
  private final Pointers pointers;
  private final String scope;

  FrameMemoryScope(FrameView frame) {
    this.frame = frame;
    this.context = frame.context();
    this.program = context.program();
    this.scope = program.scopeOf(context.frame());
    this.pointers =
        new Pointers(program, program.namesOfAddresses(), context.inspector(), context.frame());
  }

  @Override
  public Architecture architecture() {
    return program.language().architecture();
  }

  @Override
  public Inspector inspector() {
    return context.inspector();
  }

  @Override
  public long address() {
    return frame.address();
  }

  @Override
  public List<Label> labels() {
    Stream<Label> data =
        program.data().stream().map(area -> label(area.name(), area.address(), false));
    Stream<Label> others =
        program.symbols().stream()
            .filter(symbol -> AddressNames.isLabel(symbol) && !program.isAnonymous(symbol))
            .filter(symbol -> !program.conventions().isBuiltIn(symbol.value().bits()))
            .map(
                symbol ->
                    label(
                        symbol.name(),
                        symbol.value().bits(),
                        symbol.kind() == Symbol.Kind.CODE_LABEL));
    return Stream.concat(data, others)
        .distinct()
        .sorted(Comparator.comparingLong(Label::address))
        .toList();
  }

  private Label label(String name, long address, boolean isCode) {
    DataArea area = pointers.names().areaAt(address);
    long size = area == null ? 0 : area.address() + (long) area.unit() * area.count() - address;
    return new Label(Symbol.spelling(name, scope), address, size, isCode && area == null);
  }

  @Override
  public @Nullable DataArea areaAt(long address) {
    DataArea area = pointers.names().areaAt(address);
    return area != null ? area : context.words().testAreaAt(address);
  }

  @Override
  public List<NamedRegister> registers() {
    return frame.allRegisters().stream()
        .map(row -> new NamedRegister(row.name(), Objects.requireNonNull(row.place())))
        .toList();
  }

  @Override
  public boolean isInMemory(long address) {
    return pointers.isInMemory(address);
  }

  @Override
  public boolean isAddress(Place place, long value) {
    return pointers.isAddress(place, value);
  }

  @Override
  public boolean holdsFloat(Place place) {
    return program.holdsFloat(place, inspector());
  }

  @Override
  public String placeOf(long address) {
    return pointers.placeOf(address);
  }

  @Override
  public @Nullable String instructionAt(long address) {
    long start = address & -inspector().instructionSize();
    return program.spanAt(start) != null && areaAt(start) == null && !program.isTestStep(start)
        ? inspector().instructionAt(start, program::nameOf).meaning()
        : null;
  }

  @Override
  public long addressOf(String expression) {
    return frame.evaluate(expression).place() instanceof Place.Cell cell
        ? cell.address()
        : frame.compute(expression).value();
  }

  @Override
  public long valueOf(String expression) {
    return frame.valueOf(expression);
  }
}

package dev.mmixls.core.debug;

import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Value;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns places and data into rows. */
final class Variables {
  private static final int PREVIEW_ELEMENTS = 8;
  private static final int PREVIEW_CHARACTERS = 200;

  private final ProgramInfo program;
  private final Inspector inspector;

  Variables(ProgramInfo program, Inspector inspector) {
    this.program = program;
    this.inspector = inspector;
  }

  Variable of(String name, String expression, Place place, String type) {
    long value = inspector.read(place);
    int bytes = place instanceof Place.Cell cell ? cell.size() : 8;
    String fields = place instanceof Place.Special special ? inspector.explain(special) : "";
    Long address = place instanceof Place.Cell cell ? Long.valueOf(cell.address()) : pointee(value);
    return new Variable(
        name,
        Formats.of(value, bytes, program) + (fields.isEmpty() ? "" : " " + fields),
        type,
        expression,
        place,
        address,
        forms(() -> inspector.read(place), bytes));
  }

  Variable of(String expression, long value) {
    return new Variable(
        expression, Formats.of(value, program), "", expression, null, value, forms(() -> value, 8));
  }

  private @Nullable Long pointee(long value) {
    return program.language().architecture().segmentOf(Value.number(value)) != null
            || program.labelAt(value) != null
        ? value
        : null;
  }

  private static Variable.Children forms(LongSupplier source, int bytes) {
    return Variable.Children.of(
        () -> {
          long value = source.getAsLong();
          List<Variable> forms =
              new ArrayList<>(List.of(Variable.text("unsigned", Long.toUnsignedString(value))));
          if (bytes >= 4) {
            forms.add(Variable.text("float", Formats.floating(value, bytes)));
          }
          forms.add(Variable.text("character", Formats.characters(value)));
          return forms;
        });
  }

  Variable of(DataArea area, String name) {
    if (area.count() == 1) {
      return element(area, name, name, 0);
    }
    Place whole =
        new Place.Cell(
            area.address(), (int) Math.min((long) area.unit() * area.count(), Integer.MAX_VALUE));
    Variable.Page page =
        (start, count) ->
            IntStream.range(start, (int) Math.min(area.count(), (long) start + count))
                .mapToObj(index -> element(area, name, "[" + index + "]", index))
                .toList();
    return new Variable(
        name,
        preview(area),
        area.type() + "[" + area.count() + "]",
        name,
        whole,
        area.address(),
        new Variable.Children(area.count(), page));
  }

  /**
   * The octabytes from a frame's stack pointer up; then the first parameter there, if it has a
   * name.
   */
  Variable.Children ofStack(Place.Cell stack, String parameter) {
    int own = stack.size() / 8;
    return new Variable.Children(
        0,
        (start, count) ->
            IntStream.range(
                    start,
                    (int) Math.min(own + (parameter.isEmpty() ? 0 : 1), (long) start + count))
                .mapToObj(
                    index -> {
                      long address = stack.address() + 8L * index;
                      String offset = "$254+" + 8 * index;
                      return of(
                          index < own ? offset : parameter + " (" + offset + ")",
                          "M8[" + program.language().architecture().machineForm(address) + "]",
                          new Place.Cell(address, 8),
                          "OCTA");
                    })
                .toList());
  }

  private Variable element(DataArea area, String label, String name, int index) {
    long offset = (long) area.unit() * index;
    return of(
        name,
        "M" + area.unit() + "[" + label + (index == 0 ? "" : "+" + offset) + "]",
        new Place.Cell(area.address() + offset, area.unit()),
        area.type());
  }

  private String preview(DataArea area) {
    String text = textIn(area);
    if (text != null) {
      return text;
    }
    int spare = 64 - 8 * area.unit();
    return IntStream.range(0, Math.min(area.count(), PREVIEW_ELEMENTS))
        .mapToObj(
            index ->
                String.valueOf(
                    inspector.read(
                            new Place.Cell(
                                area.address() + (long) area.unit() * index, area.unit()))
                        << spare
                        >> spare))
        .collect(Collectors.joining(", ", "[", area.count() > PREVIEW_ELEMENTS ? ", ...]" : "]"));
  }

  /** The string at the start of an area, if it looks like one. Room from LOC may hold one too. */
  private @Nullable String textIn(DataArea area) {
    long size = (long) area.unit() * area.count();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (bytes.size() < Math.min(size, PREVIEW_CHARACTERS)) {
      int next = (int) inspector.read(new Place.Cell(area.address() + bytes.size(), 1));
      if (next == 0) {
        break;
      }
      if ((next < ' ' && !Character.isWhitespace(next)) || (next > '~' && area.unit() > 1)) {
        return null;
      }
      bytes.write(next);
    }
    boolean cut = bytes.size() == PREVIEW_CHARACTERS && size > PREVIEW_CHARACTERS;
    return bytes.size() < (area.unit() == 1 ? 1 : 3)
        ? null
        : Formats.string(bytes.toByteArray()) + (cut ? "..." : "");
  }
}

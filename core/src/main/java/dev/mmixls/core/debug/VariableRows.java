package dev.mmixls.core.debug;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.display.AddressNames;
import dev.mmixls.core.display.FormatSuffix;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the rows of a debugger's variables view from places and data areas. */
final class VariableRows {
  private static final int PREVIEW_ELEMENTS = 8;

  /** A pointer opens to this many items at least, which are the fields of a node. */
  private static final int FEWEST_NEIGHBOURS = 4;

  private static final int MOST_NEIGHBOURS = 16;

  private final ProgramInfo program;
  private final Architecture architecture;
  private final Inspector inspector;
  private final char format;

  /** Null where values are plain numbers. */
  private final @Nullable Pointers pointers;

  VariableRows(FrameExpressionContext context, char format) {
    this.program = context.program();
    this.architecture = program.language().architecture();
    this.inspector = context.inspector();
    this.format = format;
    AddressNames names = program.addressNames();
    this.pointers =
        names == null || format != FormatSuffix.NONE
            ? null
            : new Pointers(program, names, inspector, context.frame());
  }

  Variable of(String name, String expression, Place place, String type) {
    long value = inspector.read(place);
    int width = inspector.widthOf(place);
    Long address = place instanceof Place.Cell cell ? Long.valueOf(cell.address()) : pointee(value);
    if (pointers != null && pointers.isAddress(place, value)) {
      return new Variable(
          name,
          pointers.describe(value),
          type,
          expression,
          place,
          requireNonNullElse(address, value),
          targetOf(pointers, expression, value));
    }
    return new Variable(
        name,
        explained(place, value, width),
        type,
        expression,
        place,
        address,
        forms(expression, () -> inspector.read(place), width));
  }

  private String explained(Place place, long value, int width) {
    if (format == FormatSuffix.NONE && program.holdsFloat(place, inspector)) {
      return architecture.showFloat(value);
    }
    String remark = place instanceof Place.Special special ? inspector.explain(special) : "";
    if (remark.isEmpty() || format != FormatSuffix.NONE) {
      return number(value, width);
    }
    // An indicator has no width: its state says all.
    return pointers != null && width == 0 ? remark : number(value, width) + " " + remark;
  }

  String number(long value, int width) {
    if (format == FormatSuffix.NONE) {
      return architecture.show(value, width);
    }
    String text = architecture.inFormat(format, value, width);
    if (text == null) {
      throw FormatSuffix.unknown(String.valueOf(format));
    }
    return text;
  }

  /** A value that has no place. */
  Variable of(String expression, long value, boolean isCountedFromLabel) {
    if (pointers != null
        && (pointers.names().isEvident(value)
            || (isCountedFromLabel && pointers.isInMemory(value)))) {
      Variable.Children target = targetOf(pointers, expression, value);
      return new Variable(
          expression, pointers.describe(value), "", expression, null, value, target);
    }
    return new Variable(
        expression,
        number(value, Architecture.FULL_WIDTH),
        "",
        expression,
        null,
        value,
        forms(expression, () -> value, Architecture.FULL_WIDTH));
  }

  /** Rows are made only when they are opened, so a circular list does no harm. */
  private Variable.Children targetOf(Pointers pointers, String expression, long address) {
    return Variable.Children.of(
        () -> {
          List<Variable> rows = neighbours(pointers, address);
          rows.add(reading("address", architecture.address(address), expression, 'x'));
          return rows;
        });
  }

  private List<Variable> neighbours(Pointers pointers, long first) {
    List<Variable> rows = new ArrayList<>();
    long items = Math.max(FEWEST_NEIGHBOURS, pointers.itemsFrom(first));
    boolean isCode = pointers.isCode(first);
    long address = first;
    while (rows.size() < Math.min(items, MOST_NEIGHBOURS) && pointers.isInMemory(address)) {
      int size = isCode ? inspector.instructionSize() : pointers.itemAt(address).size();
      String name = pointers.placeOf(address);
      Place.Cell cell = new Place.Cell(address & -size, size);
      Variable row = of(name, architecture.memoryExpression(name, size), cell, "");
      rows.add(
          isCode ? row.showing(inspector.instructionAt(address, program::nameOf).meaning()) : row);
      address += size;
    }
    if (items > MOST_NEIGHBOURS) {
      long next = address;
      Variable.Children rest = Variable.Children.of(() -> neighbours(pointers, next));
      rows.add(new Variable("more", "...", "", pointers.placeOf(next), null, next, rest));
    }
    return rows;
  }

  private static Variable reading(String name, String value, String expression, char format) {
    return new Variable(
        name, value, "", expression + "," + format, null, null, Variable.Children.NONE);
  }

  /** The same row with its value in this format. */
  Variable reformatted(Variable row) {
    int count = row.children().elements();
    if (count > 0 && row.place() instanceof Place.Cell whole) {
      int unit = Math.max(1, whole.size() / count);
      return row.showing(items(new DataArea("", whole.address(), unit, count, "")));
    }
    Place place = row.place();
    return place == null
        ? row
        : row.showing(number(inspector.read(place), inspector.widthOf(place)));
  }

  private @Nullable Long pointee(long value) {
    return architecture.segmentOf(Value.number(value)) != null || program.labelAt(value) != null
        ? value
        : null;
  }

  private Variable.Children forms(String expression, LongSupplier source, int width) {
    return architecture.forms(0, width).isEmpty()
        ? Variable.Children.NONE
        : Variable.Children.of(
            () ->
                architecture.forms(source.getAsLong(), width).entrySet().stream()
                    .map(
                        form ->
                            reading(
                                form.getKey(),
                                form.getValue(),
                                expression,
                                form.getKey().charAt(0)))
                    .toList());
  }

  static Variable.Children texts(Supplier<Map<String, String>> rows) {
    return Variable.Children.of(
        () ->
            rows.get().entrySet().stream()
                .map(row -> Variable.text(row.getKey(), row.getValue()))
                .toList());
  }

  Variable of(DataArea area, String name) {
    if (area.count() == 1 && architecture.textIn(area, inspector) == null) {
      return element(area, name, name, 0);
    }
    return array(area, name, name, preview(area));
  }

  /** The items of an expression such as {@code M8[p,5]}. */
  Variable ofList(DataArea list, String expression) {
    String type = architecture.memoryExpression("", list.unit()).replace("[]", "");
    DataArea typed = new DataArea("", list.address(), list.unit(), list.count(), type);
    return array(typed, expression, architecture.address(list.address()), items(list));
  }

  private Variable array(DataArea area, String name, String start, String preview) {
    Place whole =
        new Place.Cell(
            area.address(), (int) Math.min((long) area.unit() * area.count(), Integer.MAX_VALUE));
    Variable.Page page =
        (first, count) ->
            IntStream.range(first, (int) Math.min(area.count(), (long) first + count))
                .mapToObj(index -> element(area, start, "[" + index + "]", index))
                .toList();
    return new Variable(
        name,
        preview,
        area.type() + "[" + area.count() + "]",
        name,
        whole,
        area.address(),
        new Variable.Children(area.count(), page));
  }

  /**
   * The words from a frame's stack pointer up; then the first parameter there, if it has a name.
   */
  Variable.Children ofStack(Place.Cell stack, String parameter) {
    int size = inspector.wordSize();
    int own = stack.size() / size;
    return new Variable.Children(
        0,
        (start, count) ->
            IntStream.range(
                    start,
                    (int) Math.min(own + (parameter.isEmpty() ? 0 : 1), (long) start + count))
                .mapToObj(
                    index -> {
                      long address = stack.address() + (long) size * index;
                      String offset = architecture.stackSlot((long) size * index);
                      return of(
                          index < own ? offset : parameter + " (" + offset + ")",
                          architecture.memoryExpression(architecture.address(address), size),
                          new Place.Cell(address, size),
                          architecture.wordType());
                    })
                .toList());
  }

  private Variable element(DataArea area, String label, String name, int index) {
    long offset = (long) area.unit() * index;
    return of(
        name,
        architecture.memoryExpression(index == 0 ? label : label + "+" + offset, area.unit()),
        cellOf(area, index),
        area.type());
  }

  private static Place.Cell cellOf(DataArea area, int index) {
    return new Place.Cell(area.address() + (long) area.unit() * index, area.unit());
  }

  private String preview(DataArea area) {
    String text = architecture.textIn(area, inspector);
    return text != null && format == FormatSuffix.NONE ? text : items(area);
  }

  private String item(Place.Cell cell) {
    long value = inspector.read(cell);
    if (pointers != null && pointers.isAddress(cell, value)) {
      return pointers.placeOf(value);
    }
    int width = inspector.widthOf(cell);
    if (format == FormatSuffix.NONE && program.holdsFloat(cell, inspector)) {
      return requireNonNull(architecture.inFormat('f', value, width));
    }
    return format == FormatSuffix.NONE ? architecture.decimal(value, width) : number(value, width);
  }

  private String items(DataArea area) {
    return IntStream.range(0, Math.min(area.count(), PREVIEW_ELEMENTS))
        .mapToObj(index -> item(cellOf(area, index)))
        .collect(Collectors.joining(", ", "[", area.count() > PREVIEW_ELEMENTS ? ", ...]" : "]"));
  }
}

package dev.mmixls.core.debug.memory;

import dev.mmixls.core.debug.memory.MemoryPage.Cell;
import dev.mmixls.core.debug.memory.MemoryPage.Link;
import dev.mmixls.core.debug.memory.MemoryPage.Mark;
import dev.mmixls.core.debug.memory.MemoryPage.Row;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Reads rows of memory, with their labels, the registers that point there, and their links. */
final class PageReader {
  /** Where the book's nodes keep links, in a machine whose words have fields. */
  private static final List<String> LINK_FIELDS = List.of("(4:5)", "(1:2)");

  private final MemoryScope scope;
  private final Inspector inspector;
  private final CellNotation notation;
  private final CellFormat format;
  private final MemoryBeforeMove before;
  private final NavigableMap<Long, List<String>> labels = new TreeMap<>();
  private final NavigableMap<Long, List<String>> registers = new TreeMap<>();

  PageReader(CellNotation notation, MemoryBeforeMove before) {
    this.scope = notation.scope();
    this.inspector = scope.inspector();
    this.notation = notation;
    this.format = notation.format();
    this.before = before;
    scope.labels().forEach(label -> add(labels, label.address(), label.name()));
    pointersIn(scope).forEach(each -> add(registers, inspector.read(each.place()), each.name()));
  }

  private static void add(NavigableMap<Long, List<String>> names, long address, String name) {
    names.computeIfAbsent(address, unused -> new ArrayList<>()).add(name);
  }

  /** The registers that hold addresses. One that is narrower than a word is made for them. */
  static List<MemoryScope.NamedRegister> pointersIn(MemoryScope scope) {
    Inspector inspector = scope.inspector();
    int wordWidth = inspector.widthOf(new Place.Cell(0, inspector.wordSize()));
    return scope.registers().stream()
        .filter(
            register -> {
              long value = inspector.read(register.place());
              int width = inspector.widthOf(register.place());
              boolean isIndex = width > 0 && width < wordWidth;
              return value > 0 && (isIndex || scope.isAddress(register.place(), value));
            })
        .toList();
  }

  Row rowAt(long start) {
    before.noteSeen(start);
    return new Row(
        scope.architecture().address(start),
        scope.placeOf(start),
        LongStream.range(0, format.cellsInRow)
            .mapToObj(index -> cellAt(start + index * format.size))
            .toList());
  }

  private Cell cellAt(long address) {
    Place.Cell cell = notation.cellAt(address);
    long value = inspector.read(cell);
    return new Cell(
        address,
        scope.placeOf(address),
        notation.textAt(address, each -> inspector.read(notation.cellAt(each))),
        notation.sourceOf(value),
        notation.readingsOf(address, value),
        before.read(cell) == value
            ? null
            : notation.textAt(address, each -> before.read(notation.cellAt(each))),
        marksIn(cell, labels),
        marksIn(cell, registers),
        format == CellFormat.WORDS ? fieldLinks(address) : links(cell, value));
  }

  private List<Mark> marksIn(Place.Cell cell, NavigableMap<Long, List<String>> names) {
    List<Mark> marks = new ArrayList<>();
    names
        .subMap(cell.address(), true, cell.address() + cell.size() - 1, true)
        .forEach(
            (address, here) ->
                here.forEach(
                    name -> marks.add(new Mark(name, (int) (address % format.rowSize())))));
    return marks;
  }

  /** Any positive word may be followed, since a node's address can look like a number. */
  private List<Link> links(Place.Cell cell, long value) {
    return format.isInteger() && cell.size() == inspector.wordSize() && value > 0
        ? List.of(new Link(value, scope.placeOf(value), "", scope.isAddress(cell, value)))
        : List.of();
  }

  private List<Link> fieldLinks(long address) {
    DataArea area = scope.areaAt(address);
    if (area != null && scope.architecture().textIn(area, inspector) != null) {
      return List.of();
    }
    String word = scope.architecture().memoryExpression(String.valueOf(address), 1);
    List<Link> links = new ArrayList<>();
    for (String field : LINK_FIELDS) {
      long target = scope.valueOf(word + field);
      if (target > 0 && scope.isInMemory(target)) {
        links.add(new Link(target, scope.placeOf(target), field, false));
      }
    }
    // An instruction's address is its first field, and its last is no link.
    return scope.instructionAt(address) == null
        ? links
        : links.stream().filter(link -> !link.field().equals(LINK_FIELDS.get(0))).toList();
  }
}

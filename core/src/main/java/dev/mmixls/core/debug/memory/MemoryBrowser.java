package dev.mmixls.core.debug.memory;

import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;

/**
 * Answers a view of memory. Only {@link #store} changes the machine, and no answer takes longer for
 * a larger array. A level is that of a frame.
 */
public final class MemoryBrowser {
  private static final int MOST_ROWS = 200;

  /** A place to look at, and the format that suits it. */
  public record Destination(long address, CellFormat format, boolean isHex) {}

  /** What a view can offer, and where it should start. */
  public record Contents(
      List<MemoryScope.Label> labels, List<CellFormat> formats, Destination start) {}

  private final IntFunction<MemoryScope> scopes;
  private final ObjLongConsumer<Place> writer;
  private final MemoryBeforeMove before;
  private long lastAddress = -1;

  public MemoryBrowser(
      Inspector inspector, IntFunction<MemoryScope> scopes, ObjLongConsumer<Place> writer) {
    this.scopes = scopes;
    this.writer = writer;
    this.before = new MemoryBeforeMove(inspector);
  }

  /** To be called before the program moves. It costs nothing until a page has been asked for. */
  public void beforeMove() {
    if (lastAddress >= 0) {
      before.copy(scopes.apply(0));
    }
  }

  public Contents contents(int level) {
    MemoryScope scope = scopes.apply(level);
    return new Contents(
        scope.labels(), CellFormat.offeredIn(scope), destination(firstPlace(scope), scope));
  }

  /** The data that a register points into, or else the first data, or else the code. */
  private static long firstPlace(MemoryScope scope) {
    LongStream pointedInto =
        PageReader.pointersIn(scope).stream()
            .filter(register -> register.place() instanceof Place.Register)
            .mapToLong(register -> scope.inspector().read(register.place()))
            .filter(address -> scope.areaAt(address) != null);
    LongStream data =
        scope.labels().stream()
            .filter(label -> !label.isCode())
            .mapToLong(MemoryScope.Label::address);
    return LongStream.concat(LongStream.concat(pointedInto, data), LongStream.of(scope.address()))
        .filter(address -> address >= 0 && scope.isInMemory(address))
        .findFirst()
        .orElse(0);
  }

  public Destination find(int level, String expression) {
    if (expression.isBlank()) {
      throw new Refusal("Type a label, a register or another expression to go to.");
    }
    return find(level, scopes.apply(level).addressOf(expression.strip()));
  }

  public Destination find(int level, long address) {
    MemoryScope scope = scopes.apply(level);
    checkAddress(address, scope);
    return destination(address, scope);
  }

  private static Destination destination(long address, MemoryScope scope) {
    return new Destination(
        address, CellFormat.suitedTo(address, scope), scope.instructionAt(address) != null);
  }

  /** The rows from the one that holds an address; at the end of memory, the last ones. */
  public MemoryPage page(int level, long address, CellFormat format, boolean isHex, int rows) {
    MemoryScope scope = scopes.apply(level);
    checkAddress(address, scope);
    if (rows < 1 || rows > MOST_ROWS) {
      throw new Refusal("A page has from 1 to " + MOST_ROWS + " rows.");
    }
    PageReader reader = new PageReader(notation(scope, format, isHex), before);
    if (lastAddress < 0) {
      lastAddress = lastAddressIn(scope);
    }
    long size = format.rowSize();
    long first = Math.min(address, lastAddress - size * (rows - 1)) & -size;
    return new MemoryPage(
        format.size,
        format.rowSize(),
        lastAddress,
        LongStream.range(0, rows).mapToObj(row -> reader.rowAt(first + row * size)).toList());
  }

  /** Returns the cell that it has changed. A refusal leaves everything as it was. */
  public Place.Cell store(int level, long address, CellFormat format, String typed) {
    MemoryScope scope = scopes.apply(level);
    checkAddress(address, scope);
    CellNotation notation = notation(scope, format, false);
    Place.Cell cell = notation.cellAt(address);
    writer.accept(cell, notation.parse(typed));
    return cell;
  }

  private static CellNotation notation(MemoryScope scope, CellFormat format, boolean isHex) {
    if (!CellFormat.offeredIn(scope).contains(format)) {
      throw new Refusal("This machine's memory cannot be shown in that format.");
    }
    return new CellNotation(scope, format, isHex);
  }

  private static void checkAddress(long address, MemoryScope scope) {
    if (address < 0 || !scope.isInMemory(address)) {
      throw new Refusal(
          "There is no memory at %s: it runs from %s to %s."
              .formatted(
                  scope.architecture().address(address),
                  scope.architecture().address(0),
                  scope.architecture().address(lastAddressIn(scope))));
    }
  }

  private static long lastAddressIn(MemoryScope scope) {
    long last = 0;
    for (long bit = 1L << 62; bit > 0; bit >>= 1) {
      last |= scope.isInMemory(last | bit) ? bit : 0;
    }
    return last;
  }
}

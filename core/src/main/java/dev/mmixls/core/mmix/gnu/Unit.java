package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One source with all that it includes: what GNU as makes an object file of. */
final class Unit {
  final ParsedSource source;
  final Notes notes;
  final boolean isBuiltIn;
  final Symbols symbols;
  final Macros macros = new Macros();
  final List<Item> items = new ArrayList<>();
  final List<Section> sections = new ArrayList<>();
  String prefix = ":";

  private final Linker linker;

  Unit(ParsedSource source, Notes notes, Linker linker, boolean isBuiltIn) {
    this.source = source;
    this.notes = notes;
    this.linker = linker;
    this.isBuiltIn = isBuiltIn;
    this.symbols = new Symbols(linker);
  }

  boolean isLinked() {
    return linker.isDone();
  }

  Item add(Line line, SplicedStatement.Origin origin, boolean listed) {
    Item item = new Item(line, origin, this, items.size(), prefix);
    if (listed) {
      items.add(item);
    }
    return item;
  }

  Stream<Item> assembled() {
    return items.stream().filter(item -> !item.isDormant());
  }
}

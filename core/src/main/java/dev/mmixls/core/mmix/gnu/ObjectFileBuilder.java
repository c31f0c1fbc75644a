package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mmix.mmo.MmoSymbol;
import dev.mmixls.core.mmix.mmo.MmoWriter;
import dev.mmixls.core.mmix.mmo.SourceLine;
import dev.mmixls.core.mmix.mmo.SymbolTrie;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Writes an assembly in the .mmo format, with source lines and with the local symbols whose names
 * are unique.
 */
final class ObjectFileBuilder {
  private final Assembly assembly;
  private final List<String> files = new ArrayList<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<Item, SourceLine> lines = new HashMap<>();
  private final MmoWriter writer;

  ObjectFileBuilder(Assembly assembly, long timestamp) {
    this.assembly = assembly;
    assembly
        .own()
        .flatMap(Unit::assembled)
        .filter(item -> item.words.length > 0)
        .forEach(
            item -> {
              Span span = item.line.source().original(item.span());
              if (names.size() < MmoWriter.MAX_FILES || names.containsKey(span.file())) {
                lines.put(item, new SourceLine(numbered(span.file()), span.line() + 1));
              }
            });
    if (files.isEmpty()) {
      numbered(assembly.sources.keySet().iterator().next());
    }
    writer = new MmoWriter(timestamp, files);
  }

  private String numbered(String file) {
    return names.computeIfAbsent(
        file,
        unused -> {
          files.add(MmoWriter.fileName(file));
          return files.get(files.size() - 1);
        });
  }

  byte[] build() {
    SourceLine nowhere = new SourceLine(files.get(0), 0);
    for (Section section : assembly.sections) {
      if (section.rank == Section.Rank.SPECIAL) {
        writer.beginSpecial(assembly.start, (int) section.subsection, nowhere);
        section.items.forEach(this::writeSpecial);
        writer.endSpecial();
      } else if (section.isLoaded()) {
        section.items.forEach(item -> load(item, lines.getOrDefault(item, nowhere)));
      }
    }
    long[] globals =
        Arrays.copyOfRange(assembly.registers.values, assembly.registers.threshold(), 256);
    globals[globals.length - 1] = assembly.start;
    return writer.finish(globals, symbols());
  }

  private void load(Item item, SourceLine line) {
    for (int i = 0; i < item.words.length; i++) {
      writer.load(item.address + 4L * i, 4, item.words[i], line);
    }
    for (long i = 0; item.bytes != null && i < item.size; i++) {
      writer.load(item.address + i, 1, item.byteAt(i), line);
    }
  }

  private void writeSpecial(Item item) {
    Arrays.stream(item.words).forEach(word -> writer.addSpecial(4, word));
    int unit =
        item.operation() instanceof Directive directive && directive.isFromMmixal()
            ? Math.max(1, directive.unit())
            : 1;
    for (long offset = 0; item.words.length == 0 && offset < item.size; offset += unit) {
      writer.addSpecial(unit, item.valueAt(offset, unit));
    }
  }

  private SymbolTrie symbols() {
    Map<String, List<Definition>> byName =
        assembly.units.stream()
            .flatMap(
                unit ->
                    unit.symbols
                        .all()
                        .filter(
                            each ->
                                (!unit.isBuiltIn || unit.symbols.isGlobal(each))
                                    && !each.spelling.isLocal()
                                    && unit.symbols.last(each.name) == each))
            .collect(
                Collectors.groupingBy(each -> each.name, LinkedHashMap::new, Collectors.toList()));
    byName.remove(":Main");
    SymbolTrie trie = new SymbolTrie();
    trie.add(new MmoSymbol(":Main", Value.address(assembly.start), 1));
    int serial = 1;
    for (List<Definition> definitions : byName.values()) {
      Definition chosen =
          requireNonNullElse(assembly.linker.exported(definitions.get(0).name), definitions.get(0));
      if (chosen.value().isKnown()
          && (definitions.size() == 1 || chosen.item.unit.symbols.isGlobal(chosen))) {
        String name = chosen.item.line.source().source.text().encoding().toByteString(chosen.name);
        trie.add(new MmoSymbol(name, chosen.value().value(), ++serial));
      }
    }
    return trie;
  }
}

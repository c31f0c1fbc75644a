package dev.mmixls.core.mmix.gnu.output;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.encode.EncodedStatement;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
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
import org.jspecify.annotations.Nullable;

/**
 * Writes an assembly in the .mmo format, with source lines and with the local symbols whose names
 * are unique.
 */
public final class ObjectFileBuilder {
  private final EncodedProgram assembly;
  private final ProgramValues values;
  private final List<String> files = new ArrayList<>();
  private final Map<String, String> names = new HashMap<>();

  private final MmoWriter writer;

  public ObjectFileBuilder(EncodedProgram assembly, String firstFile, long timestamp) {
    this.values = assembly.values();
    this.assembly = assembly;
    assembly
        .linked()
        .own()
        .flatMap(AssembledUnit::assembled)
        .filter(statement -> assembly.encodingOf(statement).words.length > 0)
        .forEach(
            statement -> {
              Span span = statement.line.source().original(statement.span());
              if (names.size() < MmoWriter.MAX_FILES || names.containsKey(span.file())) {
                numbered(span.file());
              }
            });
    if (files.isEmpty()) {
      numbered(firstFile);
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

  public byte[] build() {
    SourceLine nowhere = new SourceLine(files.get(0), 0);
    for (Section section : assembly.linked().sections()) {
      if (section.rank == Section.Rank.SPECIAL) {
        writer.beginSpecial(assembly.linked().start(), (int) section.subsection, nowhere);
        section.statements().forEach(this::writeSpecial);
        writer.endSpecial();
      } else if (section.isLoaded()) {
        section
            .statements()
            .forEach(statement -> load(statement, requireNonNullElse(lineOf(statement), nowhere)));
      }
    }
    long[] globals =
        Arrays.copyOfRange(
            assembly.linked().registers().initialContents(),
            assembly.linked().registers().threshold(),
            256);
    globals[globals.length - 1] = assembly.linked().start();
    return writer.finish(globals, symbols());
  }

  /** Null unless it is an instruction of the user's, in a file that has a number. */
  private @Nullable SourceLine lineOf(GnuStatement statement) {
    if (statement.unit.isBuiltIn || assembly.encodingOf(statement).words.length == 0) {
      return null;
    }
    Span span = statement.line.source().original(statement.span());
    String file = names.get(span.file());
    return file == null ? null : new SourceLine(file, span.line() + 1);
  }

  private void load(GnuStatement statement, SourceLine line) {
    EncodedStatement encoded = assembly.encodingOf(statement);
    long address = values.addressOf(statement);
    long size = values.sizeOf(statement);
    for (int i = 0; i < encoded.words.length; i++) {
      writer.load(address + 4L * i, 4, encoded.words[i], line);
    }
    for (long i = 0; encoded.bytes != null && i < size; i++) {
      writer.load(address + i, 1, encoded.byteAt(i), line);
    }
  }

  private void writeSpecial(GnuStatement statement) {
    Arrays.stream(assembly.encodingOf(statement).words).forEach(word -> writer.addSpecial(4, word));
    int unit =
        statement.operation() instanceof Directive directive && directive.isFromMmixal()
            ? Math.max(1, directive.unit())
            : 1;
    for (long offset = 0;
        assembly.encodingOf(statement).words.length == 0 && offset < values.sizeOf(statement);
        offset += unit) {
      writer.addSpecial(unit, assembly.encodingOf(statement).valueAt(offset, unit));
    }
  }

  private SymbolTrie symbols() {
    Map<String, List<SymbolDefinition>> byName =
        assembly.linked().units().stream()
            .flatMap(
                unit ->
                    unit.symbols.all().stream()
                        .filter(
                            each ->
                                (!unit.translation.isBuiltIn || unit.symbols.isGlobal(each))
                                    && !each.spelling.isLocal()
                                    && unit.symbols.last(each.name) == each))
            .collect(
                Collectors.groupingBy(each -> each.name, LinkedHashMap::new, Collectors.toList()));
    byName.remove(":Main");
    SymbolTrie trie = new SymbolTrie();
    trie.add(new MmoSymbol(":Main", Value.address(assembly.linked().start()), 1));
    int serial = 1;
    for (List<SymbolDefinition> definitions : byName.values()) {
      HeapGuard.check();
      SymbolDefinition chosen =
          requireNonNullElse(
              assembly.linked().globals().exported(definitions.get(0).name), definitions.get(0));
      if (values.valueOf(chosen).isKnown()
          && (definitions.size() == 1 || values.symbolsOf(chosen.statement()).isGlobal(chosen))) {
        String name =
            chosen.statement().line.source().source.text().encoding().toByteString(chosen.name);
        trie.add(new MmoSymbol(name, values.valueOf(chosen).value(), ++serial));
      }
    }
    return trie;
  }
}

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
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mnemonic;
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
    assembly.linked().own().forEach(unit -> numberFilesOf(unit.translation));
    if (files.isEmpty()) {
      numbered(firstFile);
    }
    writer = new MmoWriter(timestamp, files);
  }

  private void numberFilesOf(TranslationUnit unit) {
    for (int index = 0; index < unit.statements.size(); index++) {
      if (unit.statements.operationOf(index) instanceof Mnemonic
          && assembly.encodingOf(unit, index).words.length > 0) {
        String file = unit.statements.originalLineOf(index).file();
        if (names.size() < MmoWriter.MAX_FILES || names.containsKey(file)) {
          numbered(file);
        }
      }
    }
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
        for (int position = 0; position < section.statementCount(); position++) {
          if (section.indexAt(position) >= 0) {
            load(section.unit(), section.indexAt(position), nowhere);
          }
        }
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

  /** Null unless its file has a number. */
  private @Nullable SourceLine lineOf(TranslationUnit unit, int index) {
    Span span = unit.statements.originalLineOf(index);
    String file = names.get(span.file());
    return file == null ? null : new SourceLine(file, span.line() + 1);
  }

  /** Only the user's instructions have a line. */
  private void load(TranslationUnit unit, int index, SourceLine nowhere) {
    EncodedStatement encoded = assembly.encodingOf(unit, index);
    SourceLine line =
        unit.isBuiltIn || encoded.words.length == 0
            ? nowhere
            : requireNonNullElse(lineOf(unit, index), nowhere);
    long address = values.extentsOf(unit).addressOf(index);
    long size = values.extentsOf(unit).sizeOf(index);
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
    Map<String, List<SymbolDefinition>> byName = new LinkedHashMap<>();
    for (AssembledUnit unit : assembly.linked().units()) {
      for (SymbolDefinition each : unit.symbols.all()) {
        if ((!unit.translation.isBuiltIn || unit.symbols.isGlobal(each))
            && !each.spelling.isLocal()
            && unit.symbols.last(each.name) == each) {
          HeapGuard.check();
          byName.computeIfAbsent(each.name, name -> new ArrayList<>(1)).add(each);
        }
      }
    }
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
          && (definitions.size() == 1 || values.symbolsOf(chosen.unit).isGlobal(chosen))) {
        String name =
            chosen
                .unit
                .statements
                .sourceOf(chosen.index)
                .source
                .text()
                .encoding()
                .toByteString(chosen.name);
        trie.add(new MmoSymbol(name, values.valueOf(chosen).value(), ++serial));
      }
    }
    return trie;
  }
}

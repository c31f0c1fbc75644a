package dev.mmixls.core.mmix.mmixal.output;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.GlobalRegisters;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.mmix.mmo.MmoSymbol;
import dev.mmixls.core.mmix.mmo.MmoWriter;
import dev.mmixls.core.mmix.mmo.SourceLine;
import dev.mmixls.core.mmix.mmo.SymbolTrie;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Replays an evaluation into the .mmo format. */
public final class ObjectFileBuilder {
  private final Evaluation evaluation;
  private final List<ParsedSource> sources;
  private final List<String> fileNames;
  private final MmoWriter writer;

  public ObjectFileBuilder(Evaluation evaluation, List<ParsedSource> sources, long timestamp) {
    this.evaluation = evaluation;
    this.sources = sources;
    fileNames = Lists.map(evaluation.files(), MmoWriter::fileName);
    Set<String> files = new LinkedHashSet<>();
    for (int source = 0; source < sources.size(); source++) {
      files.add(fileNames.get(source));
      for (Evaluation.LineDirective directive : evaluation.lineDirectives()) {
        if (directive.source() == source) {
          files.add(directive.next().file());
        }
      }
    }
    writer = new MmoWriter(timestamp, List.copyOf(files));
  }

  public byte[] build() {
    Map<Integer, Deque<ForwardUse>> waitingFor = new HashMap<>();
    for (ForwardUse use : evaluation.forwardUses()) {
      SymbolBinding target = use.target(evaluation.symbols());
      if (target != null && use.isAllowed()) {
        // Like mmixal, fix the latest use first.
        waitingFor.computeIfAbsent(target.statement(), statement -> new ArrayDeque<>()).push(use);
      }
    }
    for (int index = 0; index < evaluation.statements().size(); index++) {
      if (waitingFor.containsKey(index)) {
        waitingFor.get(index).forEach(this::fix);
      }
      write(evaluation.statements().get(index), lineOf(index));
    }
    SymbolTrie trie = new SymbolTrie();
    symbols(evaluation, sources).forEach(trie::add);
    return writer.finish(globals(), trie);
  }

  private void fix(ForwardUse use) {
    long target = requireNonNull(use.target(evaluation.symbols())).value().bits();
    if (use.slot() == null) {
      writer.fixOctabyte(use.address(), target);
    } else {
      writer.fixRelative(use.address(), use.slot(), target);
    }
  }

  private void write(AssembledStatement statement, SourceLine line) {
    for (int i = 0; i < statement.words.length; i++) {
      writer.load(statement.address + 4L * i, 4, statement.words[i], line);
    }
    int unit = statement.dataUnit();
    for (int i = 0; unit > 0 && i < statement.operands.length; i++) {
      if (statement.mode.special()) {
        writer.addSpecial(unit, statement.operands[i].bits());
      } else {
        writer.load(statement.address + (long) unit * i, unit, statement.operands[i].bits(), line);
      }
    }
    if (statement.syntax.operation() == Directive.BSPEC) {
      writer.beginSpecial(statement.address, (int) statement.operands[0].bits(), line);
    } else if (statement.syntax.operation() == Directive.ESPEC) {
      writer.endSpecial();
    }
  }

  private SourceLine lineOf(int index) {
    AssembledStatement statement = evaluation.statements().get(index);
    Evaluation.LineDirective directive = evaluation.lineDirectiveAt(index);
    return directive == null
        ? new SourceLine(fileNames.get(statement.source), statement.line + 1)
        : new SourceLine(directive.next().file(), directive.numberOf(statement.line));
  }

  private long[] globals() {
    int threshold = evaluation.globals().threshold();
    long[] values = new long[256 - threshold];
    for (GlobalRegisters.Global global : evaluation.globals().all()) {
      values[global.register() - threshold] = global.value().bits();
    }
    SymbolBinding main = evaluation.symbols().definitionOf(":Main");
    values[values.length - 1] = main == null ? 0 : main.value().bits();
    return values;
  }

  /** The program's own symbols, named in the bytes of the file that has them. */
  static List<MmoSymbol> symbols(Evaluation evaluation, List<ParsedSource> sources) {
    List<MmoSymbol> symbols = new ArrayList<>();
    for (SymbolBinding binding : evaluation.symbols().inSerialOrder()) {
      HeapGuard.check();
      if (binding.name().text.startsWith(":")) {
        int source =
            binding.statement() < 0 ? 0 : evaluation.statements().get(binding.statement()).source;
        String name =
            sources.get(source).source().text().encoding().toByteString(binding.name().text);
        symbols.add(new MmoSymbol(name, binding.value(), binding.serial()));
      }
    }
    return symbols;
  }
}

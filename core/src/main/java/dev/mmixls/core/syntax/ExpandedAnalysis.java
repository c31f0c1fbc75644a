package dev.mmixls.core.syntax;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The analysis of a dialect with macros, where a line is assembled once, often or never. */
public abstract class ExpandedAnalysis implements Analysis {
  /**
   * Identifies a symbol by name and place, so that reassignments and the copies made by macro calls
   * count as one.
   */
  private record Identity(String name, @Nullable Span definition) {
    Identity(Symbol symbol) {
      this(symbol.name(), symbol.definition());
    }
  }

  /** Holding this list costs nothing; the views are made when it is read. */
  private final class AssembledStatements extends AbstractList<Statement> implements RandomAccess {
    @Override
    public Statement get(int position) {
      return index().assembled.get(position);
    }

    @Override
    public int size() {
      return index().assembled.size();
    }
  }

  protected final Notes notes;

  private final Program program;
  private final Supplier<List<? extends SplicedStatement>> viewMaker;
  private final List<Diagnostic> diagnostics;
  private final List<Statement> assembled = new AssembledStatements();
  private volatile @Nullable StatementIndex index;
  private volatile @Nullable Map<Identity, List<Occurrence>> occurrences;

  /** The statements are in the order they were read, the dormant ones too. */
  protected ExpandedAnalysis(Program program, List<? extends SplicedStatement> all, Notes notes) {
    this(program, List.of(all), () -> all, notes);
    index = new StatementIndex(all);
  }

  /**
   * {@code viewMaker} gives a view of each statement that was {@code read}, in order. It is called
   * only when statements are asked for, which diagnostics alone seldom do.
   */
  protected ExpandedAnalysis(
      Program program,
      List<? extends List<? extends SplicedStatement>> read,
      Supplier<List<? extends SplicedStatement>> viewMaker,
      Notes notes) {
    this.program = program;
    this.viewMaker = viewMaker;
    this.notes = notes;
    List<MacroMistake> mistakes = new ArrayList<>();
    for (List<? extends SplicedStatement> unit : read) {
      for (SplicedStatement statement : unit) {
        if (!statement.macroMistakes().isEmpty()) {
          mistakes.addAll(statement.macroMistakes());
        }
      }
    }
    diagnostics = MacroMistake.spellOut(notes.inOrder(program.files(), false), mistakes);
  }

  private StatementIndex index() {
    StatementIndex made = index;
    return made != null ? made : makeIndex();
  }

  private synchronized StatementIndex makeIndex() {
    StatementIndex made = index;
    if (made == null) {
      made = new StatementIndex(viewMaker.get());
      index = made;
    }
    return made;
  }

  @Override
  public final Program program() {
    return program;
  }

  @Override
  public final List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public final List<Diagnostic> lints() {
    return notes.inOrder(program.files(), true);
  }

  @Override
  public final List<Fix> fixesFor(Diagnostic diagnostic) {
    return notes.fixesFor(diagnostic);
  }

  @Override
  public final List<Statement> statements() {
    return assembled;
  }

  @Override
  public final List<Statement> statementsOn(String file, int line) {
    return Collections.unmodifiableList(index().on(file, line));
  }

  @Override
  public final List<Symbol> symbols() {
    Map<Identity, Symbol> symbols = new LinkedHashMap<>();
    for (Statement statement : statements()) {
      for (Occurrence each : statement.occurrences()) {
        Symbol symbol = each.symbol();
        if (each.defines()
            && symbol.definition() != null
            && symbol.kind() != Symbol.Kind.PARAMETER) {
          symbols.putIfAbsent(new Identity(symbol), symbol);
        }
      }
    }
    return List.copyOf(symbols.values());
  }

  @Override
  public final List<Occurrence> occurrencesOf(Symbol symbol) {
    // Not under a lock, which would make the next diagnostics wait; at worst it is found twice.
    Map<Identity, List<Occurrence>> found = occurrences;
    if (found == null) {
      Set<List<Object>> seen = new HashSet<>();
      found =
          index().all.stream()
              .flatMap(statement -> statement.ownOccurrences().stream())
              .filter(each -> seen.add(List.of(each.span(), new Identity(each.symbol()))))
              .collect(
                  Collectors.groupingBy(
                      each -> new Identity(each.symbol()), Collectors.toUnmodifiableList()));
      occurrences = found;
    }
    return found.getOrDefault(new Identity(symbol), List.of());
  }
}

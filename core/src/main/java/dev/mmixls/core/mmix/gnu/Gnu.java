package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.gnu.parse.CompletionSites;
import dev.mmixls.core.mmix.gnu.parse.GnuNotation;
import dev.mmixls.core.mmix.gnu.parse.HeapAllowance;
import dev.mmixls.core.mmix.gnu.parse.Identifiers;
import dev.mmixls.core.mmix.gnu.parse.IncludeName;
import dev.mmixls.core.mmix.gnu.parse.LineParser;
import dev.mmixls.core.mmix.gnu.parse.OpcodeTable;
import dev.mmixls.core.mmix.gnu.parse.QuotedSymbols;
import dev.mmixls.core.mmix.gnu.parse.StatementFields;
import dev.mmixls.core.mmix.gnu.plan.TrialPlanner;
import dev.mmixls.core.mmix.gnu.view.GnuAnalysis;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Expression;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Site;
import dev.mmixls.core.model.Snippet;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Pasting;
import dev.mmixls.core.syntax.Watch;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point for the dialect of GNU as and GCC. */
public final class Gnu implements Language {
  public static final Gnu LANGUAGE = new Gnu(AssemblerOptions.NONE);

  private static final List<Snippet> SNIPPETS =
      List.of(
          new Snippet(
              "program",
              "A program that prints a line",
              """
              \t.section\t.rodata
              \t.p2align\t2
              text:\t.asciz\t"‹Hello›"

              \t.text
              \t.global\tmain
              main:\tGET\t$0,rJ
              \tGETA\t$2,text
              \tPUSHJ\t$1,puts
              \tPUT\trJ,$0
              \tSET\t$0,0
              \tPOP\t1,0
              """),
          new Snippet(
              "subroutine",
              "A function that may call others",
              """
              \t.global\t‹name›
              ‹name›:\tGET\t‹$1›,rJ
              \t‹SWYM›
              \tPUT\trJ,‹$1›
              \tPOP\t1,0
              """),
          new Snippet(
              "macro",
              "A macro with a parameter",
              """
              \t.macro\t‹name› ‹parameter›
              \t‹SWYM›\t\\‹parameter›
              \t.endm
              """));

  private final AssemblerOptions options;

  private Gnu(AssemblerOptions options) {
    this.options = options;
  }

  @Override
  public Language withOptions(AssemblerOptions other) {
    return other.equals(AssemblerOptions.NONE) ? LANGUAGE : new Gnu(other);
  }

  @Override
  public AssemblerOptions options() {
    return options;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gnu gnu && options.equals(gnu.options);
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }

  /** Where a line has a sound directive that MMIXAL does not have; else null. */
  public static @Nullable Span directiveOn(String file, int number, String line) {
    return LineParser.parse(line, GnuNotation.PLAIN).clauses().stream()
        .limit(1)
        .map(StatementFields::syntax)
        .filter(
            syntax ->
                syntax.operation() != null
                    && line.charAt(syntax.opcodeStart()) == '.'
                    && !syntax.isBroken())
        .map(syntax -> new Span(file, number, syntax.opcodeStart(), syntax.opcodeEnd()))
        .findFirst()
        .orElse(null);
  }

  @Override
  public String name() {
    return "gnu";
  }

  @Override
  public Architecture architecture() {
    return Mmix.ARCHITECTURE;
  }

  @Override
  public Analysis analyse(Program program, @Nullable Analysis previous) {
    return new GnuPipeline(
            program,
            options,
            new TrialPlanner(),
            HeapAllowance.WHOLE_HEAP,
            previous instanceof GnuAnalysis earlier ? earlier.sources() : null)
        .run(this);
  }

  @Override
  public List<String> includesIn(Text text) {
    return IncludeName.namesIn(text);
  }

  @Override
  public Expression expression(String text) {
    return Watch.parse(GnuNotation.PLAIN, text);
  }

  @Override
  public Collection<Operation> operations() {
    return new LinkedHashSet<>(OpcodeTable.BY_NAME.values());
  }

  @Override
  public List<Snippet> snippets() {
    return SNIPPETS;
  }

  @Override
  public Site siteAt(String line, int column) {
    return CompletionSites.at(line, column);
  }

  @Override
  public boolean isAnonymous(Symbol label) {
    return label.isAnonymous();
  }

  @Override
  public String localReference(Symbol label, boolean ahead) {
    String name = label.name();
    return name.endsWith(":")
        ? name.substring(0, name.length() - 1) + (ahead ? "f" : "b")
        : Language.super.localReference(label, ahead);
  }

  @Override
  public boolean isSymbolName(String name) {
    return Identifiers.isName(name)
        && !name.startsWith(".")
        && !name.startsWith("$")
        && !name.endsWith(":")
        && Pasting.find(name, 0, name.length()) == null;
  }

  @Override
  public String written(String name) {
    return QuotedSymbols.written(name);
  }

  @Override
  public String commentMark() {
    return "%";
  }
}

package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.assemble.OnePassAssembler;
import dev.mmixls.core.mix.mixal.diagnose.DataCardChecker;
import dev.mmixls.core.mix.mixal.diagnose.MisplacedFieldChecker;
import dev.mmixls.core.mix.mixal.expand.ExpandedProgram;
import dev.mmixls.core.mix.mixal.expand.HeapEstimate;
import dev.mmixls.core.mix.mixal.expand.MacroExpander;
import dev.mmixls.core.mix.mixal.parse.CardFields;
import dev.mmixls.core.mix.mixal.parse.ColumnLayout;
import dev.mmixls.core.mix.mixal.parse.CompletionSites;
import dev.mmixls.core.mix.mixal.parse.DeckStructure;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.MixNotation;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.view.MixalAnalysis;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Expression;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Site;
import dev.mmixls.core.model.Snippet;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.syntax.Watch;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point for the two dialects of MIXAL. It runs the phases in order. */
public final class Mixal implements Language {
  /** Knuth's machine, with free spacing and the extensions of UT-MIX. */
  public static final Mixal FREE = new Mixal("mixal", Variant.KNUTH);

  /** The manual of UT-MIX, strictly. */
  public static final Mixal STRICT = new Mixal("utmix", Variant.UT);

  /** A program of no more lines is read too soon to need an estimate of its memory. */
  private static final int FEW_LINES = 10_000;

  private static final List<Snippet> SNIPPETS =
      List.of(
          new Snippet(
              "program",
              "A program that prints a line",
              """
              PRINTER    EQU  18
                         ORIG 1000
              LINE       ALF  ‹HELLO›
                         ORIG LINE+24
              START      OUT  LINE(PRINTER)
                         HLT
                         END  START
              """),
          new Snippet(
              "subroutine",
              "A subroutine, called with JMP",
              """
              ‹NAME›       STJ  9F
                         ‹NOP›
              9H         JMP  *
              """),
          new Snippet(
              "macro",
              "A macro with a parameter",
              """
              ‹NAME›       MACR ‹X›
                         ‹LDA›  ‹X›
                         ENDM
              """));

  private final MixalDialect dialect;

  private final String name;

  private Mixal(String name, Variant variant) {
    this.name = name;
    this.dialect = new MixalDialect(variant);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Architecture architecture() {
    return new Mix(dialect.variant());
  }

  /** A program has at most 4000 words, so it is analysed afresh each time. */
  @Override
  public Analysis analyse(Program program, @Nullable Analysis previous) {
    List<Spliced> lines = DeckStructure.withoutControlCards(CardFields.linesOf(program), dialect);
    ColumnLayout layout = dialect.isStrict() ? ColumnLayout.CARD : ColumnLayout.of(lines, dialect);
    if (lines.size() > FEW_LINES) {
      HeapGuard.requireRoomFor(HeapEstimate.leastBytes(dialect, layout, lines));
    }
    Notes notes = new Notes();
    OnePassAssembler assembler = new OnePassAssembler(dialect, notes);
    MisplacedFieldChecker checker = new MisplacedFieldChecker(dialect, assembler::excuseLabel);
    ExpandedProgram expanded =
        new MacroExpander(dialect, layout, lines, notes, checker::check, assembler).read();
    AssembledProgram assembled = assembler.finish(expanded, program.complete());
    DataCardChecker.check(expanded.dataCards(), dialect.variant(), notes);
    return new MixalAnalysis(this, program, assembled, layout, notes);
  }

  @Override
  public Expression expression(String text) {
    return Watch.parse(MixNotation.MIXAL, text);
  }

  @Override
  public Collection<Operation> operations() {
    return dialect.operations();
  }

  @Override
  public List<Snippet> snippets() {
    return SNIPPETS;
  }

  @Override
  public Site siteAt(String line, int column) {
    return CompletionSites.at(line, column, dialect);
  }

  @Override
  public boolean isLocalLabel(String spelling) {
    return Identifiers.isLocal(spelling, "HBF");
  }

  @Override
  public boolean isSymbolName(String word) {
    return Identifiers.isSymbol(word)
        && !Identifiers.isLocal(word, "HBF")
        && (!dialect.isStrict() || word.matches("[A-Z0-9]{1,10}"));
  }

  @Override
  public boolean namesEntryPoint() {
    return false;
  }

  @Override
  public String symbolRule() {
    return (dialect.isStrict()
            ? "Use up to ten upper-case letters and digits"
            : "Use letters, digits and underscores")
        + ", with at least one letter.";
  }

  @Override
  public boolean hasObjectFormat() {
    return false;
  }

  @Override
  public String commentMark() {
    return "*";
  }
}

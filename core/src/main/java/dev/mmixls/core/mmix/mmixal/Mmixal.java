package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.mmixal.assemble.Assembler;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.diagnose.CheckedEvaluation;
import dev.mmixls.core.mmix.mmixal.parse.Identifiers;
import dev.mmixls.core.mmix.mmixal.parse.OpcodeTable;
import dev.mmixls.core.mmix.mmixal.parse.OperatorRules;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.mmix.mmixal.view.CompletionSites;
import dev.mmixls.core.mmix.mmixal.view.Snippets;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Expression;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Site;
import dev.mmixls.core.model.Snippet;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Watch;
import dev.mmixls.core.text.PastedCharacter;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point for MMIXAL, Knuth's assembly language for MMIX. */
public final class Mmixal implements Language {
  public static final Mmixal LANGUAGE = new Mmixal();

  private Mmixal() {}

  @Override
  public String name() {
    return "mmixal";
  }

  @Override
  public Architecture architecture() {
    return Mmix.ARCHITECTURE;
  }

  @Override
  public Analysis analyse(Program program, @Nullable Analysis previous) {
    MmixalAnalysis earlier = previous instanceof MmixalAnalysis mine ? mine : null;
    List<ParsedSource> sources =
        Lists.map(
            program.sources(),
            source ->
                ParsedSource.parse(source, earlier == null ? null : earlier.parsed(source.file())));
    List<String> files = Lists.map(sources, ParsedSource::file);
    if (earlier == null || !canResume(earlier, program, files)) {
      return checked(program, sources, Assembler.evaluate(sources, program.expand()));
    }
    Evaluation old = earlier.evaluation();
    for (int source = 0; source < sources.size(); source++) {
      int line = sources.get(source).firstChange();
      if (line != ParsedSource.UNCHANGED) {
        int kept = old.countBefore(source, line);
        return checked(program, sources, Assembler.resume(old, kept, sources, program.expand()));
      }
    }
    return new MmixalAnalysis(program, sources, earlier.checked());
  }

  @Override
  public Expression expression(String text) {
    return Watch.parse(OperatorRules.MMIXAL, text);
  }

  @Override
  public Collection<Operation> operations() {
    return OpcodeTable.BY_NAME.values();
  }

  @Override
  public List<Snippet> snippets() {
    return Snippets.ALL;
  }

  @Override
  public Site siteAt(String line, int column) {
    return CompletionSites.at(line, column);
  }

  @Override
  public boolean isLocalLabel(String spelling) {
    return spelling.length() == 2
        && Symbol.isLocal(spelling)
        && "HBF".indexOf(spelling.charAt(1)) >= 0;
  }

  @Override
  public boolean isSymbolName(String name) {
    return !name.isEmpty()
        && Identifiers.isLetter(name.charAt(0))
        && Identifiers.skipWord(name, 0) == name.length()
        && name.chars().allMatch(character -> PastedCharacter.of((char) character) == null);
  }

  @Override
  public String commentMark() {
    return "%";
  }

  private static boolean canResume(MmixalAnalysis earlier, Program program, List<String> files) {
    return earlier.evaluation().files().equals(files)
        && earlier.program().expand() == program.expand()
        && earlier.program().complete() == program.complete()
        && !earlier.evaluation().symbols().isCluttered();
  }

  private static Analysis checked(
      Program program, List<ParsedSource> sources, Evaluation evaluation) {
    return new MmixalAnalysis(
        program, sources, new CheckedEvaluation(evaluation, sources, program.complete()));
  }
}

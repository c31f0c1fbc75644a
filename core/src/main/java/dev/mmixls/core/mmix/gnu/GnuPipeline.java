package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.FirstPass;
import dev.mmixls.core.mmix.gnu.diagnose.ForeignCpuDetector;
import dev.mmixls.core.mmix.gnu.diagnose.MisplacedFieldChecker;
import dev.mmixls.core.mmix.gnu.diagnose.SymbolUseChecker;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.encode.ProgramEncoder;
import dev.mmixls.core.mmix.gnu.expand.MacroExpander;
import dev.mmixls.core.mmix.gnu.expand.ProgramSources;
import dev.mmixls.core.mmix.gnu.expand.TooManyErrors;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.library.RuntimeLibrary;
import dev.mmixls.core.mmix.gnu.link.LinkedProgram;
import dev.mmixls.core.mmix.gnu.link.Linker;
import dev.mmixls.core.mmix.gnu.parse.HeapAllowance;
import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.mmix.gnu.view.GnuAnalysis;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Budget;
import dev.mmixls.core.syntax.Notes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the phases for one program, handing the result of each to the next. */
final class GnuPipeline {
  private final Program program;
  private final AssemblerOptions options;
  private final Planner planner;
  private final HeapAllowance allowance;
  private final boolean mayUseArchive;
  private final ProgramSources sources;
  private final Budget budget = new Budget(Limits.EXPANDED_GNU);
  private final Notes notes = new Notes();
  private int unitCount;
  private boolean isForeign;

  GnuPipeline(
      Program program,
      AssemblerOptions options,
      Planner planner,
      HeapAllowance allowance,
      @Nullable ProgramSources earlier) {
    this(program, options, planner, allowance, earlier, true);
  }

  GnuPipeline(
      Program program,
      AssemblerOptions options,
      Planner planner,
      HeapAllowance allowance,
      @Nullable ProgramSources earlier,
      boolean mayUseArchive) {
    this.program = program;
    this.options = options;
    this.planner = planner;
    this.allowance = allowance;
    this.mayUseArchive = mayUseArchive;
    this.sources = new ProgramSources(program, planner, allowance, earlier);
  }

  Analysis run(Language language) {
    EncodedProgram encoded;
    try {
      encoded = build();
    } catch (TooManyErrors stop) {
      encoded = nothing();
    }
    sources.settle();
    if (mayUseArchive && encoded.linked().hasNearLibraryData()) {
      // The archive's finished branches pass GETAs that they take to be expanded.
      return new GnuPipeline(program, options, planner, allowance, sources, false).run(language);
    }
    return new GnuAnalysis(language, program, sources, encoded, notes, isForeign);
  }

  private EncodedProgram build() {
    List<AssembledUnit> units = new ArrayList<>();
    boolean isWhole = true;
    for (int i = 0; isWhole && i < program.sources().size(); i++) {
      AssembledUnit unit =
          assemble(requireNonNull(sources.named(program.sources().get(i).file())), notes, false);
      units.add(unit);
      isWhole = unit.expansion.isWhole();
    }
    Diagnostic foreign = null;
    for (int i = 0; foreign == null && i < units.size(); i++) {
      foreign = ForeignCpuDetector.note(units.get(i));
    }
    if (foreign != null) {
      isForeign = true;
      notes.clear();
      notes.add(program.complete() ? foreign.withSeverity(Severity.ERROR) : foreign);
    }
    return isWhole && !isForeign ? linkAndEncode(units) : nothing();
  }

  private AssembledUnit assemble(ParsedSource source, Notes into, boolean isBuiltIn) {
    TranslationUnit unit =
        new TranslationUnit(
            unitCount++, source, into, isBuiltIn, isBuiltIn ? AssemblerOptions.NONE : options);
    FirstPass firstPass = new FirstPass(unit);
    MisplacedFieldChecker fields = new MisplacedFieldChecker();
    return firstPass.finish(
        new MacroExpander(unit, sources, budget, fields::check, firstPass).read());
  }

  private AssembledUnit assembleLibrary(String name, boolean gnuAbi) {
    // The library is small, and is not held against the program's own budget.
    budget.renew();
    return assemble(RuntimeLibrary.sourceOf(name, gnuAbi, mayUseArchive), new Notes(), true);
  }

  private static EncodedProgram nothing() {
    return new ProgramEncoder(LinkedProgram.empty()).encode();
  }

  private EncodedProgram linkAndEncode(List<AssembledUnit> units) {
    // As with the GNU tools, a missing external symbol is an error only if all files assemble.
    boolean linking = (program.complete() || program.sources().size() > 1) && !notes.hasErrors();
    LinkedProgram linked = new Linker(program, units, notes, this::assembleLibrary).link();
    SymbolUseChecker references = new SymbolUseChecker(linked, linking);
    linked.own().forEach(references::check);
    EncodedProgram encoded = new ProgramEncoder(linked).encode();
    if (!notes.hasErrors()) {
      Lists.filter(linked.own(), unit -> !unit.translation.source.compiled)
          .forEach(references::noteUnused);
    }
    return encoded;
  }
}

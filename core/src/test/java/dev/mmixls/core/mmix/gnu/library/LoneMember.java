package dev.mmixls.core.mmix.gnu.library;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.FirstPass;
import dev.mmixls.core.mmix.gnu.diagnose.MisplacedFieldChecker;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.encode.ProgramEncoder;
import dev.mmixls.core.mmix.gnu.expand.MacroExpander;
import dev.mmixls.core.mmix.gnu.expand.ProgramSources;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.link.Linker;
import dev.mmixls.core.mmix.gnu.parse.HeapAllowance;
import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.syntax.Budget;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.util.List;

/** Assembles and links a member of the library without the others, whose names stay external. */
final class LoneMember {

  private final Notes notes = new Notes();
  private final Program program;
  private final ProgramSources sources;
  private int unitCount;

  private LoneMember(String text, Planner planner) {
    program = Program.of(new Source("member.s", Text.of(text)));
    sources = new ProgramSources(program, planner, HeapAllowance.WHOLE_HEAP, null);
  }

  static EncodedProgram assemble(String text, Planner planner) {
    return new LoneMember(text, planner).encode();
  }

  private EncodedProgram encode() {
    List<AssembledUnit> units = List.of(unitOf(requireNonNull(sources.named("member.s"))));
    ParsedSource empty = new ParsedSource(new Source("", Text.of("")), Planner.NONE);
    EncodedProgram encoded =
        new ProgramEncoder(
                new Linker(program, units, notes, (name, gnuAbi) -> unitOf(empty)).link())
            .encode();
    assertThat(notes.hasErrors()).isFalse();
    return encoded;
  }

  private AssembledUnit unitOf(ParsedSource source) {
    TranslationUnit unit =
        new TranslationUnit(unitCount++, source, notes, true, AssemblerOptions.NONE);
    FirstPass firstPass = new FirstPass(unit);
    return firstPass.finish(
        new MacroExpander(
                unit,
                sources,
                new Budget(Limits.EXPANDED_GNU),
                new MisplacedFieldChecker()::check,
                firstPass)
            .read());
  }
}

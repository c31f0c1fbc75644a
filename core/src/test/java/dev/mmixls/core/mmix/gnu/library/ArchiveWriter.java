package dev.mmixls.core.mmix.gnu.library;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.Placement;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes the text that {@link LibraryArchive} holds for a member, from the member's source. */
final class ArchiveWriter {

  private static final int WORDS_PER_LINE = 8;

  private final EncodedProgram assembly;
  private final AssembledUnit unit;
  private final ProgramValues values;

  /** The names in the statements that are left to the linker. */
  private final Set<String> needed = new HashSet<>();

  private final List<String> lines = new ArrayList<>();
  private int wordsOnLine;

  private ArchiveWriter(String source) {
    assembly = LoneMember.assemble(source, Planner.NONE);
    unit = assembly.linked().units().get(0);
    values = assembly.values();
  }

  static String textOf(String source) {
    ArchiveWriter writer = new ArchiveWriter(source);
    List<GnuStatement> statements = writer.unit.assembled().toList();
    statements.stream()
        .filter(each -> !writer.isFinished(each) && writer.values.sizeOf(each) > 0)
        .forEach(each -> each.usedNames().forEach(name -> writer.needed.add(each.qualify(name))));
    statements.stream().filter(writer::isFinished).forEach(writer::checkSpan);
    statements.forEach(writer::write);
    return String.join("\n", writer.lines) + "\n";
  }

  /** Whether it is an instruction whose word is the same in every program. */
  private boolean isFinished(GnuStatement statement) {
    if (!(statement.operation() instanceof Mnemonic)) {
      return false;
    }
    assertThat(values.usesBase(statement)).as("the library uses no base address").isFalse();
    ExpressionValue target = FarJumps.targetOf(values, statement);
    // The targets of calls mark where routines start, and a program may replace a weak symbol.
    return target == null
        || (target.section() == values.sectionOf(statement)
            && statement.operation() != Mnemonic.PUSHJ
            && statement.usedNames().stream()
                .noneMatch(name -> unit.symbols.isWeak(statement.qualify(name))));
  }

  /** A finished branch may pass only what has the same size in every program. */
  private void checkSpan(GnuStatement branch) {
    ExpressionValue target = FarJumps.targetOf(values, branch);
    if (target == null) {
      return;
    }
    long low = Math.min(target.bits(), values.addressOf(branch));
    long high = Math.max(target.bits(), values.addressOf(branch));
    assertThat(
            unit.assembled()
                .filter(
                    each ->
                        each.operation() instanceof Mnemonic
                            && !isFinished(each)
                            && low <= values.addressOf(each)
                            && values.addressOf(each) < high))
        .allMatch(
            each ->
                requireNonNull(FarJumps.targetOf(values, each)).section() != null
                    && values.isExpanded(each),
            "loads the address of the member's own data");
  }

  private void write(GnuStatement statement) {
    String label = labelOf(statement);
    if (isFinished(statement)) {
      addWord(label, assembly.encodingOf(statement).words[0]);
      return;
    }
    String code = codeOf(statement);
    if (!(label + code).isEmpty()) {
      lines.add((label + " " + code).stripTrailing());
      wordsOnLine = 0;
    }
  }

  private void addWord(String label, int word) {
    if (!label.isEmpty() || wordsOnLine % WORDS_PER_LINE == 0) {
      lines.add(label + " .code");
      wordsOnLine = 0;
    }
    lines.set(lines.size() - 1, lines.get(lines.size() - 1) + " %08x".formatted(word));
    wordsOnLine++;
  }

  /** Empty unless the statement names its address, for the linker or for another statement. */
  private String labelOf(GnuStatement statement) {
    Placement placement = values.placementOf(statement);
    SymbolDefinition label = placement.named() != null ? placement.named() : placement.labelled();
    return label != null
            && values.valueOf(label).equals(values.locationOf(statement))
            && (unit.symbols.isGlobal(label) || needed.contains(label.name))
        ? label.spelling.spelling() + ":"
        : "";
  }

  private String codeOf(GnuStatement statement) {
    if (statement.operation() instanceof Mnemonic mnemonic) {
      int last = statement.operandCount() - 1;
      String register = last == 0 ? "" : "$" + values.term(statement, 0).bits() + ",";
      return mnemonic.mnemonic() + " " + register + statement.textOf(statement.operand(last));
    }
    if (!(statement.operation() instanceof Directive directive)) {
      return "";
    }
    if (directive == Directive.SPACE) {
      return ".space " + values.sizeOf(statement);
    }
    boolean stays =
        directive.unit() > 0
            || directive.choosesSection()
            || directive == Directive.P2ALIGN
            || directive == Directive.WEAK;
    return stays ? (statement.opcode() + " " + statement.line.rest().text()).strip() : "";
  }
}

package dev.mmixls.core.mmix.gnu.diagnose;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.DefinitionTable;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.ReferenceTable;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.SymbolTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.StatementList;
import dev.mmixls.core.mmix.gnu.link.LinkedProgram;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.Identifiers;
import dev.mmixls.core.mmix.gnu.parse.QuotedSymbols;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.SplicedStatement;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the symbols that are used but not defined, and those that are defined but not used. */
public final class SymbolUseChecker {
  private final LinkedProgram linked;
  private final ProgramValues values;
  private final DefinitionTable<Boolean> used = new DefinitionTable<>(false);
  private final boolean linking;
  private final Set<List<Object>> reported = new HashSet<>();

  /** Unless it is {@code linking}, a symbol that is not defined may come from another file. */
  public SymbolUseChecker(LinkedProgram linked, boolean linking) {
    this.linked = linked;
    this.values = linked.values();
    this.linking = linking;
  }

  public void check(AssembledUnit assembled) {
    StatementList statements = assembled.translation.statements;
    ReferenceTable references = values.referencesOf(assembled.translation);
    for (int index = 0; index < statements.size(); index++) {
      StatementPlan plan = statements.planOf(index);
      if (plan == null || !markUsed(references, index, plan)) {
        check(statements.get(index));
      }
    }
  }

  /** Says whether that is all there is to do for a planned statement. */
  private boolean markUsed(ReferenceTable references, int index, StatementPlan plan) {
    if (plan.reference == null) {
      return true;
    }
    if (plan.kind == StatementPlan.Kind.SPECIAL_ACCESS) {
      return references.referentOf(index) == null;
    }
    boolean hasReferent = markUsed(references.referentOf(index));
    boolean hasOrigin = plan.reference.origin() == null || markUsed(references.originOf(index));
    // Only linking makes it a mistake to leave such a name undefined.
    return (hasReferent && hasOrigin) || !linking;
  }

  private void check(GnuStatement statement) {
    HeapGuard.check();
    if (statement.line.clause().names().isEmpty()) {
      return;
    }
    if (statement.operation() instanceof Directive directive
        && directive.onlyMentions()
        && directive != Directive.PREFIX) {
      statement.line.clause().names().forEach(name -> markUsed(statement, name));
    }
    for (Expr.Name name : statement.usedNames()) {
      if (!markUsed(statement, name)
          && !statement.isDormant()
          && values.valueOf(statement, name).is(ExpressionValue.Kind.EXTERNAL)) {
        explain(statement, name);
      }
    }
  }

  private boolean markUsed(GnuStatement statement, Expr.Name name) {
    return markUsed(values.find(statement, name));
  }

  private boolean markUsed(@Nullable SymbolDefinition definition) {
    if (definition != null) {
      used.put(definition.first, true);
    }
    return definition != null;
  }

  private void explain(GnuStatement statement, Expr.Name name) {
    String spelling = name.spelling();
    String full = statement.qualify(name);
    if (name.isLocal()) {
      String number = spelling.substring(0, spelling.length() - 1);
      statement.report(
          Code.UNDEFINED_SYMBOL,
          name,
          "`"
              + spelling
              + "` needs a label `"
              + number
              + (spelling.matches(".*[BF]") ? "H" : ":")
              + "` "
              + (name.looksForward() ? "further down" : "above")
              + ", and there is none. `1H` goes with `1B` and `1F`, and `1:` with `1b` and `1f`.");
    } else if (QuotedSymbols.isQuoted(name, statement.text.text())
        && (statement.operation() == Directive.BYTES || spelling.length() == 1)) {
      statement.report(
          new Problem(
              Code.UNDEFINED_SYMBOL,
              linking ? Severity.ERROR : Severity.WARNING,
              name,
              "`"
                  + statement.opcode()
                  + "` takes no string here, so this is a symbol in quotes, which is not defined."
                  + " For its bytes use `.ascii`; for one character, `'c'`."));
    } else if (statement.unit.options.noPredefinedSyms() && SymbolTable.predefined(full) != null) {
      if (linking) {
        statement.report(
            Code.UNDEFINED_SYMBOL,
            name,
            "With `-no-predefined-syms`, `"
                + spelling
                + "` is not predefined. Define it, or leave the option out.");
      }
    } else if (spelling.startsWith("$")) {
      statement.report(
          Code.UNDEFINED_SYMBOL,
          name,
          "GNU as reads `"
              + spelling
              + "` as a symbol, which is not defined. `$` makes a register only of digits; write"
              + " `$0+n` for register n.");
    } else if (!spelling.startsWith(":")
        && !statement.prefix.equals(":")
        && ((SymbolTable.predefined(":" + spelling) != null
                && !statement.unit.options.noPredefinedSyms())
            || (linking && exists(statement, ":" + spelling)))) {
      statement.report(
          new Problem(
              Code.UNDEFINED_SYMBOL,
              name,
              "`"
                  + spelling
                  + "` means `"
                  + full
                  + "` under this PREFIX, which is not defined. `:"
                  + spelling
                  + "` exists; write that."),
          span -> List.of(Fix.changeTo(span, ":" + spelling)));
    } else if (isSpecialRegister(statement, name)) {
      statement.report(
          Code.UNDEFINED_SYMBOL,
          name,
          "`" + spelling + "` is not a special register such as `rJ`.");
    } else if (linking && reported.add(List.of(statement.unit, full))) {
      missing(statement, name);
    }
  }

  private static boolean isSpecialRegister(GnuStatement statement, Expr.Name name) {
    return !statement.syntax.isBroken()
        && ((statement.operation() == Mnemonic.GET && name.equals(statement.operand(1)))
            || (statement.operation() == Mnemonic.PUT && name.equals(statement.operand(0))));
  }

  private boolean exists(GnuStatement statement, String name) {
    return values.symbolsOf(statement.unit).last(name) != null
        || linked.globals().exported(name) != null;
  }

  private void missing(GnuStatement statement, Expr.Name name) {
    String full = statement.qualify(name);
    SymbolDefinition hidden =
        linked.own().stream()
            .map(unit -> unit.symbols.last(full))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (hidden != null) {
      Span place = hidden.span();
      statement.report(
          new Problem(
              Code.UNDEFINED_SYMBOL,
              name,
              "`"
                  + name.spelling()
                  + "` belongs to "
                  + Source.shortName(place.file())
                  + " alone. Export it there with `.global`."),
          new Diagnostic.Related(place, "defined here"),
          span ->
              hidden.statement().origin.standing() != SplicedStatement.Standing.WRITTEN
                  ? List.of()
                  : List.of(
                      new Fix(
                          "Add `.global " + QuotedSymbols.written(hidden.spelling.spelling()) + "`",
                          Edit.insert(
                              place.file(),
                              place.line(),
                              0,
                              "\t.global\t"
                                  + QuotedSymbols.written(hidden.spelling.spelling())
                                  + "\n"))));
      return;
    }
    List<String> near =
        reported.size() > Spelling.MOST_SEARCHES
            ? List.of()
            : Spelling.allNearest(
                name.spelling(),
                Stream.of(
                        values.symbolsOf(statement.unit).all().stream().map(each -> each.name),
                        linked.globals().names().stream().sorted(),
                        Predefined.ALL.stream().map(each -> ":" + each.name()))
                    .flatMap(names -> names)
                    .filter(each -> each.startsWith(":"))
                    .map(each -> Symbol.spelling(each, statement.prefix))
                    .filter(
                        each ->
                            Identifiers.isName(each)
                                || QuotedSymbols.isQuoted(name, statement.text.text()))
                    .toList());
    statement.report(
        new Problem(
            Code.UNDEFINED_SYMBOL,
            name,
            "No file of the program defines `"
                + name.spelling()
                + "`. "
                + (!near.isEmpty()
                    ? Spelling.questionOf(near).strip()
                    : "Add the one that does with `--with`, or in `mmixls.json`.")),
        span -> Fix.choices(span, near));
  }

  /** Reports the unused names that are written in the unit itself, and that it does not export. */
  public void noteUnused(AssembledUnit unit) {
    for (SymbolDefinition each : unit.symbols.all()) {
      if (!isUnused(each, unit.symbols) || !unit.translation.takesHints()) {
        continue;
      }
      GnuStatement statement = each.statement();
      if (statement.origin.standing() == SplicedStatement.Standing.WRITTEN
          && statement.line.source() == unit.translation.source) {
        unit.translation.addHint(
            new Diagnostic(
                Code.UNUSED_SYMBOL, statement.spanOf(each.spelling), "This symbol is never used."));
      }
    }
  }

  private boolean isUnused(SymbolDefinition definition, SymbolTable symbols) {
    return definition.first == definition
        && !used.get(definition)
        && definition != linked.entry()
        && !symbols.isGlobal(definition)
        && !definition.spelling.isLocal()
        && !isBaseAddress(definition)
        && !definition.name.startsWith(":__.MMIX");
  }

  /** Instructions use such a register without naming it. */
  private boolean isBaseAddress(SymbolDefinition definition) {
    ExpressionValue initial = linked.registers().initialValueOf(definition);
    return initial != null && initial.is(ExpressionValue.Kind.ADDRESS);
  }
}

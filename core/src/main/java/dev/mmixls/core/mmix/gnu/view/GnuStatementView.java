package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.PredefinedNames;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.MacroTable;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.QuotedSymbols;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Presents a statement and the results of all phases for it as the model's statement. */
final class GnuStatementView extends SplicedStatement {
  final GnuStatement statement;
  private final MacroTable macros;
  private final EncodedProgram assembly;
  private final ProgramValues values;
  private final SymbolViews symbols;

  GnuStatementView(
      GnuStatement statement, MacroTable macros, EncodedProgram assembly, SymbolViews symbols) {
    super(statement);
    this.statement = statement;
    this.macros = macros;
    this.assembly = assembly;
    this.values = assembly.values();
    this.symbols = symbols;
  }

  @Override
  protected boolean defines(Expr.Name name) {
    return super.defines(name)
        || (operation() instanceof Directive directive
            && (directive.definesOperand() || directive == Directive.MACRO)
            && statement.operandCount() > 0
            && name.equals(QuotedSymbols.unquoted(operand(0), text.text())));
  }

  @Override
  protected Symbol symbolOf(Expr.Name name) {
    boolean isOperand = name.end() > name.start() && !name.equals(syntax.label());
    if (isOperand && operation() == Directive.PREFIX) {
      return new Symbol(statement.qualify(name), Symbol.Kind.SCOPE, Value.UNKNOWN, null, null, "");
    }
    Symbol asMacro =
        operation() == Directive.PURGEM
            ? macros.symbolOf(name.spelling())
            : macros.definedBy(statement);
    if (asMacro != null && isOperand) {
      return asMacro;
    }
    SymbolDefinition own = definedHere(name);
    SymbolDefinition definition = own != null ? own : values.find(statement, name);
    if (definition != null) {
      return symbols.of(definition);
    }
    Predefined predefined = PredefinedNames.find(statement, name);
    if (predefined != null) {
      return predefined.symbol();
    }
    ExpressionValue supplied = values.valueOf(statement, name);
    return supplied.isKnown()
        ? new Symbol(
            statement.qualify(name),
            Symbol.Kind.CONSTANT,
            supplied.value(),
            null,
            null,
            "No file defines it, so the linker gives it this value.")
        : new Symbol(
            statement.qualify(name),
            Symbol.Kind.UNDEFINED,
            Value.UNKNOWN,
            null,
            null,
            name.isLocal() ? "" : "External: another file has to define it.");
  }

  @Override
  protected Value valueOf(Expr expression) {
    return expression instanceof Expr.Quoted
            || (operation() instanceof Directive directive && directive.onlyMentions())
        ? Value.UNKNOWN
        : ExpressionEvaluator.silent(statement, values).evaluate(expression).value();
  }

  @Override
  protected String implied(int operand) {
    return operand == 1
            && assembly.encodingOf(statement).words.length > 0
            && values.usesBase(statement)
        ? Disassembler.baseAndOffset(assembly.encodingOf(statement).words)
        : "";
  }

  @Override
  public String scope() {
    return statement.prefix;
  }

  @Override
  public String dataPreview() {
    if (!(operation() instanceof Directive directive) || output().isEmpty()) {
      return "";
    }
    int width = Math.max(1, directive.unit());
    return Disassembler.directive(
        this,
        width,
        values.sizeOf(statement),
        element -> assembly.encodingOf(statement).valueAt((long) element * width, width));
  }

  @Override
  public List<Emitted> output() {
    if (values.sectionOf(statement) == null
        || isMistaken()
        || values.sizeOf(statement) == 0
        || IntStream.range(0, statement.operandCount())
            .anyMatch(
                i ->
                    !(operand(i) instanceof Expr.Quoted)
                        && operation() != Directive.COMM
                        && !values.term(statement, i).isKnown())) {
      return List.of();
    }
    if (operation() instanceof Directive directive) {
      int width = Math.max(1, directive.unit());
      return statement.isPadding()
          ? List.of()
          : List.of(
              Disassembler.data(
                  values.addressOf(statement),
                  width,
                  values.sizeOf(statement),
                  element ->
                      assembly.encodingOf(statement).valueAt((long) element * width, width)));
    }
    return IntStream.range(0, assembly.encodingOf(statement).words.length)
        .mapToObj(
            i ->
                Disassembler.emitted(
                    assembly.encodingOf(statement).words[i],
                    values.addressOf(statement) + 4L * i,
                    Mmix::hex))
        .toList();
  }

  @Override
  public long[] instructionAddresses() {
    Section section = values.sectionOf(statement);
    boolean isCode =
        operation() instanceof Mnemonic
            || (operation() == Directive.TETRA
                && section != null
                && section.rank == Section.Rank.TEXT);
    return !isCode || section == null || !section.isLoaded()
        ? new long[0]
        : LongStream.range(0, values.sizeOf(statement) / 4)
            .map(i -> values.addressOf(statement) + 4 * i)
            .toArray();
  }

  private @Nullable SymbolDefinition definedHere(Expr.Name name) {
    SymbolDefinition label = values.placementOf(statement).labelled();
    if (label != null && name.equals(label.spelling)) {
      return label;
    }
    SymbolDefinition operand = values.placementOf(statement).named();
    return operand != null && name.equals(operand.spelling) && !operand.isCommon() ? operand : null;
  }
}

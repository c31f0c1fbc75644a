package dev.mmixls.core.mmix.gnu.expand;

import dev.mmixls.core.expansion.UnresolvedStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.QuotedSymbols;
import dev.mmixls.core.mmix.gnu.parse.SourceStatement;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as expansion has read it. Later phases keep their results in tables of their own. */
public final class GnuStatement extends UnresolvedStatement {
  private static final int NOT_ALONE = -1;

  public final SourceStatement line;
  public final TranslationUnit unit;

  /** Its position among the statements of its unit. */
  public final int index;

  /** Where the phases' tables have it: at its index, or among the labels that stand alone. */
  public final int slot;

  /** Null if it is evaluated in full. */
  public final @Nullable StatementPlan plan;

  /** The PREFIX in force. */
  public final String prefix;

  /** Whether it stands for only the label of the statement at its index. */
  public final boolean isLabelAlone;

  /**
   * Whether it follows {@code .struct}, which is not supported, so that its location is unknown.
   */
  public final boolean isInStruct;

  private boolean hasProblem;

  GnuStatement(
      SourceStatement line,
      Origin origin,
      TranslationUnit unit,
      int index,
      String prefix,
      boolean isInStruct) {
    this(line, origin, unit, index, prefix, isInStruct, NOT_ALONE, null);
  }

  private GnuStatement(
      SourceStatement line,
      Origin origin,
      TranslationUnit unit,
      int index,
      String prefix,
      boolean isInStruct,
      int slotAlone,
      @Nullable StatementPlan plan) {
    super(line.text(), line.syntax(), origin, unit.notes);
    this.line = line;
    this.unit = unit;
    this.index = index;
    this.prefix = prefix;
    this.isLabelAlone = slotAlone != NOT_ALONE;
    this.slot = isLabelAlone ? slotAlone : index;
    this.isInStruct = isInStruct;
    this.plan = plan;
  }

  /** A statement that is assembled where it is written, with no PREFIX in force. */
  public static GnuStatement plain(
      SourceStatement line, TranslationUnit unit, int index, @Nullable StatementPlan plan) {
    return new GnuStatement(line, Origin.SOURCE, unit, index, ":", false, NOT_ALONE, plan);
  }

  /** A statement of just its label, which stays behind when this one goes to another section. */
  public GnuStatement labelAlone(int slotAlone) {
    return new GnuStatement(
        line.as(Directive.REMARK, syntax.label(), List.of()),
        origin,
        unit,
        index,
        prefix,
        isInStruct,
        slotAlone,
        null);
  }

  @Override
  protected void note(Problem problem) {
    // What macros make is bounded already.
    if (problem.isError() && !isMistaken() && origin.standing() == Standing.WRITTEN) {
      unit.countError();
    }
    hasProblem = true;
    if (plan != null) {
      unit.statements.keep(this);
    }
  }

  /** Whether anything has been reported on it, if only a warning. */
  public boolean hasProblem() {
    return hasProblem;
  }

  public String qualify(Expr.Name name) {
    return name.isLocal() || name.spelling().startsWith(":")
        ? name.spelling()
        : prefix + name.spelling();
  }

  /** Whether it is {@code .struct} or its synonym. */
  boolean opensStruct() {
    return operation() == null
        && (opcode().equalsIgnoreCase(".struct") || opcode().equalsIgnoreCase(".offset"));
  }

  public int operandCount() {
    return syntax.operands().size();
  }

  public boolean lacks(int position) {
    return position >= operandCount() || operand(position).start() == operand(position).end();
  }

  public String string(int position) {
    if (operand(position) instanceof Expr.Quoted quoted) {
      return line.source().source.text().encoding().fromByteString(quoted.bytes());
    }
    report(
        Code.BAD_DIRECTIVE,
        operand(position),
        "`" + opcode() + "` needs a string here, between double quotes.");
    return "";
  }

  public Expr.@Nullable Name name(int position) {
    if (QuotedSymbols.unquoted(operand(position), text.text()) instanceof Expr.Name name
        && !name.isLocal()) {
      return name;
    }
    report(Code.SYMBOL_EXPECTED, operand(position), "`" + opcode() + "` needs a symbol here.");
    return null;
  }

  public List<Expr.Name> names() {
    List<Expr.Name> names = new ArrayList<>();
    for (int position = 0; position < operandCount(); position++) {
      Expr.Name name = name(position);
      if (name != null) {
        names.add(name);
      }
    }
    return names;
  }

  /**
   * Whether this is an alignment directive, or a LOC that may be one, such as {@code
   * LOC @+(8-@)&7}.
   */
  public boolean isPadding() {
    return operation() == Directive.P2ALIGN
        || operation() == Directive.BALIGN
        || (operation() == Directive.LOC
            && operandCount() == 1
            && (textOf(operand(0)).contains("&") || !(operand(0) instanceof Expr.Binary)));
  }

  /** The names that need a value. */
  public List<Expr.Name> usedNames() {
    Directive directive = operation() instanceof Directive known ? known : null;
    if (directive != null && directive.onlyMentions()) {
      return List.of();
    }
    if (directive == null || !directive.definesOperand()) {
      return line.clause().names();
    }
    List<Expr.Name> names = new ArrayList<>();
    for (int i = 1; i < operandCount(); i++) {
      names.addAll(operand(i).names());
    }
    return names;
  }

  @Override
  public String scope() {
    return prefix;
  }
}

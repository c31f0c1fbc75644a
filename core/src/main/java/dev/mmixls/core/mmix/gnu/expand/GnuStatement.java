package dev.mmixls.core.mmix.gnu.expand;

import dev.mmixls.core.expansion.UnresolvedStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.QuotedSymbols;
import dev.mmixls.core.mmix.gnu.parse.SourceStatement;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statement as expansion has read it. Later phases keep their results in tables of their own. */
public final class GnuStatement extends UnresolvedStatement {
  public final SourceStatement line;
  public final TranslationUnit unit;

  /** Its position among the statements of its unit. */
  public final int index;

  /** The PREFIX in force. */
  public final String prefix;

  /** Whether it stands for only the label of the statement at its index. */
  public final boolean isLabelAlone;

  /**
   * Whether it follows {@code .struct}, which is not supported, so that its location is unknown.
   */
  public final boolean isInStruct;

  GnuStatement(
      SourceStatement line,
      Origin origin,
      TranslationUnit unit,
      int index,
      String prefix,
      boolean isInStruct) {
    this(line, origin, unit, index, prefix, isInStruct, false);
  }

  private GnuStatement(
      SourceStatement line,
      Origin origin,
      TranslationUnit unit,
      int index,
      String prefix,
      boolean isInStruct,
      boolean isLabelAlone) {
    super(line.text(), line.syntax(), origin, unit.notes);
    this.line = line;
    this.unit = unit;
    this.index = index;
    this.prefix = prefix;
    this.isLabelAlone = isLabelAlone;
    this.isInStruct = isInStruct;
  }

  /** A statement of just its label, which stays behind when this one goes to another section. */
  public GnuStatement labelAlone() {
    return new GnuStatement(
        line.as(Directive.REMARK, syntax.label(), List.of()),
        origin,
        unit,
        index,
        prefix,
        isInStruct,
        true);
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
    return IntStream.range(0, operandCount())
        .mapToObj(this::name)
        .filter(Objects::nonNull)
        .toList();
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

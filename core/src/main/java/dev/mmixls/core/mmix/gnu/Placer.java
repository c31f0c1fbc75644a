package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each statement of a file its place in a section, and defines its symbols. */
final class Placer {
  private static final int HIGHEST_POWER = 32;

  private final Unit unit;
  private final SectionSwitch sections;

  Placer(Unit unit) {
    this.unit = unit;
    this.sections = new SectionSwitch(unit);
  }

  void finish() {
    sections.finish();
  }

  void place(Item item) {
    Directive directive =
        item.operation() instanceof Directive known && !item.syntax.isBroken() ? known : null;
    item.boundary =
        item.operation() instanceof Mnemonic
            ? 4
            : directive != null && directive.isFromMmixal() ? Math.max(1, directive.unit()) : 1;
    item.section = sections.current();
    item.address = Layout.startOf(item, item.section.end);
    Section section = directive == null ? item.section : sectionFor(item, directive);
    Item anchor = item;
    if (section != item.section) {
      // A label names the place that the statement leaves.
      anchor =
          new Item(
              item.line.as(Directive.REMARK, item.syntax.label(), List.of()),
              item.origin,
              unit,
              item.index,
              item.prefix);
      append(anchor, item.section);
    }
    Expr.Name label = item.syntax.label();
    item.labelled = label == null ? null : unit.symbols.define(anchor, label);
    if (item.labelled != null
        && (item.operation() == Directive.IS || item.operation() == Directive.GREG)) {
      item.labelled.term = Term.BROKEN;
    }
    if (directive != null) {
      obey(item, directive);
    } else if (item.operation() == Mnemonic.SET && item.operandCount() == 2) {
      item.wasNumber = item.term(1).is(Term.Kind.NUMBER);
    }
    append(item, section);
    if (directive != null) {
      sections.obey(item, directive);
    }
  }

  private static void append(Item item, Section section) {
    item.section = section;
    section.items.add(item);
    section.alignment = Math.max(section.alignment, item.boundary);
    item.address = Layout.startOf(item, section.end);
    item.size = Sizes.of(item, new Calculator(item, false));
    section.end = item.address + item.size;
  }

  private Section sectionFor(Item item, Directive directive) {
    return switch (directive) {
      case COMM -> sections.named("COMMON", "", 0);
      case LCOMM -> sections.named(".bss", "", 1);
      case LOC -> relocate(item);
      default -> sections.current();
    };
  }

  private Section relocate(Item loc) {
    Term target = loc.term(0);
    Section section = requireNonNullElse(target.section(), sections.current());
    if (target.is(Term.Kind.NUMBER)) {
      boolean isText = Mmix.isInTextSegment(target.bits());
      section = sections.named(isText ? ".text" : ".data", "", 0);
      if (section.firstLoc == null) {
        section.firstLoc = loc;
        section.origin = section.end == 0 ? target.bits() : isText ? 0 : Mmix.DATA_SEGMENT;
      }
    }
    if (section != sections.current()) {
      sections.enter(section);
    }
    return section;
  }

  private void obey(Item item, Directive directive) {
    switch (directive) {
      case IS -> {
        if (item.syntax.label() == null) {
          item.report(Code.SYMBOL_EXPECTED, "`IS` needs a label to give the value to.");
        }
        assign(item.labelled, item.operand(0));
      }
      case GREG -> pending(item.labelled);
      case NAMED_GREG -> pending(item.lacks(0) ? null : defineOperand(item));
      case SET, EQUIV -> assign(defineOperand(item), item.operand(1));
      case COMM, LCOMM -> {
        defineOperand(item);
        long size = item.constant(1, 0);
        item.boundary =
            item.lacks(2)
                ? Long.highestOneBit(
                    Math.max(1, Math.min(directive == Directive.COMM ? 2 * size - 1 : size, 8)))
                : boundary(item, 2);
      }
      case PREFIX -> {
        Expr.Name name = item.name(0);
        Problem excess = name == null ? null : Problem.ofLongPrefix(name, item.qualify(name));
        if (excess != null) {
          item.report(excess);
        }
        unit.prefix = name == null ? unit.prefix : excess == null ? item.qualify(name) : ":";
      }
      case GLOBAL, WEAK ->
          item.names()
              .forEach(
                  name ->
                      (directive == Directive.WEAK ? unit.symbols.weak : unit.symbols.exported)
                          .add(item.qualify(name)));
      case FILE_LOCAL ->
          item.syntax
              .operands()
              .forEach(
                  operand ->
                      operand
                          .names()
                          .forEach(name -> unit.symbols.keptLocal.add(item.qualify(name))));
      case P2ALIGN, BALIGN -> item.boundary = boundary(item, 0);
      case BYTE ->
          IntStream.range(0, item.operandCount())
              .filter(i -> !(item.operand(i) instanceof Expr.Quoted))
              .forEach(i -> item.constant(i, 0));
      default -> {}
    }
  }

  private @Nullable Definition defineOperand(Item item) {
    Expr.Name name = item.name(0);
    item.named = name == null ? null : unit.symbols.define(item, name);
    return item.named;
  }

  private static void pending(@Nullable Definition definition) {
    if (definition != null) {
      definition.term = Term.PENDING;
    }
  }

  private static void assign(@Nullable Definition definition, Expr expression) {
    pending(definition);
    if (definition != null) {
      definition.expression = expression;
      definition.refresh();
    }
  }

  private static long boundary(Item item, int operand) {
    long amount = item.constant(operand, 0);
    boolean isPower = item.operation() == Directive.P2ALIGN;
    if (isPower
        ? amount < 0 || amount > HIGHEST_POWER
        : Long.bitCount(amount) > 1 || amount >>> HIGHEST_POWER > 1) {
      item.report(
          Code.BAD_DIRECTIVE,
          item.operand(operand),
          isPower
              ? "`"
                  + item.opcode()
                  + "` takes an exponent from 0 to "
                  + HIGHEST_POWER
                  + ". For a number of bytes, use `.balign`."
              : "An alignment is a power of two, up to 2 to the " + HIGHEST_POWER + "nd.");
      return 1;
    }
    return isPower ? 1L << amount : Math.max(1, amount);
  }
}

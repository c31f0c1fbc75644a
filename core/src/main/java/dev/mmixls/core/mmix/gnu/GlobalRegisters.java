package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.isa.BaseAddresses;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands out global registers from the top down: first those of GREG, then base addresses for what
 * they do not reach.
 */
final class GlobalRegisters {
  private static final int LOWEST = 32;

  private record Allocated(int register, Term value, Unit unit) {}

  /** What each register starts with. */
  final long[] values = new long[256];

  private final List<Allocated> declared = new ArrayList<>();
  private final NavigableMap<Long, Integer> bases = new TreeMap<>(Long::compareUnsigned);
  private int threshold;
  private boolean exhausted;

  /** The registers from {@code firstReserved} up are global, and not handed out. */
  GlobalRegisters(int firstReserved) {
    threshold = firstReserved;
  }

  /** The value of rG. */
  int threshold() {
    return threshold;
  }

  static boolean isDeclaration(Item item) {
    return (item.operation() == Directive.GREG || item.operation() == Directive.NAMED_GREG)
        && !item.syntax.isBroken();
  }

  void declare(Item greg) {
    int operand = greg.operation() == Directive.GREG ? 0 : 1;
    Term value =
        greg.lacks(operand)
            ? Term.number(0)
            : new Calculator(greg, true).evaluate(greg.operand(operand));
    if (value.is(Term.Kind.REGISTER) || value.is(Term.Kind.PENDING)) {
      greg.report(
          new Problem(
              Code.NUMBER_EXPECTED,
              Severity.ERROR,
              greg.operand(operand),
              "A global register starts with a number or an address."));
    }
    // GNU as shares a register only for a number, or an offset, that is not zero.
    boolean mayShare =
        value.is(Term.Kind.NUMBER)
            ? value.bits() != 0
            : value.isPure() && greg.operand(operand) instanceof Expr.Binary;
    int register =
        declared.stream()
            .filter(each -> mayShare && each.unit() == greg.unit && each.value().equals(value))
            .map(Allocated::register)
            .findFirst()
            .orElse(0);
    if (register == 0) {
      register = allocate(greg, value.bits());
      if (register != 0) {
        declared.add(new Allocated(register, value, greg.unit));
      }
    }
    Definition definition = operand == 0 ? greg.labelled : greg.named;
    if (definition != null) {
      definition.term = register == 0 ? Term.BROKEN : Term.register(register);
      definition.initial = value;
    }
  }

  /** Returns zero when none is left. */
  private int allocate(Item wanting, long value) {
    if (threshold > LOWEST) {
      values[--threshold] = value;
      return threshold;
    }
    if (!exhausted) {
      wanting.report(
          Code.TOO_MANY_GLOBALS,
          "No global register is left"
              + (isDeclaration(wanting)
                  ? ". Keep some values in memory."
                  : " for a base address. Load addresses with `GETA`; GCC does with"
                      + " `-mno-base-addresses`."));
    }
    exhausted = true;
    return 0;
  }

  void allocateBases(Stream<Item> items) {
    items
        .filter(item -> item.usesBase() && declaredBase(item, item.term(1)) == null)
        .map(item -> Map.entry(item.term(1).bits(), item))
        .sorted(Map.Entry.comparingByKey(Long::compareUnsigned))
        .forEachOrdered(
            use -> {
              Long below = bases.floorKey(use.getKey());
              if (below == null || !BaseAddresses.reaches(below, use.getKey())) {
                bases.put(use.getKey(), allocate(use.getValue(), use.getKey()));
              }
            });
  }

  BaseAddresses.@Nullable Base baseFor(Item item, Term address) {
    BaseAddresses.Base declaredBase = declaredBase(item, address);
    Map.Entry<Long, Integer> allocated = bases.floorEntry(address.bits());
    return declaredBase != null || allocated == null
        ? declaredBase
        : new BaseAddresses.Base(allocated.getValue(), allocated.getKey());
  }

  private BaseAddresses.@Nullable Base declaredBase(Item item, Term address) {
    Allocated best = null;
    for (Allocated each : declared) {
      Term base = each.value();
      boolean serves =
          each.unit() == item.unit
              && base.kind() == address.kind()
              && base.section() == address.section()
              && !base.equals(Term.number(0))
              && BaseAddresses.reaches(base.bits(), address.bits());
      best = serves && (best == null || base.bits() - best.value().bits() > 0) ? each : best;
    }
    return best == null ? null : new BaseAddresses.Base(best.register(), best.value().bits());
  }

  /** For LOCAL, and for {@code .local} where its operand is no label. */
  void checkLocal(Item claim) {
    for (Expr operand : claim.syntax.operands()) {
      Term register = new Calculator(claim, true).evaluate(operand);
      if (register.is(Term.Kind.ADDRESS) && claim.operation() == Directive.LOCAL) {
        claim.report(Code.BAD_DIRECTIVE, operand, "`LOCAL` needs a register or its number.");
      } else if (register.isKnown()
          && !register.is(Term.Kind.ADDRESS)
          && register.bits() >= threshold) {
        claim.report(
            Code.TOO_MANY_GLOBALS,
            operand,
            "`$"
                + register.bits()
                + "` is not local: the global registers start at `$"
                + threshold
                + "`.");
      }
    }
  }
}

package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.IndexList;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.ValueTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.BaseAddresses;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands out global registers from the top down: first those of GREG, then base addresses for what
 * they do not reach.
 */
public final class GlobalRegisters {
  private static final int LOWEST = 32;

  /** One fewer than a program can have. GNU as counts those that share a register too. */
  private static final int MOST_IN_A_FILE = 222;

  private record Allocated(int register, ExpressionValue value, TranslationUnit unit) {}

  /** An address that needs a base, and the index of the statement that uses it. */
  private record BaseUse(long address, TranslationUnit unit, int index) {}

  /** What each register starts with. */
  private final long[] contents = new long[256];

  private final List<Allocated> declared = new ArrayList<>();
  private final NavigableMap<Long, Integer> bases = new TreeMap<>(Long::compareUnsigned);
  private final Map<SymbolDefinition, ExpressionValue> initialValues = new HashMap<>();
  private int threshold;
  private boolean exhausted;

  /** The registers from {@code firstReserved} up are global, and not handed out. */
  GlobalRegisters(int firstReserved) {
    threshold = firstReserved;
  }

  /** The value of rG. */
  public int threshold() {
    return threshold;
  }

  public static boolean isDeclaration(GnuStatement statement) {
    return (statement.operation() == Directive.GREG
            || statement.operation() == Directive.NAMED_GREG)
        && !statement.syntax.isBroken();
  }

  /** What each of the 256 registers starts with. */
  public long[] initialContents() {
    return contents.clone();
  }

  /** Null unless GREG has made the definition. */
  public @Nullable ExpressionValue initialValueOf(SymbolDefinition definition) {
    return initialValues.get(definition);
  }

  /** Takes the declarations of one file. */
  void declare(List<GnuStatement> gregs, ValueTable values) {
    gregs.forEach(greg -> declare(greg, values));
    if (gregs.size() > MOST_IN_A_FILE && !exhausted) {
      gregs
          .get(MOST_IN_A_FILE)
          .report(
              Code.TOO_MANY_GLOBALS,
              "GNU as takes at most "
                  + MOST_IN_A_FILE
                  + " `GREG`s in a file. Keep some values in memory.");
    }
  }

  private void declare(GnuStatement greg, ValueTable values) {
    int operand = greg.operation() == Directive.GREG ? 0 : 1;
    ExpressionValue value =
        greg.lacks(operand)
            ? ExpressionValue.number(0)
            : new ExpressionEvaluator(greg, values, greg::report).evaluate(greg.operand(operand));
    if (value.is(ExpressionValue.Kind.REGISTER) || value.is(ExpressionValue.Kind.PENDING)) {
      greg.report(
          new Problem(
              Code.NUMBER_EXPECTED,
              Severity.ERROR,
              greg.operand(operand),
              "A global register starts with a number or an address."));
    }
    // GNU as shares a register only for a number, or an offset, that is not zero.
    boolean mayShare =
        value.is(ExpressionValue.Kind.NUMBER)
            ? value.bits() != 0
            : value.isPure() && greg.operand(operand) instanceof Expr.Binary;
    int register =
        declared.stream()
            .filter(
                each ->
                    mayShare
                        && !greg.unit.options.noMergeGregs()
                        && each.unit() == greg.unit
                        && each.value().equals(value))
            .map(Allocated::register)
            .findFirst()
            .orElse(0);
    if (register == 0) {
      register = allocate(() -> greg, value.bits());
      if (register != 0) {
        declared.add(new Allocated(register, value, greg.unit));
      }
    }
    SymbolDefinition definition =
        operand == 0 ? values.placementOf(greg).labelled() : values.placementOf(greg).named();
    if (definition != null) {
      values.assign(
          definition,
          register == 0 ? ExpressionValue.BROKEN : ExpressionValue.allocatedRegister(register));
      initialValues.put(definition, value);
    }
  }

  /** Returns zero when none is left. */
  private int allocate(Supplier<GnuStatement> user, long value) {
    if (threshold > LOWEST) {
      contents[--threshold] = value;
      return threshold;
    }
    if (!exhausted) {
      GnuStatement wanting = user.get();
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

  void allocateBases(List<AssembledUnit> units, ProgramValues values) {
    Map<Long, BaseUse> firstUses = new HashMap<>();
    for (AssembledUnit assembled : units) {
      TranslationUnit unit = assembled.translation;
      IndexList uses = assembled.landmarks.absoluteAddresses();
      for (int i = 0; i < uses.size(); i++) {
        int index = uses.get(i);
        ExpressionValue address =
            unit.statements.planOf(index) != null
                ? values.referredBy(unit, index)
                : values.term(unit.statements.get(index), 1);
        if (address.isPure() && declaredBase(unit, address) == null) {
          firstUses.putIfAbsent(address.bits(), new BaseUse(address.bits(), unit, index));
        }
      }
    }
    List<BaseUse> inOrder = new ArrayList<>(firstUses.values());
    inOrder.sort((a, b) -> Long.compareUnsigned(a.address(), b.address()));
    List<BaseUse> wanted = new ArrayList<>();
    for (BaseUse use : inOrder) {
      if (wanted.isEmpty()
          || !BaseAddresses.reaches(wanted.get(wanted.size() - 1).address(), use.address())) {
        wanted.add(use);
      }
    }
    // As with ld, the highest address gets the highest register.
    for (int i = wanted.size() - 1; i >= 0; i--) {
      BaseUse use = wanted.get(i);
      bases.put(
          use.address(), allocate(() -> use.unit().statements.get(use.index()), use.address()));
    }
  }

  public BaseAddresses.@Nullable Base baseFor(TranslationUnit unit, ExpressionValue address) {
    BaseAddresses.Base declaredBase = declaredBase(unit, address);
    Map.Entry<Long, Integer> allocated = bases.floorEntry(address.bits());
    return declaredBase != null || allocated == null
        ? declaredBase
        : new BaseAddresses.Base(allocated.getValue(), allocated.getKey());
  }

  private BaseAddresses.@Nullable Base declaredBase(TranslationUnit unit, ExpressionValue address) {
    Allocated best = null;
    for (Allocated each : declared) {
      ExpressionValue base = each.value();
      boolean serves =
          each.unit() == unit
              && base.kind() == address.kind()
              && base.section() == address.section()
              && !base.equals(ExpressionValue.number(0))
              && BaseAddresses.reaches(base.bits(), address.bits());
      best = serves && (best == null || base.bits() - best.value().bits() > 0) ? each : best;
    }
    return best == null ? null : new BaseAddresses.Base(best.register(), best.value().bits());
  }
}

package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.mmixal.assemble.StatementPlan.ResolvedName;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the plan of a faultless instruction, IS or PREFIX. It changes no symbol. */
final class StatementPlanner implements ExpressionEvaluator.Environment, Encoder.Listener {
  private static final int[] NO_WORDS = {};
  private static final QualifiedName[] NO_NAMES = {};
  private static final Value[] NO_VALUES = {};

  private final SymbolTable symbols;
  private final ExpressionEvaluator expressions = new ExpressionEvaluator(this);
  private final Encoder encoder;

  // The statement that is being planned.
  private final List<QualifiedName> inputs = new ArrayList<>();
  private final List<Value> inputValues = new ArrayList<>();
  private QualifiedName prefix;
  private boolean plannable;

  StatementPlanner(SymbolTable symbols, GlobalRegisters globals) {
    this.symbols = symbols;
    encoder = new Encoder(globals, false, this);
    prefix = symbols.rootPrefix();
  }

  /** Null if the statement has to be evaluated in full. */
  @Nullable StatementPlan plan(ParsedStatement syntax, QualifiedName currentPrefix) {
    prefix = currentPrefix;
    inputs.clear();
    inputValues.clear();
    plannable = true;
    if (!syntax.problems().isEmpty()) {
      return null;
    }
    Operation operation = syntax.operation();
    if (operation instanceof Mnemonic mnemonic) {
      List<Slot> slots = mnemonic.form().shape(syntax.operands().size());
      return slots == null
          ? null
          : plan(syntax, mnemonic, slots, isAddress(slots.get(slots.size() - 1)));
    }
    if (operation == Directive.IS) {
      return plan(syntax, Directive.IS, List.of(), false);
    }
    return operation == Directive.PREFIX && syntax.label() == null
        ? plan(syntax, Directive.PREFIX, List.of(), true)
        : null;
  }

  private @Nullable StatementPlan plan(
      ParsedStatement syntax, Operation operation, List<Slot> slots, boolean hasReference) {
    Value[] operands = new Value[syntax.operands().size()];
    Arrays.fill(operands, Value.UNKNOWN);
    int fixed = operands.length - (hasReference ? 1 : 0);
    ResolvedName label = resolve(syntax.label());
    ResolvedName reference = hasReference ? resolve(syntax.operands().get(fixed).bareName()) : null;
    if (hasReference
        && (reference == null || (label != null && label.name() == reference.name()))) {
      return null;
    }
    for (int i = 0; i < fixed; i++) {
      operands[i] = expressions.evaluate(syntax.operands().get(i));
      plannable &= isPlain(operands[i]);
    }
    int[] words =
        operation instanceof Mnemonic mnemonic
            ? encoder.encode(mnemonic, slots, operands, Value.UNKNOWN)
            : NO_WORDS;
    AssemblerMode modeAfter = null;
    if (operation == Directive.PREFIX && reference != null) {
      modeAfter = new AssemblerMode(reference.name(), false, true);
      plannable &=
          !reference.isLocal()
              && Problem.ofLongPrefix(reference.syntax(), reference.name().text) == null;
    }
    if (!plannable) {
      return null;
    }
    return new StatementPlan(
        operation,
        prefix,
        label,
        inputs.toArray(NO_NAMES),
        inputValues.toArray(NO_VALUES),
        reference,
        operands,
        words,
        slots,
        modeAfter,
        AssembledStatement.labelFlags(syntax, operands));
  }

  private static boolean isAddress(Slot slot) {
    return slot == Slot.YZ_ADDRESS || slot.takes() == Slot.Takes.TARGET;
  }

  /** Whether a value is known, and is no register above $255. */
  static boolean isPlain(Value value) {
    return value.isRegister() ? value.bits() >>> 8 == 0 : value.isKnown();
  }

  private @Nullable ResolvedName resolve(Expr.@Nullable Name name) {
    if (name == null) {
      return null;
    }
    return name.isLocal()
        ? new ResolvedName(
            name, symbols.names.intern(name.spelling()), name.digit(), name.looksForward())
        : new ResolvedName(
            name, symbols.names.resolve(prefix, name.spelling()), ResolvedName.NOT_LOCAL, false);
  }

  @Override
  public Value valueOf(Expr.Name name) {
    SymbolBinding binding =
        name.isLocal() ? null : symbols.get(symbols.names.resolve(prefix, name.spelling()));
    if (binding == null) {
      return Value.UNKNOWN;
    }
    inputs.add(binding.name());
    inputValues.add(binding.value());
    return binding.value();
  }

  @Override
  public int serialOf(Expr.Name name) {
    plannable = false;
    return 0;
  }

  @Override
  public Value location() {
    return Value.UNKNOWN;
  }

  @Override
  public void report(Problem problem) {
    plannable = false;
  }

  @Override
  public void misfit(Encoder.Misfit misfit, int operand, Slot slot) {
    plannable = false;
  }
}

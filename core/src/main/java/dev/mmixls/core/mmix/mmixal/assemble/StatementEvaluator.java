package dev.mmixls.core.mmix.mmixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.mmixal.parse.CompactOperands;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.mmix.mmixal.parse.OpcodeTable;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assembles any one statement: it gives its label a value and encodes its instruction. */
final class StatementEvaluator implements ExpressionEvaluator.Environment, Encoder.Listener {
  private static final int[] NO_WORDS = {};

  private final EvaluationBuilder result;
  private final StatementRecorder recorder;
  private final SymbolTable symbols;
  private final ExpressionEvaluator expressions = new ExpressionEvaluator(this);
  private final Encoder encoder;

  private AssemblerMode mode;
  private long address;

  // The statement that is being evaluated.
  private int index;
  private ParsedStatement syntax =
      new ParsedStatement(0, 0, null, 0, 0, null, List.of(), List.of());
  private Value[] operands = {};

  /** Bit i is set while operand i is a lone symbol that has no value yet. */
  private final BitSet waiting = new BitSet();

  StatementEvaluator(EvaluationBuilder start, boolean expand) {
    result = start;
    recorder = new StatementRecorder(start);
    symbols = start.symbols;
    encoder = new Encoder(start.globals, expand, this);
    mode = new AssemblerMode(symbols.names.root, false, true);
  }

  /** Adds the statement to the tables. */
  AssembledStatement append(
      ParsedStatement statement, int source, int line, AssemblerMode mode, long address) {
    this.mode = mode;
    this.address = address;
    index = result.statements.size();
    recorder.begin(statement, source, line);
    begin(statement);
    return finish(source, line);
  }

  private AssembledStatement finish(int source, int line) {
    AssemblerMode modeBefore = mode;
    long start = address;
    int[] words = syntax.isIgnored() ? NO_WORDS : assemble();
    AssembledStatement statement =
        new AssembledStatement(
            source, line, syntax, modeBefore, start, operands, words, mode, address);
    recorder.finish(statement);
    return statement;
  }

  private void begin(ParsedStatement statement) {
    syntax = statement;
    Value[] constants = CompactOperands.constantsOf(statement);
    if (constants != null) {
      operands = constants;
    } else {
      operands = new Value[statement.operands().size()];
      Arrays.fill(operands, Value.UNKNOWN);
    }
    waiting.clear();
    Operation operation = statement.operation();
    if (mode.special()
        && operation != null
        && !(operation instanceof Directive directive && directive.isAllowedInSpecialData())) {
      recorder.pin();
      report(StatementProblems.inSpecialData(statement, operation));
      mode = new AssemblerMode(mode.prefix(), false, mode.located());
    }
    align(OpcodeTable.unitOf(operation));
  }

  private void align(int unit) {
    if (unit > 1) {
      address = (address + unit - 1) & -unit;
    }
  }

  private int[] assemble() {
    Operation operation = syntax.operation();
    if (operation == null) {
      defineLabel(Value.UNKNOWN);
      return NO_WORDS;
    }
    if (CompactOperands.constantsOf(syntax) == null) {
      for (int i = 0; i < operands.length; i++) {
        operands[i] = operand(i);
      }
    }
    if (operation == Directive.IS) {
      defineLabel(operands[0]);
    } else {
      defineLabel(operation == Directive.GREG ? allocateGlobal() : here());
    }
    if (operation instanceof Mnemonic mnemonic) {
      return instruction(mnemonic);
    }
    directive((Directive) operation);
    return NO_WORDS;
  }

  private Value operand(int position) {
    Expr expression = syntax.operands().get(position);
    Expr.Name name = expression.bareName();
    Value value = name == null ? expressions.evaluate(expression) : lookUp(name);
    if (value == null) {
      waiting.set(position);
      return Value.UNKNOWN;
    }
    if (value.isRegister() && value.bits() >>> 8 != 0) {
      report(OperandProblems.noSuchRegister(expression, value));
      return Value.register(value.bits() & 0xff);
    }
    return value;
  }

  /** The value of a name, or null if it has none yet. */
  private @Nullable Value lookUp(Expr.Name name) {
    if (name.looksForward()) {
      return null;
    }
    if (name.isLocal()) {
      Value label = recorder.use(name.digit());
      if (label == null
          && syntax.operation() instanceof Mnemonic mnemonic
          && (mnemonic.form().takesTarget() || mnemonic.calls())) {
        recorder.lint(StatementProblems.noLabelBefore(name));
      }
      return label == null ? Value.number(0) : label;
    }
    QualifiedName full = resolve(name);
    Value value = recorder.use(symbols.admit(full));
    return value == null && full.predefined != null ? full.predefined.symbol().value() : value;
  }

  private QualifiedName resolve(Expr.Name name) {
    return symbols.names.resolve(mode.prefix(), name.spelling());
  }

  private Value allocateGlobal() {
    recorder.pin();
    GlobalRegisters.Global global = result.globals.allocate(operands[0], index);
    if (global != null) {
      return Value.register(global.register());
    }
    if (result.findings.stream()
        .noneMatch(finding -> finding.diagnostic().code() == Code.TOO_MANY_GLOBALS)) {
      report(StatementProblems.noGlobalLeft(syntax));
    }
    return Value.UNKNOWN;
  }

  private void defineLabel(Value value) {
    Expr.Name label = syntax.label();
    if (label == null) {
      return;
    }
    if (label.isLocal()) {
      int spelling = symbols.names.intern(label.spelling()).id;
      symbols.defineLocal(label.digit(), spelling, value, index);
      recorder.noteLabel(label.digit());
      recorder.note(spelling == label.digit() ? 0 : Traits.PINNED);
      return;
    }
    QualifiedName name = resolve(label);
    if (symbols.isFree(symbols.admit(name))) {
      symbols.define(name.id, value, index);
      recorder.noteLabel(name.id);
      supplyOwnLabel(name, value);
      return;
    }
    recorder.pin();
    SymbolBinding earlier = requireNonNull(symbols.get(name));
    if (differ(earlier.value(), value)) {
      redefine(label, earlier, value);
    }
  }

  private static boolean differ(Value a, Value b) {
    return a.isKnown() && b.isKnown() && (a.bits() != b.bits() || a.isRegister() != b.isRegister());
  }

  /** A statement's own label is defined in time to be one of its operands, except for IS. */
  private void supplyOwnLabel(QualifiedName label, Value value) {
    for (int i = waiting.nextSetBit(0);
        i >= 0 && syntax.operation() != Directive.IS;
        i = waiting.nextSetBit(i + 1)) {
      Expr.Name name = requireNonNull(syntax.operands().get(i).bareName());
      if (!name.isLocal() && resolve(name) == label) {
        operands[i] = value;
        waiting.clear(i);
        recorder.pin();
      }
    }
  }

  private void redefine(Expr.Name label, SymbolBinding earlier, Value value) {
    if (!earlier.isDefined()) {
      report(StatementProblems.redefinesPredefined(label));
      symbols.define(earlier.name().id, value, index);
    } else {
      recorder.reportDuplicate(label, earlier);
    }
  }

  private int[] instruction(Mnemonic mnemonic) {
    List<Slot> slots = mnemonic.form().shape(operands.length);
    int[] words = NO_WORDS;
    if (slots != null && !recorder.isMuted()) {
      for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
        boolean relative = slots.get(i).takes() == Slot.Takes.TARGET;
        await(
            i,
            relative ? ForwardUse.Place.RELATIVE_ADDRESS : ForwardUse.Place.OPERAND,
            slots.get(i));
      }
      words = encoder.encode(mnemonic, slots, operands, here());
      int last = operands.length - 1;
      recorder.noteLastOperand(
          slots.get(last),
          syntax.operands().get(last),
          operands[last],
          words.length == 1 && mode.located());
    }
    address += 4L * Math.max(words.length, 1);
    return words;
  }

  private void directive(Directive directive) {
    if (directive.unit() > 0) {
      data(directive);
      return;
    }
    Expr expression = syntax.operands().get(0);
    Value value = operands[0];
    if (waiting.get(0) && directive != Directive.PREFIX) {
      await(0, ForwardUse.Place.OPERAND, null);
    }
    boolean warnsOfRegister =
        directive == Directive.GREG
            || directive == Directive.ESPEC
            || (directive == Directive.PREFIX && expression.bareName() != null);
    if (value.isRegister() && warnsOfRegister) {
      report(OperandProblems.needsNumber(directive, expression, value, null));
    }
    switch (directive) {
      case LOC -> {
        recorder.pin();
        address = value.bits();
        mode = new AssemblerMode(mode.prefix(), false, value.isKnown());
      }
      case PREFIX -> prefix(expression);
      case LOCAL -> {
        if (value.isPure()) {
          report(OperandProblems.needsRegister(directive, expression, value));
        }
        recorder.pin();
        result.localClaims.add(new Evaluation.LocalClaim(index, value.bits()));
      }
      case BSPEC, ESPEC -> {
        if (directive == Directive.BSPEC && value.bits() >>> 16 != 0) {
          report(OperandProblems.tooBig(directive, expression, value, 2));
        }
        mode = new AssemblerMode(mode.prefix(), directive == Directive.BSPEC, mode.located());
      }
      default -> {}
    }
  }

  private void prefix(Expr expression) {
    Expr.Name name = expression.bareName();
    if (name != null) {
      QualifiedName prefix = name.isLocal() ? symbols.names.intern(name.spelling()) : resolve(name);
      Problem excess = Problem.ofLongPrefix(name, prefix.text);
      if (excess != null) {
        report(excess);
      }
      mode =
          new AssemblerMode(
              excess == null ? prefix : symbols.names.root, mode.special(), mode.located());
    } else if (operands[0].isKnown()) {
      report(StatementProblems.prefixNeedsSymbol(syntax, expression));
    }
  }

  private void data(Directive directive) {
    int unit = directive.unit();
    for (int i = 0; i < operands.length; i++) {
      Value value = operands[i];
      if (waiting.get(i)) {
        await(
            i,
            directive == Directive.OCTA ? ForwardUse.Place.OCTABYTE : ForwardUse.Place.OPERAND,
            null);
      } else if (value.isRegister()) {
        report(OperandProblems.needsNumber(directive, syntax.operands().get(i), value, null));
      } else if (unit < 8 && value.bits() >>> (8 * unit) != 0) {
        report(OperandProblems.tooBig(directive, syntax.operands().get(i), value, unit));
      }
      address += mode.special() ? 0 : unit;
    }
    if (recorder.isMuted()) {
      // The true size is unknown; an odd guess would make later labels look unaligned.
      align(4);
    }
  }

  private void await(int position, ForwardUse.Place place, @Nullable Slot slot) {
    await(requireNonNull(syntax.operands().get(position).bareName()), place, slot);
  }

  private void await(Expr.Name name, ForwardUse.Place place, @Nullable Slot slot) {
    recorder.await(name, name.isLocal() ? null : resolve(name), place, slot, address);
  }

  @Override
  public void misfit(Encoder.Misfit misfit, int position, Slot slot) {
    Value value = operands[position];
    if (slot == Slot.YZ_ADDRESS || slot.takes() == Slot.Takes.TARGET) {
      recorder.pin();
    }
    if (misfit == Encoder.Misfit.NO_BASE) {
      result.unreached.add(
          new Evaluation.UnreachedAddress(index, value.bits(), result.globals.below(value.bits())));
    } else {
      report(
          OperandProblems.of(
              misfit,
              requireNonNull(syntax.operation()),
              syntax.operands().get(position),
              value,
              slot,
              address));
    }
  }

  @Override
  public Value valueOf(Expr.Name name) {
    Value value = lookUp(name);
    if (value == null) {
      await(name, ForwardUse.Place.EXPRESSION, null);
    }
    return value == null ? Value.UNKNOWN : value;
  }

  @Override
  public int serialOf(Expr.Name name) {
    if (name.isLocal()) {
      return 0;
    }
    recorder.pin();
    QualifiedName full = resolve(name);
    symbols.mention(symbols.admit(full), index);
    return requireNonNull(symbols.get(full)).serial();
  }

  @Override
  public Value location() {
    recorder.note(Traits.USES_LOCATION);
    return here();
  }

  private Value here() {
    return mode.located() ? Value.address(address) : Value.UNKNOWN;
  }

  @Override
  public void report(Problem problem) {
    recorder.report(problem);
  }
}

package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import java.util.ArrayList;
import java.util.List;

/**
 * Works out what a register holds by walking back to the instructions that write it. Few registers
 * are asked about, and both one question and all together have a budget of steps.
 */
public final class RegisterValues {
  private static final int STEPS_PER_QUESTION = 600;
  private static final int MOST_DEPTH = 12;
  private static final int MOST_CALLERS = 200;
  private static final List<Known> UNKNOWN = List.of(Known.UNKNOWN);

  /** The values that a register may have, on the paths through one call or (NONE) through none. */
  public record Case(List<Known> values, int call) {}

  private final ControlFlowGraph flow;
  private final MmixCode code;
  private final Predecessors predecessors;
  private final Routines routines;

  private final IntStack evaluating = new IntStack();
  private int stepsInAll = 200_000;
  private int steps;

  public RegisterValues(ControlFlowGraph flow, Predecessors predecessors, Routines routines) {
    this.routines = routines;
    this.flow = flow;
    this.code = flow.code;
    this.predecessors = predecessors;
  }

  /** A register before an instruction. A parameter is followed into each call of its routine. */
  public List<Case> casesOf(int register, int i) {
    List<Case> cases = new ArrayList<>();
    addCases(register, i, NONE, 0, cases);
    return cases;
  }

  private void addCases(int register, int i, int call, int depth, List<Case> cases) {
    steps = STEPS_PER_QUESTION;
    List<Known> values = before(register, i);
    Known first = values.get(0);
    if (values.size() > 1 || first.kind() != Known.Kind.PARAMETER || depth > 2) {
      cases.add(new Case(values, call));
      return;
    }
    int parameter = (int) first.bits();
    for (int caller : predecessors.callsOf(first.origin()).limit(MOST_CALLERS).toArray()) {
      boolean isGlobal = parameter >= code.firstGlobal;
      int passed = isGlobal ? parameter : flow.x(caller) + 1 + parameter;
      if ((isGlobal || passed < code.firstGlobal)
          && cases.size() < MOST_CALLERS
          && stepsInAll > 0) {
        addCases(passed, caller, caller, depth + 1, cases);
      }
    }
  }

  /** The address that a load, a store or a jump uses. */
  public Known addressOf(int i) {
    steps = STEPS_PER_QUESTION;
    return isOpaque(i) ? Known.UNKNOWN : sum(i, only(flow.yz(i) >>> 8, i), operandZ(i), 1);
  }

  private List<Known> before(int register, int start) {
    if (register >= code.firstGlobal && register != 255 && !flow.index.anyWritesGlobal(register)) {
      long bits = code.globals[register];
      // Another file may set a register that starts at zero.
      return bits == 0 && code.entry == null
          ? UNKNOWN
          : List.of(exact(bits, code.taken.contains(bits), NONE));
    }
    List<Known> values = new ArrayList<>(2);
    IntSet seen = new IntSet();
    IntStack pending = new IntStack();
    boolean tested = false;
    for (pending.push(start); !pending.isEmpty(); ) {
      int at = pending.pop();
      if (predecessors.isOpen(at)) {
        return UNKNOWN;
      }
      if (at == predecessors.entry) {
        addNew(List.of(atStart(register)), values);
      }
      if (predecessors.isCalled(at)) {
        addNew(List.of(new Known(Known.Kind.PARAMETER, register, at)), values);
      }
      int jump = predecessors.firstJump[at];
      for (int from = predecessors.previous[at]; from != NONE || jump != NONE; from = NONE) {
        if (from == NONE) {
          from = jump;
          jump = predecessors.sibling[jump];
        }
        if (--steps < 0 || --stepsInAll < 0) {
          return UNKNOWN;
        }
        if (!seen.add(from)) {
          continue;
        }
        if (flow.isCall(from) && flow.x(from) == register && register < code.firstGlobal) {
          addNew(resultOfCall(from), values);
        } else if (clobbers(from, register)) {
          return UNKNOWN;
        } else if (Effects.written(code.words[from]) == register) {
          addNew(resultOf(from), values);
        } else {
          tested |= tests(from, register);
          pending.push(from);
        }
      }
    }
    return values.isEmpty() || (tested && mayBeFiltered(values)) ? UNKNOWN : values;
  }

  private static void addNew(List<Known> more, List<Known> values) {
    for (Known value : more) {
      if (!values.contains(value)) {
        values.add(value);
      }
    }
  }

  /** A test may keep a zero, or some values of a parameter, from coming this far. */
  private static boolean mayBeFiltered(List<Known> values) {
    boolean mayBe = false;
    for (Known value : values) {
      if (value.kind() == Known.Kind.NUMBER) {
        return false;
      }
      mayBe |= value.bits() == 0 || value.kind() == Known.Kind.PARAMETER;
    }
    return mayBe;
  }

  private boolean tests(int i, int register) {
    boolean compares = flow.is(i, Mnemonic.CMP) || flow.is(i, Mnemonic.CMPU);
    return (compares || flow.mnemonic(i).isBranch()) && flow.reads(i, register);
  }

  private boolean clobbers(int i, int register) {
    return flow.isCall(i)
        ? register >= flow.x(i) || register >= code.firstGlobal || flow.x(i) >= code.firstGlobal
        : flow.mayWriteAnyRegister(i);
  }

  private Known atStart(int register) {
    if (register >= code.firstGlobal && register < 255) {
      return exact(code.globals[register], code.taken.contains(code.globals[register]), NONE);
    }
    return register < 2 ? Known.UNKNOWN : new Known(Known.Kind.UNWRITTEN, register, NONE);
  }

  private boolean isOpaque(int i) {
    return code.has(i, MmixCode.INCOMPLETE | MmixCode.EXTERNAL_BASE)
        || (code.has(i + 1 < flow.size ? i + 1 : i, MmixCode.FILLER) && !flow.is(i, Mnemonic.GETA));
  }

  private List<Known> resultOf(int i) {
    if (isOpaque(i) || evaluating.size() > MOST_DEPTH) {
      return UNKNOWN;
    }
    if (evaluating.contains(i)) {
      // A value that feeds itself is a number if all else that feeds it is.
      return List.of(new Known(Known.Kind.NUMBER, 0, i));
    }
    evaluating.push(i);
    boolean copies =
        (flow.is(i, Mnemonic.OR) || flow.is(i, Mnemonic.ADDU) || flow.is(i, Mnemonic.ADD))
            && flow.isImmediate(i)
            && (flow.yz(i) & 0xff) == 0
            && !code.has(i, MmixCode.BASED);
    List<Known> values = copies ? before(flow.yz(i) >>> 8, i) : List.of(computed(i));
    evaluating.pop();
    return Lists.map(values, each -> each.kind() == Known.Kind.UNWRITTEN ? Known.UNKNOWN : each);
  }

  /** What a call leaves in its hole. */
  private List<Known> resultOfCall(int call) {
    if (!flow.returnsPlainly(call) || evaluating.size() > MOST_DEPTH || evaluating.contains(call)) {
      return UNKNOWN;
    }
    evaluating.push(call);
    stepsInAll -= routines.body(flow.referent[call]).size();
    List<Known> values = new ArrayList<>();
    for (int pop : routines.returnsOf(flow.referent[call])) {
      values.addAll(flow.x(pop) == 0 ? UNKNOWN : before(flow.x(pop) - 1, pop));
    }
    evaluating.pop();
    return values.isEmpty() || values.stream().anyMatch(each -> each.kind() == Known.Kind.PARAMETER)
        ? UNKNOWN
        : values;
  }

  private Known computed(int i) {
    int y = flow.yz(i) >>> 8;
    long wyde = (long) flow.yz(i) << (48 - 16 * (code.words[i] >>> 24 & 3));
    Known number = new Known(Known.Kind.NUMBER, 0, i);
    return switch (flow.mnemonic(i)) {
      case SETH, SETMH, SETML, SETL -> exact(wyde, false, i);
      case INCH, INCMH, INCML, INCL -> sum(i, only(flow.x(i), i), exact(wyde, false, i), 1);
      case ORH, ORMH, ORML, ORL -> {
        Known old = only(flow.x(i), i);
        yield old.isExact() ? exact(old.bits() | wyde, !old.isNumeric(), i) : Known.UNKNOWN;
      }
      case GETA ->
          code.targetOf(i) == MmixCode.ELSEWHERE ? Known.UNKNOWN : exact(code.targetOf(i), true, i);
      case ADD, ADDU -> sum(i, only(y, i), operandZ(i), 1);
      case SUB, SUBU -> sum(i, only(y, i), operandZ(i), -1);
      case NEG, NEGU -> sum(i, exact(y, false, i), operandZ(i), -1);
      case DIVU, MULU, SR, SRU, AND ->
          only(y, i).isNumeric() && operandZ(i).isNumeric() ? number : Known.UNKNOWN;
      case MUL, DIV, CMP, CMPU, SADD -> number;
      case GET -> flow.yz(i) == SpecialRegister.R.code() ? number : Known.UNKNOWN;
      case LDB, LDBU, LDW, LDWU, LDT, LDTU, LDO, LDOU -> {
        Known address = sum(i, only(y, i), operandZ(i), 1);
        if (address.isExact()) {
          yield new Known(Known.Kind.LOADED, address.bits(), i);
        }
        yield flow.mnemonic(i).accessSize() == 1 ? number : Known.UNKNOWN;
      }
      default -> Known.UNKNOWN;
    };
  }

  private Known operandZ(int i) {
    return flow.isImmediate(i) ? exact(flow.yz(i) & 0xff, false, i) : only(flow.yz(i) & 0xff, i);
  }

  /** What holds of a register on all paths. */
  private Known only(int register, int i) {
    List<Known> values = before(register, i);
    if (values.size() == 1) {
      return values.get(0);
    }
    return Lists.anyMatch(values, each -> !each.isNumeric())
        ? Known.UNKNOWN
        : new Known(Known.Kind.NUMBER, 0, i);
  }

  private Known sum(int i, Known left, Known right, int sign) {
    if (left.isExact() && right.isExact()) {
      boolean isAddress = left.isNumeric() != right.isNumeric() || code.has(i, MmixCode.BASED);
      return exact(left.bits() + sign * right.bits(), isAddress, i);
    }
    return left.isNumeric() && right.isNumeric()
        ? new Known(Known.Kind.NUMBER, 0, i)
        : Known.UNKNOWN;
  }

  private static Known exact(long bits, boolean isAddress, int origin) {
    return new Known(
        isAddress || bits >= Mmix.DATA_SEGMENT ? Known.Kind.ADDRESS : Known.Kind.CONSTANT,
        bits,
        origin);
  }
}

package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.InlinedCall;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
import dev.mmixls.core.mmix.machine.jit.translate.Condition.Relation;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;

/** Translates the instructions of a block, and the jump, call or return that ends it. */
final class BlockTranslator {
  /** For each condition of a branch. Parity is tested on the last bit. */
  private static final Relation[] RELATIONS = {
    Relation.LESS, Relation.EQUAL, Relation.GREATER, Relation.NOT_EQUAL,
    Relation.NOT_LESS, Relation.NOT_EQUAL, Relation.NOT_GREATER, Relation.EQUAL
  };

  private static final Operand LINK = new Operand.Special(SpecialRegister.J.code());

  private final BlockBuilder block;
  private final RegionPlan plan;
  private final int word;
  private final Mnemonic mnemonic;
  private final int x;
  private final long address;

  /** Whether the block's branch tests a CMP whose operands are in the first two variables. */
  private boolean testsComparison;

  private BlockTranslator(BlockBuilder block, RegionPlan plan, int lastWord, long lastAddress) {
    this.plan = plan;
    this.block = block;
    this.word = lastWord;
    this.mnemonic = Mnemonic.ofOpcode(lastWord >>> 24);
    this.x = lastWord >>> 16 & 0xff;
    this.address = lastAddress;
  }

  static Block translate(BlockBuilder block, RegionPlan plan, int[] words) {
    int last = words.length - 1;
    BlockTranslator translator =
        new BlockTranslator(block, plan, words[last], block.address() + 4L * last);
    for (int i = 0; i < last; i++) {
      InstructionTranslator instruction = new InstructionTranslator(block, words[i]);
      if (i == last - 1 && translator.branchesOn(words[i])) {
        translator.keepOperandsOf(instruction);
      }
      instruction.translate();
    }
    return block.endWith(translator.ending());
  }

  private boolean branchesOn(int earlier) {
    Mnemonic comparison = Mnemonic.ofOpcode(earlier >>> 24);
    return (comparison == Mnemonic.CMP || comparison == Mnemonic.CMPU)
        && (earlier >>> 16 & 0xff) == x
        && mnemonic.isBranch()
        && !testsParity();
  }

  /** HotSpot would compare twice: once for the -1, 0 or 1, and then that with zero. */
  private void keepOperandsOf(InstructionTranslator comparison) {
    block.assign(Variable.FIRST, comparison.comparable(comparison.y));
    block.assign(Variable.SECOND, comparison.comparable(comparison.z));
    testsComparison = true;
  }

  private boolean testsParity() {
    return (word >>> 25 & 3) == 3;
  }

  private Ending ending() {
    if (mnemonic.isBranch()) {
      return branch();
    }
    return switch (mnemonic) {
      case JMP -> new Ending.Continue(jump(block.locals(), cost()));
      case GO -> go();
      case PUSHJ -> plan.inlinesCallAt(address) ? inlinedCall() : call();
      case PUSHGO -> computedCall();
      case POP -> leave();
      default -> {
        new InstructionTranslator(block, word).translate();
        yield new Ending.Continue(onward(block.tally()));
      }
    };
  }

  private long cost() {
    return block.tally() + Tally.of(mnemonic);
  }

  private Edge jump(int locals, long tally) {
    return new Edge(Disassembler.target(word, address), block.within(), locals, tally, address);
  }

  private Edge onward(long tally) {
    return new Edge(address + 4, block.within(), block.locals(), tally, Exit.NO_JUMP);
  }

  private Ending branch() {
    Relation relation = RELATIONS[word >>> 25 & 7];
    Operand tested = testsParity() ? block.read(x).and(Operand.of(1)) : block.read(x);
    boolean isProbable = mnemonic.opcode() >= Mnemonic.PBN.opcode();
    return new Ending.Branch(
        testsComparison
            ? new Condition(Variable.FIRST, relation, Variable.SECOND)
            : new Condition(tested, relation, Operand.zero()),
        testsComparison ? null : InstructionTranslator.maskIf(word, block.read(x)),
        jump(block.locals(), cost() + (isProbable ? Tally.GOOD_GUESS : Tally.BAD_GUESS)),
        onward(cost() + (isProbable ? Tally.BAD_GUESS : Tally.GOOD_GUESS)));
  }

  private void computeTarget() {
    InstructionTranslator instruction = new InstructionTranslator(block, word);
    block.assign(Variable.NEXT, instruction.y.plus(instruction.z));
  }

  private Ending go() {
    computeTarget();
    block.write(x, Operand.of(address + 4));
    block.assign(Variable.FIRST, Operand.call(RuntimeMethod.NOTE_JUMP, Operand.of(address)));
    return new Ending.Go(new Edge(Block.GO_SWITCH, null, block.locals(), cost(), Exit.NO_JUMP));
  }

  private Ending call() {
    claimHole();
    Exit exit = block.exit(Exit.Kind.CALL, word);
    return block.isGlobal(x)
        ? new Ending.Leave(exit)
        : new Ending.Call(jump(block.locals() - x - 1, cost()), x + 1, exit);
  }

  private Ending inlinedCall() {
    claimHole();
    block.assign(LINK, Operand.of(address + 4));
    InlinedCall call = new InlinedCall(address, Disassembler.target(word, address), x + 1);
    return new Ending.Continue(new Edge(call.routine(), call, block.locals(), cost(), address));
  }

  private Ending computedCall() {
    computeTarget();
    claimHole();
    return new Ending.Leave(block.exit(Exit.Kind.COMPUTED_CALL, word));
  }

  /** If $X is global the hole is at rL, which only the region's runner knows. */
  private void claimHole() {
    if (!block.isGlobal(x)) {
      block.write(x, Operand.of(x));
    }
  }

  private Ending leave() {
    Exit exit = block.exit(Exit.Kind.RETURN, word);
    if (block.renumber(x) > block.locals() + 1) {
      // The number of results depends on rL.
      return new Ending.Leave(exit);
    }
    Operand mainResult = x == 0 || block.isGlobal(x - 1) ? Operand.zero() : block.read(x - 1);
    InlinedCall call = block.within();
    return call == null
        ? new Ending.Return(
            cost(), x, mainResult, LINK.plus(Operand.of(4L * (word & 0xffff))), exit)
        : inlinedReturn(call, mainResult);
  }

  private Ending inlinedReturn(InlinedCall call, Operand mainResult) {
    int hole = call.pushed() - 1;
    int locals = Math.min(hole + x, block.firstGlobal());
    if (locals > hole) {
      block.assign(new Operand.Local(hole), mainResult);
    }
    block.assign(Variable.LOCALS, Operand.of(locals));
    return new Ending.Continue(new Edge(call.site() + 4, null, locals, cost(), address));
  }
}

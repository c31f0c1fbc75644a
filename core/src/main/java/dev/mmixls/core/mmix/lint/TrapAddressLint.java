package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.Known;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.flow.RegisterValues;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.services.TrapService;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a TRAP whose $255 is not the address of the string or the argument block that it needs. */
final class TrapAddressLint {
  /** No program keeps its text among the trip handlers. */
  private static final long LOWEST_BUFFER = 0x100;

  private final ProgramFacts facts;
  private final ControlFlowGraph flow;
  private final MemoryLayout memory;
  private final LintCollector report;
  private final StringLint strings;

  /** Another lint has already said that $255 is to be loaded. */
  private final boolean reusesResult;

  private TrapAddressLint(ProgramFacts facts, StringLint strings, LintCollector report) {
    this.facts = facts;
    this.flow = facts.flow;
    this.memory = facts.memory;
    this.strings = strings;
    this.report = report;
    reusesResult = report.hasReported(Code.TRAP_RESULT_REUSED);
  }

  /** Also tells {@code strings} what is printed, and what is read into. */
  static void check(ProgramFacts facts, BitSet skipped, StringLint strings, LintCollector report) {
    TrapAddressLint lint = new TrapAddressLint(facts, strings, report);
    for (int trap : facts.written(Mnemonic.TRAP)) {
      if (!skipped.get(trap)) {
        lint.checkTrap(trap);
      }
    }
  }

  private void checkTrap(int trap) {
    TrapService service = flow.serviceOf(trap);
    if (service != null && (service.takesString() || service.takesBlock())) {
      for (RegisterValues.Case each : facts.values.casesOf(255, trap)) {
        checkCase(service, trap, each);
      }
    }
  }

  private void checkCase(TrapService service, int trap, RegisterValues.Case given) {
    List<@Nullable String> faults = new ArrayList<>();
    for (Known value : given.values()) {
      faults.add(faultOf(service, value));
    }
    for (int i = 0; i < faults.size(); i++) {
      Known value = given.values().get(i);
      String fault = faults.get(i);
      // A number on only some paths may be a flag that keeps control from coming here.
      boolean isPlainlyWrong =
          value.kind() == Known.Kind.LOADED || value.kind() == Known.Kind.ADDRESS;
      if (fault != null && (isPlainlyWrong || !faults.contains(null))) {
        add(service, trap, given.call(), value, fault);
        return;
      }
      if (value.isExact()) {
        strings.noteUse(service, value.bits(), trap);
      }
    }
  }

  /** What $255 holds instead of the right address; null if it may be right. */
  private @Nullable String faultOf(TrapService service, Known value) {
    return switch (value.kind()) {
      case UNWRITTEN -> value.bits() == 255 && !reusesResult ? "nothing has set it" : null;
      case NUMBER -> facts.storesAtNumbers() ? null : "it holds a number";
      case CONSTANT -> isNoAddress(value.bits()) ? "it holds the number " + value.bits() : null;
      case LOADED ->
          loadsNoAddress(service, value) ? "it holds what is stored " + place(value) : null;
      case ADDRESS -> service.takesString() ? faultOfString(service, value) : faultOfBlock(value);
      case PARAMETER, UNKNOWN -> null;
    };
  }

  private boolean isNoAddress(long bits) {
    return bits < Mmix.DATA_SEGMENT
        && !memory.isData(bits)
        && (bits < LOWEST_BUFFER || (!facts.storesAtNumbers() && !flow.code.taken.contains(bits)));
  }

  private boolean loadsNoAddress(TrapService service, Known value) {
    int size = flow.mnemonic(value.origin()).accessSize();
    long address = value.bits() & -size;
    MemoryLayout.Chunk chunk = memory.at(value.bits());
    long first = memory.read(address, size);
    if (size == 1) {
      return true;
    }
    if (chunk == null || first == 0 || first == -1) {
      return first == 0 && facts.storesOnlyNumbersAt(address);
    }
    if (chunk.isText() && chunk.unit() < size) {
      return !facts.storesIn(address, address + 1);
    }
    return isNoAddress(first)
        || (service.takesBlock()
            && !facts.storesIn(address, address + 1)
            && faultOfBlock(new Known(Known.Kind.ADDRESS, first, NONE)) != null);
  }

  private @Nullable String faultOfString(TrapService service, Known value) {
    long address = value.bits();
    MemoryLayout.Chunk chunk = memory.at(address);
    int width = service == TrapService.FPUTS ? 1 : 2;
    if (chunk == null || chunk.unit() <= width || chunk.address() != address) {
      return null;
    }
    long first = memory.read(address, chunk.unit());
    boolean isPointer = first >= Mmix.DATA_SEGMENT && first - Mmix.DATA_SEGMENT < 1L << 32;
    // Several small tetrabytes may be a buffer with room for the characters that are stored later.
    if (first == 0
        || (chunk.unit() == 4 && chunk.size() > 4)
        || !(isPointer || memory.read(address, width) == 0)
        || facts.storesIn(address, address + width)) {
      return null;
    }
    if (chunk.unit() == 2) {
      return "the data " + place(value) + " is made of wydes, which `Fputws` prints";
    }
    return "the data "
        + place(value)
        + " is "
        + (isPointer ? "an address" : "a number")
        + ", not text";
  }

  private @Nullable String faultOfBlock(Known value) {
    long address = value.bits();
    MemoryLayout.Chunk chunk = memory.at(address);
    boolean isBuffer =
        chunk == null
            ? flow.code.entry != null && address < Mmix.POOL_SEGMENT && !facts.storesOctasAnywhere()
            : chunk.isText() && !isSpelledOutBlock(address);
    long first = memory.read(address, 8);
    boolean isReversed =
        first > 0
            && first < 1 << 16
            && !memory.isData(first)
            && memory.read(address + 8, 8) >= Mmix.DATA_SEGMENT;
    if (!(isBuffer || isReversed) || facts.storesIn(address & -8, (address & -8) + 8)) {
      return null;
    }
    return isBuffer
        ? "it holds the address of the buffer or text itself"
        : "the two " + place(value) + " are the other way round";
  }

  private boolean isSpelledOutBlock(long address) {
    long first = memory.read(address, 8);
    return first != 0 && memory.isData(first);
  }

  private String place(Known value) {
    MemoryLayout.Chunk chunk = memory.at(value.bits());
    String address = "`" + Mmix.hex(value.bits()) + "`";
    return "at " + (chunk == null ? address : report.labelOf(chunk.statement(), address));
  }

  private void add(TrapService service, int trap, int call, Known value, String fault) {
    String needs = "the address of a string";
    if (service == TrapService.FOPEN) {
      needs = "the address of two octabytes, as in `OCTA Name,TextRead`,";
    } else if (service.takesBlock()) {
      needs = "the address of two octabytes, as in `OCTA Buffer,Size`,";
    }
    String advice =
        switch (value.kind()) {
          case LOADED -> " `LDA` gives a label's address; a load gives its contents.";
          case CONSTANT, NUMBER ->
              service.writes()
                  ? " To print a number, store its digits in memory as characters first."
                  : " Load the address with `LDA`.";
          case UNWRITTEN -> " Load the address with `LDA` or `GETA` first.";
          default -> "";
        };
    int blamed = call == NONE ? trap : call;
    report.add(
        Code.TRAP_ARGUMENT,
        blamed,
        report.instruction(blamed),
        "`%s` needs %s in `$255`, but %s%s.%s"
            .formatted(service.symbol(), needs, call == NONE ? "" : "in this call ", fault, advice),
        value.origin(),
        "the value comes from here");
    if (call != NONE) {
      report.relate(report.instruction(trap), "the subroutine passes it to this TRAP");
    }
    MemoryLayout.Chunk data = memory.at(value.bits());
    if (value.kind() == Known.Kind.LOADED
        && data != null
        && data.isText() == service.takesString()
        && flow.x(value.origin()) == 255) {
      report.offer(
          value.origin(), Fix.changeTo(report.statement(value.origin()).mnemonic(), "LDA"));
    }
  }
}

package dev.mmixls.core.mmix.checker;

import dev.mmixls.core.checker.Areas;
import dev.mmixls.core.checker.CheckedProgram;
import dev.mmixls.core.checker.SourceNames;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of each instruction before the run, in tables that its address indexes. */
final class InstructionFacts {
  private static final int MOST_SLOTS = 1 << 20;

  final int slots;

  /** Whether the program looks at rA, and so knows of its arithmetic events. */
  final boolean readsEvents;

  /** The addresses that have two instructions, each with the first of them. */
  final Map<Long, Span> overlaid = new HashMap<>();

  private final long[] addresses;

  /** The origin that the label in its operands gives, or zero. */
  private final int[] origins;

  /** Written by a compiler or supplied by the tools, which take liberties on purpose. */
  private final boolean[] trusted;

  private final boolean[] code;
  private final Set<Long> storedTo = new HashSet<>();
  private final Map<Long, Integer> tetras;

  InstructionFacts(CheckedProgram program, ObjectFile object, Areas areas, SourceNames names) {
    tetras = object.tetras();
    long[] text =
        tetras.keySet().stream()
            .mapToLong(each -> each)
            .filter(Mmix::isInTextSegment)
            .sorted()
            .toArray();
    long span = text.length == 0 ? 0 : (text[text.length - 1] - text[0]) / 4;
    slots =
        2
            * Integer.highestOneBit(
                (int) Math.min(Math.min(span, 16L * text.length) + 1, MOST_SLOTS));
    addresses = new long[slots];
    origins = new int[slots];
    trusted = new boolean[slots];
    code = new boolean[slots];
    Arrays.fill(addresses, -1);
    boolean hasSource = program.analysis() != null;
    for (long address : text) {
      int slot = slotOf(address);
      addresses[slot] = address;
      code[slot] = !hasSource && tetras.getOrDefault(address, 0) != 0;
      trusted[slot] =
          hasSource
              ? program.sourceMap().spanAt(address) == null
              : program.conventions().hasStack();
    }
    if (program.analysis() instanceof MmixAnalysis analysis) {
      MmixCode written = analysis.code();
      for (int i = 0; i < written.size; i++) {
        int slot = slotOf(written.addresses[i]);
        code[slot] = !written.has(i, MmixCode.DATA);
        trusted[slot] |= written.has(i, MmixCode.COMPILED);
      }
      findOverlaid(analysis);
    }
    boolean getsStatus = false;
    for (long address : text) {
      int word = tetras.getOrDefault(address, 0);
      Symbol label = names.labelUsedAt(address);
      if (label != null && mnemonicAt(address).isStore()) {
        storedTo.add(label.value().bits());
      }
      origins[slotOf(address)] =
          hasSource ? originNamed(label, areas) : originEncoded(word, address, object, areas);
      getsStatus |=
          isCode(address)
              && word >>> 24 == Mnemonic.GET.opcode()
              && (word & 0xffff) == SpecialRegister.A.code();
    }
    readsEvents = getsStatus;
  }

  private void findOverlaid(MmixAnalysis analysis) {
    MmixCode written = analysis.code();
    Map<Long, Integer> statements = new HashMap<>();
    for (int i = 0; i < written.size; i++) {
      long address = written.addresses[i];
      Integer first =
          written.has(i, MmixCode.DATA)
              ? null
              : statements.putIfAbsent(address, written.statements[i]);
      if (first != null) {
        overlaid.put(address, analysis.statements().get(first).writtenSpan());
        // What runs there is not what either line says, so no other check can explain it.
        trusted[slotOf(address)] = true;
      }
    }
  }

  private static int originNamed(@Nullable Symbol label, Areas areas) {
    if (label == null) {
      return 0;
    }
    int area = areas.containing(label.value().bits());
    if (area != Areas.NONE) {
      return Tag.FIRST_AREA + area;
    }
    return Mmix.isInTextSegment(label.value().bits()) ? Tag.CODE : Tag.LOADED;
  }

  /** An object file shows only what GETA and LDA yield. */
  private static int originEncoded(int word, long address, ObjectFile object, Areas areas) {
    int global = ((word >>> 8) & 0xff) - (256 - object.globals().size());
    if (Mnemonic.ofOpcode(word >>> 24) == Mnemonic.GETA) {
      return Mmix.isInTextSegment(Disassembler.target(word, address)) ? Tag.CODE : 0;
    }
    if (word >>> 24 != Mnemonic.ADDU.opcode() + 1
        || global < 0
        || ((word >>> 16) & 0xff) == ((word >>> 8) & 0xff)) {
      return 0;
    }
    int area = areas.startingAt(object.globals().get(global) + (word & 0xff));
    return area == Areas.NONE ? 0 : Tag.FIRST_AREA + area;
  }

  int slotOf(long address) {
    return (int) (address >> 2) & (slots - 1);
  }

  int originAt(long address) {
    int slot = slotOf(address);
    int origin = origins[slot];
    return origin != 0 && addresses[slot] == address ? origin : 0;
  }

  boolean isTrusted(long address) {
    return trusted[slotOf(address)];
  }

  boolean isCode(long address) {
    int slot = slotOf(address);
    return addresses[slot] == (address & -4) && code[slot];
  }

  int wordAt(long address) {
    return tetras.getOrDefault(address, 0);
  }

  Mnemonic mnemonicAt(long address) {
    return Mnemonic.ofOpcode(wordAt(address) >>> 24);
  }

  /** Whether some store names the label at an address. */
  boolean isStoredTo(long label) {
    return storedTo.contains(label);
  }

  /** Whether a routine has a POP with results, among the code that its forward jumps reach. */
  boolean givesResults(long entry) {
    long reach = entry;
    for (long address = entry; address <= reach && isCode(address); address += 4) {
      Mnemonic mnemonic = mnemonicAt(address);
      if (mnemonic == Mnemonic.POP && (wordAt(address) & 0xff0000) != 0) {
        return true;
      }
      if (mnemonic.isBranch() || mnemonic == Mnemonic.JMP) {
        reach = Math.max(reach, Disassembler.target(wordAt(address), address));
      }
      if (mnemonic != Mnemonic.POP && mnemonic != Mnemonic.JMP) {
        reach = Math.max(reach, address + 4);
      }
    }
    return false;
  }

  boolean isCall(long address) {
    Mnemonic mnemonic = mnemonicAt(address);
    return mnemonic == Mnemonic.PUSHJ || mnemonic == Mnemonic.PUSHGO;
  }
}

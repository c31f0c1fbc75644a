package dev.mmixls.core.mmix.mmo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Slot;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes an object file. It tracks the loader's current address and line, and writes a loader
 * instruction only where the next data needs others, which gives the same bytes as mmixal.
 */
public final class MmoWriter {
  /** The most file names that the format can number. */
  public static final int MAX_FILES = 256;

  /** The longest file name, in bytes, that the format can hold. */
  public static final int MAX_FILE_NAME = 255 * 4;

  private final TetraBuffer out = new TetraBuffer();
  private final List<String> files;
  private final Set<String> announced = new HashSet<>();

  private long loaderAddress;
  private String loaderFile = "";
  private int loaderLine;

  private int tetra;
  private boolean tetraInUse;
  private int specialOffset;

  /** Files are numbered by their place in the list. */
  public MmoWriter(long timestamp, List<String> files) {
    this.files = List.copyOf(files);
    command(Lopcode.PRE.with(Lopcode.FORMAT_VERSION, 1));
    write((int) timestamp);
  }

  /**
   * A path as the format holds it: one character for each byte, and only its end if it is too long.
   */
  public static String fileName(String path) {
    String name = new String(path.getBytes(UTF_8), ISO_8859_1);
    return name.substring(Math.max(0, name.length() - MAX_FILE_NAME));
  }

  /** Loads a value of 1, 2, 4 or 8 bytes at an address aligned for it. */
  public void load(long address, int size, long value, SourceLine line) {
    if (size == 8) {
      load(address, 4, value >>> 32, line);
      load(address + 4, 4, value, line);
      return;
    }
    if (address >>> 2 != loaderAddress >>> 2) {
      moveTo(address);
    }
    if (!tetraInUse && Mmix.isInTextSegment(address)) {
      attribute(line);
    }
    fill((int) address & 3, size, value);
  }

  public void beginSpecial(long address, int type, SourceLine line) {
    moveTo(address);
    attribute(line);
    command(Lopcode.SPEC.with(type));
    specialOffset = 0;
  }

  /** Adds a value to special data, aligned to its size but to no more than a tetrabyte. */
  public void addSpecial(int size, long value) {
    if (size == 8) {
      addSpecial(4, value >>> 32);
      addSpecial(4, value);
      return;
    }
    int aligned = (specialOffset + size - 1) & -size;
    if (aligned != specialOffset && aligned % 4 == 0) {
      flush();
    }
    fill(aligned & 3, size, value);
    specialOffset = aligned + size;
  }

  public void endSpecial() {
    flush();
  }

  /** Has the loader store {@code target} in the octabyte at {@code place}. */
  public void fixOctabyte(long place, long target) {
    moveTo(target);
    addressed(Lopcode.FIXO, place);
  }

  /** Has the loader point the instruction at {@code place} to {@code target}. */
  public void fixRelative(long place, Slot slot, long target) {
    moveTo(target);
    int field = Encoder.relativeField(slot, target, place);
    if (field <= Lopcode.MAX_OPERAND) {
      command(Lopcode.FIXR.with(field));
    } else {
      command(Lopcode.FIXRX.with(8 * slot.bytes()));
      write(field);
    }
  }

  /** Ends the file with the initial values of the global registers up to $255, and the symbols. */
  public byte[] finish(long[] globals, SymbolTrie symbols) {
    command(Lopcode.POST.with(256 - globals.length));
    for (long value : globals) {
      write((int) (value >>> 32));
      write((int) value);
    }
    command(Lopcode.STAB.with(0));
    command(Lopcode.END.with(writePadded(symbols.encode())));
    return out.toByteArray();
  }

  private void fill(int offset, int size, long value) {
    int shift = 8 * (4 - offset - size);
    int mask = (int) ((1L << (8 * size)) - 1) << shift;
    tetra = (tetra & ~mask) | (((int) value << shift) & mask);
    tetraInUse = true;
    if (offset + size == 4) {
      flush();
    }
  }

  private void flush() {
    if (!tetraInUse) {
      return;
    }
    if (tetra >>> 24 == Lopcode.ESCAPE) {
      write(Lopcode.QUOTE.with(1));
    }
    write(tetra);
    tetra = 0;
    tetraInUse = false;
    loaderAddress = (loaderAddress + 4) & -4;
    if (loaderLine != 0) {
      loaderLine++;
    }
  }

  private void moveTo(long address) {
    flush();
    long distance = address - loaderAddress;
    if (distance < 0 || distance > Lopcode.MAX_OPERAND) {
      addressed(Lopcode.LOC, address);
    } else if (distance > 0) {
      command(Lopcode.SKIP.with((int) distance));
    }
    loaderAddress = address;
  }

  /** An address takes one tetrabyte when only its top byte and its low half are in use. */
  private void addressed(Lopcode lopcode, long address) {
    if (address << 8 >>> 40 == 0) {
      command(lopcode.with((int) (address >>> 56), 1));
    } else {
      command(lopcode.with(0, 2));
      write((int) (address >>> 32));
    }
    write((int) address);
  }

  private void attribute(SourceLine line) {
    if (!line.file().equals(loaderFile)) {
      byte[] name = announced.add(line.file()) ? line.file().getBytes(ISO_8859_1) : new byte[0];
      command(Lopcode.FILE.with(files.indexOf(line.file()), (name.length + 3) / 4));
      writePadded(name);
      loaderFile = line.file();
      loaderLine = 0;
    }
    // Zero means no line, which is all the format can say of a number that it cannot hold.
    int number = line.number() > Lopcode.MAX_OPERAND ? 0 : line.number();
    if (number != loaderLine) {
      command(Lopcode.LINE.with(number));
      loaderLine = number;
    }
  }

  private void command(int word) {
    flush();
    write(word);
  }

  private void write(int word) {
    out.add(word);
  }

  private int writePadded(byte[] bytes) {
    int tetras = (bytes.length + 3) / 4;
    ByteBuffer padded = ByteBuffer.wrap(Arrays.copyOf(bytes, 4 * tetras));
    while (padded.hasRemaining()) {
      write(padded.getInt());
    }
    return tetras;
  }
}

package dev.mmixls.core.mmix.mmo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.Mmix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an object file by carrying out its loader instructions. */
final class MmoReader {
  private static final int MIN_GLOBAL = 32;
  private static final int NO_FILE = -1;

  private final ByteBuffer in;
  private final TetraMap tetras = new TetraMap();
  private final List<ObjectFile.Special> specials = new ArrayList<>();
  private final Map<Integer, String> files = new HashMap<>();
  private final SourceLineMap lines = new SourceLineMap(files);

  private long address;
  private int file = NO_FILE;
  private int line;
  private @Nullable List<Integer> special;

  /** The offset of the loader instruction that is being read. */
  private int offset;

  MmoReader(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  ObjectFile read() throws BadObjectFile {
    long created = preamble();
    while (true) {
      HeapGuard.check();
      offset = in.position();
      int word = next();
      if (word >>> 24 != Lopcode.ESCAPE) {
        data(word);
      } else if (Lopcode.of(word) == Lopcode.POST) {
        List<Long> globals = globals(word & Lopcode.MAX_OPERAND);
        return new ObjectFile(
            created,
            new CopyOnChangeMap<>(tetras),
            new CopyOnChangeMap<>(lines),
            specials,
            globals,
            symbols());
      } else {
        obey(word);
      }
    }
  }

  private long preamble() throws BadObjectFile {
    require(ObjectFile.startsLikeOne(in.array()), "the file does not start as a .mmo file does");
    int word = next();
    int version = word >>> 8 & 0xff;
    require(
        version == Lopcode.FORMAT_VERSION,
        "the format version is " + version + ", not " + Lopcode.FORMAT_VERSION);
    long created = -1;
    for (int i = 0; i < (word & 0xff); i++) {
      long extra = Integer.toUnsignedLong(next());
      created = i == 0 ? extra : created;
    }
    return created;
  }

  private void obey(int word) throws BadObjectFile {
    Lopcode lopcode = Lopcode.of(word);
    int yz = word & Lopcode.MAX_OPERAND;
    if (lopcode == null) {
      throw new BadObjectFile(
          offset, "there is no loader instruction " + Mmix.hex(word >>> 16 & 0xff));
    }
    special = lopcode == Lopcode.QUOTE ? special : null;
    switch (lopcode) {
      case QUOTE -> {
        require(yz == 1, "lop_quote must quote one tetrabyte");
        data(next());
      }
      case LOC -> address = addressOperand(yz);
      case SKIP -> address += yz;
      case FIXO -> {
        long place = addressOperand(yz);
        load(place, (int) (address >>> 32));
        load(place + 4, (int) address);
      }
      case FIXR -> load(address - 4L * yz, yz);
      case FIXRX -> {
        int field = next();
        require((yz == 16 || yz == 24) && field >>> 25 == 0, "lop_fixrx has an impossible operand");
        load(address - 4L * (field >>> 24 == 0 ? field : (field & 0xffffff) - (1 << yz)), field);
      }
      case FILE -> selectFile(yz >>> 8, yz & 0xff);
      case LINE -> {
        require(file != NO_FILE, "a line number comes before any file name");
        line = yz;
      }
      case SPEC -> {
        special = new ArrayList<>();
        specials.add(new ObjectFile.Special(yz, address, special));
      }
      default ->
          throw new BadObjectFile(
              offset, "lop_" + lopcode.name().toLowerCase(Locale.ROOT) + " is out of place");
    }
  }

  private void data(int word) {
    if (special != null) {
      special.add(word);
      return;
    }
    load(address, word);
    if (file != NO_FILE && line != 0) {
      if (Mmix.isInTextSegment(address)) {
        lines.set(address & -4, file, line);
      }
      line++;
    }
    address = (address + 4) & -4;
  }

  private void load(long place, int word) {
    tetras.load(place & -4, word);
  }

  private long addressOperand(int yz) throws BadObjectFile {
    int count = yz & 0xff;
    require(count == 1 || count == 2, "an address must take one or two tetrabytes, not " + count);
    return ((long) (yz >>> 8) << 56) + (count == 2 ? octa() : Integer.toUnsignedLong(next()));
  }

  private void selectFile(int number, int length) throws BadObjectFile {
    require(
        files.containsKey(number) == (length == 0),
        "source file " + number + (length == 0 ? " has no name" : " is named twice"));
    if (length > 0) {
      ByteBuffer name = ByteBuffer.allocate(4 * length);
      while (name.hasRemaining()) {
        name.putInt(next());
      }
      files.put(number, new String(name.array(), ISO_8859_1).replace("\0", ""));
    }
    file = number;
    line = 0;
  }

  private List<Long> globals(int threshold) throws BadObjectFile {
    require(threshold >= MIN_GLOBAL && threshold <= 255, "rG cannot be " + threshold);
    List<Long> values = new ArrayList<>();
    for (int register = threshold; register <= 255; register++) {
      values.add(octa());
    }
    return values;
  }

  private List<MmoSymbol> symbols() throws BadObjectFile {
    offset = in.position();
    require(next() == Lopcode.STAB.with(0), "the symbol table must follow the global registers");
    int start = in.position();
    boolean isEmpty = in.remaining() == 4 && in.getInt(start) == Lopcode.END.with(0);
    List<MmoSymbol> symbols = isEmpty ? List.of() : SymbolTrieReader.read(in);
    offset = (in.position() + 3) & -4;
    in.position(Math.min(offset, in.limit()));
    int word = next();
    while (word == 0) {
      offset = in.position();
      word = next();
    }
    require(
        word == Lopcode.END.with((offset - start) / 4),
        "lop_end must follow the symbol table and give its size");
    return symbols;
  }

  private long octa() throws BadObjectFile {
    return (long) next() << 32 | Integer.toUnsignedLong(next());
  }

  private int next() throws BadObjectFile {
    if (in.remaining() < 4) {
      throw new BadObjectFile(in.limit(), "the file ends too soon");
    }
    return in.getInt();
  }

  private void require(boolean condition, String reason) throws BadObjectFile {
    if (!condition) {
      throw new BadObjectFile(offset, reason);
    }
  }
}

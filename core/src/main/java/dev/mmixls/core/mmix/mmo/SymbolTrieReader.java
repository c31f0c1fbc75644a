package dev.mmixls.core.mmix.mmo;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Value;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Reads what {@link SymbolTrie} writes, without recursion, since a file can make the trie any
 * depth.
 */
final class SymbolTrieReader {
  /** Shared prefixes let a small file spell far more than it holds. */
  private static final long MAX_NAME_BYTES = 64 << 20;

  /**
   * A node still to read; {@code flags} is its first byte once its left subtrie is done, else -1.
   */
  private record Pending(int depth, int flags) {}

  private final ByteBuffer in;
  private final StringBuilder name = new StringBuilder();
  private final List<MmoSymbol> symbols = new ArrayList<>();
  private long nameBytes;

  private SymbolTrieReader(ByteBuffer in) {
    this.in = in;
  }

  static List<MmoSymbol> read(ByteBuffer in) throws BadObjectFile {
    return new SymbolTrieReader(in).all();
  }

  private List<MmoSymbol> all() throws BadObjectFile {
    Deque<Pending> pending = new ArrayDeque<>();
    pending.push(new Pending(0, -1));
    while (!pending.isEmpty()) {
      Pending node = pending.pop();
      if (node.flags() < 0) {
        int flags = next();
        pending.push(new Pending(node.depth(), flags));
        if ((flags & SymbolTrie.HAS_LEFT) != 0) {
          pending.push(new Pending(node.depth(), -1));
        }
        continue;
      }
      if ((node.flags() & SymbolTrie.HAS_RIGHT) != 0) {
        pending.push(new Pending(node.depth(), -1));
      }
      if ((node.flags() & SymbolTrie.HAS_MIDDLE) != 0) {
        pending.push(new Pending(node.depth() + 1, -1));
      }
      visit(node);
    }
    return symbols;
  }

  private void visit(Pending node) throws BadObjectFile {
    int form = node.flags() & SymbolTrie.REGISTER;
    if (form == 0 && (node.flags() & SymbolTrie.HAS_MIDDLE) == 0) {
      return;
    }
    name.setLength(node.depth());
    name.append((char) number((node.flags() & SymbolTrie.WIDE_CHARACTER) == 0 ? 1 : 2));
    if (form == 0) {
      return;
    }
    long bits = number(SymbolTrie.valueBytes(form));
    int serial = 0;
    for (int digit = 0; digit < SymbolTrie.LAST_DIGIT; ) {
      digit = next();
      serial = serial << 7 | (digit & (SymbolTrie.LAST_DIGIT - 1));
    }
    nameBytes += name.length();
    if (nameBytes > MAX_NAME_BYTES) {
      throw new BadObjectFile(
          in.position(), "the symbols' names exceed " + (MAX_NAME_BYTES >> 20) + " MiB");
    }
    long base = form > SymbolTrie.IN_DATA_SEGMENT ? Mmix.DATA_SEGMENT : 0;
    Value value = form == SymbolTrie.REGISTER ? Value.register(bits) : Value.number(base + bits);
    symbols.add(new MmoSymbol(name.toString(), value, serial));
  }

  private long number(int bytes) throws BadObjectFile {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << 8 | next();
    }
    return value;
  }

  private int next() throws BadObjectFile {
    if (!in.hasRemaining()) {
      throw new BadObjectFile(in.limit(), "the file ends inside the symbol table");
    }
    return in.get() & 0xff;
  }
}

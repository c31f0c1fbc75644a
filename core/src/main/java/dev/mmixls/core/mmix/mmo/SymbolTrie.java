package dev.mmixls.core.mmix.mmo;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Value;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The ternary search trie that an object file stores its symbols in. Its shape depends on the order
 * in which names came, predefined ones first, even though unused names are left out of the file.
 */
public final class SymbolTrie {
  // A node starts with a byte of these flags and a code for the form of its value.
  static final int WIDE_CHARACTER = 0x80;
  static final int HAS_LEFT = 0x40;
  static final int HAS_MIDDLE = 0x20;
  static final int HAS_RIGHT = 0x10;
  static final int REGISTER = 0x0f;
  static final int IN_DATA_SEGMENT = 8;
  static final int LAST_DIGIT = 0x80;

  private static final class Node {
    final char character;
    @Nullable Node left;
    @Nullable Node middle;
    @Nullable Node right;
    @Nullable MmoSymbol symbol;
    boolean inFile;

    Node(char character) {
      this.character = character;
    }
  }

  private final Node root = new Node(':');

  public SymbolTrie() {
    // mmixal keeps its opcodes under this character, which therefore splits the first level.
    insert(":^", false);
    for (Predefined symbol : Predefined.ALL) {
      insert(":" + symbol.name(), false);
    }
  }

  public void add(MmoSymbol symbol) {
    HeapGuard.check();
    insert(symbol.name(), true).symbol = symbol;
  }

  private Node insert(String name, boolean inFile) {
    Node node = root;
    for (int i = 1; i < name.length(); i++) {
      char character = name.charAt(i);
      node.middle = requireNonNullElse(node.middle, new Node(character));
      node = node.middle;
      while (node.character != character) {
        node.inFile |= inFile;
        if (character < node.character) {
          node.left = requireNonNullElse(node.left, new Node(character));
          node = node.left;
        } else {
          node.right = requireNonNullElse(node.right, new Node(character));
          node = node.right;
        }
      }
      node.inFile |= inFile;
    }
    return node;
  }

  /** Uses no recursion, since a long name makes a deep trie. */
  byte[] encode() {
    record Step(Node node, boolean leftIsDone) {}
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Deque<Step> steps = new ArrayDeque<>();
    steps.push(new Step(root, false));
    while (!steps.isEmpty()) {
      Step step = steps.pop();
      Node node = step.node();
      Node left = kept(node.left);
      Node middle = kept(node.middle);
      Node right = kept(node.right);
      int form = node.symbol == null ? 0 : formOf(node.symbol.value());
      if (!step.leftIsDone()) {
        out.write(
            (left == null ? 0 : HAS_LEFT)
                | (middle == null ? 0 : HAS_MIDDLE)
                | (right == null ? 0 : HAS_RIGHT)
                | form);
        steps.push(new Step(node, true));
        if (left != null) {
          steps.push(new Step(left, false));
        }
        continue;
      }
      if (middle != null || form != 0) {
        out.write(node.character);
      }
      if (node.symbol != null && form != 0) {
        writeEntry(out, node.symbol, form);
      }
      if (right != null) {
        steps.push(new Step(right, false));
      }
      if (middle != null) {
        steps.push(new Step(middle, false));
      }
    }
    return out.toByteArray();
  }

  private static @Nullable Node kept(@Nullable Node node) {
    return node != null && node.inFile ? node : null;
  }

  private static int formOf(Value value) {
    if (!value.isPure()) {
      return value.isRegister() ? REGISTER : 0;
    }
    long offset = value.bits() - Mmix.DATA_SEGMENT;
    return offset >>> 48 == 0
        ? IN_DATA_SEGMENT + significantBytes(offset)
        : significantBytes(value.bits());
  }

  private static int significantBytes(long value) {
    return 8 - Long.numberOfLeadingZeros(value | 1) / 8;
  }

  static int valueBytes(int form) {
    if (form == REGISTER) {
      return 1;
    }
    return form > IN_DATA_SEGMENT ? form - IN_DATA_SEGMENT : form;
  }

  private static void writeEntry(ByteArrayOutputStream out, MmoSymbol symbol, int form) {
    for (int shift = 8 * (valueBytes(form) - 1); shift >= 0; shift -= 8) {
      out.write((int) (symbol.value().bits() >>> shift));
    }
    int highestBit = 31 - Integer.numberOfLeadingZeros(symbol.serial() | 1);
    for (int shift = highestBit / 7 * 7; shift >= 0; shift -= 7) {
      out.write(((symbol.serial() >>> shift) & (LAST_DIGIT - 1)) | (shift == 0 ? LAST_DIGIT : 0));
    }
  }
}

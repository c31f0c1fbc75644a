package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import java.io.ByteArrayOutputStream;

/** The bytes of {@code .uleb128} and {@code .sleb128}, whose number depends on the values. */
public final class Leb128 {

  private Leb128() {}

  public static byte[] encode(GnuStatement statement, ExpressionEvaluator evaluator) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = 0; i < statement.operandCount(); i++) {
      out.writeBytes(encode(evaluator.number(i, 0), statement.operation() == Directive.SLEB));
    }
    return out.toByteArray();
  }

  public static byte[] encode(long value, boolean signed) {
    byte[] bytes = new byte[length(value, signed)];
    for (int i = 0; i < bytes.length; i++) {
      long rest = signed ? value >> (7 * i) : value >>> (7 * i);
      bytes[i] = (byte) ((rest & 0x7f) | (i + 1 < bytes.length ? 0x80 : 0));
    }
    return bytes;
  }

  static int length(long value, boolean signed) {
    // A signed number keeps one copy of its sign.
    long significant = signed ? (value ^ (value >> 63)) << 1 : value;
    return Math.max(1, (Long.SIZE - Long.numberOfLeadingZeros(significant) + 6) / 7);
  }
}

package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.expression.Datum;
import dev.mmixls.core.expression.FloatFormat;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Refusal;
import java.util.Objects;

/** MIX's floating-point words, read and written as the debugger's variables are. */
final class MixFloatFormat implements FloatFormat {
  private final Mix mix = new Mix(Variant.KNUTH);

  @Override
  public long bitsOf(double number) {
    if (!Double.isFinite(number)) {
      throw new Refusal("This has no finite value, so no word of MIX can hold it.");
    }
    String word = mix.withoutAnnotation(String.valueOf(number));
    return word.equals("-0") ? Word.MINUS_ZERO : Long.parseLong(word);
  }

  @Override
  public double numberIn(Datum.Scalar value) {
    return Double.parseDouble(textOf(value));
  }

  @Override
  public String textOf(Datum.Scalar value) {
    return Objects.requireNonNull(mix.inFormat('f', value.bits(), Architecture.FULL_WIDTH));
  }

  /** A fraction whose first byte is 1 has only 19 bits. */
  @Override
  public double tolerance(int size) {
    return 1e-5;
  }
}

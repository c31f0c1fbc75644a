package dev.mmixls.core.ide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FormatterTest {
  private static String formatted(String text, Formatter.Style style) {
    return Text.of(text)
        .apply(new Formatter(Programs.whole(text), Marked.FILE, style).edits(0, Integer.MAX_VALUE))
        .toString();
  }

  @Test
  void alignsFourFieldsAndLeavesWhatItCannotParse() {
    assertThat(
            formatted(
                "% top\n"
                    + "Main SET $1,' ' blank  \n"
                    + "   ADD  $1, 2\n"
                    + " POP // none\n"
                    + "1H BYTE 1;2H BYTE 2\n",
                null))
        .isEqualTo(
            """
            % top
            Main    SET     $1,' '  blank
               ADD  $1, 2
                    POP             // none
            1H      BYTE    1;2H BYTE 2
            """);
  }

  @Property(seed = "8", tries = 60)
  void isIdempotentAndKeepsTheBytes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Path> files = Programs.in(Programs.CONFORMANCE.resolve("mmixal/asm"), ".mms");
    StringBuilder damaged =
        new StringBuilder(Files.readString(files.get(random.nextInt(files.size()))));
    for (int i = 0; i < 30; i++) {
      damaged.insert(random.nextInt(damaged.length()), " \t;%'\"+,x\n".charAt(random.nextInt(10)));
    }
    Formatter.Style style =
        random.nextBoolean()
            ? null
            : new Formatter.Style(random.nextBoolean(), 1 + random.nextInt(8));
    String once = formatted(damaged.toString(), style);
    assertThat(Programs.whole(once).objectFile(0))
        .isEqualTo(Programs.whole(damaged.toString()).objectFile(0));
    assertThat(formatted(once, style)).isEqualTo(once);
  }
}

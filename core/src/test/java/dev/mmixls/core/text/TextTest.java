package dev.mmixls.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void everyKindOfLineEndingEndsALine() {
    Text text = Text.of("a\nb\r\nc\rd");
    assertThat(IntStream.range(0, text.lineCount()).mapToObj(text::line))
        .containsExactly("a", "b", "c", "d");
  }

  @Test
  void positionsPastTheEndAreClamped() {
    Text text = Text.of("ab\r\ncd");
    assertThat(text.replace(new Position(0, 99), new Position(0, 99), "!"))
        .hasToString("ab!\r\ncd");
    assertThat(text.replace(new Position(1, 1), new Position(9, 0), "")).hasToString("ab\r\nc");
  }

  @Property(seed = "2", tries = 100)
  void anEditedTextFindsTheSameLinesAsAFreshOne(@ForAll long seed) {
    Random random = new Random(seed);
    String[] typed = {"", ".", ">", "a", "\n", "\r", ".\n>", "?\n\n "};
    Text text = Text.of("a.\n>\nb");
    for (int step = 0; step < 20; step++) {
      Position start = new Position(random.nextInt(5), random.nextInt(3));
      Position end = new Position(start.line() + random.nextInt(2), random.nextInt(3));
      Text before = text;
      text = text.replace(start, end, typed[random.nextInt(typed.length)]);
      Text fresh = Text.of(text.toString());
      int head = fresh.commonHead(before);
      assertThat(text.commonHead(before)).isEqualTo(head);
      assertThat(text.commonTail(before, head)).isEqualTo(fresh.commonTail(before, head));
      assertThat(text.characterCount()).isEqualTo(fresh.characterCount());
      assertThat(text.firstLineLongerThan(2)).isEqualTo(fresh.firstLineLongerThan(2));
      for (char character : ".>a? ".toCharArray()) {
        int from = random.nextInt(text.lineCount() + 1);
        assertThat(text.nextLineWith(character, from))
            .isEqualTo(fresh.nextLineWith(character, from));
      }
    }
  }

  @Property(seed = "1", tries = 200)
  void editsAgreeWithEditingAString(@ForAll long seed) {
    Random random = new Random(seed);
    Text text = Text.of("");
    for (int step = 0; step < 20; step++) {
      Position start = text.clamp(new Position(random.nextInt(4), random.nextInt(3)));
      Position end =
          text.clamp(
              new Position(start.line() + random.nextInt(2), start.column() + random.nextInt(2)));
      String insert =
          random
              .ints(random.nextInt(4), 0, 3)
              .mapToObj(i -> "a\r\n".substring(i, i + 1))
              .collect(Collectors.joining());
      String before = text.toString();
      Text expected =
          Text.of(
              before.substring(0, offset(before, start))
                  + insert
                  + before.substring(offset(before, end)));
      text = text.replace(start, end, insert);
      assertThat(text).hasToString(expected.toString());
      assertThat(text.lineCount()).isEqualTo(expected.lineCount());
    }
  }

  private static int offset(String text, Position position) {
    Matcher ending = Pattern.compile("\r\n|\r|\n").matcher(text);
    int start = 0;
    for (int line = 0; line < position.line() && ending.find(); line++) {
      start = ending.end();
    }
    return start + position.column();
  }

  @Test
  void everyByteOfAOneByteCodePageSurvives() {
    byte[] bytes = new byte[128];
    IntStream.range(0, 128).forEach(i -> bytes[i] = (byte) (128 + i));
    Text text = Text.decode(bytes);
    assertThat(text.encoding().assembledBytes(text.line(0))).isEqualTo(bytes);
  }
}

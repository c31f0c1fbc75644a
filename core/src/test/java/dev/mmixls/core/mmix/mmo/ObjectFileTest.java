package dev.mmixls.core.mmix.mmo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ObjectFileTest {
  private static byte[] everyLopcode() throws IOException {
    return HexFormat.of()
        .parseHex(
            String.join(
                "", Files.readAllLines(Programs.CONFORMANCE.resolve("mmixal/asm/lopcodes.hex"))));
  }

  @Test
  void loadsEveryLopcodeWithSymbolsAndLines() throws Exception {
    ObjectFile object = ObjectFile.read(everyLopcode());
    long table = Mmix.DATA_SEGMENT + (1L << 32);
    assertThat(
            LongStream.of(0x4000, 0x4004, 0x4008, 0x400c)
                .mapToObj(address -> Disassembler.text(object.tetras().get(address), address)))
        .containsExactly("BZ $0,#100", "JMP #100", "JMP #400000", "PUSHJ $1,#4014");
    assertThat(object.tetras())
        .containsEntry(table + 4, 0x400000)
        .containsEntry(table + 16, 0x9878797a);
    assertThat(object.lines()).containsEntry(0x100L, new SourceLine("other.mms", 21));
    assertThat(object.symbols())
        .contains(new MmoSymbol(":Main", Value.number(0x4000), 1))
        .extracting(MmoSymbol::name, MmoSymbol::value)
        .contains(tuple(":Table", Value.number(table)), tuple(":count", Value.register(252)));
    assertThat(object.specials()).extracting(ObjectFile.Special::type).containsExactly(7);
    assertThat(object.globals()).containsExactly(0L, table, 0x4000L);
  }

  @Test
  void aFileCutAnywhereIsRefusedWithThatOffset() throws IOException {
    byte[] whole = everyLopcode();
    for (int length = 2; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> ObjectFile.read(cut))
          .hasMessageStartingWith("at byte offset " + length + " ");
    }
  }

  @Property(seed = "6", tries = 2000)
  void aCorruptFileLoadsOrIsRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = everyLopcode();
    for (int i = random.nextInt(3); i < 3; i++) {
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextBoolean() ? random.nextInt(256) : 0x98);
    }
    try {
      List<String> lines = new ArrayList<>();
      Dump.write(ObjectFile.read(bytes), lines::add);
      assertThat(lines).contains("Symbols");
    } catch (BadObjectFile refused) {
      assertThat(refused).hasMessageStartingWith("at byte offset ");
    }
  }

  @Test
  void whatItLoadsCanBePatched() {
    ObjectFile object = Programs.object(" LOC #100\nMain TETRA 1,2,3\n");
    object.tetras().replaceAll((address, word) -> 10 * word);
    object.tetras().put(0x10cL, 40);
    object.tetras().remove(0x100L);
    object.lines().keySet().removeIf(address -> address != 0x104);
    assertThat(object.tetras()).isEqualTo(Map.of(0x104L, 20, 0x108L, 30, 0x10cL, 40));
    assertThat(object.lines()).containsOnlyKeys(0x104L);
  }
}

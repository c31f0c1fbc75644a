package dev.mmixls.core.mmix.mmo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The contents of a .mmo file, with its fix-ups applied.
 *
 * @param created seconds since 1970, or -1 if the file does not say
 * @param tetras what is loaded at each address
 * @param globals the initial values from rG up to $255, which is the entry point
 */
public record ObjectFile(
    long created,
    Map<Long, Integer> tetras,
    Map<Long, SourceLine> lines,
    List<Special> specials,
    List<Long> globals,
    List<MmoSymbol> symbols) {
  /** Data that is not loaded, and the location at which it appeared. */
  public record Special(int type, long address, List<Integer> tetras) {}

  public static boolean startsLikeOne(byte[] bytes) {
    return bytes.length >= 2
        && ByteBuffer.wrap(bytes).getShort() == (short) (Lopcode.PRE.with(0) >>> 16);
  }

  public static ObjectFile read(byte[] bytes) throws BadObjectFile {
    return new MmoReader(bytes).read();
  }

  public SourceMap sourceMap() {
    Map<String, String> names = new HashMap<>();
    Map<Long, Span> spans = new HashMap<>();
    lines.forEach(
        (address, line) -> {
          HeapGuard.check();
          spans.put(
              address,
              new Span(
                  names.computeIfAbsent(line.file(), ObjectFile::decoded),
                  line.number() - 1,
                  0,
                  0));
        });
    return new SourceMap(spans);
  }

  /** A name from the file, whose encoding it does not record, as text. */
  public static String decoded(String bytes) {
    return Text.decode(bytes.getBytes(ISO_8859_1)).toString();
  }
}

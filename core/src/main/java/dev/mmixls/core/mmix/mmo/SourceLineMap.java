package dev.mmixls.core.mmix.mmo;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The source line of each tetrabyte that has one, kept as two numbers. */
final class SourceLineMap extends AbstractMap<Long, SourceLine> {
  private final Map<Integer, String> fileNames;
  private final TetraMap files = new TetraMap();
  private final TetraMap lines = new TetraMap();

  SourceLineMap(Map<Integer, String> fileNames) {
    this.fileNames = fileNames;
  }

  void set(long address, int file, int line) {
    files.set(address, file);
    lines.set(address, line);
  }

  @Override
  public @Nullable SourceLine get(@Nullable Object address) {
    Integer line = lines.get(address);
    return line == null ? null : lineOf(requireNonNull(files.get(address)), line);
  }

  @Override
  public boolean containsKey(@Nullable Object address) {
    return lines.containsKey(address);
  }

  private SourceLine lineOf(int file, int line) {
    return new SourceLine(requireNonNull(fileNames.get(file)), line);
  }

  @Override
  public Set<Entry<Long, SourceLine>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return lines.size();
      }

      @Override
      public Iterator<Entry<Long, SourceLine>> iterator() {
        Iterator<Integer> file = files.values().iterator();
        Iterator<Entry<Long, Integer>> line = lines.entrySet().iterator();
        return new Iterator<>() {
          @Override
          public boolean hasNext() {
            return line.hasNext();
          }

          @Override
          public Entry<Long, SourceLine> next() {
            Entry<Long, Integer> entry = line.next();
            return Map.entry(entry.getKey(), lineOf(file.next(), entry.getValue()));
          }
        };
      }
    };
  }
}

package dev.mmixls.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class JarPrelinkerTest {
  record Sample(
      boolean z, byte b, char c, short s, int i, long j, float f, double d, String text) {}

  private static final Object[] FIRST = {
    true, (byte) -1, 'a', (short) -2, 3, -4L << 40, Float.NaN, 0.0, "text"
  };
  private static final Object[] SECOND = {
    false, (byte) 1, 'b', (short) 2, -3, 4L << 40, 1f, -0.0, null
  };

  @Test
  void recordsCompareAndHashAsBefore() throws Exception {
    List<Object> ours = samples(new Prelinking().loadClass(Sample.class.getName()));
    List<Object> javas = samples(Sample.class);
    for (int i = 0; i < ours.size(); i++) {
      assertThat(ours.get(i).hashCode()).isEqualTo(javas.get(i).hashCode());
      assertThat(ours.get(i)).isNotEqualTo(javas.get(i));
      for (int j = 0; j < ours.size(); j++) {
        assertThat(ours.get(i).equals(ours.get(j))).isEqualTo(javas.get(i).equals(javas.get(j)));
      }
    }
  }

  /** Bodies of every kind, with captures, boxing, and a widening that is left to Java. */
  public static final class Lambdas implements Supplier<String> {
    private long twice(long value) {
      return 2 * value;
    }

    @Override
    public String get() {
      long wide = System.nanoTime() | 1;
      List<String> seen = new ArrayList<>();
      Consumer<String> dropsResult = seen::add;
      Function<String, StringBuilder> constructs = StringBuilder::new;
      Function<Long, Long> boxes = this::twice;
      IntToLongFunction widens = this::twice;
      LongBinaryOperator captures = (a, b) -> twice(a) - b + (wide & 1);
      Function<List<String>, Integer> unbound = List::size;
      dropsResult.accept("a");
      return constructs.apply("b")
          + " "
          + boxes.apply(2L)
          + widens.applyAsLong(3)
          + captures.applyAsLong(5, 4)
          + unbound.apply(seen);
    }
  }

  @Test
  void lambdasComputeAsBefore() throws Exception {
    Prelinking loader = new Prelinking();
    Object ours = loader.loadClass(Lambdas.class.getName()).getConstructor().newInstance();
    assertThat(((Supplier<?>) ours).get()).isEqualTo(new Lambdas().get()).isEqualTo("b 4671");
    assertThat(loader.rewritten.keySet()).filteredOn(name -> name.contains("Lambdas$$")).hasSize(5);
  }

  /** Loads this test's classes as the jar would have them. */
  private static final class Prelinking extends ClassLoader {
    private final Map<String, byte[]> rewritten = new HashMap<>();

    Prelinking() {
      super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      String path = name.replace('.', '/');
      if (!rewritten.containsKey(path)) {
        try (InputStream in =
            requireNonNull(JarPrelinkerTest.class.getResourceAsStream("/" + path + ".class"))) {
          rewritten.putAll(JarPrelinker.rewrite(in.readAllBytes()));
        } catch (IOException failure) {
          throw new ClassNotFoundException(name, failure);
        }
      }
      byte[] bytes = requireNonNull(rewritten.get(path));
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  /** Two equal records, and one that differs from them in each component. */
  private static List<Object> samples(Class<?> type) throws Exception {
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    List<Object> samples = new ArrayList<>();
    samples.add(constructor.newInstance(FIRST));
    samples.add(constructor.newInstance(FIRST));
    for (int i = 0; i < FIRST.length; i++) {
      Object[] components = FIRST.clone();
      components[i] = SECOND[i];
      samples.add(constructor.newInstance(components));
    }
    return samples;
  }
}

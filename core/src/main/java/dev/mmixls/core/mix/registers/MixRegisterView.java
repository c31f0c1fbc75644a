package dev.mmixls.core.mix.registers;

import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.registers.DebuggedFrames;
import dev.mmixls.core.registers.RegisterView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Pictures MIX's registers, which are the same in every frame. */
public final class MixRegisterView implements RegisterView {
  /** The clock is a word of memory. */
  private static final List<Place.Special> SHOWN =
      Mix.STATE.stream().filter(name -> !name.equals("clock")).map(Place.Special::new).toList();

  private static final int WORD_BYTES = 5;

  private final Inspector inspector;
  private final Map<Place.Special, String> before = new HashMap<>();

  public MixRegisterView(DebuggedFrames frames) {
    inspector = frames.inspector();
  }

  @Override
  public void remember() {
    SHOWN.forEach(place -> before.put(place, valueOf(place)));
  }

  @Override
  public MixRegisters picture(int start, int count) {
    return new MixRegisters("mix", SHOWN.stream().map(this::register).toList());
  }

  private String valueOf(Place.Special place) {
    return inspector.widthOf(place) == 0
        ? inspector.explain(place)
        : Word.decimal(inspector.read(place));
  }

  private MixRegisters.Register register(Place.Special place) {
    int width = inspector.widthOf(place);
    int word = Word.of(inspector.read(place));
    String value = valueOf(place);
    String old = before.getOrDefault(place, value);
    int number = Word.number(word);
    boolean mayBeAddress = width > 0 && width < WORD_BYTES && number > 0 && number < Variant.WORDS;
    return new MixRegisters.Register(
        place.name(),
        width == 0 ? "" : Word.sign(word),
        IntStream.rangeClosed(WORD_BYTES - width + 1, WORD_BYTES)
            .mapToObj(position -> Word.byteAt(word, position))
            .toList(),
        value,
        mayBeAddress ? value : null,
        old.equals(value) ? null : old);
  }
}

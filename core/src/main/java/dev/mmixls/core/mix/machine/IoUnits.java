package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.runner.StopDetail;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** All the units, working beside the processor. Each is set up when it is first used. */
final class IoUnits {
  /** What a record costs in memory. */
  static final int RECORD_BYTES = 440;

  /** The time at which {@link #catchUp} next has work. */
  long nextEvent = Long.MAX_VALUE;

  /** How many records have been read or written, which bounds what a checkpoint can keep alive. */
  long transfers;

  private final Processor cpu;
  private final Image program;
  private final List<String> dataCards;
  private final Host host;
  private final Map<Integer, String> files;
  private final long maxMemory;

  /** Programs written for GNU MDK use a buffer straight after IN and OUT. */
  private final boolean atOnce;

  private NavigableMap<Integer, IoUnit> used = new TreeMap<>();

  IoUnits(
      Processor cpu,
      Image program,
      List<String> dataCards,
      Host host,
      Map<Integer, String> files,
      long maxMemory) {
    this.cpu = cpu;
    this.program = program;
    this.dataCards = dataCards;
    this.host = host;
    this.files = files;
    this.maxMemory = maxMemory;
    this.atOnce = program.variant() == Variant.KNUTH;
  }

  private Device deviceOf(int number) {
    Device device = program.variant().device(number);
    if (device == null) {
      throw new Fault(
          "nonexistent unit", "there is no unit " + number + ", only " + program.variant().units());
    }
    return device;
  }

  private IoUnit open(int number) {
    Device device = deviceOf(number);
    UnitFile file = new UnitFile(host, number, device, files.get(number));
    return new IoUnit(
        number,
        device,
        switch (device) {
          case TAPE, PAPER_TAPE -> new TapeMedium(file, device);
          case DISK, DRUM -> new DiskMedium(file, device, program.variant());
          case CARD_READER ->
              new TextMedium(
                  host,
                  device,
                  program,
                  files.containsKey(number) ? List.of() : dataCards,
                  file.open(Host.Access.READ, 0),
                  1);
          default ->
              new TextMedium(
                  host,
                  device,
                  program,
                  List.of(),
                  0,
                  file.open(
                      Host.Access.WRITE,
                      device == Device.CARD_PUNCH ? UnitFile.STANDARD_ERROR : 1));
        });
  }

  boolean isBusy(int number) {
    deviceOf(number);
    IoUnit unit = used.get(number);
    return unit != null && unit.isBusy();
  }

  /** For IN, OUT and IOC. */
  void start(int code, int number, int m) {
    Device device = deviceOf(number);
    if (code != Opcode.IOC && (m < 0 || m + device.words > Variant.WORDS)) {
      throw new Fault(
          "illegal memory reference",
          "the " + device.words + " words from " + m + " do not all lie in memory");
    }
    IoUnit unit = used.computeIfAbsent(number, this::open);
    unit.medium.check(code, Word.number(cpu.registers[Processor.X]));
    if (code == Opcode.OUT && (records() + 1) * RECORD_BYTES > maxMemory) {
      throw new Fault(
          "out of memory",
          "the tapes and disks hold more than the memory that the program is allowed",
          StopDetail.MEMORY_LIMIT);
    }
    await(number);
    unit.start(cpu, code, m, atOnce);
    transfers++;
    schedule();
  }

  long records() {
    long records = 0;
    for (IoUnit unit : used.values()) {
      records += unit.medium.size();
    }
    return records;
  }

  /** The processor stands idle until a unit is ready. */
  void await(int number) {
    while (isBusy(number)) {
      cpu.idle += Math.max(0, nextEvent - cpu.now());
      advance();
    }
  }

  /** Each word that moves while the processor runs takes a memory cycle from it. */
  void catchUp() {
    while (nextEvent <= cpu.now()) {
      cpu.idle += advance() ? 1 : 0;
    }
  }

  private boolean advance() {
    IoUnit first =
        Collections.min(
            used.values(), (one, other) -> Long.compare(one.nextEvent(), other.nextEvent()));
    try {
      return first.advance(cpu, atOnce);
    } finally {
      schedule();
    }
  }

  private void schedule() {
    nextEvent = Long.MAX_VALUE;
    for (IoUnit unit : used.values()) {
      nextEvent = Math.min(nextEvent, unit.nextEvent());
    }
  }

  void finish() {
    used.keySet().forEach(this::await);
    used.values().forEach(unit -> unit.medium.save());
  }

  Map<String, String> describe() {
    Map<String, String> states = new LinkedHashMap<>();
    for (int number = 0; number <= 20; number++) {
      Device device = program.variant().device(number);
      IoUnit unit = used.get(number);
      if (device != null && (unit != null || (number >= 16 && number < 20))) {
        states.put(
            device.title + " (" + number + ")", unit == null ? "ready" : unit.describe(cpu.now()));
      }
    }
    return states;
  }

  NavigableMap<Integer, IoUnit> snapshot() {
    return copyOf(used);
  }

  void restore(NavigableMap<Integer, IoUnit> snapshot) {
    used = copyOf(snapshot);
    schedule();
  }

  private static NavigableMap<Integer, IoUnit> copyOf(NavigableMap<Integer, IoUnit> units) {
    NavigableMap<Integer, IoUnit> copy = new TreeMap<>();
    units.forEach((number, unit) -> copy.put(number, unit.copy()));
    return copy;
  }
}

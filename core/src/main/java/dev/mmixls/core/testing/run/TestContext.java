package dev.mmixls.core.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.mmixls.core.expression.CallContext;
import dev.mmixls.core.expression.Datum;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names and values that the expressions of a test see. */
final class TestContext implements CallContext {
  /** Leaves an evaluation at a call, which it will find made when it is started again. */
  static final class CallWanted extends RuntimeException {
    private static final long serialVersionUID = 1;

    CallWanted() {
      super(null, null, false, false);
    }
  }

  final Map<String, Datum> variables = new HashMap<>();

  /** The exit status and the costs of the last call or run; empty before the first. */
  final Map<String, Long> lastRun = new HashMap<>();

  private final TestedProgram program;
  private final TestCase test;
  private final TestMachine machine;
  private final TestHost host;
  private @Nullable Datum result;

  TestContext(TestedProgram program, TestCase test, TestMachine machine, TestHost host) {
    this.program = program;
    this.test = test;
    this.machine = machine;
    this.host = host;
  }

  /** Gives the value of the call that was wanted. */
  void supply(Datum value) {
    result = value;
  }

  @Override
  public Datum call(long routine, List<Datum> arguments) {
    Datum value = result;
    result = null;
    if (value != null) {
      return value;
    }
    if (program.lineAt(routine) == null && !program.analysis().conventions().isBuiltIn(routine)) {
      throw new Refusal(
          "There is no code to call at "
              + program.analysis().language().architecture().address(routine)
              + ".");
    }
    machine.caller().begin(routine, CallArguments.passed(arguments, this));
    host.beginRun(null);
    throw new CallWanted();
  }

  @Override
  public long allocate(int size, long[] items) {
    return machine.allocate(size, items);
  }

  @Override
  public @Nullable Datum variable(String spelling) {
    if (!program.symbols().isWord(spelling)) {
      return variables.get(spelling);
    }
    if (lastRun.isEmpty()) {
      throw new Refusal(
          "`" + spelling + "` tells of the last call or `run`, and there has been none.");
    }
    return spelling.equals(TestWords.OUTPUT)
        ? host.output()
        : Datum.Scalar.of(requireNonNull(lastRun.get(spelling)));
  }

  @Override
  public String file(String name) {
    return new String(program.read(test, program.encoding().fromByteString(name)), ISO_8859_1);
  }

  @Override
  public @Nullable Symbol lookUp(String spelling) {
    return program.symbols().lookUp(spelling);
  }

  @Override
  public Inspector.Frame frame() {
    return machine.machine().inspector().frame(0);
  }

  @Override
  public long read(Place place) {
    return machine.machine().inspector().read(place);
  }

  @Override
  public @Nullable DataArea areaAt(long address) {
    return machine.areaAt(address);
  }

  @Override
  public void checkEmptyString(long address) {
    if (!machine.isInUse(address)) {
      throw new Refusal(
          "The number "
              + address
              + " is taken for the address of a string, but nothing was"
              + " assembled, reserved or written at "
              + program.analysis().language().architecture().address(address)
              + ".");
    }
  }
}

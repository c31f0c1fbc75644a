package dev.mmixls.core.mmix.machine.jit.runtime;

import java.util.Arrays;

/**
 * The methods that compiled code calls, each from longs to a long. A name that matches none fails
 * when this loads. None throws. One that meets an uncommon case returns {@link #DECLINED}, having
 * done nothing that the interpreter would not do again.
 */
public enum RuntimeMethod {
  LOAD_OCTA(MemoryRuntime.class, "loadOcta", 1),
  LOAD_PART(MemoryRuntime.class, "loadPart", 2),
  STORE_OCTA(MemoryRuntime.class, "storeOcta", 2),
  STORE_PART(MemoryRuntime.class, "storePart", 3),
  SPILL(FrameRuntime.class, "spill", 1),
  PUSH(FrameRuntime.class, "push", 4),
  POP_TO(FrameRuntime.class, "popTo", 3),
  NOTE_JUMP(FrameRuntime.class, "noteJump", 1),
  MULTIPLY(ArithmeticRuntime.class, "multiply", 2),
  HIGH_PRODUCT(ArithmeticRuntime.class, "highProduct", 2),
  DIVIDE(ArithmeticRuntime.class, "divide", 2),
  DIVIDE_UNSIGNED(ArithmeticRuntime.class, "divideUnsigned", 2),
  SHIFT_LEFT(ArithmeticRuntime.class, "shiftLeft", 2),
  SHIFT_LEFT_UNSIGNED(ArithmeticRuntime.class, "shiftLeftUnsigned", 2),
  SHIFT_RIGHT(ArithmeticRuntime.class, "shiftRight", 2),
  SHIFT_RIGHT_UNSIGNED(ArithmeticRuntime.class, "shiftRightUnsigned", 2),
  COUNT_BITS(ArithmeticRuntime.class, "countBits", 1),
  COMPUTE(ArithmeticRuntime.class, "compute", 3),
  ADD_FLOATS(FloatRuntime.class, "add", 2),
  SUBTRACT_FLOATS(FloatRuntime.class, "subtract", 2),
  MULTIPLY_FLOATS(FloatRuntime.class, "multiply", 2),
  DIVIDE_FLOATS(FloatRuntime.class, "divide", 2),
  COMPARE_FLOATS(FloatRuntime.class, "compare", 2),
  FLOATS_EQUAL(FloatRuntime.class, "areEqual", 2),
  SQUARE_ROOT(FloatRuntime.class, "squareRoot", 2),
  FLOAT_OF_INTEGER(FloatRuntime.class, "fromInteger", 2),
  INTEGER_OF_FLOAT(FloatRuntime.class, "toInteger", 2),
  FLOAT_OF_SHORT(FloatRuntime.class, "fromShort", 1),
  SHORT_OF_FLOAT(FloatRuntime.class, "toShort", 1);

  /** A true result that happens to equal this is only found more slowly. */
  public static final long DECLINED = -0x6b3d_91e5;

  public final Class<?> owner;
  public final String methodName;
  public final String descriptor;

  RuntimeMethod(Class<?> owner, String methodName, int arguments) {
    this.owner = owner;
    this.methodName = methodName;
    this.descriptor = "(" + "J".repeat(arguments) + ")J";
    Class<?>[] parameters = new Class<?>[arguments];
    Arrays.fill(parameters, long.class);
    try {
      var unused = owner.getMethod(methodName, parameters);
    } catch (NoSuchMethodException missing) {
      throw new LinkageError(methodName, missing);
    }
  }
}

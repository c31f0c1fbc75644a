package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.FloatingPoint;
import dev.mmixls.core.mix.machine.state.TenBytes;
import java.lang.reflect.Method;
import org.objectweb.asm.Type;

/** The static methods that compiled code calls. A name that matches none fails when this loads. */
enum RuntimeMethod {
  NUMBER(Word.class, "number"),
  ADDRESS(Opcode.class, "address"),
  PAIR(TenBytes.class, "of"),
  SHIFT(TenBytes.class, "shift"),
  DIGITS(TenBytes.class, "digits"),
  DIGITS_TO_NUMBER(TenBytes.class, "toNumber"),
  FLOATING_ARITHMETIC(FloatingPoint.class, "arithmetic"),
  FLOATING_COMPARE(FloatingPoint.class, "compare"),
  FLOT(FloatingPoint.class, "fromInteger"),
  FIX(FloatingPoint.class, "toInteger"),
  TO_WORD(JitRuntime.class, "toWord"),
  CARRY(JitRuntime.class, "carry"),
  LOW_HALF(JitRuntime.class, "lowHalf"),
  HIGH_HALF(JitRuntime.class, "highHalf"),
  MOVE(JitRuntime.class, "move"),

  NOTE_CALL(JitRuntime.class, "noteCall"),
  NOTE_RETURN(JitRuntime.class, "noteReturn"),
  NOTE_JUMP(JitRuntime.class, "noteJump"),
  NEXT(JitRuntime.class, "next"),
  OVERFLOW(JitRuntime.class, "overflow"),
  COMPARISON(JitRuntime.class, "comparison"),
  LEAVE(JitRuntime.class, "leave"),
  CLASS_DATA(RegionClass.class, "classData");

  final String owner;
  final String methodName;
  final String descriptor;

  RuntimeMethod(Class<?> owner, String methodName) {
    this.owner = Type.getInternalName(owner);
    this.methodName = methodName;
    this.descriptor = descriptorOf(owner, methodName);
  }

  private static String descriptorOf(Class<?> owner, String methodName) {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(methodName)) {
        return Type.getMethodDescriptor(method);
      }
    }
    throw new LinkageError(methodName);
  }
}

/** Compiles hot MIX code to JVM bytecode. */
@NullMarked
package dev.mmixls.core.mix.machine.jit;

import org.jspecify.annotations.NullMarked;

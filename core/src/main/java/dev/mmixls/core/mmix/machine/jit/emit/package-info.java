/** Writes the blocks of a region as a JVM class. */
@NullMarked
package dev.mmixls.core.mmix.machine.jit.emit;

import org.jspecify.annotations.NullMarked;

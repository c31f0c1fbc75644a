/**
 * The MMIX simulator. {@code Executor} defines every instruction. Code that runs often is compiled
 * to JVM bytecode, which handles the common cases and hands every other step back to it.
 */
@NullMarked
package dev.mmixls.core.mmix.machine;

import org.jspecify.annotations.NullMarked;

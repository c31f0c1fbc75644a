/**
 * The MMIX simulator. {@code Executor} defines every instruction; {@code HotLoop} runs the common
 * cases quickly and leaves the rest to it.
 */
@NullMarked
package dev.mmixls.core.mmix.machine;

import org.jspecify.annotations.NullMarked;

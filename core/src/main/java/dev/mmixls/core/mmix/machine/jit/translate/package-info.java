/**
 * Chooses the instructions of a region, and translates them to blocks of a small intermediate form.
 */
@NullMarked
package dev.mmixls.core.mmix.machine.jit.translate;

import org.jspecify.annotations.NullMarked;

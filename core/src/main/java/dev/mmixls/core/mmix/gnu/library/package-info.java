/** The start-up code and the C functions that the linker adds to a program. */
@NullMarked
package dev.mmixls.core.mmix.gnu.library;

import org.jspecify.annotations.NullMarked;

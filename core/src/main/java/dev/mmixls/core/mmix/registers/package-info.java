/** MMIX's register stack as a picture and as text. */
@NullMarked
package dev.mmixls.core.mmix.registers;

import org.jspecify.annotations.NullMarked;

/**
 * MMIX as GNU as and ld have it. Lines are read and macros expanded; statements are placed in the
 * sections of their file; the files are linked and laid out; then the operands are computed and
 * encoded.
 */
@NullMarked
package dev.mmixls.core.mmix.gnu;

import org.jspecify.annotations.NullMarked;

/**
 * Knuth's assembly language. Each line is parsed alone; one pass then evaluates the statements, and
 * a last step settles what needs the whole program, such as references to later labels.
 */
@NullMarked
package dev.mmixls.core.mmix.mmixal;

import org.jspecify.annotations.NullMarked;

/**
 * MIXAL, with the macros and conditional assembly of UT-MIX. It is assembled in one pass, as two
 * dialects: the manual's, strictly, and a free one.
 */
@NullMarked
package dev.mmixls.core.mix.mixal;

import org.jspecify.annotations.NullMarked;

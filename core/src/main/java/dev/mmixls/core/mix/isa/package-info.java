/**
 * The MIX machine as its programs see it: words, characters, units and the instruction table, in
 * Knuth's form and in that of UT-MIX.
 */
@NullMarked
package dev.mmixls.core.mix.isa;

import org.jspecify.annotations.NullMarked;

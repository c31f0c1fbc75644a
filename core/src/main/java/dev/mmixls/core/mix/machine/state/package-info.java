/** The state of MIX, and what its interpreter and its compiler both compute. */
@NullMarked
package dev.mmixls.core.mix.machine.state;

import org.jspecify.annotations.NullMarked;

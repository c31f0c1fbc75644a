/** MIX's registers as signs and bytes. */
@NullMarked
package dev.mmixls.core.mix.registers;

import org.jspecify.annotations.NullMarked;

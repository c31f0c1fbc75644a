/** What the machine view and the console ask about a paused machine's registers. */
@NullMarked
package dev.mmixls.core.registers;

import org.jspecify.annotations.NullMarked;

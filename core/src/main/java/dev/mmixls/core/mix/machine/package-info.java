/** The MIX simulator: the processor, and the units that work beside it. */
@NullMarked
package dev.mmixls.core.mix.machine;

import org.jspecify.annotations.NullMarked;

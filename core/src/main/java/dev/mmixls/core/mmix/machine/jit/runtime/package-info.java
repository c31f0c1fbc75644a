/** What compiled MMIX code calls and counts with while it runs. */
@NullMarked
package dev.mmixls.core.mmix.machine.jit.runtime;

import org.jspecify.annotations.NullMarked;

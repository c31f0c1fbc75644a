/** Watching and controlling a run, for any {@code Machine}. */
@NullMarked
package dev.mmixls.core.debug;

import org.jspecify.annotations.NullMarked;

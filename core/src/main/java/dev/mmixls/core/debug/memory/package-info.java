/** A paused program's memory as rows of cells, for a view that pages through it. */
@NullMarked
package dev.mmixls.core.debug.memory;

import org.jspecify.annotations.NullMarked;

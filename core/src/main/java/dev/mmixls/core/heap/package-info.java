/** Ends work that does not fit in Java's heap, before the collector takes all the time. */
@NullMarked
package dev.mmixls.core.heap;

import org.jspecify.annotations.NullMarked;

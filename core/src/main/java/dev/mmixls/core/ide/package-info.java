/** Editor features. Each is a plain function of an analysis and a position, for any dialect. */
@NullMarked
package dev.mmixls.core.ide;

import org.jspecify.annotations.NullMarked;

/**
 * Control flow over MMIX instructions, and the lints on it. A lint that is not sure stays silent.
 */
@NullMarked
package dev.mmixls.core.mmix.lint;

import org.jspecify.annotations.NullMarked;

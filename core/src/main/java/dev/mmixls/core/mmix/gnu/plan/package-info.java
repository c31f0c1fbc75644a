/** Tries each new line out by itself, so that the phases need not evaluate it at every edit. */
@NullMarked
package dev.mmixls.core.mmix.gnu.plan;

import org.jspecify.annotations.NullMarked;

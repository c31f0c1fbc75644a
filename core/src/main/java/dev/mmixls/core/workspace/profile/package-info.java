/** Running time in an editor: counts, frequencies, their column, and formulas on hover. */
@NullMarked
package dev.mmixls.core.workspace.profile;

import org.jspecify.annotations.NullMarked;

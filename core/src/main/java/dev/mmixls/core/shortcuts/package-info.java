/**
 * Quicker ways to some answers, which a dialect may offer to the features that read a whole file.
 */
@NullMarked
package dev.mmixls.core.shortcuts;

import org.jspecify.annotations.NullMarked;

/** Operations on lists for the code that every command runs. */
@NullMarked
package dev.mmixls.core.lists;

import org.jspecify.annotations.NullMarked;

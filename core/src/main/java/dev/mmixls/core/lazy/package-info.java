/** What an index may ask of a list whose statements are made only when they are read. */
@NullMarked
package dev.mmixls.core.lazy;

import org.jspecify.annotations.NullMarked;

/** Source text: decoding, lines, spans and edits. Columns count UTF-16 units from zero. */
@NullMarked
package dev.mmixls.core.text;

import org.jspecify.annotations.NullMarked;

/**
 * Files and open documents, and the choice of dialect for each. The only part of core that reads
 * sources from disk.
 */
@NullMarked
package dev.mmixls.core.workspace;

import org.jspecify.annotations.NullMarked;

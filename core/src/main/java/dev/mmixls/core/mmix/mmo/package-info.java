/** The .mmo object format. */
@NullMarked
package dev.mmixls.core.mmix.mmo;

import org.jspecify.annotations.NullMarked;

/**
 * What every dialect yields and every machine offers. Features are written against these types
 * alone.
 */
@NullMarked
package dev.mmixls.core.model;

import org.jspecify.annotations.NullMarked;

package dev.mmixls.core.mmix.mmo;

import dev.mmixls.core.model.Value;

/**
 * An entry of an object file's symbol table.
 *
 * @param name fully qualified, with one character for each byte of the name
 * @param value unknown for a name that was mentioned but never defined
 */
public record MmoSymbol(String name, Value value, int serial) {}

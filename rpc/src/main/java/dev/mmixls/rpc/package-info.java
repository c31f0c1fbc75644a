/** What the two protocols share: reading their messages from a stream. */
@NullMarked
package dev.mmixls.rpc;

import org.jspecify.annotations.NullMarked;

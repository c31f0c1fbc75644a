/** Benchmarks of the real launcher, each as a ratio to a peer in the same run. */
@NullMarked
package dev.mmixls.bench;

import org.jspecify.annotations.NullMarked;

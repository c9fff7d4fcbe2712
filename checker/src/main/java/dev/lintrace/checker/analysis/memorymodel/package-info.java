/** Internal. Holds partitions to a memory model, and turns those that break it into findings. */
@NullMarked
package dev.lintrace.checker.analysis.memorymodel;

import org.jspecify.annotations.NullMarked;

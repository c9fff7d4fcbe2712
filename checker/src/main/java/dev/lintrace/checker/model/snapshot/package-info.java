/** Internal. Snapshot objects. */
@NullMarked
package dev.lintrace.checker.model.snapshot;

import org.jspecify.annotations.NullMarked;

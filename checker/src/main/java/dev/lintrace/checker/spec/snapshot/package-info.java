/** Internal. Snapshot objects. */
@NullMarked
package dev.lintrace.checker.spec.snapshot;

import org.jspecify.annotations.NullMarked;

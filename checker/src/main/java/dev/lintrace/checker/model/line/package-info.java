/** Internal. Queues, stacks, deques and priority queues. */
@NullMarked
package dev.lintrace.checker.model.line;

import org.jspecify.annotations.NullMarked;

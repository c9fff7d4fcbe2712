/** Internal. Queues, stacks, deques and priority queues. */
@NullMarked
package dev.lintrace.checker.spec.sequence;

import org.jspecify.annotations.NullMarked;

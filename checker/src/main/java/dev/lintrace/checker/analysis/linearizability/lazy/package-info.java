/** Internal. States of queues and stacks that leave the order of concurrent adds open. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.lazy;

import org.jspecify.annotations.NullMarked;

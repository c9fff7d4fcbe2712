/** Internal. Decides whether a stream of events is conflict serializable. */
@NullMarked
package dev.lintrace.checker.analysis.serializability;

import org.jspecify.annotations.NullMarked;

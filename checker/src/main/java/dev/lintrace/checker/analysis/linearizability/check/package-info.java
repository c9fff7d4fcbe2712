/** Internal. Decides whether some order of an object's calls explains their results. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.check;

import org.jspecify.annotations.NullMarked;

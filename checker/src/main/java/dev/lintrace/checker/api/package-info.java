/**
 * The checker's public API: build a {@link dev.lintrace.checker.api.History}, and check it against
 * a built-in model or a {@link dev.lintrace.checker.api.Specification} of your own. Every other
 * package of the checker is internal, and may change in any release.
 */
@NullMarked
package dev.lintrace.checker.api;

import org.jspecify.annotations.NullMarked;

/**
 * Internal. The scheduling strategies: each implements {@code Scheduler.chooseNextThread}. {@link
 * dev.lintrace.explorer.strategy.ExhaustiveSearch} runs them until all interleavings are covered.
 */
@NullMarked
package dev.lintrace.explorer.strategy;

import org.jspecify.annotations.NullMarked;

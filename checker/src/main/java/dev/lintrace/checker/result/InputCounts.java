package dev.lintrace.checker.result;

import java.io.Serializable;

/**
 * The size of one input's check.
 *
 * @param objects those that were called
 * @param operations calls, without constructors
 * @param violations objects that provably do not hold
 * @param unknown objects that were not decided
 */
public record InputCounts(long objects, long operations, long violations, long unknown)
    implements Serializable {}

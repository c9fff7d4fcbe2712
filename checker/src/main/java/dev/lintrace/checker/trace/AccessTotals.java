package dev.lintrace.checker.trace;

/**
 * What a whole input of accesses with values held.
 *
 * @param objects the traced ones that were called
 * @param calls without constructors
 * @param accesses also those that needed no partition
 * @param overlapped whether two threads were ever at one location at one time
 */
public record AccessTotals(
    long objects, long calls, long accesses, boolean overlapped, InputDiagnostics diagnostics) {}

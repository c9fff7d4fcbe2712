package dev.lintrace.checker.trace;

import java.util.List;

/**
 * What there is to say of an input as a whole, one line each.
 *
 * @param complete false where the recording was cut short
 * @param unknownReasons why the input cannot be {@code ok}, even if all its objects hold
 * @param warnings what leaves the verdict as it is
 */
public record InputDiagnostics(
    boolean complete, List<String> unknownReasons, List<String> warnings) {}

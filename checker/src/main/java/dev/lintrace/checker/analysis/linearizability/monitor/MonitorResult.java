package dev.lintrace.checker.analysis.linearizability.monitor;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a monitor found.
 *
 * @param method the monitor's name, for the report
 * @param illegalPart null if the steps are legal; else picks some that are illegal by themselves
 */
record MonitorResult(String method, @Nullable IntPredicate illegalPart) {}

package dev.lintrace.checker.result;

import java.util.List;

/**
 * Sections that, all made atomic, rule out the failing executions.
 *
 * @param disables how many of the sampled linearizable executions they rule out as well
 */
public record Repair(List<Section> sections, int disables) {}

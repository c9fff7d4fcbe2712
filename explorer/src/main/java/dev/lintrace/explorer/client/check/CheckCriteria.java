package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.ClassRules;
import dev.lintrace.checker.budget.Budget;
import java.util.List;

/**
 * What all executions of one exploration are checked against.
 *
 * @param invariants their names
 * @param mayWait whether the calls were chosen without knowing which of them wait by design
 */
public record CheckCriteria(
    ClassRules rules, List<String> invariants, boolean mayWait, Budget budget) {}

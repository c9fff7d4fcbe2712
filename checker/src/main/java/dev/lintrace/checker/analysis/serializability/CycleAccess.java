package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventKind;
import java.io.Serializable;
import java.util.List;

/**
 * One access in a finding.
 *
 * @param location a field, an element or a lock; the other thread for a fork or a join
 * @param stack from the outermost traced call's own line down to the access
 * @param event its number among all events of its trace, from 1
 */
public record CycleAccess(EventKind kind, String location, List<Site> stack, long event)
    implements Serializable {}

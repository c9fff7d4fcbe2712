package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The states that a depth-first search has seen. They are closed by strongly connected component
 * (Tarjan), because the future of a state on a cycle is known only when the whole cycle's is.
 */
final class StateGraph {
  /** A node, its arrays, its key and its entry in the map, for a handful of threads. */
  private static final int BYTES_PER_STATE = 208;

  private final Map<Key, StateNode> nodes = new HashMap<>();
  private final List<StateNode> open = new ArrayList<>();

  /** A thread that is found to spin returns to an earlier state, but is no longer enabled. */
  private record Key(long high, long low, int enabled) {
    // Written out, since linking a record's own methods takes longer than a small search.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && high == key.high
          && low == key.low
          && enabled == key.enabled;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(high + 31 * low);
    }
  }

  /** The node of a state; if that is new, its index is the former {@link #size}. */
  StateNode nodeOf(SchedulingPoint now) {
    StateHash state = now.state();
    Key key = new Key(state.high(), state.low(), now.enabled());
    StateNode node = nodes.get(key);
    if (node == null) {
      node = new StateNode(nodes.size(), now.enabled(), now.unfinished());
      nodes.put(key, node);
      open.add(node);
    }
    return node;
  }

  /** Backtracks from a node. Returns the strongly connected component that this closes, if any. */
  List<StateNode> leave(StateNode node) {
    if (node.lowLink < node.index) {
      return List.of();
    }
    List<StateNode> members = open.subList(open.lastIndexOf(node), open.size());
    List<StateNode> component = List.copyOf(members);
    members.clear();
    boolean isIncomplete = false;
    for (StateNode member : component) {
      isIncomplete |= member.isIncomplete;
      for (StateNode successor : member.successors) {
        isIncomplete |= successor != null && successor.isIncomplete;
      }
    }
    for (StateNode member : component) {
      member.isIncomplete = isIncomplete;
      member.open = false;
      member.lowLink = node.index;
    }
    return component;
  }

  /** Whether a run that enters a component, which was just closed, can neither leave nor end. */
  static boolean isTrap(List<StateNode> component) {
    StateNode root = component.get(0);
    if (root.enabled == 0 || root.isIncomplete) {
      return false;
    }
    for (StateNode member : component) {
      for (StateNode successor : member.successors) {
        if (successor != null && successor.lowLink != root.index) {
          return false;
        }
      }
    }
    return true;
  }

  int size() {
    return nodes.size();
  }

  long bytes() {
    return (long) BYTES_PER_STATE * nodes.size();
  }
}

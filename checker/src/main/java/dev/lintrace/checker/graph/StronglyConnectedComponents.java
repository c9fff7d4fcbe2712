package dev.lintrace.checker.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** Strongly connected components, by Tarjan's algorithm without recursion, in linear time. */
public final class StronglyConnectedComponents {
  private static final int OPEN = -1;

  private StronglyConnectedComponents() {}

  /** Each node's component. They count up from 0, and no edge leads to a higher one. */
  public static int[] of(IntList[] successors) {
    int size = successors.length;
    int[] component = new int[size];
    Arrays.fill(component, OPEN);
    int[] visit = new int[size];
    int[] low = new int[size];
    int[] nextEdge = new int[size];
    IntArrayList path = new IntArrayList();
    IntArrayList open = new IntArrayList();
    int visits = 0;
    int components = 0;
    for (int root = 0; root < size; root++) {
      if (visit[root] == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int node = path.topInt();
        if (visit[node] == 0) {
          visit[node] = ++visits;
          low[node] = visits;
          open.push(node);
        }
        if (nextEdge[node] < successors[node].size()) {
          int next = successors[node].getInt(nextEdge[node]);
          if (visit[next] == 0) {
            path.push(next); // The edge is looked at again on the way back.
            continue;
          }
          low[node] = component[next] == OPEN ? Math.min(low[node], low[next]) : low[node];
          nextEdge[node]++;
        } else if (low[path.popInt()] == visit[node]) {
          while (component[node] == OPEN) {
            component[open.popInt()] = components;
          }
          components++;
        }
      }
    }
    return component;
  }
}

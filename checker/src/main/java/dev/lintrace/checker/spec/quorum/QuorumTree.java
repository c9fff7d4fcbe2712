package dev.lintrace.checker.spec.quorum;

import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.trace.history.Values;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One instance of the quorum tree (Çirisci, Algorithm 4). The root is round 0, and is committed.
 *
 * @param nodes by round, without the root
 * @param open the rounds that can still be committed, ascending. Each extends those before it, as
 *     adding a node shuts out the lower rounds on other branches.
 * @param trunk the highest committed round
 */
record QuorumTree(PersistentList<Node> nodes, PersistentList<Long> open, long trunk) {
  static final QuorumTree ROOT = new QuorumTree(PersistentList.empty(), PersistentList.empty(), 0);

  record Node(long round, @Nullable Object value, long parent) {}

  /**
   * The tree with this node, or null if the node is refused.
   *
   * @param inheritsValue whether a node must have its parent's value, unless that is the root
   */
  @Nullable QuorumTree add(Node node, boolean inheritsValue) {
    int place = indexOf(node.round());
    if (place >= 0 || node.parent() >= node.round() || !hasParent(node, inheritsValue)) {
      return null;
    }
    if (node.round() > trunk && !leadsToTrunk(node.parent())) {
      return null;
    }
    PersistentList<Long> stillOpen = openBeside(node);
    if (-place - 1 == nodes.size()) {
      stillOpen = stillOpen.insert(stillOpen.size(), node.round());
    }
    return new QuorumTree(nodes.insert(-place - 1, node), stillOpen, trunk);
  }

  /** The tree with this round committed, or null if it is not open. */
  @Nullable QuorumTree commit(long round) {
    int index = openIndexOf(round);
    return index < 0 ? null : new QuorumTree(nodes, open.remove(index), Math.max(trunk, round));
  }

  private boolean hasParent(Node node, boolean inheritsValue) {
    if (node.parent() == 0) {
      return true;
    }
    int index = indexOf(node.parent());
    return index >= 0 && (!inheritsValue || Objects.equals(nodes.get(index).value(), node.value()));
  }

  /** An open round above the trunk extends it, which spares the rest of the walk. */
  private boolean leadsToTrunk(long round) {
    long ancestor = round;
    while (trunk > 0 && ancestor > trunk && openIndexOf(ancestor) < 0) {
      ancestor = parentOf(ancestor);
    }
    return ancestor >= trunk;
  }

  /** The open rounds, less those below the new node that it does not extend. */
  private PersistentList<Long> openBeside(Node node) {
    PersistentList<Long> left = open;
    long ancestor = node.parent();
    for (int index = -openIndexOf(node.round()) - 2; index >= 0; index--) {
      long round = open.get(index);
      while (ancestor > round) {
        ancestor = parentOf(ancestor);
      }
      if (ancestor == round) {
        break;
      }
      left = left.remove(index);
    }
    return left;
  }

  private long parentOf(long round) {
    return nodes.get(indexOf(round)).parent();
  }

  private int indexOf(long round) {
    return nodes.search(node -> Long.compare(round, node.round()));
  }

  private int openIndexOf(long round) {
    return open.search(other -> Long.compare(round, other));
  }

  @Override
  public String toString() {
    if (nodes.isEmpty()) {
      return "only the root";
    }
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Node node : nodes.toList()) {
      String status = openIndexOf(node.round()) >= 0 ? " open" : " closed";
      text.add(
          node.round()
              + "="
              + Values.show(node.value())
              + (node.parent() == 0 ? "" : " on " + node.parent())
              + (node.round() == trunk ? " committed" : status));
    }
    return text.toString();
  }
}

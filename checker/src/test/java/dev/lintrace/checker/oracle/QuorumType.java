package dev.lintrace.checker.oracle;

import dev.lintrace.checker.oracle.Request.Reply;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;

/**
 * The quorum tree by its definition: linked nodes, each with a status.
 *
 * @param instances 0 if calls name none
 * @param rounds the highest round to draw
 */
public record QuorumType(String model, int instances, int rounds) implements DataType {
  private enum Status {
    ADDED,
    GHOST,
    COMMITTED
  }

  private static final class Node {
    int round;
    Object value;
    Node parent;
    Status status = Status.COMMITTED;

    boolean descendsFrom(Node other) {
      return this == other || (parent != null && parent.descendsFrom(other));
    }
  }

  @Override
  public Function<Request, Reply> fresh() {
    Map<Object, List<Node>> trees = new HashMap<>();
    int at = instances == 0 ? 0 : 1;
    return request -> {
      List<Node> tree =
          trees.computeIfAbsent(
              request.args().subList(0, at), instance -> new ArrayList<>(List.of(new Node())));
      int round = (int) request.arg(at);
      return Reply.of(
          request.name().equals("add")
              ? add(tree, round, request.arg(at + 1), (int) request.arg(at + 2))
              : commit(tree, round));
    };
  }

  private boolean add(List<Node> tree, int round, Object value, int parentRound) {
    Node node = new Node();
    node.round = round;
    node.value = value;
    node.parent = find(tree, parentRound);
    Node trunk =
        tree.stream()
            .filter(other -> other.status == Status.COMMITTED)
            .max(Comparator.comparingInt(other -> other.round))
            .orElseThrow();
    boolean valid =
        node.parent != null
            && parentRound < round
            && find(tree, round) == null
            && (node.descendsFrom(trunk) || round < trunk.round)
            && (model.equals("quorum-log") || parentRound == 0 || node.parent.value.equals(value));
    if (!valid) {
      return false;
    }
    node.status = Status.ADDED;
    for (Node other : tree) {
      if (other.round > round) {
        node.status = Status.GHOST;
      } else if (!node.descendsFrom(other)) {
        other.status = Status.GHOST;
      }
    }
    return tree.add(node);
  }

  private static boolean commit(List<Node> tree, int round) {
    Node node = find(tree, round);
    if (node == null || node.status != Status.ADDED) {
      return false;
    }
    node.status = Status.COMMITTED;
    return true;
  }

  private static Node find(List<Node> tree, int round) {
    return tree.stream().filter(node -> node.round == round).findAny().orElse(null);
  }

  @Override
  public Request request(Random random, IntSupplier added, IntSupplier known) {
    List<Object> args = new ArrayList<>();
    if (instances > 0) {
      args.add(random.nextInt(instances));
    }
    int round = 1 + random.nextInt(rounds);
    args.add(round);
    if (random.nextInt(5) < 2) {
      return Request.of("commit", args.toArray());
    }
    args.add(random.nextInt(4) == 0 ? "b" : "a");
    args.add(random.nextInt(3) == 0 ? 0 : random.nextInt(round + 1));
    return Request.of("add", args.toArray());
  }
}

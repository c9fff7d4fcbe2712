package dev.lintrace.checker.spec.quorum;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.WholeNumbers;
import dev.lintrace.checker.spec.keyed.KeyedState;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Quorum trees, one for each instance of a consensus protocol: {@code add(round, v, parentRound)}
 * and {@code commit(round)}, each of which may name an instance first.
 */
public record QuorumModel(boolean inheritsValue) implements Model<KeyedState> {
  private static final KeyedState ROOTS = new KeyedState(PersistentList.empty(), QuorumTree.ROOT);

  /**
   * A request to one instance, which was granted, refused, or (null) either.
   *
   * @param added the node of an add; null for a commit of the round
   */
  private record Attempt(
      @Nullable Object key,
      long round,
      QuorumTree.@Nullable Node added,
      boolean inheritsValue,
      @Nullable Boolean granted)
      implements Step<KeyedState> {
    @Override
    public void apply(KeyedState trees, Consumer<KeyedState> next) {
      QuorumTree after = null;
      if (trees.get(key) instanceof QuorumTree tree) {
        after = added == null ? tree.commit(round) : tree.add(added, inheritsValue);
      }
      if (granted == null || granted == (after != null)) {
        next.accept(after == null ? trees : trees.with(key, after));
      }
    }

    @Override
    public boolean onlyReads() {
      return Boolean.FALSE.equals(granted);
    }

    /**
     * Only a child of the root that is never extended or committed can be dropped, as no granted
     * request needs it. All others name two rounds, which keeps both.
     */
    @Override
    public @Nullable List<@Nullable Object> elements() {
      if (!Boolean.TRUE.equals(granted)) {
        return null;
      }
      if (added == null) {
        return List.of(round, 0L);
      }
      return added.parent() == 0 ? List.of(round) : List.of(round, added.parent());
    }
  }

  /** For agreement on one value, as in Paxos. */
  public static QuorumModel tree() {
    return new QuorumModel(true);
  }

  /** For agreement on a branch, as in Raft: a node's value need not be its parent's. */
  public static QuorumModel log() {
    return new QuorumModel(false);
  }

  @Override
  public KeyedState empty() {
    return ROOTS;
  }

  @Override
  public KeyedState stateOf(@Nullable Object contents) {
    throw new IllegalArgumentException("nothing, as a quorum tree starts with its root alone");
  }

  @Override
  public Semantics<KeyedState> semantics(Operation call) {
    boolean adds = call.name().equals("add");
    int leading = call.args().size() - (adds ? 3 : 1);
    if (!(adds || call.name().equals("commit")) || leading < 0 || leading > 1) {
      return CommonCalls.other(call);
    }
    if (call.outcome() instanceof Outcome.Threw threw) {
      return CommonCalls.failed(call, threw);
    }
    Long round = WholeNumbers.asLong(call.arg(leading));
    Long parent = WholeNumbers.asLong(call.arg(call.args().size() - 1));
    if (round == null || parent == null) {
      return Semantics.uncertain(Trust.NONE, "its rounds are not whole numbers");
    }
    // A method without a result marks a point at which the protocol went ahead.
    boolean marksPoint = String.valueOf(call.method().descriptor()).endsWith(")V");
    if (!marksPoint && !CommonCalls.answersYesOrNo(call)) {
      return Semantics.uncertain(Trust.NONE, "its result is not a boolean");
    }
    Object result = marksPoint && !call.isPending() ? true : CommonCalls.result(call);
    Object instance = leading == 0 ? Step.WHOLE : WholeNumbers.canonical(call.arg(0));
    QuorumTree.Node added = adds ? new QuorumTree.Node(round, call.arg(leading + 1), parent) : null;
    Boolean granted = result instanceof Boolean answer ? answer : null;
    Semantics<KeyedState> semantics =
        Semantics.of(new Attempt(instance, round, added, inheritsValue, granted));
    boolean inexactValue = adds && inheritsValue && CommonCalls.hasInexactId(call.arg(leading + 1));
    return inexactValue || CommonCalls.hasInexactId(instance)
        ? semantics.withTrust(Trust.NEVER_AGAIN, "an argument could not be compared by equals")
        : semantics;
  }

  @Override
  public String show(KeyedState trees) {
    StringJoiner text = new StringJoiner(" and ").setEmptyValue(QuorumTree.ROOT.toString());
    boolean several = trees.entries().size() > 1;
    for (KeyedState.Entry entry : trees.entries().toList()) {
      boolean named = several && entry.key() != Step.WHOLE;
      text.add(entry.held() + (named ? " in instance " + Values.show(entry.key()) : ""));
    }
    return text.toString();
  }
}

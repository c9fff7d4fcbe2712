package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import dev.lintrace.checker.analysis.linearizability.ClassRules;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.scheduler.controller.ExecutionController;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Generates a finite series of clients for a class, the smallest first. */
public final class ClientGenerator {
  private static final Outcome UNSUPPORTED =
      new Outcome.Threw(UnsupportedOperationException.class.getName());

  private final ExploredClass target;
  private final ClassRules rules;
  private final SoloRuns soloRuns;
  private final SingleThreadGroups singleThreadGroups;

  /** Each makes its clients only when its turn comes. */
  private final Deque<Supplier<List<Client>>> families = new ArrayDeque<>();

  private final Set<Client> seen = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private Iterator<Client> current = Collections.emptyIterator();
  private boolean mayWait;

  /**
   * Tries the class's methods on the controller, each alone.
   *
   * @param setups after one that only constructs, or if there is none, contents are generated too
   * @param oneThread as {@code --one-thread} takes them
   */
  public ClientGenerator(
      ExploredClass target,
      ClassRules rules,
      ExecutionController controller,
      List<List<ClientCall>> setups,
      List<String> oneThread)
      throws BadInputException {
    this.target = target;
    this.rules = rules;
    soloRuns = new SoloRuns(target, controller);
    singleThreadGroups = SingleThreadGroups.of(target, oneThread);
    List<List<ClientCall>> given = setups.isEmpty() ? List.of(List.of()) : setups;
    boolean mayBeSnapshot = Set.of("snapshot", SelfModel.NAME).contains(rules.model());
    if (!(mayBeSnapshot && SnapshotClients.supports(target) && planSnapshot(given))) {
      plan(given);
    }
  }

  /** Sentences that say which clients there are. */
  public List<String> notes() {
    return notes;
  }

  /** Whether the methods were chosen without knowing which of them may wait by design. */
  public boolean mayWait() {
    return mayWait;
  }

  /** Null after the last. */
  public @Nullable Client next() throws BadInputException {
    while (current.hasNext() || !families.isEmpty()) {
      if (!current.hasNext()) {
        current = families.remove().get().iterator();
        continue;
      }
      Client client = current.next();
      if (singleThreadGroups.allows(client.threads())
          && seen.add(client)
          && fits(client)
          && soloRuns.showsWrites(client)) {
        return client;
      }
    }
    return null;
  }

  /** A number from a given setup may be too large for a parameter. */
  private boolean fits(Client client) {
    return client.threads().stream().flatMap(List::stream).allMatch(target::takes);
  }

  private boolean planSnapshot(List<List<ClientCall>> setups) throws BadInputException {
    List<Supplier<List<Client>>> planned = new ArrayList<>();
    for (List<ClientCall> setup : setups) {
      if (!(soloRuns.of(setup, SnapshotClients.SCAN).outcome() instanceof Outcome.Returned scan
          && scan.value() instanceof List<?> slots
          && !slots.isEmpty())) {
        return false;
      }
      List<ClientCall> scanned = new ArrayList<>(setup);
      scanned.add(SnapshotClients.SCAN);
      planned.add(new SnapshotClients(target, scanned, slots)::clients);
    }
    families.addAll(planned);
    notes.add(
        "Generated clients: the simple ones of a snapshot, with up to %s threads and %s calls."
            .formatted(SnapshotClients.MAX_THREADS, SnapshotClients.MAX_CALLS));
    notes.addAll(singleThreadGroups.notes(List.of("update", "scan")));
    return true;
  }

  private void plan(List<List<ClientCall>> setups) throws BadInputException {
    List<CallTemplate> offered =
        CallTemplates.ofModel(rules.model(), target, singleThreadGroups.methods());
    boolean isGuess = rules.settings().model() == null;
    mayWait = !CallTemplates.knows(rules.model()) || (isGuess && offered.isEmpty());
    if (mayWait) {
      offered = CallTemplates.ofClass(target);
    }
    List<String> leftOut = new ArrayList<>();
    List<CallTemplate> usable = usableTemplates(offered, setups.get(0), leftOut, mayWait);
    List<InitialContents> starts = new ArrayList<>();
    for (List<ClientCall> setup : setups) {
      boolean isEmpty = setup.stream().allMatch(ClientCall::constructs);
      starts.addAll(
          isEmpty
              ? InitialContents.generated(setup, usable.get(0))
              : List.of(InitialContents.given(setup)));
    }
    if (mayWait) {
      starts = withoutBlockingSetups(starts);
      usable = usableTemplates(usable, starts.get(starts.size() - 1).setup(), leftOut, false);
    }
    List<BoundedClients> stages = ClientBounds.of(usable, starts);
    stages.forEach(stage -> families.add(stage::clients));
    notes.add("Generated clients: " + ClientBounds.describe(stages) + ".");
    notes.add(starts.stream().map(ClientGenerator::quoted).collect(joining(", ", "Setups: ", ".")));
    notes.addAll(singleThreadGroups.notes(usable.stream().map(CallTemplate::name).toList()));
    if (!leftOut.isEmpty()) {
      notes.add("Not called: " + leftOut.stream().distinct().collect(joining(", ")) + ".");
    }
  }

  /** Those in whose setup no call waits. The first is kept in any case. */
  private List<InitialContents> withoutBlockingSetups(List<InitialContents> starts)
      throws BadInputException {
    List<InitialContents> kept = new ArrayList<>();
    for (InitialContents start : starts) {
      List<ClientCall> setup = start.setup();
      int last = setup.size() - 1;
      if (kept.isEmpty()
          || last < 0
          || setup.get(last).constructs()
          || !soloRuns
              .of(setup.subList(0, last), setup.get(last))
              .outcome()
              .equals(Outcome.PENDING)) {
        kept.add(start);
      }
    }
    return kept;
  }

  private List<CallTemplate> usableTemplates(
      List<CallTemplate> offered,
      List<ClientCall> setup,
      List<String> leftOut,
      boolean dropsWaiters)
      throws BadInputException {
    List<CallTemplate> usable = new ArrayList<>();
    for (CallTemplate operation : offered) {
      String reason = reasonNotToCall(operation, setup, dropsWaiters);
      if (reason == null) {
        usable.add(operation);
      } else {
        leftOut.add(operation.name() + " (" + reason + ")");
      }
    }
    if (usable.isEmpty()) {
      throw nothingToCall(leftOut);
    }
    return usable;
  }

  private @Nullable String reasonNotToCall(
      CallTemplate operation, List<ClientCall> setup, boolean dropsWaiters)
      throws BadInputException {
    String name = operation.name();
    if (rules.settings().ignored().test(Method.named(name))) {
      return "--ignore";
    }
    boolean isEstimate = !mayWait && (name.equals("size") || name.equals("sum"));
    if (rules.exemptMethods().reasonToLeaveOut(name) != null
        || rules.exemptMethods().isNonAtomicBulk(name)
        || (isEstimate && !rules.settings().strict())) {
      return "checked only under --strict";
    }
    Outcome alone = soloRuns.of(setup, operation.example()).outcome();
    if (alone.equals(UNSUPPORTED)) {
      return "unsupported";
    }
    if (dropsWaiters && alone.equals(Outcome.PENDING)) {
      return "does not return by itself";
    }
    return mayWait
            && alone instanceof Outcome.Returned result
            && !ResultValues.isExact(result.value())
        ? "its results cannot be compared"
        : null;
  }

  private BadInputException nothingToCall(List<String> leftOut) {
    String lack =
        mayWait
            ? "it has no method whose parameters are numbers, strings, booleans or enums"
            : "it has no operation of the " + rules.model() + " model";
    String cause = leftOut.isEmpty() ? lack : "it has only " + String.join(", ", leftOut);
    return new BadInputException(
        "--class %s: no client can be generated, as %s; give one with --client"
            .formatted(target.type().getName(), cause));
  }

  private static String quoted(InitialContents start) {
    return start.setup().isEmpty() ? "none" : "'" + Client.text(start.setup()) + "'";
  }
}

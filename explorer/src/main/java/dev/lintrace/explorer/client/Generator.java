package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import dev.lintrace.checker.ClassRules;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.machine.Machine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes up a finite series of clients for a class, the smallest first. */
public final class Generator {
  private static final Outcome UNSUPPORTED =
      new Outcome.Threw(UnsupportedOperationException.class.getName());

  private final Target target;
  private final ClassRules rules;
  private final Rehearsal rehearsal;
  private final Confinement confinement;
  private final Deque<Family> families = new ArrayDeque<>();
  private final Set<Client> seen = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private Iterator<Client> current = Collections.emptyIterator();
  private boolean mayWait;

  /**
   * Tries the class's methods on the machine, each alone.
   *
   * @param setups after one that only constructs, or if there is none, contents are generated too
   * @param oneThread as {@code --one-thread} takes them
   */
  public Generator(
      Target target,
      ClassRules rules,
      Machine machine,
      List<List<WrittenCall>> setups,
      List<String> oneThread)
      throws BadInputException {
    this.target = target;
    this.rules = rules;
    rehearsal = new Rehearsal(target, machine);
    confinement = Confinement.of(target, oneThread);
    List<List<WrittenCall>> given = setups.isEmpty() ? List.of(List.of()) : setups;
    boolean mayBeSnapshot = Set.of("snapshot", SelfModel.NAME).contains(rules.model());
    if (!(mayBeSnapshot && SnapshotClients.suit(target) && planSnapshot(given))) {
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
        current = families.remove().clients().iterator();
        continue;
      }
      Client client = current.next();
      if (confinement.allows(client.threads())
          && seen.add(client)
          && fits(client)
          && rehearsal.showsWrites(client)) {
        return client;
      }
    }
    return null;
  }

  /** A number from a given setup may be too large for a parameter. */
  private boolean fits(Client client) {
    return client.threads().stream().flatMap(List::stream).allMatch(target::takes);
  }

  private boolean planSnapshot(List<List<WrittenCall>> setups) throws BadInputException {
    List<Family> planned = new ArrayList<>();
    for (List<WrittenCall> setup : setups) {
      if (!(rehearsal.of(setup, SnapshotClients.SCAN).outcome() instanceof Outcome.Returned scan
          && scan.value() instanceof List<?> slots
          && !slots.isEmpty())) {
        return false;
      }
      List<WrittenCall> scanned = new ArrayList<>(setup);
      scanned.add(SnapshotClients.SCAN);
      planned.add(new SnapshotClients(target, scanned, slots));
    }
    families.addAll(planned);
    notes.add(
        "Generated clients: the simple ones of a snapshot, with up to %s threads and %s calls."
            .formatted(SnapshotClients.MOST_THREADS, SnapshotClients.MOST_CALLS));
    notes.addAll(confinement.notes(List.of("update", "scan")));
    return true;
  }

  private void plan(List<List<WrittenCall>> setups) throws BadInputException {
    List<Verb> offered = Vocabulary.ofModel(rules.model(), target, confinement.methods());
    boolean isGuess = rules.settings().model() == null;
    mayWait = !Vocabulary.knows(rules.model()) || (isGuess && offered.isEmpty());
    if (mayWait) {
      offered = Vocabulary.ofClass(target);
    }
    List<String> leftOut = new ArrayList<>();
    List<Verb> usable = sift(offered, setups.get(0), leftOut);
    if (usable.isEmpty()) {
      throw nothingToCall(leftOut);
    }
    List<Start> starts = new ArrayList<>();
    for (List<WrittenCall> setup : setups) {
      boolean isEmpty = setup.stream().allMatch(WrittenCall::constructs);
      starts.addAll(isEmpty ? Start.generated(setup, usable.get(0)) : List.of(Start.given(setup)));
    }
    if (mayWait) {
      starts = possible(starts);
      usable = sift(usable, starts.get(starts.size() - 1).setup(), leftOut, false);
    }
    if (usable.isEmpty()) {
      throw nothingToCall(leftOut);
    }
    List<Stage> stages = Stages.of(usable, starts);
    families.addAll(stages);
    notes.add("Generated clients: " + Stages.describe(stages) + ".");
    notes.add(starts.stream().map(Generator::quoted).collect(joining(", ", "Setups: ", ".")));
    notes.addAll(confinement.notes(usable.stream().map(Verb::name).toList()));
    if (!leftOut.isEmpty()) {
      notes.add("Not called: " + leftOut.stream().distinct().collect(joining(", ")) + ".");
    }
  }

  /** Those in whose setup no call waits. The first is kept in any case. */
  private List<Start> possible(List<Start> starts) throws BadInputException {
    List<Start> kept = new ArrayList<>();
    for (Start start : starts) {
      List<WrittenCall> setup = start.setup();
      int last = setup.size() - 1;
      if (kept.isEmpty()
          || last < 0
          || setup.get(last).constructs()
          || !rehearsal
              .of(setup.subList(0, last), setup.get(last))
              .outcome()
              .equals(Outcome.PENDING)) {
        kept.add(start);
      }
    }
    return kept;
  }

  private List<Verb> sift(List<Verb> offered, List<WrittenCall> setup, List<String> leftOut)
      throws BadInputException {
    return sift(offered, setup, leftOut, mayWait);
  }

  private List<Verb> sift(
      List<Verb> offered, List<WrittenCall> setup, List<String> leftOut, boolean dropsWaiters)
      throws BadInputException {
    List<Verb> usable = new ArrayList<>();
    for (Verb operation : offered) {
      String reason = reasonAgainst(operation, setup, dropsWaiters);
      if (reason == null) {
        usable.add(operation);
      } else {
        leftOut.add(operation.name() + " (" + reason + ")");
      }
    }
    return usable;
  }

  private @Nullable String reasonAgainst(
      Verb operation, List<WrittenCall> setup, boolean dropsWaiters) throws BadInputException {
    String name = operation.name();
    if (rules.settings().ignored().test(Method.named(name))) {
      return "--ignore";
    }
    boolean isEstimate = !mayWait && (name.equals("size") || name.equals("sum"));
    if (rules.leniency().reasonToLeaveOut(name) != null
        || rules.leniency().isLooseBulk(name)
        || (isEstimate && !rules.settings().strict())) {
      return "checked only under --strict";
    }
    Outcome alone = rehearsal.of(setup, operation.example()).outcome();
    if (alone.equals(UNSUPPORTED)) {
      return "unsupported";
    }
    if (dropsWaiters && alone.equals(Outcome.PENDING)) {
      return "does not return by itself";
    }
    return mayWait && alone instanceof Outcome.Returned result && !Frozen.isExact(result.value())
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

  private static String quoted(Start start) {
    return start.setup().isEmpty() ? "none" : "'" + Client.text(start.setup()) + "'";
  }
}

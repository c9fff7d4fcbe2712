package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Groups of methods, each of which one thread of a generated client calls at most.
 *
 * @param cause why, in words that follow a comma
 */
record SingleThreadGroups(List<List<String>> groups, String cause) {
  private static final Pattern KIND =
      Pattern.compile(
          "(?<both>Spsc|SPSC|OneToOne)|(?<consumer>Mpsc|MPSC|ManyToOne|SingleConsumer)"
              + "|(?<producer>Spmc|SPMC|OneToMany|SingleProducer)");
  private static final Pattern PRODUCES =
      Pattern.compile("(relaxedOffer|offer|add|put|push|enqueue|fill|write)\\w*");
  private static final Pattern CONSUMES =
      Pattern.compile(
          "(relaxedPoll|relaxedPeek|poll|peek|element|remove|take|pop|dequeue|drain|clear|read"
              + "|contains)\\w*");

  /** The groups that the user gave, or else those that the class's name suggests. */
  static SingleThreadGroups of(ExploredClass target, List<String> given) throws BadInputException {
    return given.isEmpty() ? byName(target) : parse(target, given);
  }

  private static SingleThreadGroups parse(ExploredClass target, List<String> given)
      throws BadInputException {
    List<List<String>> groups = new ArrayList<>();
    for (String text : given) {
      List<String> group = Stream.of(text.split(",", -1)).map(String::strip).toList();
      for (String name : group) {
        if (!target.methodNames().contains(name)) {
          throw new BadInputException(
              "--one-thread %s: %s has no method '%s'; give bare names, with commas between them"
                  .formatted(text, target.type().getName(), name));
        }
      }
      groups.add(group);
    }
    return new SingleThreadGroups(groups, "as --one-thread says");
  }

  private static SingleThreadGroups byName(ExploredClass target) {
    Class<?> type = target.type();
    Matcher kind = KIND.matcher(type.getName().substring(type.getName().lastIndexOf('.') + 1));
    boolean oneProducer = false;
    boolean oneConsumer = false;
    while (kind.find()) {
      oneProducer |= kind.group("consumer") == null;
      oneConsumer |= kind.group("producer") == null;
    }
    List<List<String>> groups = new ArrayList<>();
    if (oneProducer) {
      groups.add(target.methodNames().stream().filter(PRODUCES.asMatchPredicate()).toList());
    }
    if (oneConsumer) {
      groups.add(target.methodNames().stream().filter(CONSUMES.asMatchPredicate()).toList());
    }
    return new SingleThreadGroups(
        groups, "as the class's name suggests (--one-thread overrides this)");
  }

  Set<String> methods() {
    return groups.stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  boolean allows(List<List<ClientCall>> threads) {
    return groups.stream()
        .allMatch(group -> threads.stream().filter(calls -> callsAny(calls, group)).count() <= 1);
  }

  /** A sentence for each group that has some of these methods. */
  List<String> notes(List<String> called) {
    return groups.stream()
        .map(group -> called.stream().distinct().filter(group::contains).toList())
        .filter(group -> !group.isEmpty())
        .map(group -> "Only one thread calls " + String.join(", ", group) + ", " + cause + ".")
        .toList();
  }

  private static boolean callsAny(List<ClientCall> calls, List<String> group) {
    return calls.stream().anyMatch(call -> group.contains(call.name()));
  }
}

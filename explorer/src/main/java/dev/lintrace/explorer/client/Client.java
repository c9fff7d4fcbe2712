package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * The calls of each thread, and those that come before them all.
 *
 * @param setup may begin with {@code new}
 */
public record Client(List<WrittenCall> setup, List<List<WrittenCall>> threads) {
  /** As {@code --client} takes it. */
  public String text() {
    return threads.stream().map(Client::text).collect(joining(" || "));
  }

  /** As {@code --setup} takes it. */
  public String setupText() {
    return text(setup);
  }

  static String text(List<WrittenCall> calls) {
    return calls.stream().map(WrittenCall::toString).collect(joining("; "));
  }
}

package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * The calls of each thread, and those that come before them all.
 *
 * @param setup may begin with {@code new}
 */
public record Client(List<ClientCall> setup, List<List<ClientCall>> threads) {
  /** As {@code --client} takes it. */
  public String text() {
    return threads.stream().map(Client::text).collect(joining(" || "));
  }

  /** As {@code --setup} takes it. */
  public String setupText() {
    return text(setup);
  }

  static String text(List<ClientCall> calls) {
    return calls.stream().map(ClientCall::toString).collect(joining("; "));
  }
}

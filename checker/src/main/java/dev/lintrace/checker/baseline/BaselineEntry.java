package dev.lintrace.checker.baseline;

import dev.lintrace.checker.trace.text.MalformedTextException;
import java.util.List;

/** A finding's signature, in which {@code *} stands for any text. */
record BaselineEntry(long line, String pattern) {

  static BaselineEntry parse(long line, String text, List<String> kinds)
      throws MalformedTextException {
    List<String> words = List.of(text.strip().split(" +"));
    if (!kinds.contains(words.get(0))) {
      throw new MalformedTextException(
          line,
          "an entry starts with a property (%s), not with %s; a comment starts with #"
              .formatted(String.join(", ", kinds), MalformedTextException.quote(words.get(0))));
    }
    if (words.size() < 3) {
      throw new MalformedTextException(
          line, "expected a class and a shape, or *, after " + words.get(0));
    }
    return new BaselineEntry(line, String.join(" ", words));
  }

  boolean matches(String signature) {
    String[] pieces = pattern.split("\\*", -1);
    if (pieces.length == 1) {
      return pattern.equals(signature);
    }
    if (!signature.startsWith(pieces[0])) {
      return false;
    }
    int from = pieces[0].length();
    for (int i = 1; i < pieces.length - 1; i++) {
      int at = signature.indexOf(pieces[i], from);
      if (at < 0) {
        return false;
      }
      from = at + pieces[i].length();
    }
    return signature.substring(from).endsWith(pieces[pieces.length - 1]);
  }
}

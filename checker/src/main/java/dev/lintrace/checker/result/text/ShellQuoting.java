package dev.lintrace.checker.result.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command so that a POSIX shell reads the same words back. */
public final class ShellQuoting {
  private static final Pattern PLAIN = Pattern.compile("[\\w%+,./:@-][\\w%+,./:=@-]*");

  private ShellQuoting() {}

  public static String join(List<String> words) {
    return words.stream().map(ShellQuoting::quote).collect(Collectors.joining(" "));
  }

  private static String quote(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}

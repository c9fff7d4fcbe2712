package dev.lintrace.agent.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A binary class name in which {@code *} stands for any text and {@code ?} for one character. */
public record ClassPattern(String text) {

  /** Reads patterns with colons between them; none if the option is absent. */
  static List<ClassPattern> parseAll(String key, @Nullable String value) throws BadOptionException {
    List<ClassPattern> patterns = new ArrayList<>();
    for (String part : value == null ? new String[0] : value.split(":", -1)) {
      String text = part.strip().replace('/', '.');
      if (text.isEmpty() || !text.codePoints().allMatch(ClassPattern::isAllowed)) {
        throw new BadOptionException(
            key + "=" + value + ": expected class names or patterns with ':' between them");
      }
      patterns.add(new ClassPattern(text));
    }
    return List.copyOf(patterns);
  }

  private static boolean isAllowed(int character) {
    return Character.isJavaIdentifierPart(character) || ".*?-".indexOf(character) >= 0;
  }

  /** Whether this names one class. */
  public boolean isExact() {
    return text.indexOf('*') < 0 && text.indexOf('?') < 0;
  }

  /** Runs while classes load, so it uses no regular expression, which would load more of them. */
  public boolean matches(String name) {
    int inText = 0;
    int inName = 0;
    int lastStar = -1;
    int starEnd = 0;
    while (inName < name.length()) {
      char wanted = inText < text.length() ? text.charAt(inText) : 0;
      if (wanted == '*') {
        lastStar = inText++;
        starEnd = inName;
      } else if (wanted == '?' || wanted == name.charAt(inName)) {
        inText++;
        inName++;
      } else if (lastStar >= 0) {
        inText = lastStar + 1;
        inName = ++starEnd;
      } else {
        return false;
      }
    }
    while (inText < text.length() && text.charAt(inText) == '*') {
      inText++;
    }
    return inText == text.length();
  }
}

package dev.lintrace.e2e.targets;

import java.util.HashSet;
import java.util.Set;

/** A key whose {@code hashCode} writes to another traced set. */
@SuppressWarnings("checkstyle:EqualsHashCode") // A record has both.
public record MeddlingKey() {
  private static final Set<String> HASHED = new HashSet<>();

  @Override
  public int hashCode() {
    HASHED.add("key");
    return 1;
  }

  public static void main(String[] args) {
    if (HASHED.isEmpty()) {
      new HashSet<>().add(new MeddlingKey());
    }
    System.out.println(HASHED.size());
  }
}

package dev.lintrace.agent.options;

import java.util.List;
import java.util.Map;

/**
 * What is done at memory accesses.
 *
 * @param records whether they are recorded
 * @param values whether that is with their values, in place of their exact order
 * @param within the classes that are woven beyond the traced ones, their supertypes and their
 *     nested classes
 * @param noise the chance of a delay at one
 */
public record AccessOptions(
    boolean records, boolean values, List<ClassPattern> within, double noise, long seed) {

  /** Whether accesses are woven at all. */
  public boolean areWoven() {
    return records || noise > 0;
  }

  static AccessOptions parse(Map<String, String> given) throws BadOptionException {
    String fields = given.getOrDefault("fields", "off");
    if (!List.of("off", "ordered", "values").contains(fields)) {
      throw new BadOptionException("fields=" + fields + ": expected off, ordered or values");
    }
    String seed = given.get("seed");
    return new AccessOptions(
        !fields.equals("off"),
        fields.equals("values"),
        ClassPattern.parseAll("within", given.get("within")),
        chance(given.getOrDefault("noise", "0")),
        seed == null ? System.nanoTime() : seed(seed));
  }

  private static double chance(String value) throws BadOptionException {
    if (!value.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?") || Double.parseDouble(value) > 1) {
      throw new BadOptionException("noise=" + value + ": expected a number from 0 to 1");
    }
    return Double.parseDouble(value);
  }

  private static long seed(String value) throws BadOptionException {
    try {
      return Long.parseLong(value);
    } catch (NumberFormatException e) {
      throw new BadOptionException("seed=" + value + ": expected a whole number");
    }
  }
}

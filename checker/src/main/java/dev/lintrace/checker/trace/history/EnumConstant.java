package dev.lintrace.checker.trace.history;

/** A constant of an enum of the traced program, whose class the checker never loads to read it. */
public record EnumConstant(String className, String name, int ordinal) {
  @Override
  public String toString() {
    return name;
  }
}

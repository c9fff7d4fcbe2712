package dev.lintrace.checker.trace.history;

import java.io.Serializable;

/** A constant of an enum of the traced program, whose class the checker never loads to read it. */
public record EnumConstant(String className, String name, int ordinal) implements Serializable {
  @Override
  public String toString() {
    return name;
  }
}

package dev.lintrace.checker.spec;

/** Stands where a value could, and equals none of a history's. */
public enum Sentinel {
  WHOLE,
  /** A key that has no value. */
  ABSENT,
  /** A value, but not known which. */
  SOME,
  /** A value or none. */
  UNKNOWN,
  /** A value whose id cannot be trusted to tell it from others. */
  INEXACT,
  /** In a sequence: any number of unknown elements. */
  GAP
}

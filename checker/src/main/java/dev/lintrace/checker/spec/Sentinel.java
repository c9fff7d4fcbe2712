package dev.lintrace.checker.spec;

/** A special value in a state or a step. It equals no value of a history. */
public enum Sentinel {
  /** The key of the whole object. */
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

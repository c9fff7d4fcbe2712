package dev.lintrace.recorder.format;

/** The first byte of a value. */
public final class ValueTags {
  public static final int NULL = 0;
  public static final int FALSE = 1;
  public static final int TRUE = 2;
  public static final int BYTE = 3;
  public static final int SHORT = 4;
  public static final int CHAR = 5;
  public static final int INT = 6;
  public static final int LONG = 7;
  public static final int FLOAT = 8;
  public static final int DOUBLE = 9;
  public static final int STRING = 10;
  public static final int ENUM = 11;
  public static final int ELEMENTS = 12;
  public static final int ENTRIES = 13;

  /** This tag and the next two, in the order of {@link IdEquality}. */
  public static final int OPAQUE = 14;

  private ValueTags() {}
}

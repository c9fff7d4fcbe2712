package dev.lintrace.recorder.format;

/**
 * The unit that a ring publishes: a length byte that counts itself, a kind byte, and a body. The
 * bodies are listed in docs/reference/trace-format.md.
 */
public final class FrameKinds {
  public static final int KIND_OFFSET = 1;
  public static final int BODY_OFFSET = 2;
  public static final int MAX_LENGTH = 255;

  /** Set in the kind byte where the thread waited for room before this frame. */
  public static final int WAITED = 0x80;

  public static final int LEASE = 1;
  public static final int FIRST_PART = 2;
  public static final int NEXT_PART = 3;
  public static final int LAST_PART = 4;

  public static final int OBJECT = 8;
  public static final int CONSTRUCTED = 9;
  public static final int CALL = 10;
  public static final int RETURN = 11;
  public static final int THROW = 12;
  public static final int CALLBACK = 13;
  public static final int FAILED_CALLBACK = 14;

  public static final int THREAD = 32;
  public static final int CLASS = 33;
  public static final int METHOD = 34;
  public static final int SITE = 35;
  public static final int ENUM_CONSTANT = 36;
  public static final int UNRELIABLE = 37;
  public static final int NOTE = 38;
  public static final int LOST = 39;

  /** A reader skips the kinds from here on that it does not know. */
  public static final int FIRST_OPTIONAL = 64;

  /** The first of one kind for each {@link AccessCode}. */
  public static final int ACCESS = 64;

  public static final int FIELD = 96;
  public static final int PLACE = 97;
  public static final int IDENTITY = 98;

  public static final int TEST = 104;
  public static final int TEST_FINISHED = 105;
  public static final int TEST_MARK = 106;

  public static final int EPOCH = 112;
  public static final int STEP = 113;
  public static final int EPOCH_END = 114;
  public static final int EXPOSED = 115;

  /** A step's mode shares a number with its type, and has this many of the low bits. */
  public static final int MODE_BITS = 3;

  private FrameKinds() {}
}

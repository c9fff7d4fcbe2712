package dev.lintrace.recorder.format;

/** The names inside one trace folder. */
public final class TraceFiles {
  public static final String MANIFEST = "lintrace.manifest";
  public static final String RINGS = "lintrace.rings";
  public static final String QUEUE_FOLDER = "lintrace.queue";

  /** The queue's clock stands still, so it never rolls to a second file. */
  public static final String QUEUE = QUEUE_FOLDER + "/19700101-00LX.cq4";

  private TraceFiles() {}
}

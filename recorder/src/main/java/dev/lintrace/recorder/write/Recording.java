package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.NoteKind;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One JVM's recording. Any thread may call any method, even in the middle of an event. */
public final class Recording {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  public static final int NO_SITE = 0;

  private Recording() {}

  /** Never throws: on failure it prints one line and returns a recording that has stopped. */
  public static Recording start(Path out, long limitBytes) { throw new UnsupportedOperationException(); }
  public boolean isActive() { throw new UnsupportedOperationException(); }
  public @Nullable Path folder() { throw new UnsupportedOperationException(); }
  /** A writer for one thread, which it defines. It needs no closing. */
  public EventWriter newWriter(String threadName) { throw new UnsupportedOperationException(); }
  /** Ids of each kind count from 1. */
  public int defineClass(String name, List<String> supertypes) { throw new UnsupportedOperationException(); }
  public int defineMethod(String declaringClass, String name, String descriptor) { throw new UnsupportedOperationException(); }
  public int defineSite(String className, String method, @Nullable String file, int line) { throw new UnsupportedOperationException(); }
  public int defineEnumConstant(String className, String name, int ordinal) { throw new UnsupportedOperationException(); }
  public void unreliable(long valueId) { throw new UnsupportedOperationException(); }
  public void note(NoteKind kind, String... texts) { throw new UnsupportedOperationException(); }
  /** Says that something happened which was not recorded, so that the reader does not vouch. */
  public void eventLost() { throw new UnsupportedOperationException(); }
  /** Cuts the recording short, with one line on standard error. */
  public void abort(String reason) { throw new UnsupportedOperationException(); }
  /** Ends the recording and writes the end mark. The caller owns the shutdown hook. */
  public void stop() { throw new UnsupportedOperationException(); }
}

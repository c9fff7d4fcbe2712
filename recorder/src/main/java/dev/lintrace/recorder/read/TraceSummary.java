package dev.lintrace.recorder.read;

import org.jspecify.annotations.Nullable;

/**
 * What a pass over a trace found, beside its events.
 *
 * @param cutShort why the events are not those of the whole run; null if they are
 * @param nothingLost whether every event up to one instant was read, so that no return depends on a
 *     call that is missing. A killed or stopped recording can keep this; a damaged one cannot.
 * @param damage the place and the cause, in one line, where a file is damaged
 * @param ringWaits how often a thread had to wait for the drainer
 */
public record TraceSummary(
    int formatVersion,
    TraceCatalog catalog,
    @Nullable String cutShort,
    boolean nothingLost,
    @Nullable String damage,
    long ringWaits) {

  public boolean complete() {
    return cutShort == null;
  }
}

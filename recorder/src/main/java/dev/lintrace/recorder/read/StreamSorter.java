package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.read.EventDecoder.StreamState;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Splits each ring's frames by stream, and hands every stream to the decoder in its own order.
 *
 * <p>A thread that changed rings may show up in the new one first. Such a run of frames is held
 * back until its turn, which comes within the drainer's next sweep.
 */
final class StreamSorter {
  private record Place(long stream, long frame) {}

  private final EventDecoder decoder;
  private final EventCursor lease = new EventCursor();
  private final Map<Long, StreamState> streams = new HashMap<>();
  private final Map<Place, byte[]> early = new HashMap<>();

  /** For each ring, the place of its next frame; the stream is negative before the first lease. */
  private final Place[] leaseHolders;

  StreamSorter(int ringCount, EventDecoder decoder) {
    this.decoder = decoder;
    leaseHolders = new Place[ringCount];
    Arrays.fill(leaseHolders, new Place(-1, 0));
  }

  /** Takes the next frames of a ring. */
  void accept(int ring, byte[] bytes, int from, int to) throws DamageException {
    int runStart = from;
    int runFrames = 0;
    for (int at = from; at < to; ) {
      int end = frameEnd(bytes, at, to);
      if (bytes[at + FrameKinds.KIND_OFFSET] == FrameKinds.LEASE) {
        run(ring, bytes, runStart, at, runFrames);
        lease.over(bytes, at + FrameKinds.BODY_OFFSET, end);
        leaseHolders[ring] = new Place(lease.unsigned(), lease.unsigned());
        runStart = end;
        runFrames = 0;
      } else {
        runFrames++;
      }
      at = end;
    }
    run(ring, bytes, runStart, to, runFrames);
  }

  /** Whether frames are still held back, because those before them never came. */
  boolean hasGaps() {
    return !early.isEmpty();
  }

  static int frameEnd(byte[] bytes, int at, int to) throws DamageException {
    int length = bytes[at] & 0xFF;
    if (length < FrameKinds.BODY_OFFSET || length > to - at) {
      throw new DamageException("a frame has an impossible length");
    }
    return at + length;
  }

  private void run(int ring, byte[] bytes, int from, int to, int frames) throws DamageException {
    if (frames == 0) {
      return;
    }
    Place place = leaseHolders[ring];
    leaseHolders[ring] = new Place(place.stream(), place.frame() + frames);
    StreamState stream = streams.computeIfAbsent(place.stream(), StreamState::new);
    if (place.stream() < 0 || place.frame() < stream.nextFrame) {
      throw new DamageException("frames have no lease, or come twice");
    }
    if (place.frame() > stream.nextFrame) {
      early.put(place, Arrays.copyOfRange(bytes, from, to));
      return;
    }
    decode(stream, bytes, from, to);
    byte[] held;
    while ((held = early.remove(new Place(stream.id, stream.nextFrame))) != null) {
      decode(stream, held, 0, held.length);
    }
  }

  private void decode(StreamState stream, byte[] bytes, int from, int to) throws DamageException {
    for (int at = from; at < to; stream.nextFrame++) {
      int end = frameEnd(bytes, at, to);
      decoder.frame(stream, bytes, at, end);
      at = end;
    }
  }
}

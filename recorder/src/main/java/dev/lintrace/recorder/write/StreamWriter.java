package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.FrameKinds;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one stream: a sequence of numbered frames, which the reader puts back in order
 * whichever rings they went through. One thread uses it at a time.
 */
final class StreamWriter {
  private static final int PART_LENGTH = FrameKinds.MAX_LENGTH - FrameKinds.BODY_OFFSET;

  private final RecordingState state;
  private final @Nullable RingPool pool;
  private final long stream;
  private final int reserve;
  private @Nullable RingBuffer ring;
  private @Nullable EventBuffer part;
  private long frames;

  private StreamWriter(RecordingState state, @Nullable RingPool pool, long stream, int reserve) {
    this.state = state;
    this.pool = pool;
    this.stream = stream;
    this.reserve = reserve;
  }

  /** A thread's events leave an eighth of each ring to definitions. */
  static StreamWriter ofThread(RecordingState state, @Nullable RingPool pool, int thread) {
    return new StreamWriter(state, pool, 2L * thread, pool == null ? 0 : pool.ringCapacity / 8);
  }

  /** Definitions are made while classes load, even on the drainer, where a wait could not end. */
  static StreamWriter ofDefinition(RecordingState state, @Nullable RingPool pool, long number) {
    return new StreamWriter(state, pool, 2 * number + 1, 0);
  }

  int thread() {
    return (int) (stream / 2);
  }

  /** If this throws, no reader will see the event. */
  void publish(EventBuffer event) {
    if (event.length() <= FrameKinds.MAX_LENGTH) {
      publishFrame(event);
    } else {
      publishInParts(event);
    }
  }

  private void publishInParts(EventBuffer event) {
    if (part == null) {
      part = new EventBuffer();
    }
    int kind = FrameKinds.FIRST_PART;
    int from = FrameKinds.KIND_OFFSET;
    for (; event.length() - from > PART_LENGTH; from += PART_LENGTH) {
      publishFrame(part.begin(kind).raw(event.bytes(), from, PART_LENGTH));
      kind = FrameKinds.NEXT_PART;
    }
    publishFrame(part.begin(FrameKinds.LAST_PART).raw(event.bytes(), from, event.length() - from));
    event.shrink();
  }

  private void publishFrame(EventBuffer frame) {
    RingBuffer leased = ring;
    if (leased != null
        && state.isActive()
        && leased.isLeasedTo(stream)
        && leased.offer(stream, frames, frame, reserve)) {
      frames++;
    } else if (pool != null) {
      publishElsewhere(pool, frame);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yields only if every ring with room is held.
  private void publishElsewhere(RingPool from, EventBuffer frame) {
    while (state.isActive()) {
      long chunksSeen = state.chunksDrained;
      int first = from.nextIndex();
      boolean allFull = true;
      for (int i = 0; i < from.rings.length; i++) {
        RingBuffer candidate = from.rings[(first + i) % from.rings.length];
        if (candidate.offer(stream, frames, frame, reserve)) {
          ring = candidate;
          frames++;
          return;
        }
        allFull &= !candidate.hasRoom(frame, reserve);
      }
      if (allFull) {
        frame.bytes()[FrameKinds.KIND_OFFSET] |= (byte) FrameKinds.WAITED;
        state.awaitDrainer(chunksSeen);
      } else {
        Thread.yield();
      }
    }
  }
}

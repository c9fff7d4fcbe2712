package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.format.RingChunk;
import dev.lintrace.recorder.format.RingHead;
import dev.lintrace.recorder.format.RingLayout;
import dev.lintrace.recorder.format.TraceManifest;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.core.Memory;
import net.openhft.chronicle.core.OS;

/**
 * A circular buffer in a mapped file, with one writer at a time and the drainer as its reader.
 *
 * <p>A thread holds the ring only while it copies one frame, and nobody waits for a held ring.
 * Between frames the thread has a lease, which any other may take over by writing a lease frame. So
 * a thread that blocks or dies has nothing to give back.
 */
final class RingBuffer extends CacheLinePadding {
  private static final Memory MEMORY = OS.memory();
  private static final VarHandle HELD = heldHandle();
  private static final int MAX_LEASE_LENGTH = FrameKinds.BODY_OFFSET + 2 * 10;

  /** Frames are stored in whole words, two at least, so the bytes after one must be free too. */
  private static final int MAX_OVERRUN = 2 * Long.BYTES;

  private final MappedBytesStore store;
  private final RecordingState state;
  private final int index;
  private final int headOffset;
  private final int dataOffset;

  /** Writers store at addresses, past the store's checks: the mapping is never released. */
  private final long headAddress;

  private final long dataAddress;
  private final int capacity;
  private final EventBuffer leaseFrame = new EventBuffer();

  @SuppressWarnings("UnusedVariable") // Read through HELD.
  private volatile boolean held;

  private volatile int drained;

  // Written by the holder alone.
  private long head;
  private long leaseHolder = -1;
  private long nextFrame;

  RingBuffer(MappedBytesStore store, TraceManifest manifest, int index, RecordingState state) {
    this.state = state;
    this.store = store;
    this.index = index;
    headOffset = RingLayout.headOffset(index);
    dataOffset = manifest.rings().dataOffset(index);
    headAddress = store.addressForWrite(headOffset);
    dataAddress = store.addressForWrite(dataOffset);
    capacity = manifest.rings().capacity();
    head = RingHead.initial(manifest.traceId(), index);
    store.writeOrderedLong(headOffset, head);
  }

  /** A hint: it is read without holding the ring. */
  boolean isLeasedTo(long stream) {
    return leaseHolder == stream;
  }

  /** Exact for the holder, and a hint for others. */
  boolean hasRoom(EventBuffer frame, int reserve) {
    int used = RingHead.position(head) - drained;
    return used + MAX_LEASE_LENGTH + frame.length() + MAX_OVERRUN + reserve <= capacity;
  }

  /**
   * Publishes a stream's frame, unless the ring is held or has no room. If this throws, the frame
   * was not published.
   *
   * @param number the frame's place in its stream
   * @param reserve how many bytes must stay free
   */
  boolean offer(long stream, long number, EventBuffer frame, int reserve) {
    frame.seal();
    if (!HELD.compareAndSet(this, false, true)) {
      return false;
    }
    try {
      if (!hasRoom(frame, reserve)) {
        return false;
      }
      int start = RingHead.position(head);
      if (((start ^ (start + MAX_LEASE_LENGTH + frame.length())) & -(capacity / 2)) != 0) {
        state.wakeDrainer(); // Another half is about to fill.
      }
      if (leaseHolder != stream || nextFrame != number) {
        append(leaseFrame.begin(FrameKinds.LEASE).unsigned(stream).unsigned(number).seal());
        leaseHolder = stream;
        nextFrame = number;
      }
      append(frame);
      nextFrame++;
      return true;
    } finally {
      try {
        HELD.setRelease(this, false);
      } catch (StackOverflowError e) {
        held = false; // Slower, but it needs no stack.
      }
    }
  }

  private void append(EventBuffer frame) {
    byte[] bytes = frame.bytes();
    int length = frame.length();
    int offset = RingHead.position(head) & (capacity - 1);
    long next;
    if (length <= RingHead.MAX_SHORT_LENGTH && offset + 2 * Long.BYTES <= capacity) {
      long first = RingHead.word(bytes, 0);
      long second = RingHead.word(bytes, Long.BYTES);
      MEMORY.writeLong(dataAddress + offset, first);
      MEMORY.writeLong(dataAddress + offset + Long.BYTES, second);
      next = RingHead.afterShort(head, first, second, length);
    } else {
      copy(bytes, length, offset);
      next = RingHead.after(head, bytes, 0, length);
    }
    MEMORY.writeOrderedLong(headAddress, next);
    head = next;
  }

  private void copy(byte[] bytes, int length, int offset) {
    if (offset + length + RingHead.SLACK <= capacity) {
      for (int i = 0; i < length; i += Long.BYTES) {
        MEMORY.writeLong(dataAddress + offset + i, RingHead.word(bytes, i));
      }
    } else {
      for (int i = 0; i < length; i++) {
        MEMORY.writeByte(dataAddress + ((offset + i) & (capacity - 1)), bytes[i]);
      }
    }
  }

  /** Copies the undrained frames into the chunk, or returns false if there are none. */
  boolean peek(RingChunk chunk, long sequence) {
    long published = store.readVolatileLong(headOffset);
    int length = RingHead.position(published) - drained;
    if (length == 0) {
      return false;
    }
    int offset = drained & (capacity - 1);
    int first = Math.min(length, capacity - offset);
    store.read(dataOffset + offset, chunk.bytes(), RingChunk.FRAMES_OFFSET, first);
    if (first < length) {
      store.read(dataOffset, chunk.bytes(), RingChunk.FRAMES_OFFSET + first, length - first);
    }
    chunk.finish(sequence, index, published, length);
    return true;
  }

  /** Lets writers overwrite what the chunk holds, which must be in the queue by now. */
  void free(RingChunk chunk) {
    drained = RingHead.position(chunk.head());
  }

  private static VarHandle heldHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(RingBuffer.class, "held", boolean.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("RingBuffer.held", e);
    }
  }
}

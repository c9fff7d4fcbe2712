package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.RingLayout;
import dev.lintrace.recorder.format.TraceManifest;
import java.io.IOException;
import java.nio.file.Path;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.core.io.ReferenceOwner;

/** All the rings of a recording, in one file that is mapped once, before any event. */
final class RingPool {
  private static final int MIN_COUNT = 16;

  final RingBuffer[] rings;
  final int ringCapacity;

  /** Only spreads threads over the rings, so a lost update does no harm. */
  private int cursor;

  /** The mapping is never released, because a thread may be inside a ring at any time. */
  RingPool(Path file, TraceManifest manifest, RecordingState state) throws IOException {
    RingLayout layout = manifest.rings();
    PrivateFiles.createFilled(file, layout.fileLength());
    MappedFile mapped = MappedFile.ofSingle(file.toFile(), layout.fileLength(), false);
    MappedBytesStore store = mapped.acquireByteStore(ReferenceOwner.temporary("rings"), 0);
    store.singleThreadedCheckDisabled(true);
    for (int page = 0; page < layout.fileLength(); page += RingLayout.MIN_CAPACITY) {
      store.writeLong(page, 0L);
    }
    ringCapacity = layout.capacity();
    rings = new RingBuffer[layout.count()];
    for (int i = 0; i < rings.length; i++) {
      rings[i] = new RingBuffer(store, manifest, i, state);
    }
  }

  /** Two rings a processor, made smaller and then fewer to leave most of a limit to the queue. */
  static RingLayout layoutWithin(long limit) {
    int wanted = 2 * Runtime.getRuntime().availableProcessors();
    int count = Math.min(Math.max(wanted, MIN_COUNT), RingLayout.MAX_COUNT);
    int capacity = RingLayout.MAX_CAPACITY;
    while ((long) count * capacity > limit / 4 && capacity > RingLayout.MIN_CAPACITY) {
      capacity /= 2;
    }
    while (new RingLayout(count, capacity).fileLength() + TraceManifest.LENGTH > limit
        && count > 1) {
      count--;
    }
    return new RingLayout(count, capacity);
  }

  /** The index of the ring that was handed out longest ago. */
  int nextIndex() {
    int index = (cursor + 1) % rings.length;
    cursor = index;
    return index;
  }
}

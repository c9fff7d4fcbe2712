package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceVisitor;
import java.util.ArrayList;
import java.util.List;

/** Some events of a trace, packed into blocks, and replayed in the order in which they came. */
final class CallLog {
  private static final int BLOCK_BYTES = 8_000;

  enum Kind {
    OBJECT,
    CONSTRUCTED,
    CALL,
    RETURNED,
    RETURNED_VOID,
    THREW,
    CALLBACK,
    CALLBACK_THREW,
    MARK
  }

  private static final Kind[] KINDS = Kind.values();

  private final BlockStore store;
  private final Budget budget;
  private final List<TestMark> marks;
  private final List<BlockStore.Block> blocks = new ArrayList<>();
  private BlockWriter tail = new BlockWriter();

  /** The thread and the mark of the last event here that has one. */
  private int markedThread;

  private int markedWith;

  /** The marks are those of the whole trace, by their numbers. */
  CallLog(BlockStore store, Budget budget, List<TestMark> marks) {
    this.store = store;
    this.budget = budget;
    this.marks = marks;
  }

  /** Gives the writer for the rest of the event, which {@link #replayEvent} spells out. */
  BlockWriter begin(Kind kind, int thread, long object) {
    if (tail.size() >= BLOCK_BYTES) {
      blocks.add(tail.seal(store));
    }
    tail.constant(kind);
    tail.number(thread);
    tail.number(object);
    return tail;
  }

  /** Says whether the mark had to be written. */
  boolean mark(int thread, long object, int mark) {
    if (mark == 0 || (markedThread == thread && markedWith == mark)) {
      return false;
    }
    markedThread = thread;
    markedWith = mark;
    begin(Kind.MARK, thread, object).number(mark);
    return true;
  }

  boolean hasMarks() {
    return markedWith != 0;
  }

  /** Makes the events so far ready for a replay, and lets go of the buffer. More may follow. */
  void seal() {
    if (tail.size() > 0) {
      blocks.add(tail.seal(store));
      tail = new BlockWriter();
    }
  }

  void replay(TraceVisitor visitor) {
    for (BlockStore.Block block : blocks) {
      budget.check();
      BlockReader in = new BlockReader(block.read());
      while (in.hasMore()) {
        replayEvent(in, visitor);
      }
    }
  }

  private void replayEvent(BlockReader in, TraceVisitor to) {
    Kind kind = KINDS[in.integer()];
    int thread = in.integer();
    long object = in.number();
    switch (kind) {
      case MARK -> to.marked(thread, marks.get(in.integer()));
      case OBJECT -> to.object(thread, object, in.integer());
      case CONSTRUCTED -> to.constructed(thread, object, in.integer(), in.values());
      case CALL -> to.call(thread, object, in.timestamp(), in.integer(), in.integer(), in.values());
      case RETURNED -> to.returned(thread, object, in.timestamp(), in.value());
      case RETURNED_VOID -> to.returnedVoid(thread, object, in.timestamp());
      case THREW -> to.threw(thread, object, in.timestamp(), in.integer());
      case CALLBACK -> to.callback(thread, object, in.values(), in.value());
      case CALLBACK_THREW -> to.callbackThrew(thread, object, in.values(), in.integer());
    }
  }
}

package dev.lintrace.samples;

/** Samples with their faults chosen, for {@code lintrace explore} to construct. */
public final class Variants {
  private Variants() {}

  /** Correct. */
  public static final class Stack extends ArrayStack {
    public Stack() {
      super(false);
    }
  }

  /** Pops in two steps. */
  public static final class StackPop extends ArrayStack {
    public StackPop() {
      super(true);
    }
  }

  /** Correct. */
  public static final class Coarse extends CoarseListSet {
    public Coarse() {
      super(Narrowing.NONE);
    }
  }

  /** Locks too late in add. */
  public static final class CoarseAdd extends CoarseListSet {
    public CoarseAdd() {
      super(Narrowing.ADD);
    }
  }

  /** Locks too late in remove. */
  public static final class CoarseRemove extends CoarseListSet {
    public CoarseRemove() {
      super(Narrowing.REMOVE);
    }
  }

  /** Locks too late in both. */
  public static final class CoarseBoth extends CoarseListSet {
    public CoarseBoth() {
      super(Narrowing.BOTH);
    }
  }

  /** Correct. */
  public static final class Optimistic extends OptimisticListSet {
    public Optimistic() {
      super(Narrowing.NONE);
    }
  }

  /** Locks too late in add. */
  public static final class OptimisticAdd extends OptimisticListSet {
    public OptimisticAdd() {
      super(Narrowing.ADD);
    }
  }

  /** Locks too late in remove. */
  public static final class OptimisticRemove extends OptimisticListSet {
    public OptimisticRemove() {
      super(Narrowing.REMOVE);
    }
  }

  /** Locks too late in both. */
  public static final class OptimisticBoth extends OptimisticListSet {
    public OptimisticBoth() {
      super(Narrowing.BOTH);
    }
  }

  /** Correct. */
  public static final class Tree extends LockedTreeSet {
    public Tree() {
      super(Narrowing.NONE);
    }
  }

  /** Locks too late in add. */
  public static final class TreeAdd extends LockedTreeSet {
    public TreeAdd() {
      super(Narrowing.ADD);
    }
  }

  /** Locks too late in remove. */
  public static final class TreeRemove extends LockedTreeSet {
    public TreeRemove() {
      super(Narrowing.REMOVE);
    }
  }

  /** Locks too late in both. */
  public static final class TreeBoth extends LockedTreeSet {
    public TreeBoth() {
      super(Narrowing.BOTH);
    }
  }

  /** Correct, with two slots. */
  public static final class Snapshot extends WaitFreeSnapshot {
    public Snapshot() {
      super(2, false, () -> {});
    }
  }

  /** Reads each of its two slots just once. */
  public static final class SnapshotOnePass extends WaitFreeSnapshot {
    public SnapshotOnePass() {
      super(2, true, () -> {});
    }
  }

  /** Correct, with a balance of 100. */
  public static final class Account extends S11OwnAccount.Safe {
    public Account() {
      super(100);
    }
  }

  /** Checks its balance of 100, and then takes the money. */
  public static final class AccountRacy extends S11OwnAccount.Racy {
    public AccountRacy() {
      super(100);
    }
  }
}

package dev.lintrace.instrument.jdk;

/**
 * What methods of the JDK read, write and synchronize. {@link JdkMethods} answers from it, and
 * {@code JdkMethodTableTest} checks it against the JDK.
 *
 * <p>A section starts with lines of classes; a bare name is in the package of the one before it.
 * Its indented rows list methods, by name or by name and descriptor, where {@code *} stands for any
 * text. Of a class's rows, the first that matches a method counts.
 *
 * <p>Words in capitals are the facts: an {@code AccessKind}, a {@code LocationKind}, an {@code
 * AccessMode} and a {@link JdkBehavior}, each optional, and {@code CONVERTS} if the value that is
 * passed or returned is not that of the location. Words beside a class are defaults for its rows. A
 * method name that ends in a mode, as {@code getAcquire} does, overrides the row's mode.
 *
 * <p>An access applies to subtypes too, and earlier classes take precedence. A behavior applies
 * only to the code of the class itself.
 */
final class JdkMethodTable {
  static final String TEXT =
      """
      # Monitors, threads and locks

      java.lang.Object
        wait()V wait(J)V wait(JI)V                      WAIT HELD_MONITOR USES_MONITOR
        notify()V notifyAll()V                          SIGNAL HELD_MONITOR USES_MONITOR
        hashCode                                        IDENTITY_HASH
        clone                                           CLONES
        <init>                                          EMPTY_CONSTRUCTOR
        getClass equals toString finalize               PURE

      java.lang.Thread
        start()V                                        FORK OBJECT STARTS_THREAD
        join()V join(J)V join(JI)V                      JOIN OBJECT THREAD_CONTROL
        join(Ljava/time/Duration;)Z                     JOIN OBJECT THREAD_CONTROL
        sleep(J)V sleep(JI)V                            SUSPENDS
        sleep(Ljava/time/Duration;)V                    SUSPENDS
        interrupt interrupted isInterrupted holdsLock   THREAD_CONTROL
        currentThread getId threadId getName isVirtual  PURE
        yield onSpinWait                                PURE

      java.lang.Thread VirtualThread jdk.internal.vm.SharedThreadContainer
        start startVirtualThread                        STARTS_THREAD

      java.util.concurrent.locks.Lock                   EXPLICIT_LOCK
        lock()V lockInterruptibly()V tryLock()Z         LOCK
        tryLock(JLjava/util/concurrent/TimeUnit;)Z      LOCK
        unlock()V                                       UNLOCK

      java.util.concurrent.locks.Condition              EXPLICIT_LOCK
        await*                                          WAIT
        signal*                                         SIGNAL

      java.util.concurrent.locks.StampedLock
        writeLock()J writeLockInterruptibly()J          LOCK EXPLICIT_LOCK
        tryWriteLock(*)J tryConvertToWriteLock(J)J      LOCK EXPLICIT_LOCK
        readLock()J readLockInterruptibly()J            LOCK STAMPED_READ_LOCK
        tryReadLock(*)J                                 LOCK STAMPED_READ_LOCK
        unlock*(J)V                                     UNLOCK STAMP

      java.util.concurrent.locks.LockSupport
        park()V park(Ljava/lang/Object;)V               SUSPENDS
        parkNanos(J)V parkNanos(Ljava/lang/Object;J)V   SUSPENDS
        parkUntil(J)V parkUntil(Ljava/lang/Object;J)V   SUSPENDS
        unpark                                          THREAD_CONTROL
        setCurrentBlocker                               PURE

      java.util.concurrent.BlockingQueue CountDownLatch CyclicBarrier Semaphore
        take()Ljava/lang/Object; await()V await()I      BLOCKS
        acquire()V                                      BLOCKS

      # Variable handles, Unsafe and atomics

      java.lang.invoke.VarHandle                        FIELD_HANDLE
      jdk.internal.misc.Unsafe sun.misc.Unsafe          UNSAFE
        compareAndExchange*                             COMPARE_AND_EXCHANGE VOLATILE
        compareAndSet* compareAndSwap*                  COMPARE_AND_SET VOLATILE
        weakCompareAndSet*                              WEAK_COMPARE_AND_SET VOLATILE
        getAndSet*                                      GET_AND_SET VOLATILE
        getAndAdd*                                      GET_AND_ADD VOLATILE
        getAndBitwiseOr*                                GET_AND_OR VOLATILE
        getAndBitwiseAnd*                               GET_AND_AND VOLATILE
        getAndBitwiseXor*                               GET_AND_XOR VOLATILE
        fullFence                                       FENCE NONE VOLATILE PURE
        acquireFence loadFence loadLoadFence            FENCE NONE ACQUIRE PURE
        releaseFence storeFence storeStoreFence         FENCE NONE RELEASE PURE

      java.lang.invoke.VarHandle
        get getOpaque getAcquire getVolatile            READ
        set setOpaque setRelease setVolatile            WRITE

      jdk.internal.misc.Unsafe sun.misc.Unsafe
        getUnsafe objectFieldOffset arrayBaseOffset     PURE
        arrayIndexScale throwException                  PURE
        ensureClassInitialized                          PURE
        allocateInstance                                ALLOCATES
        park(ZJ)V                                       SUSPENDS
        unpark                                          THREAD_CONTROL
        get*Unaligned getAddress                        READ CONVERTS
        put*Unaligned putAddress                        WRITE CONVERTS
        putOrdered*                                     WRITE RELEASE
        get*                                            READ
        put*                                            WRITE

      java.util.concurrent.atomic.AtomicInteger         ATOMIC VOLATILE
        intValue                                        READ READ_ONLY

      java.util.concurrent.atomic.AtomicLong            ATOMIC VOLATILE
        longValue                                       READ READ_ONLY

      java.util.concurrent.atomic.AtomicInteger AtomicLong
      AtomicBoolean AtomicReference                     ATOMIC VOLATILE
      AtomicIntegerArray AtomicLongArray                ATOMIC_ELEMENT VOLATILE
      AtomicReferenceArray                              ATOMIC_ELEMENT VOLATILE
      AtomicIntegerFieldUpdater AtomicLongFieldUpdater  UPDATER VOLATILE
      AtomicReferenceFieldUpdater                       UPDATER VOLATILE
        get getPlain getOpaque getAcquire               READ
        set setPlain setOpaque setRelease               WRITE
        lazySet                                         WRITE RELEASE
        compareAndExchange*                             COMPARE_AND_EXCHANGE
        compareAndSet                                   COMPARE_AND_SET
        weakCompareAndSet                               WEAK_COMPARE_AND_SET PLAIN
        weakCompareAndSet*                              WEAK_COMPARE_AND_SET
        getAndSet                                       GET_AND_SET
        getAndAdd getAndIncrement getAndDecrement       GET_AND_ADD
        addAndGet incrementAndGet decrementAndGet       ADD_AND_GET
        getAndUpdate updateAndGet                       APPLY
        getAndAccumulate accumulateAndGet               APPLY
        *Value                                          READ CONVERTS READ_ONLY
        length                                          READ_ONLY

      # Collections, and atomics of several fields. These rows go by the names alone, so they take
      # Properties.load, and get on a LinkedHashMap in access order, for reads.

      java.util.concurrent.atomic.LongAdder DoubleAdder OBJECT
      LongAccumulator DoubleAccumulator                 OBJECT
      AtomicStampedReference AtomicMarkableReference    OBJECT
      java.lang.Iterable java.util.Map                  COLLECTION
        add* put* offer* push* insert* set* replace*    WRITE
        compute* merge* sort* transfer* tryTransfer*    WRITE
        remove* retain* poll* pop* take* drain* clear*  WRITE
        increment* decrement* accumulate* reset*        WRITE
        sumThenReset* getThenReset*                     WRITE
        compareAnd* weakCompareAnd* attempt*            WRITE
        getClass                                        CALL
        *                                               READ

      java.util.AbstractCollection AbstractList AbstractSequentialList
      AbstractSet AbstractQueue AbstractMap java.lang.Number
        <init>                                          EMPTY_CONSTRUCTOR

      # Arrays and reflection

      [*
        clone                                           READ WHOLE_ARRAY

      java.util.Arrays
        fill                                            WRITE ARRAY_RANGE
        copyOf                                          READ ARRAY_PREFIX READ_ONLY
        copyOfRange                                     READ ARRAY_RANGE READ_ONLY
        toString hashCode equals stream binarySearch    READ_ONLY

      jdk.internal.util.ArraysSupport
        newLength                                       PURE
        *(*[Ljava/lang/Object;*                         ORDINARY
        mismatch hashCode                               READS_IN_BULK
        *                                               OPAQUE

      java.lang.reflect.Field Array
        get getBoolean getByte getShort getChar         REFLECTIVE_READ
        getInt getLong getFloat getDouble               REFLECTIVE_READ
        set setBoolean setByte setShort setChar         REFLECTIVE_WRITE
        setInt setLong setFloat setDouble               REFLECTIVE_WRITE
        newInstance                                     ALLOCATES
        getLength                                       PURE

      java.lang.invoke.MethodHandles$Lookup
        findGetter findStaticGetter unreflectGetter     MAKES_GETTER
        findSetter findStaticSetter unreflectSetter     MAKES_SETTER

      # The JVM, the clock and random numbers

      java.lang.System Runtime
        arraycopy                                       COPY ARRAY_PAIR
        identityHashCode                                IDENTITY_HASH
        nanoTime currentTimeMillis                      READS_CLOCK
        exit(I)V                                        EXITS
        halt(I)V                                        HALTS
        gc()V                                           COLLECTS_GARBAGE
        getSecurityManager lineSeparator                PURE
        getRuntime availableProcessors                  PURE

      java.lang.System$*
        getEnumConstantsShared                          PURE

      java.time.Clock*
        *                                               READS_CLOCK

      java.time.*
        now                                             READS_CLOCK
        *                                               PURE

      java.lang.Math StrictMath
        random                                          RANDOM

      java.util.Random SplittableRandom
        <init>()V                                       RANDOM_SEED

      java.util.concurrent.ThreadLocalRandom
        current getProbe                                PURE
        *                                               RANDOM

      # Values, and objects with private state

      java.lang.Enum
        hashCode                                        IDENTITY_HASH
        clone                                           CLONES

      java.lang.String
        *(*[*)*                                         OPAQUE

      java.lang.String Enum Record Class Throwable Math StrictMath
      Number Boolean Byte Short Character Integer Long Float Double
      java.math.BigInteger BigDecimal
      jdk.internal.util.Preconditions jdk.internal.access.SharedSecrets
        *                                               PURE

      java.util.Objects
        requireNonNull isNull nonNull checkIndex        PURE
        checkFromToIndex checkFromIndexSize             PURE

      java.lang.ref.Reference SoftReference
        get refersTo reachabilityFence                  PURE

      java.lang.StringBuilder StringBuffer ThreadLocal java.lang.ref.ReferenceQueue
        <init> withInitial                              PURE

      java.lang.StringBuilder StringBuffer
        *                                               RECEIVER_ONLY

      java.lang.ThreadLocal
        *                                               THREAD_LOCAL
      """;

  private JdkMethodTable() {}
}

<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lintrace" tests="4" failures="4" errors="0" time="0">
  <testsuite name="com.acme.Ring" tests="4" failures="4" errors="0" time="0" skipped="0">
    <testcase classname="com.acme.Ring" name="linearizability com.acme.Ring shape" time="0">
      <failure type="linearizability" message="com.acme.Ring is not a linearizable queue">com.acme.Ring is not a linearizable queue

    Setup:  offer(1); offer(2)
    Client: poll() || poll()

    Before these calls it held [1].

    thread    time -&gt;           call              called at
    main      |--|              offer(2) -&gt; true  Stress.java:30
    worker#2        |--------|  poll() -&gt; 1       Stress.java:32
  &gt; worker#3           |==|     poll() -&gt; 1       Stress.java:33

    No order of these calls lets poll end as it did.

    thread  call    step             at
    1       poll()  reads Ring.head  Ring.java:31
    2       poll()  reads Ring.head  Ring.java:31
                    reads Ring.head  Ring.java:32
                    ... 3 steps
                    reads Ring.head  Ring.java:36
                    reads Ring.head  Ring.java:37
    1       poll()  reads Ring.head  Ring.java:31
                    returns 1

    Seen in 3 executions. To run this one again:
      lintrace explore --classpath 'Ann'\''s lib/*' --replay 1x1.2x7.1x2

    Repair: make Ring.java:31-33 atomic

      In poll: from the read of Ring.head at Ring.java:31 to the write of Ring.head at Ring.java:31

    That rules out the 3 failing executions examined, and 0 of 33 correct ones.
    Verified: with that atomic, this client has no violation left, in 12 executions.</failure>
    </testcase>
    <testcase classname="com.acme.Ring" name="deadlock com.acme.Ring poll poll" time="0">
      <failure type="deadlock" message="com.acme.Ring deadlocks">com.acme.Ring deadlocks

    Setup:  offer(1); offer(2)
    Client: poll() || poll()

    Thread 1, in poll(), holds the monitor of Node#1 since Ring.java:30, and waits at Ring.java:33
    for the monitor of Node#2, which thread 2 holds.
    Thread 2, in poll(), holds the monitor of Node#2 since Ring.java:30, and waits at Ring.java:33
    for the monitor of Node#1, which thread 1 holds.

    thread  call    step             at
    1       poll()  reads Ring.head  Ring.java:31
    2       poll()  reads Ring.head  Ring.java:31
                    reads Ring.head  Ring.java:32
                    ... 3 steps
                    reads Ring.head  Ring.java:36
                    reads Ring.head  Ring.java:37
    1       poll()  reads Ring.head  Ring.java:31
                    returns 1

    Seen in 2 executions. To run this one again:
      lintrace explore --classpath 'Ann'\''s lib/*' --replay 1x1.2x7.1x2

    Repair: make Ring.java:31-33 atomic

      In poll: from the read of Ring.head at Ring.java:31 to the write of Ring.head at Ring.java:31

    That rules out the 3 failing executions examined, and 0 of 33 correct ones.
    Not enough: with that atomic, a violation is left.
      --replay 1x2</failure>
    </testcase>
    <testcase classname="com.acme.Ring" name="exception com.acme.Ring poll java.lang.NullPointerException" time="0">
      <failure type="exception" message="com.acme.Ring throws NullPointerException">com.acme.Ring throws NullPointerException

    Setup:  offer(1); offer(2)
    Client: poll() || poll()

    Thread 2, in poll(), threw java.lang.NullPointerException (item is null), which neither the
    model nor a run on one thread explains.
    In take at Ring.java:70, called by poll at Ring.java:32.

    thread  call    step             at
    1       poll()  reads Ring.head  Ring.java:31
    2       poll()  reads Ring.head  Ring.java:31
                    reads Ring.head  Ring.java:32
                    ... 3 steps
                    reads Ring.head  Ring.java:36
                    reads Ring.head  Ring.java:37
    1       poll()  reads Ring.head  Ring.java:31
                    returns 1

    Seen in 1 execution. To run this one again:
      lintrace explore --classpath 'Ann'\''s lib/*' --replay 1x1.2x7.1x2

    Repair: make Ring.java:31-33 atomic

      In poll: from the read of Ring.head at Ring.java:31 to the write of Ring.head at Ring.java:31

    That rules out the 3 failing executions examined, and 0 of 33 correct ones.
    Not verified, after 9 executions: the time ran out.</failure>
    </testcase>
    <testcase classname="com.acme.Ring" name="invariant com.acme.Ring dense" time="0">
      <failure type="invariant" message="com.acme.Ring breaks the invariant &quot;dense&quot;">com.acme.Ring breaks the invariant "dense"

    Setup:  offer(1); offer(2)
    Client: poll() || poll()

    With no call running, the invariant was false.
    Calls had overlapped before that.

    thread  call    step             at
    1       poll()  reads Ring.head  Ring.java:31
    2       poll()  reads Ring.head  Ring.java:31
                    reads Ring.head  Ring.java:32
                    ... 3 steps
                    reads Ring.head  Ring.java:36
                    reads Ring.head  Ring.java:37
    1       poll()  reads Ring.head  Ring.java:31
                    returns 1

    Seen in 1 execution. To run this one again:
      lintrace explore --classpath 'Ann'\''s lib/*' --replay 1x1.2x7.1x2</failure>
    </testcase>
    <system-out>1 client with 2 outcomes, in 1,200 states, by the reduction eager.
The histories were checked against the model queue.
Left out: size (needs --strict).
Only sequentially consistent executions were explored: what a compiler or a processor may reorder, as for want of volatile, was not.</system-out>
  </testsuite>
</testsuites>

<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lintrace" tests="2" failures="1" errors="0" time="0">
  <testsuite name="lintrace-out" tests="2" failures="1" errors="0" time="0" skipped="1">
    <testcase classname="com.acme.Ring" name="linearizability com.acme.Ring shape" time="0">
      <failure type="linearizability" message="com.acme.Ring is not a linearizable queue">com.acme.Ring is not a linearizable queue

    Before these calls it held [1].

    thread    time -&gt;           call              called at
    main      |--|              offer(2) -&gt; true  Stress.java:30
    worker#2        |--------|  poll() -&gt; 1       Stress.java:32
  &gt; worker#3           |==|     poll() -&gt; 1       Stress.java:33

    No order of these calls lets poll end as it did.
    Seen on 3 objects; this is object 17.
    In the test RingTest.drains
    Perhaps in RingTest.wraps
    There may be more tests.

    Repair: make Ring.java:31-33 atomic

      In poll: from the read of Ring.head at Ring.java:31 to the write of Ring.head at Ring.java:31
      31 | T item = items[head];
      32 | head = (head + 1) % items.length; // ...nt far too long a comment far too long a comment
      33 | return item;

    That rules out the 3 failing executions examined, and 0 of 200 linearizable ones.
    Or: make Ring.java:31-36 atomic (disables 9)</failure>
    </testcase>
    <testcase classname="com.acme.Table" name="linearizability com.acme.Table shape" time="0">
      <skipped message="Accepted by the baseline: com.acme.Table is not a linearizable map">com.acme.Table is not a linearizable map

    thread             time -&gt;           call
    main               |--------------&gt;  putAll([["a rather long k...eople have", 1.5]]) never
                                         returned
                                           at Stress.java:30
  &gt; ForkJoi...orker-1     |==|           merge(RED, 1, Stress$Sum#7) -&gt; 2
                                           function(1, 1) -&gt; 2
                                           at com.acme.Stress.count
    main                     |           get('x') threw IllegalStateException
                                           at Stress.java:33
    main                        |--|     clear()
                                           at Stress.java:34

    No order of these calls lets merge end as it did.
    Seen once, on object 17.
    If merge need not be exact, --ignore 'com.acme.Table#merge' lifts this.</skipped>
    </testcase>
  </testsuite>
</testsuites>

<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lintrace" tests="1" failures="1" errors="0" time="0">
  <testsuite name="lintrace-out" tests="1" failures="1" errors="0" time="0" skipped="0">
    <testcase classname="com.acme.Flags" name="sc com.acme.Flags write:x@left,read:y@left write:y@right,read:x@right" time="0">
      <failure type="sc" message="The accesses to Flags.x and Flags.y are not sequentially consistent">The accesses to Flags.x and Flags.y are not sequentially consistent

    left
      [1] writes Flags.x = 1 (opaque)   Flags.java:12
      [2] reads Flags.y = 0 (opaque)    Flags.java:13
    right
      [3] writes Flags.y = 1 (opaque)   Flags.java:17
      [4] reads Flags.x = 0 (opaque)    Flags.java:18
    At first Flags.x = 0 and Flags.y = 0.

    [1] must take effect before [2] (program order), [2] before [3] (which it did not see), [3]
    before [4] (program order) and [4] before [1] (which it did not see): no order does all that.
    The strongest model that allows this is TSO, where a read may overtake its thread's stores.
    - volatile or a fence is missing between the store [1] at Flags.java:12 and the later access [2]
      at Flags.java:13. Make both accesses volatile, or put VarHandle.fullFence() there.
    - volatile or a fence is missing between the store [3] at Flags.java:17 and the later access [4]
      at Flags.java:18. Make both accesses volatile, or put VarHandle.fullFence() there.
    Seen 1,204 times.
    In the test com.acme.FlagsTest#oneSeesTheOther</failure>
    </testcase>
  </testsuite>
</testsuites>
